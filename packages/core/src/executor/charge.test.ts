import { expect, it } from 'vitest';
import { appWith, failure, gather } from '../../test/modules.js';
import { ACL, CallBudget, Config, Context, MemoryStore, RetrySignal } from '../index.js';

const EXCEEDED = 'CALL_BUDGET_EXCEEDED';
const outcomeOf = (call) =>
  call.then(
    () => 'ran',
    (error) => error.code,
  );
const costing = {
  execute({ cost }, context) {
    if (cost !== undefined) context.recordCost(cost);
    return {};
  },
};
const fanOut = {
  execute: async ({ count }, context) => ({
    outcomes: await Promise.all(
      Array.from({ length: count }, () => outcomeOf(context.executor.call('leaf', {}, context))),
    ),
  }),
};

function budgeted(options) {
  const budget = new CallBudget(options);
  return { budget, context: Context.create().withBudget(budget) };
}

it.each([
  ['counts calls, at the cost that each reports', { maxCalls: 2 }, [5, 1, 0], ['ran', 'ran', EXCEEDED], 2, 6],
  [
    'keeps the estimate of a call that reports nothing',
    { maxCost: 9 },
    [undefined, undefined, 0],
    ['ran', 'ran', EXCEEDED],
    2,
    8,
  ],
  ['fails a call that overruns, and keeps its charge', { maxCost: 6 }, [7, 0], [EXCEEDED, EXCEEDED], 1, 7],
])('%s', async (_, limits, costs, expected, callsUsed, costUsed) => {
  const app = appWith({ work: costing });
  const { budget, context } = budgeted({ ...limits, estimatedCosts: { work: 4 } });
  const outcomes = [];
  for (const cost of costs) outcomes.push(await outcomeOf(app.call('work', { cost }, context)));
  expect([outcomes, budget.snapshot()]).toEqual([expected, { callsUsed, callsReserved: 0, costUsed }]);
});

it('is shared by nested calls that run at once, and a module cannot widen it', async () => {
  const widen = { execute: (inputs, context) => fanOut.execute(inputs, context.withBudget(new CallBudget())) };
  const app = appWith({ root: widen, leaf: { execute: async () => ({}) } });
  const { outcomes } = await app.call('root', { count: 4 }, budgeted({ maxCalls: 3 }).context);
  expect(outcomes).toEqual(['ran', 'ran', EXCEEDED, EXCEEDED]);
});

it('charges nothing for a call that does not start', async () => {
  const acl = new ACL([{ callers: ['*'], targets: ['closed'], effect: 'deny' }], 'allow');
  const modules = {
    closed: {},
    held: { annotations: { requiresApproval: true } },
    strict: { inputSchema: { required: ['a'] } },
  };
  const app = appWith({ ...modules, open: {} }, { acl, store: new MemoryStore() });
  const { budget, context } = budgeted({ maxCalls: 1 });
  for (const id of Object.keys(modules)) await failure(app.call(id, {}, context));
  expect((await app.validate('open', {}, context)).valid).toBe(true);
  expect(budget.snapshot()).toEqual({ callsUsed: 0, callsReserved: 0, costUsed: 0 });
  await app.call('open', {}, context);
  expect(await outcomeOf(app.call('held', {}, context))).toBe(EXCEEDED);
  expect((await app.validate('open', {}, context)).errors).toMatchObject([{ code: EXCEEDED }]);
});

it('fails an overrun that the module catches, and one in a stream', async () => {
  const swallow = {
    execute: (_, context) =>
      Promise.resolve()
        .then(() => context.recordCost(2))
        .catch(() => ({})),
  };
  const streamer = {
    async *stream(_, context) {
      yield {};
      context.recordCost(2);
    },
  };
  const app = appWith({ swallow, streamer });
  const context = () => budgeted({ maxCost: 1 }).context;
  expect(await failure(app.call('swallow', {}, context()))).toMatchObject({ code: EXCEEDED, retryable: false });
  expect(await outcomeOf(gather(app.stream('streamer', {}, context())))).toBe(EXCEEDED);
});

it('comes afresh from the configuration for each call tree, and counts retries', async () => {
  let attempts = 0;
  const flaky = { execute: () => Promise.reject(new Error(`attempt ${++attempts}`)) };
  const app = appWith(
    { root: fanOut, leaf: {}, flaky },
    { config: new Config({ executor: { budget: { max_calls: 2 } } }) },
  );
  for (const _ of [1, 2]) expect((await app.call('root', { count: 2 })).outcomes).toEqual(['ran', EXCEEDED]);
  app.use({ onError: (id, inputs) => (id === 'flaky' ? new RetrySignal(inputs) : undefined) });
  expect([await outcomeOf(app.call('flaky')), attempts]).toEqual([EXCEEDED, 2]);
});

it('refuses amounts that are not whole numbers, and a second report', async () => {
  expect(() => new CallBudget({ maxCalls: -1 })).toThrow('maxCalls must be a whole number');
  expect(() => new CallBudget({ estimatedCosts: { work: 0.5 } })).toThrow('"work"');
  const app = appWith({
    work: costing,
    twice: { execute: (_, context) => [1, 1].map((cost) => context.recordCost(cost)) },
  });
  expect((await failure(app.call('work', { cost: -1 }, budgeted().context))).message).toContain('whole number');
  expect((await failure(app.call('twice', {}, budgeted().context))).message).toContain('once');
  expect(await app.call('work', { cost: 3 })).toEqual({});
});
