import { expect, it, vi } from 'vitest';
import { eventsOf, failure, gather } from '../../../test/modules.js';
import { agent, person, policyOf, SHOP_POLICY, shop, verdict } from '../../../test/policy.js';
import {
  ACL,
  AsyncTaskManager,
  Config,
  ExecutionStrategy,
  MemoryStore,
  RetrySignal,
  ShortCircuit,
} from '../../index.js';
import { publicError } from '../../kit.js';

const rule = (more) => ({ name: 'r', modules: ['order.refund'], effect: 'deny', ...more });
const CAP = { rules: [rule({ when: 'inputs.amount > 100' })] };

it('refuses with the name and message of the strictest rule, and no value', async () => {
  const { refund, ran } = shop();
  const error = await failure(refund(777, agent(), { tenant: 'globex' }));
  expect(publicError(error)).toMatchObject({
    code: 'POLICY_DENIED',
    retryable: false,
    details: { rule: 'own-tenant' },
  });
  expect(error.message).toBe(
    'The policy rule "own-tenant" refuses this call. You can only reach orders of your own tenant.',
  );
  const unknown = await failure(refund(1, null));
  expect(unknown).toMatchObject({
    code: 'POLICY_EVALUATION_ERROR',
    message: expect.stringContaining('`identity.attrs` is missing'),
  });
  expect(ran).toEqual([]);
});

it('grants nothing that the ACL or the module withholds', async () => {
  expect(await verdict(shop(CAP, { acl: new ACL([]) }).refund(1))).toBe('ACL_DENIED');
  const gated = { 'order.refund': { annotations: { requiresApproval: true } } };
  expect(await verdict(shop(CAP, {}, gated).refund(1))).toBe('APPROVAL_DENIED');
  const config = new Config({ approval: { when_unavailable: 'allow' } });
  expect(await verdict(shop(SHOP_POLICY, { config }).refund(200))).toBe('APPROVAL_DENIED');
});

it('asks once, for the inputs that the module gets', async () => {
  const requestApproval = vi.fn(async () => ({ status: 'approved', approver: person('m', ['manager']) }));
  const gated = { 'order.refund': { annotations: { requiresApproval: true } } };
  const { app, refund, ran } = shop(SHOP_POLICY, { approvalHandler: { requestApproval } }, gated);
  app.useBefore((_id, inputs) => ({ amount: inputs.amount * 10 }));
  await refund(20);
  expect(requestApproval.mock.calls).toMatchObject([[{ arguments: { amount: 200, tenant: 'acme' } }]]);
  expect(ran).toEqual([{ id: 'order.refund', amount: 200, tenant: 'acme' }]);
});

it('binds the token to the final inputs, and lets only the named approver decide', async () => {
  const rules = [
    rule({
      effect: 'require_approval',
      approver: 'approver.attrs.limit >= inputs.amount && approver.id != identity.id',
    }),
  ];
  const { app, refund, ran } = shop({ rules }, { store: new MemoryStore() });
  const { approval_id } = (await failure(refund(200))).details;
  const decide = (id, limit) =>
    verdict(app.executor.approvals.decide(approval_id, { approve: true, by: { ...person(id), attrs: { limit } } }));
  expect([await decide('m', 199), await decide('a1', 900), await decide('m')]).not.toContain('allow');
  expect(await decide('m', 200)).toBe('allow');
  expect(await verdict(refund(201, agent(), { _approval_token: approval_id }))).toBe('APPROVAL_DENIED');
  await refund(200, agent(), { _approval_token: approval_id, tenant: 'acme' });
  expect(ran).toHaveLength(1);
});

it.each([
  ['a cached answer', (app) => app.useBefore(() => new ShortCircuit({}))],
  ['an error hook', (app) => app.use({ onError: () => ({}) })],
  ['a retry', (app) => app.use({ onError: () => new RetrySignal({ amount: 300 }) })],
  ['a step that skips ahead', (app) => skipper(app, 'return_result')],
  ['a step that skips validation', (app) => skipper(app, 'execute')],
  ...['minimal', 'internal', 'testing', 'performance'].map((name) => [
    `the preset ${name}`,
    (app) => Object.assign(app.executor, { strategy: ExecutionStrategy.preset(name) }),
  ]),
])('cannot be passed by %s', async (_way, install) => {
  const { app, refund, ran } = shop(CAP);
  install(app);
  expect(await verdict(refund(200))).toBe('POLICY_DENIED');
  expect(ran).toEqual([]);
});

function skipper(app, skipTo) {
  app.executor.strategy.insertAfter('context_creation', {
    name: 'cache',
    execute: () => ({ action: 'skip_to', skipTo }),
  });
}

it('lets an error hook answer only once the policy has passed the call', async () => {
  const broken = { 'order.refund': { execute: () => Promise.reject(new Error('down')) } };
  const { app, refund } = shop(CAP, {}, broken);
  app.use({ onError: () => ({ fallback: true }) });
  expect(await refund(1)).toEqual({ fallback: true });
  expect(await verdict(refund('invalid'))).toBe('SCHEMA_VALIDATION_ERROR');
});

it('runs what it judged, though the caller changes its object', async () => {
  const { app, ran } = shop(CAP, { store: new MemoryStore() });
  const inputs = { tenant: 'acme', amount: 1 };
  const call = app.call('order.refund', inputs);
  inputs.amount = 900;
  await call;
  expect(ran).toMatchObject([{ amount: 1 }]);
});

it('judges streams, nested calls and tasks', async () => {
  const stream = vi.fn();
  const outer = { execute: (inputs, context) => context.executor.call('order.refund', inputs, context) };
  const { app, ran } = shop(CAP, {}, { 'order.refund': { stream }, 'desk.help': outer });
  expect(await verdict(gather(app.stream('order.refund', { amount: 200 })))).toBe('POLICY_DENIED');
  expect(await verdict(app.call('desk.help', { amount: 200 }))).toBe('POLICY_DENIED');
  const tasks = new AsyncTaskManager({ executor: app.executor });
  const id = await tasks.submit('desk.help', { amount: 200 });
  await vi.waitFor(async () => expect(JSON.stringify(await tasks.getStatus(id))).toContain('refuses this call'));
  await tasks.shutdown();
  expect([ran, stream.mock.calls]).toEqual([[], []]);
});

it('gives a dry run the verdict and the rule, and shows a refused caller no preview', async () => {
  const preview = vi.fn();
  const { app } = shop(SHOP_POLICY, {}, { 'order.refund': { preview } });
  const dry = (inputs) => app.validate('order.refund', inputs, agent());
  expect(await dry({ amount: 600 })).toMatchObject({
    valid: false,
    policy: { decision: 'deny', rule: 'daily-refunds' },
  });
  expect(preview).not.toHaveBeenCalled();
  expect(await dry({ amount: 200 })).toMatchObject({
    valid: true,
    requiresApproval: true,
    policy: { rule: 'large-refund' },
  });
  expect((await dry({ amount: 'x' })).policy).toBeUndefined();
});

it('records what a rule that is not enforced would have done, with the redacted inputs', async () => {
  const store = new MemoryStore();
  const config = new Config({ audit: { record_inputs: true, max_input_bytes: 100 } });
  const rules = [rule({ enforce: false }), rule({ name: 'broken', when: 'inputs.nope', enforce: false })];
  const { app, refund } = shop({ tenant: 'identity.attrs.tenant', rules }, { store, config });
  const events = eventsOf(app, 'apcore.policy.decision');
  await refund(5, agent(), { password: 'hunter2' });
  await refund(5, agent(), { note: 'x'.repeat(100) });
  const [small, large] = await gather(store.audit.list());
  expect(small).toMatchObject({
    outcome: 'success',
    tenant: 'acme',
    identity: { attrs: { tenant: 'acme' } },
    inputs: { amount: 5, tenant: 'acme', password: '***REDACTED***' },
    policy: { decision: 'allow', unenforced: [{ rule: 'r', decision: 'deny' }, { rule: 'broken' }] },
  });
  expect([large.inputs, large.inputs_state]).toEqual([undefined, 'too_large']);
  expect(await events()).toHaveLength(2);
});

it("asks a host's evaluator beside the file, with a copy of the valid inputs", async () => {
  const evaluate = vi.fn(async ({ arguments: given }) => {
    const decision = given.amount === 13 ? 'deny' : 'allow';
    given.amount = 900;
    return { decision, ruleId: 'unlucky' };
  });
  const inputSchema = { type: 'object', properties: { amount: { type: 'number' }, 'a/b': { 'x-sensitive': true } } };
  const { refund, ran } = shop(
    CAP,
    { policyEvaluator: { evaluate } },
    { 'order.refund': { inputSchema, version: '1.2.3' } },
  );
  await refund(5, agent(), { 'a/b': 'pin' });
  expect(evaluate.mock.calls).toMatchObject([[{ moduleVersion: '1.2.3', callerId: null, sensitiveFields: ['/a~1b'] }]]);
  expect((await failure(refund(13))).details.rule).toBe('unlucky');
  expect([await verdict(refund(200)), await verdict(refund('x'))]).toEqual([
    'POLICY_DENIED',
    'SCHEMA_VALIDATION_ERROR',
  ]);
  expect(evaluate).toHaveBeenCalledTimes(2);
  expect(ran).toMatchObject([{ amount: 5 }]);
});

it.each([
  ['throws', () => Promise.reject(new Error('private detail'))],
  ['gives no verdict', () => true],
  ['never answers', () => new Promise(() => {})],
])('refuses if the evaluator %s', async (_fault, evaluate) => {
  const error = await failure(shop(null, { policyEvaluator: { evaluate, timeoutMs: 5 } }).refund(1));
  expect(error).toMatchObject({ code: 'POLICY_EVALUATION_ERROR', retryable: true, userFixable: false });
  expect(JSON.stringify(error)).not.toContain('private');
});

it('takes a policy file as an evaluator, unless that would lose a budget', async () => {
  expect(await verdict(shop(null, { policyEvaluator: policyOf(CAP) }).refund(200))).toBe('POLICY_DENIED');
  expect(await verdict(shop(null, { policyEvaluator: policyOf(SHOP_POLICY) }).refund(1))).toBe(
    'POLICY_EVALUATION_ERROR',
  );
});
