import { describe, expect, it, onTestFinished } from 'vitest';
import { appWith, failure } from '../../../test/modules.js';
import { ACL, AsyncTaskManager, Config, Context, createIdentity, MemoryStore } from '../../index.js';
import { ownerKey } from '../storage/owner.js';

const person = (id) =>
  createIdentity(id, 'user', ['manager'], { org: 'north' }, { issuer: 'idp', scopes: ['read', 'pay'] });
const agentFor = (subject, scopes = ['read']) =>
  createIdentity('bot', 'agent', ['runner'], {}, { scopes, on_behalf_of: subject });
const contextOf = (identity) => Context.from({ identity });
const rule = (effect, conditions) => ({ callers: ['*'], targets: ['*'], effect, conditions });
const [user, agent] = [person('ann'), agentFor(person('ann'))];

function aclOf(rules, defaultEffect = 'deny') {
  const acl = new ACL([], defaultEffect);
  for (const each of rules.toReversed()) acl.addRule(each);
  return acl;
}

describe('a chain of delegation', () => {
  it('has at most 8 links', () => {
    const chain = (links) => (links === 0 ? user : agentFor(chain(links - 1)));
    expect(
      aclOf([rule('allow', { scopes: ['read'], max_delegation_depth: 8 })]).check(null, 'm', contextOf(chain(8))),
    ).toBe(true);
    expect(() => chain(9)).toThrow('at most 8 links');
  });

  const circle = { id: 'bot', scopes: [] };
  circle.on_behalf_of = circle;

  it.each([
    [{ scopes: ['admin'], on_behalf_of: user }, 'the scope "admin"'],
    [{ scopes: ['pay'], on_behalf_of: agent }, 'the scope "pay"'],
    [{ on_behalf_of: user }, 'needs scopes'],
    [{ scopes: [], on_behalf_of: { id: 'ann' } }, 'needs scopes'],
    [{ scopes: ['read pay'], on_behalf_of: user }, 'without spaces'],
    [{ scopes: [], on_behalf_of: 'ann' }, 'with an id'],
    [circle, 'at most 8 links'],
  ])('is refused when it is restored or handed to a context: %#', (fields, problem) => {
    const identity = { id: 'bot', type: 'agent', roles: [], attrs: {}, ...fields };
    expect(() => Context.deserialize({ identity })).toThrow(problem);
    expect(() => contextOf(identity)).toThrow(problem);
  });

  it('survives serialisation, and may be written in camel case', () => {
    expect(Context.deserialize(JSON.parse(JSON.stringify(contextOf(agent)))).identity).toEqual(agent);
    const { on_behalf_of: onBehalfOf, ...rest } = agent;
    expect(contextOf({ ...rest, onBehalfOf }).identity).toEqual(agent);
  });

  it('gives an agent a separate place for each subject', () => {
    const direct = createIdentity('bot', 'agent');
    expect(new Set([agent, agentFor(person('bob')), direct, user].map(ownerKey)).size).toBe(4);
    expect(ownerKey(direct)).toBe('agent:bot');
  });
});

describe('an ACL', () => {
  const read = { scopes: ['read'] };

  it.each([
    [read, true, true],
    [{ scopes: ['read', 'pay'] }, true, false],
    [{ ...read, roles: ['manager'] }, true, false],
    [{ ...read, roles: ['runner'] }, false, true],
    [{ ...read, subject_roles: ['manager'], subject_types: ['user'] }, true, true],
    [{ ...read, subject_roles: ['runner'] }, false, false],
    [{ ...read, subject_types: ['agent'] }, false, false],
    [{ ...read, max_delegation_depth: 0 }, true, false],
    [{ ...read, max_delegation_depth: 9 }, false, false],
    [{ $or: [read] }, true, false],
    [{ scopes: [] }, false, false],
    [undefined, true, false],
  ])('that allows %j grants the user: %s, and their agent: %s', (conditions, toUser, toAgent) => {
    const acl = aclOf([rule('allow', conditions)]);
    expect([user, agent].map((identity) => acl.check(null, 'm', contextOf(identity)))).toEqual([toUser, toAgent]);
  });

  it('refuses an agent by default, and at the first rule that matches without scopes', async () => {
    expect(aclOf([], 'allow').check(null, 'm', contextOf(agent))).toBe(false);
    const acl = aclOf([rule('allow'), rule('allow', read)]);
    const { decision, rules } = await acl.explain(null, 'm', contextOf(agent));
    expect([decision.access, rules.at(-1).why]).toEqual(['deny', expect.stringContaining('names no scopes')]);
    expect(appWith({ m: {} }, { acl }).executor.callable(contextOf(agent))).toEqual([]);
  });
});

describe('a delegated call', () => {
  it('runs as the same identity in a task, and is audited with its chain but no attributes', async () => {
    const store = new MemoryStore();
    const app = appWith({ who: { execute: (_, { identity }) => ({ identity }) } }, { store });
    const tasks = new AsyncTaskManager({ executor: app.executor, pollMs: 5 });
    onTestFinished(() => tasks.shutdown());
    const id = await tasks.submit('who', {}, contextOf(agent));
    await expect.poll(async () => (await tasks.getStatus(id)).result, { timeout: 20_000 }).toEqual({ identity: agent });
    const records = [];
    for await (const record of store.audit.list()) records.push(record.identity.on_behalf_of);
    expect(records).toEqual([{ id: 'ann', type: 'user', roles: ['manager'], issuer: 'idp', scopes: ['read', 'pay'] }]);
  });

  it('is approved for its own subject only, and under separate_approver not by that subject', async () => {
    const config = new Config({ approval: { separate_approver: true } });
    const app = appWith({ pay: { annotations: { requiresApproval: true } } }, { store: new MemoryStore(), config });
    const { approvals } = app.executor;
    const token = (await failure(app.call('pay', {}, contextOf(agent)))).details.approval_id;
    expect((await approvals.get(token)).requester.on_behalf_of.id).toBe('ann');
    await expect(approvals.decide(token, { approve: true, by: user })).rejects.toThrow('separate_approver');
    await approvals.decide(token, { approve: true, by: person('cy') });
    const resume = (identity) => app.call('pay', { _approval_token: token }, contextOf(identity));
    expect((await failure(resume(agentFor(person('bob'))))).code).toBe('APPROVAL_DENIED');
    expect(await resume(agent)).toEqual({});
  });
});
