import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { recordingLogger } from '../../../../../test-support/module-files.js';
import { ACL, APCore, AsyncTaskManager, Context, createIdentity, MemoryStore, ModuleError } from '../../index.js';

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });
const as = (id, roles = [], more = {}) => Context.from({ identity: createIdentity(id, 'user', roles), ...more });
const hang = (_inputs, { signal }) => setTimeout(50_000, {}, { signal });

function setUp(modules, { app: appOptions = {}, ...options } = {}) {
  const store = new MemoryStore();
  const logger = recordingLogger();
  const app = new APCore({ store, logger, ...appOptions });
  const runs = [];
  for (const [id, given] of Object.entries(modules)) {
    const { execute = () => ({}), ...rest } = typeof given === 'function' ? { execute: given } : given;
    const counted = (inputs, context) => runs.push(id) && execute(inputs, context);
    const schema = { type: 'object' };
    app.module({ id, description: id, inputSchema: schema, outputSchema: schema, ...rest, execute: counted });
  }
  const manager = (more = {}) => {
    const made = new AsyncTaskManager({ executor: app.executor, pollMs: 5, ...options, ...more });
    onTestFinished(() => made.shutdown());
    return made;
  };
  const outcomes = async () => {
    const found = [];
    for await (const { outcome } of store.audit.list()) found.push(outcome);
    return found;
  };
  return { app, store, runs, logger, outcomes, manager, tasks: manager() };
}

describe('a task', () => {
  it('runs as its caller, on a copy of the inputs, and outlives the request', async () => {
    const { tasks, app } = setUp({
      'a.who': (inputs, { identity, traceId, services, surface, data }) => ({
        inputs,
        identity,
        traceId,
        services,
        surface,
        data,
      }),
    });
    const events = [];
    app.on('apcore.task.*', (event) => events.push(event.data.task_id));
    const context = as('clerk-1', ['clerk'], { services: 'db', surface: 'mcp', data: { k: 1 } });
    const inputs = { n: 1 };
    const id = await tasks.submit('a.who', inputs, { context });
    inputs.n = 2;
    context.cancelToken.cancel();
    const info = await tasks.wait(id);
    expect(info).toMatchObject({ taskId: id, status: 'completed', error: null, submittedBy: 'user:clerk-1' });
    expect(info.startedAt).toBeGreaterThanOrEqual(info.submittedAt);
    expect(Math.abs(info.completedAt - Date.now() / 1000)).toBeLessThan(60);
    const { identity, traceId } = context;
    const expected = { inputs: { n: 1 }, identity, traceId, services: 'db', surface: 'mcp', data: { k: 1 } };
    expect(await tasks.getResult(id)).toEqual(expected);
    await eventually(() => expect(events).toEqual([id]));
  });

  it('keeps the calling module for the ACL', async () => {
    const acl = new ACL([
      { callers: ['@external'], targets: ['a.outer'], effect: 'allow' },
      { callers: ['a.outer'], targets: ['a.inner'], effect: 'allow' },
    ]);
    const outer = async (_inputs, context) => ({ id: await tasks.submit('a.inner', {}, { context }) });
    const { tasks, app } = setUp({ 'a.outer': outer, 'a.inner': {} }, { app: { acl } });
    expect((await tasks.wait((await app.call('a.outer')).id)).status).toBe('completed');
    expect((await tasks.wait(await tasks.submit('a.inner'))).failure.code).toBe('ACL_DENIED');
  });

  it('retries with back-off, but not an error that a retry cannot cure', async () => {
    const times = [];
    const flaky = () => {
      if (times.push(Date.now()) < 3) throw new Error('busy');
      return {};
    };
    const final = () => Promise.reject(ModuleError.of('GONE', 'Gone.', { retryable: false }));
    const { tasks, runs } = setUp({ 'a.flaky': flaky, 'a.final': final });
    const retry = { maxRetries: 5, retryDelayMs: 20, backoffMultiplier: 3 };
    expect(await tasks.wait(await tasks.submit('a.flaky', {}, { retry }))).toMatchObject({
      status: 'completed',
      retryCount: 2,
    });
    expect(times[2] - times[1]).toBeGreaterThanOrEqual(60);
    const id = await tasks.submit('a.final', {}, { retry });
    expect(await tasks.wait(id)).toMatchObject({ status: 'failed', error: 'Gone.', retryCount: 0 });
    await expect(tasks.getResult(id)).rejects.toMatchObject({ code: 'GONE' });
    expect(await tasks.retry(id)).toBe(true);
    expect(await tasks.wait(id)).toMatchObject({ status: 'failed', retryCount: 1 });
    expect(runs.filter((run) => run === 'a.final')).toHaveLength(2);
  });

  it('has its inputs erased when it ends, unless a retry may need them and they hold no secret', async () => {
    const { tasks, store } = setUp({ 'a.ok': {}, 'a.bad': () => Promise.reject(new Error('no')) });
    const done = await tasks.submit('a.ok', { note: 'private' });
    const failed = await tasks.submit('a.bad', { password: 'hunter2' });
    await Promise.all([tasks.wait(done), tasks.wait(failed)]);
    expect(JSON.stringify(await store.tasks.list())).not.toMatch(/private|hunter2/);
    await expect(tasks.retry(failed)).rejects.toThrow('erased');
    expect(await tasks.retry(done)).toBe(false);
  });

  it('waits for approval without holding a slot or filling the audit log, then runs once', async () => {
    const gated = { annotations: { requiresApproval: true } };
    const { tasks, app, runs, outcomes } = setUp({ 'a.gated': gated, 'a.free': {} }, { maxConcurrent: 1 });
    const decided = async (n, approve) => {
      const id = await tasks.submit('a.gated', { n });
      const { status, approvalId } = await tasks.wait(id);
      expect(status).toBe('pending');
      await expect(tasks.getResult(id)).rejects.toThrow(approvalId);
      await tasks.wait(await tasks.submit('a.free'));
      await tasks.wait(id, { timeoutMs: 50 });
      await app.executor.approvals.decide(approvalId, { approve, by: createIdentity('lead-1') });
      return tasks.wait(id);
    };
    expect(await decided(1, true)).toMatchObject({ status: 'completed', approvalId: null });
    expect((await decided(2, false)).failure.code).toBe('APPROVAL_DENIED');
    expect(runs).toEqual(['a.free', 'a.gated', 'a.free']);
    expect(await outcomes()).toEqual(['held', 'success', 'success', 'held', 'success', 'denied']);
  });

  it('is not begun again by itself when a call that it makes is held', async () => {
    const outer = (_inputs, context) => context.executor.call('a.gated', {}, context);
    const { tasks, app, runs } = setUp({ 'a.outer': outer, 'a.gated': { annotations: { requiresApproval: true } } });
    const id = await tasks.submit('a.outer');
    const { status, failure } = await tasks.wait(id);
    expect([status, failure.code]).toEqual(['failed', 'APPROVAL_PENDING']);
    await app.executor.approvals.decide(failure.details.approval_id, { approve: true, by: createIdentity('lead-1') });
    await tasks.retry(id);
    expect((await tasks.wait(id)).status).toBe('completed');
    expect(runs).toEqual(['a.outer', 'a.outer', 'a.gated']);
  });
});

describe('the manager', () => {
  it('keeps to its limits, cancels, and cleans up', async () => {
    const { tasks, runs } = setUp({ 'a.slow': hang }, { maxConcurrent: 2, maxTasks: 3 });
    const ids = [await tasks.submit('a.slow'), await tasks.submit('a.slow'), await tasks.submit('a.slow')];
    await expect(tasks.submit('a.slow')).rejects.toMatchObject({ code: 'TASK_LIMIT_EXCEEDED' });
    await eventually(() => expect(runs).toHaveLength(2));
    expect((await tasks.listTasks()).map((info) => info.status)).toEqual(['running', 'running', 'pending']);
    expect([await tasks.cancel(ids[0]), await tasks.cancel(ids[0]), await tasks.cancel('x')]).toEqual([
      true,
      false,
      false,
    ]);
    await eventually(() => expect(runs).toHaveLength(3));
    expect([await tasks.cleanup(), await tasks.cleanup(0)]).toEqual([0, 1]);
    await tasks.submit('a.slow');
    await tasks.shutdown();
    expect(await tasks.listTasks('cancelled')).toHaveLength(3);
    await expect(tasks.submit('a.slow')).rejects.toThrow('shut down');
  });

  it('refuses what it could not store or schedule', async () => {
    const { tasks, manager } = setUp({ 'a.ok': {} });
    await expect(tasks.submit('a.ok', { n: 1n })).rejects.toThrow('JSON form');
    await expect(tasks.submit('a.ok', [])).rejects.toThrow('must be an object');
    await expect(tasks.submit('a.ok', {}, { retry: { maxRetries: Number.NaN } })).rejects.toThrow('maxRetries');
    expect(() => manager({ maxConcurrent: 0 })).toThrow('maxConcurrent');
    expect(() => manager({ work: false }).start()).toThrow('work: false');
    expect(await tasks.listTasks()).toEqual([]);
  });

  it('runs one reaper at a time', async () => {
    const { tasks } = setUp({ 'a.ok': {} });
    const id = await tasks.submit('a.ok');
    const reaper = tasks.startReaper({ ttlSeconds: 0, sweepIntervalMs: 5 });
    expect(() => tasks.startReaper()).toThrow('already running');
    await eventually(async () => expect(await tasks.getStatus(id)).toBeNull());
    await reaper.stop();
    tasks.startReaper();
  });

  it('keeps a result until the store is back, and says so once', async () => {
    let failures = 0;
    const { tasks, store, runs, logger } = setUp({ 'a.ok': {} }, { maxConcurrent: 1 });
    const replace = store.tasks.replace.bind(store.tasks);
    store.tasks.replace = (task) =>
      task.status === 'completed' && failures++ < 3 ? Promise.reject(new Error('away')) : replace(task);
    expect((await tasks.wait(await tasks.submit('a.ok'))).status).toBe('completed');
    expect([runs, logger.lines]).toEqual([['a.ok'], ['The task store failed: away']]);
  });
});

describe('when a worker stops', () => {
  it.each([
    ['had not begun', {}, { startedAt: null }, 'completed'],
    ['is idempotent', { idempotent: true }, {}, 'completed'],
    ['is not idempotent', {}, {}, 'failed'],
    ['has stopped three workers before', { idempotent: true }, { interruptions: 3 }, 'failed'],
  ])('settles a task that %s', async (_name, annotations, state, status) => {
    const { tasks, manager, store, runs } = setUp({ 'a.job': { annotations } });
    const id = await manager({ work: false }).submit('a.job');
    const [claimed] = await store.tasks.claim(1, 0);
    await store.tasks.replace({ ...claimed, revision: claimed.revision + 1, startedAt: 1, ...state });
    tasks.start();
    expect((await tasks.wait(id)).status).toBe(status);
    expect(runs).toHaveLength(status === 'completed' ? 1 : 0);
  });

  it('leaves in a durable store what the next worker may run', async () => {
    const modules = { 'a.safe': { execute: hang, annotations: { idempotent: true } }, 'a.unsafe': hang };
    const { tasks, store, runs } = setUp(modules, { maxConcurrent: 2 });
    store.tasks.durable = true;
    for (const id of ['a.safe', 'a.unsafe', 'a.unsafe']) await tasks.submit(id);
    await eventually(() => expect(runs).toHaveLength(2));
    await tasks.shutdown({ graceMs: 10 });
    expect((await tasks.listTasks()).map((info) => info.status)).toEqual(['pending', 'failed', 'pending']);
  });
});

describe("a caller's view", () => {
  it("hides other callers' tasks, sensitive fields and foreign errors", async () => {
    const outputSchema = { type: 'object', properties: { pin: { type: 'string', 'x-sensitive': true } } };
    const { tasks } = setUp({
      'a.pin': { outputSchema, execute: () => ({ pin: '4711' }) },
      'a.bad': () => Promise.reject(new Error('db-7 refused')),
    });
    const own = tasks.for(as('clerk-1'));
    const ids = [await own.submit('a.pin'), await own.submit('a.bad')];
    const seen = [await own.wait(ids[0]), await own.wait(ids[1]), await own.getResult(ids[0]), await own.listTasks()];
    expect(seen.flat()).toHaveLength(5);
    expect(JSON.stringify(seen)).not.toMatch(/"4711"|db-7/);
    expect(await tasks.getResult(ids[0])).toEqual({ pin: '4711' });
    for (const context of [as('clerk-2'), Context.create(), Context.create(createIdentity('clerk-1', 'agent'))]) {
      const other = tasks.for(context);
      const answers = [other.getStatus(ids[0]), other.wait(ids[0]), other.retry(ids[1]), other.listTasks()];
      expect(await Promise.all(answers)).toEqual([null, null, false, []]);
      await expect(other.getResult(ids[0])).rejects.toThrow('not found');
    }
  });

  it('hides a whole result once its module is gone', async () => {
    const { tasks, app } = setUp({ 'a.pin': () => ({ pin: '4711' }) });
    const own = tasks.for(as('clerk-1'));
    const { taskId, result } = await own.wait(await own.submit('a.pin'));
    await app.registry.safeUnregister('a.pin');
    expect([result, await own.getResult(taskId)]).toEqual([{ pin: '4711' }, { pin: '***REDACTED***' }]);
  });

  it('refuses at once, and on record, what the call would', async () => {
    const acl = new ACL([{ callers: ['*'], targets: ['a.*'], effect: 'allow', conditions: { roles: ['clerk'] } }]);
    const strict = { inputSchema: { type: 'object', required: ['n'] } };
    const { tasks, app, outcomes } = setUp({ 'a.strict': strict }, { app: { acl } });
    const clerk = tasks.for(as('clerk-1', ['clerk']));
    await expect(tasks.for(as('guest')).submit('a.strict', { n: 1 })).rejects.toMatchObject({ code: 'ACL_DENIED' });
    await expect(clerk.submit('a.strict')).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
    await expect(clerk.submit('a.missing')).rejects.toMatchObject({ code: 'MODULE_NOT_FOUND' });
    expect(await outcomes()).toEqual(['denied', 'invalid', 'error']);
    expect(await tasks.listTasks()).toEqual([]);
    expect(await app.registry.safeUnregister('a.strict', 1000)).toBe(true);
  });
});
