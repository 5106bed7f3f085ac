import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { gather } from '../../../../test/modules.js';
import { agent, person, policyOf, SHOP_POLICY, shop, verdict } from '../../../../test/policy.js';
import { ACL, Config, MemoryStore } from '../../../index.js';
import { forgetLabels } from '../state.js';
import { Replay } from './replay.js';

const HOUR = 3_600_000;
const nesting = { 'desk.help': { execute: ({ id, inputs }, context) => context.executor.call(id, inputs, context) } };

function recorded(policy, record_inputs = true, more = {}) {
  const store = new MemoryStore();
  const made = shop(policy, { store, config: new Config({ audit: { record_inputs } }), ...more }, nesting);
  const replay = async (drafts = {}) => {
    const judge = new Replay(made.app.executor, drafts);
    const results = [];
    for (const entry of await gather(store.audit.list())) results.push(await judge.judge(entry));
    return results.filter(Boolean);
  };
  return { ...made, replay };
}

const who = fc.constantFrom('a1', 'a2');
const call = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      id: fc.constant('order.refund'),
      inputs: fc.record({
        amount: fc
          .oneof(fc.integer({ min: 8000, max: 10_001 }), fc.integer({ min: -100, max: 52_000 }))
          .map((cents) => cents / 100),
        tenant: fc.constantFrom('acme', 'acme', 'acme', 'globex'),
      }),
    }),
  },
  fc.record({ id: fc.constantFrom('mail.read', 'mail.send'), inputs: fc.constant({}) }),
);
const wait = fc.record({ wait: fc.constantFrom(1, HOUR - 1, HOUR, 12 * HOUR) });
const steps = (...kinds) => fc.array(fc.oneof(...kinds), { minLength: 15, maxLength: 40 });

beforeEach(() => vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => vi.useRealTimers());

it('lets no sequence of calls past a rule, and replays each as it really went', async () => {
  const attempt = fc.record({
    call,
    who,
    nested: fc.boolean(),
    approve: fc.boolean(),
    copies: fc.constantFrom(1, 1, 4),
  });
  const verdicts = new Set();
  const holds = async (sequence) => {
    const { app, ran, replay } = recorded(SHOP_POLICY);
    const history = [];
    for (const step of sequence) {
      if (step.wait) vi.setSystemTime(Date.now() + step.wait);
      if (step.forget) {
        await forgetLabels(app.executor, step.forget, agent('operator'));
        history.push({ id: 'forget', who: step.forget });
      }
      if (!step.call) continue;
      const [id, inputs] = step.nested ? ['desk.help', step.call] : [step.call.id, step.call.inputs];
      const send = (more) =>
        Promise.all(
          Array.from({ length: step.copies }, () =>
            app.call(id, { ...inputs, ...more }, agent(step.who)).catch((error) => error),
          ),
        );
      const note = (approved) =>
        history.push(...ran.splice(0).map((run) => ({ ...run, who: step.who, at: Date.now(), approved })));
      const held = (await send()).find(({ code }) => code === 'APPROVAL_PENDING');
      note(false);
      if (!held || !step.approve) continue;
      await app.executor.approvals.decide(held.details.approval_id, { approve: true, by: person('m', ['manager']) });
      await send({ _approval_token: held.details.approval_id });
      expect(ran.length).toBeLessThanOrEqual(1);
      note(true);
    }

    for (const [index, run] of history.entries()) {
      const own = history.slice(0, index + 1).filter((earlier) => earlier.who === run.who);
      if (run.id === 'order.refund') {
        const day = own.filter(({ id, at }) => id === run.id && at > run.at - 24 * HOUR);
        expect(day.reduce((cents, { amount }) => cents + Math.round(amount * 100), 0)).toBeLessThanOrEqual(50_000);
        expect(run.tenant === 'acme' && run.amount >= 0 && (run.amount <= 100 || run.approved)).toBe(true);
      }
      const remembered = own.slice(own.findLastIndex(({ id }) => id === 'forget') + 1);
      const tainted = remembered.some(({ id, at }) => id === 'mail.read' && at > run.at - HOUR);
      if (run.id === 'mail.send') expect(run.approved).toBe(tainted);
    }
    const results = await replay();
    for (const { was } of results) verdicts.add(was);
    expect(results.filter(({ was, now }) => was !== now)).toEqual([]);
  };
  const kinds = [{ weight: 8, arbitrary: attempt }, { weight: 2, arbitrary: wait }, fc.record({ forget: who })];
  await fc.assert(fc.asyncProperty(steps(...kinds), holds), { seed: 14, numRuns: 40 });
  expect(verdicts.size).toBe(3);
});

it('predicts what a draft would really have done, and without inputs never predicts wrongly', async () => {
  const draft = policyOf(SHOP_POLICY);
  const run = async (sequence, policy, recordInputs) => {
    const made = recorded(policy, recordInputs);
    for (const step of sequence) {
      if (step.wait) vi.setSystemTime(Date.now() + step.wait);
      else await verdict(made.app.call(step.call.id, step.call.inputs, agent(step.who)));
    }
    return made;
  };
  const holds = async (sequence) => {
    const real = (await (await run(sequence, SHOP_POLICY, true)).replay()).map(({ was }) => was);
    const predicted = await (await run(sequence, null, true)).replay({ policy: draft });
    expect(predicted.map(({ now }) => now)).toEqual(real);
    const blind = await (await run(sequence, null, false)).replay({ policy: draft });
    expect(blind.map(({ now, lacks }, index) => (lacks ? real[index] : now))).toEqual(real);
  };
  await fc.assert(fc.asyncProperty(steps({ weight: 6, arbitrary: fc.record({ call, who }) }, wait), holds), {
    seed: 14,
    numRuns: 20,
  });
});

it('calls a record unknown if a rule reads what was masked, and so is what that call could tip', async () => {
  const { refund, app, replay } = recorded(null);
  await refund(1, agent(), { token: 'abcd' });
  await app.call('mail.send', {}, agent());
  await app.call('mail.send', {}, agent('a2'));
  const policy = policyOf({
    rules: [{ name: 'r', modules: ['order.*'], when: 'inputs.token == "x"', effect: 'deny' }],
    budgets: [{ name: 'b', modules: ['*'], limit: 1, window: '1h' }],
  });
  expect(await replay({ policy })).toMatchObject([
    { lacks: 'inputs.token, which the rule "r" reads' },
    { lacks: expect.stringContaining('the budget "b"') },
    { now: 'allow' },
  ]);
});

it('judges what the old ACL refused with its defaults, and does not guess at a condition', async () => {
  const { refund, replay } = recorded(SHOP_POLICY, true, { acl: new ACL([]) });
  await verdict(refund(200));
  const open = (conditions) => new ACL([{ callers: ['*'], targets: ['*'], effect: 'allow', conditions }]);
  expect(await replay({ acl: open() })).toEqual([{ was: 'deny', now: 'require_approval', rule: 'large-refund' }]);
  expect(await replay({ acl: open({ roles: ['clerk'] }) })).toMatchObject([{ now: 'deny' }]);
  ACL.registerCondition('office_hours', () => true);
  expect(await replay({ acl: open({ office_hours: true }) })).toMatchObject([
    { lacks: expect.stringContaining('office_hours') },
  ]);
});
