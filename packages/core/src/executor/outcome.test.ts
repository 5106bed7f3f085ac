import { afterEach, describe, expect, it, vi } from 'vitest';
import { appWith, failure } from '../../test/modules.js';
import { AsyncTaskManager, Config, Context, MemoryStore, ModuleError, RetryMiddleware } from '../index.js';
import { publicError } from '../kit.js';

const never = () => new Promise(() => {});
const busy = (details = {}) => ModuleError.of('BUSY', 'Busy.', { retryable: true, details });
const throwing = (error) => () => Promise.reject(error);
const config = (global_timeout) => new Config({ executor: { global_timeout } });

/** Runs a call to its end on a fake clock, and tells how long it took. */
async function timed(start) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  const since = Date.now();
  let ended: object | undefined;
  const end = (outcome) => {
    ended = { outcome, ms: Date.now() - since };
  };
  start().then(end, end);
  for (let turn = 0; !ended && turn < 400; turn++) await vi.advanceTimersByTimeAsync(1000);
  return ended;
}
afterEach(() => vi.useRealTimers());

describe('a call that may have taken effect', () => {
  const doubts = {
    'times out': { execute: never, resources: { timeout: 5 } },
    'says so itself': { execute: throwing(busy({ may_have_run: true })) },
    'fails in a call that it makes': { execute: (_, context) => context.executor.call('inner', {}, context) },
    'fails after it has answered': { execute: () => ({ failLater: true }) },
  };
  const attempts = async (parts, annotations) => {
    const execute = vi.fn(parts.execute);
    const app = appWith({ m: { ...parts, execute, annotations }, inner: { execute: throwing(busy()) } });
    app.use(new RetryMiddleware({ maxRetries: 1, baseDelayMs: 1 }));
    app.use({ after: (_id, _inputs, output) => (output.failLater ? Promise.reject(busy()) : undefined) });
    return { error: publicError(await failure(app.call('m'))), runs: execute.mock.calls.length };
  };

  it.each(Object.keys(doubts))('is not run again when it %s', async (doubt) => {
    expect(await attempts(doubts[doubt], {})).toMatchObject({
      runs: 1,
      error: { retryable: false, details: { may_have_run: true }, ai_guidance: expect.stringContaining('may have') },
    });
  });

  it.each(Object.keys(doubts))('is run again when it %s, if it is idempotent', async (doubt) => {
    expect(await attempts(doubts[doubt], { idempotent: true })).toMatchObject({ runs: 2, error: { retryable: true } });
  });

  it('is run again when the module itself refuses', async () => {
    expect(await attempts({ execute: throwing(busy()) }, {})).toMatchObject({ runs: 2, error: { retryable: true } });
  });

  it('is retryable when it is cancelled before the module starts, and not after', async () => {
    const stop = new AbortController();
    const app = appWith({ m: { execute: () => never(stop.abort()) } });
    const call = () => failure(app.call('m', {}, Context.from({ signal: stop.signal })));
    expect(await call()).toMatchObject({ code: 'EXECUTION_CANCELLED', retryable: false });
    expect(await call()).toMatchObject({ code: 'EXECUTION_CANCELLED', retryable: true });
  });
});

describe('an error that says how long to wait', () => {
  const told = (retry_after_ms) => {
    const execute = vi.fn(() => ({ ok: true })).mockImplementationOnce(throwing(busy({ retry_after_ms })));
    return appWith({ m: { execute } });
  };

  it('is retried after that time', async () => {
    const app = told(30_000).use(new RetryMiddleware());
    expect(await timed(() => app.call('m'))).toEqual({ outcome: { ok: true }, ms: 30_000 });
  });

  it('fails at once if the wait would pass the deadline', async () => {
    const app = told(90_000).use(new RetryMiddleware());
    expect(await timed(() => app.call('m'))).toMatchObject({ outcome: { code: 'BUSY', retryable: true }, ms: 0 });
  });

  it("delays a task's next attempt", async () => {
    const store = new MemoryStore().tasks;
    const tasks = new AsyncTaskManager({ executor: told(90_000).executor, store });
    const id = await tasks.submit('m', {}, { retry: { maxRetries: 1, retryDelayMs: 1 } });
    await expect.poll(async () => (await store.get(id)).retryCount, { timeout: 10_000 }).toBe(1);
    expect((await store.get(id)).dueAt - Date.now()).toBeGreaterThan(60_000);
    await tasks.shutdown();
  });
});

describe('code that never answers', () => {
  const stuckStore = (part, ...methods) => {
    const store = new MemoryStore();
    for (const method of methods) store[part][method] = never;
    return store;
  };
  const gated = { m: { annotations: { requiresApproval: true } } };
  const notRun = { message: expect.stringContaining('was not run'), retryable: true };

  it.each([
    [60_000, 20_000],
    [0, 20_000],
    [300, 300],
  ])('is an audit sink: with a deadline of %i ms, the call ends after %i', async (deadline, ms) => {
    const call = (method) => () =>
      appWith({ m: {} }, { config: config(deadline), store: stuckStore('audit', method) }).call('m', { a: 1 });
    expect(await timed(call('begin'))).toMatchObject({ outcome: notRun, ms });
    const locked = { config: config(deadline), store: stuckStore('audit', 'begin', 'write') };
    expect(await timed(() => appWith({ m: {} }, locked).call('m'))).toMatchObject({ outcome: notRun, ms });
    expect(await timed(call('write'))).toEqual({ outcome: { a: 1 }, ms });
  });

  it('is the store of approvals', async () => {
    const store = stuckStore('approvals', 'hold', 'findOpen', 'list');
    const app = appWith(gated, { store, config: config(0) });
    expect(await timed(() => app.call('m'))).toMatchObject({ outcome: notRun, ms: 20_000 });
    expect(await timed(() => app.executor.approvals.list())).toMatchObject({ ms: 20_000 });
    const hurried = appWith(gated, { store, config: config(300) });
    expect(await timed(() => hurried.call('m'))).toMatchObject({ outcome: { code: 'MODULE_TIMEOUT' }, ms: 300 });
  });

  it('is the store of tasks, which may have kept the task', async () => {
    const { executor } = appWith({ m: {} }, { store: stuckStore('tasks', 'add') });
    const outcome = { code: 'TASK_STORE_UNAVAILABLE', retryable: false, details: { task_id: expect.any(String) } };
    expect(await timed(() => new AsyncTaskManager({ executor, work: false }).submit('m'))).toMatchObject({ outcome });
  });

  it.each([60_000, 0])(
    "is an onError hook: with a deadline of %i ms, the caller gets the module's error",
    async (ms) => {
      const app = appWith({ m: { execute: throwing(busy()) } }, { config: config(ms) }).use({ onError: never });
      expect(await timed(() => app.call('m'))).toMatchObject({ outcome: { code: 'BUSY' }, ms: ms || 360_000 });
    },
  );

  it.each(['beforeStep', 'afterStep', 'onStepError'])('is the step hook %s', async (hook) => {
    const app = appWith({ m: { execute: throwing(busy()) } });
    app.executor.useStepMiddleware({ [hook]: never });
    expect(await timed(() => app.call('m'))).toMatchObject({ ms: 60_000 });
  });

  it('is onUnload or an onClose hook', async () => {
    const app = appWith({ m: { onUnload: never } });
    app.onClose(never);
    expect(await timed(() => app.close())).toMatchObject({ ms: 90_000 });
  });
});
