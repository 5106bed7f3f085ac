import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import manifest from '../../../package.json' with { type: 'json' };
import { appWith, echo, failure, gather, quietLogger } from '../../../test/modules.js';
import * as compatEntry from '../../compat.js';
import * as mainEntry from '../../index.js';

const [compat, main] = [{ ...compatEntry }, { ...mainEntry }];
const { ACL, APCore, Config, Context, createIdentity, Executor, Registry } = compat;
const clerk = createIdentity('clerk-1', 'user', ['clerk'], { desk: 4 });
const allow = (more = {}) => new ACL([{ callers: ['*'], targets: ['*'], effect: 'allow', ...more }]);

function registryOf(modules) {
  const registry = new Registry();
  for (const [id, parts] of Object.entries(modules)) registry.register(id, echo(parts));
  return registry;
}

describe('the entry point', () => {
  it('has every name of the main one, and replaces only constructors and registerSysModules', () => {
    const replaced = Object.keys(main).filter((name) => compat[name] !== main[name]);
    expect(replaced.filter((name) => typeof compat[name] !== 'function')).toEqual([]);
    expect(replaced.filter((name) => !name.endsWith('Error')).sort()).toEqual(['Context', 'registerSysModules']);
    expect(main).not.toHaveProperty('MiddlewareManager');
    expect(compat.VERSION).toBe(manifest.version);
  });

  it('can be imported by a module of a project that has installed nothing', async () => {
    const dir = tempProject({
      'extensions/desk/find.ts': `import { Context, ModuleNotFoundError } from '@apcore/core/compat';
        export default { description: 'Finds a desk', inputSchema: {}, outputSchema: {},
          execute({ lost }, context) {
            if (lost) throw new ModuleNotFoundError('desk.lost');
            return { same: context instanceof Context, desk: context.identity.getAttr('desk') };
          } };`,
    });
    const app = await main.APCore.load(dir);
    onTestFinished(() => app.close());
    expect(await app.call('desk.find', {}, Context.create(clerk))).toEqual({ same: true, desk: 4 });
    expect(await failure(app.call('desk.find', { lost: true }))).toBeInstanceOf(main.ModuleNotFoundError);
  });
});

describe('a context made with new', () => {
  it('carries its trace, chain, identity and data into a call', async () => {
    const execute = (_, { traceId, callerId, callChain, identity, data }) => ({
      traceId,
      callerId,
      callChain,
      identity,
      data,
    });
    const app = appWith({ 'desk.who': { execute } });
    const context = new Context('trace-1', null, ['desk.front'], app.executor, clerk, null, { shift: 'late' });
    expect(context).toBeInstanceOf(main.Context);
    expect(await app.call('desk.who', {}, context)).toEqual({
      traceId: 'trace-1',
      callerId: 'desk.front',
      callChain: ['desk.front', 'desk.who'],
      identity: clerk,
      data: { shift: 'late' },
    });
  });

  it('serves a unit test with a stand-in for the executor', () => {
    const executor = { call: vi.fn() };
    const context = new Context('trace-1', 'desk.front', [], executor, null, { pin: 'hidden' });
    expect([context.callerId, context.identity, context.redactedInputs]).toEqual([
      'desk.front',
      null,
      { pin: 'hidden' },
    ]);
    expect(context.child('desk.back').executor).toBe(executor);
    expect(() => context.logger.debug('It logs without an executor.')).not.toThrow();
    class Own extends Context {}
    expect(new Own('trace-2')).toBeInstanceOf(Own);
    expect(() => new Context({ identity: clerk })).toThrow('Context.from');
  });

  it('does not get around the configured call budget', async () => {
    const config = new Config({ executor: { budget: { max_calls: 1 } } });
    const execute = (_, context) => context.executor.call('desk.back', {}, context);
    const app = appWith({ 'desk.front': { execute }, 'desk.back': {} }, { config });
    const refusal = await failure(app.call('desk.front', {}, new Context('trace-1', null, [], app.executor)));
    expect(refusal.code).toBe('CALL_BUDGET_EXCEEDED');
  });

  it('is judged by max_call_depth: { lte }, and any other comparison never grants', () => {
    const at = (depth) => new Context('trace-1', null, Array(depth).fill('desk.front'), null, clerk);
    const check = (max_call_depth, depth) =>
      allow({ conditions: { max_call_depth } }).check(null, 'desk.back', at(depth));
    vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    expect([check({ lte: 2 }, 2), check({ lte: 2 }, 3)]).toEqual([true, false]);
    expect([check({ gte: 2 }, 1), check({ lte: 2, gte: 2 }, 1), check({ lte: '2' }, 1)]).toEqual([false, false, false]);
  });
});

it('reads attributes of an identity, which still compares as plain data', () => {
  const again = Context.deserialize(Context.create(clerk).serialize()).identity;
  expect([again.getAttr('desk'), clerk.getAttr('floor', 1), clerk.getAttr('toString')]).toEqual([4, 1, undefined]);
  expect(clerk).toStrictEqual({ id: 'clerk-1', type: 'user', roles: ['clerk'], attrs: { desk: 4 } });
});

it('lists hidden modules on request', () => {
  const registry = registryOf({
    'desk.open': {},
    'desk.quiet': { annotations: { ...compat.DEFAULT_ANNOTATIONS, discoverable: false } },
  });
  expect(registry.list()).toEqual(['desk.open']);
  expect(new APCore({ registry }).listModules({ includeHidden: true })).toEqual(['desk.open', 'desk.quiet']);
});

describe('strategies', () => {
  it("changes later calls through an app's currentStrategy", async () => {
    const app = appWith({ 'desk.open': {} }, { config: new Config({ pipeline: { remove: ['output_validation'] } }) });
    const strategy = app.executor.currentStrategy;
    await app.call('desk.open');
    const stamp = async (call) => {
      call.inputs = { stamped: true };
      return { action: 'continue' };
    };
    strategy.insertAfter('acl_check', { name: 'stamp', execute: stamp });
    expect(await app.call('desk.open')).toEqual({ stamped: true });
    strategy.replace('stamp', { name: 'stamp', execute: () => ({ action: 'abort', explanation: 'closed' }) });
    await expect(app.call('desk.open')).rejects.toThrow('closed');
    expect([strategy.info().stepCount, strategy.steps[4].name, strategy.stepNames()[4]]).toEqual([
      11,
      'stamp',
      'stamp',
    ]);
  });

  it.each([
    ['Standard', 11],
    ['Internal', 9],
    ['Testing', 8],
    ['Performance', 9],
    ['Minimal', 4],
  ])('builds %s with %i steps', async (name, stepCount) => {
    const registry = registryOf({ 'desk.open': {} });
    const executor = new Executor({ registry, strategy: compat[`build${name}Strategy`]({ registry, acl: null }) });
    expect(executor.describePipeline()).toMatchObject({ name: name.toLowerCase(), stepCount });
    expect(await executor.call('desk.open', { desk: 1 })).toEqual({ desk: 1 });
  });

  it('enforces the ACL, approval handler and middleware that a strategy was built with', async () => {
    const registry = registryOf({ 'desk.open': { annotations: { requiresApproval: true } }, 'vault.open': {} });
    const middlewareManager = new compat.MiddlewareManager();
    middlewareManager.add({ after: () => ({ wrapped: true }) });
    const acl = allow({ targets: ['desk.*'] });
    const strategy = compat.buildStandardStrategy({
      registry,
      acl,
      approvalHandler: new compat.AutoApproveHandler(),
      middlewareManager,
    });
    const app = new main.APCore({ registry, strategy });
    expect(await app.call('desk.open')).toEqual({ wrapped: true });
    expect((await failure(app.call('vault.open'))).code).toBe('ACL_DENIED');
    expect(() => new Executor({ registry, strategy, acl: allow() })).toThrow('their own acl');
  });
});

describe('MiddlewareManager', () => {
  const context = Context.create();
  const mark = (name, priority) => ({
    priority,
    before: (_, { path }) => ({ path: path + name }),
    after: async (_, __, { path }) => ({ path: path + name }),
  });

  it('runs hooks by priority on the way in, and in reverse on the way out', async () => {
    const manager = new compat.MiddlewareManager();
    const [low, high, gone] = [mark('l'), mark('h', 500), mark('g')];
    for (const hooks of [low, high, gone]) manager.add(hooks);
    expect([manager.remove(gone), manager.remove(gone)]).toEqual([true, false]);
    expect(await manager.executeBefore('desk.open', { path: '' }, context)).toEqual([{ path: 'hl' }, [high, low]]);
    expect(await manager.executeAfter('desk.open', {}, { path: '' }, context)).toEqual({ path: 'lh' });
  });

  it('says which middleware ran when a hook fails, and lets them recover', async () => {
    const manager = new compat.MiddlewareManager();
    const broken = vi.fn().mockRejectedValue(new Error('jammed'));
    const all = [{ onError: () => ({ saved: true }) }, { before: broken, onError: broken }, mark('n')];
    for (const hooks of all) manager.add(hooks);
    const error = await failure(manager.executeBefore('desk.open', {}, context));
    expect(error).toBeInstanceOf(compat.MiddlewareChainError);
    expect([error.original.message, error.executedMiddlewares]).toEqual(['jammed', all.slice(0, 2)]);
    const logger = quietLogger();
    const logged = new Context('trace-1', null, [], { logger });
    expect(await manager.executeOnError('desk.open', {}, error, logged, error.executedMiddlewares)).toEqual({
      saved: true,
    });
    expect(logger.warn).toHaveBeenCalledOnce();
    expect(await manager.executeOnError('desk.open', {}, error, context, [])).toBeNull();
  });
});

it('delivers what was emitted before shutdown, and nothing after it', async () => {
  const emitter = new compat.EventEmitter();
  const onEvent = vi.fn();
  emitter.subscribe({ onEvent });
  const event = compat.createEvent('desk.opened', 'desk.open', 'warn', { desk: 4 });
  emitter.emit(event);
  await emitter.shutdown();
  emitter.emit(event);
  await emitter.flush();
  expect(onEvent.mock.calls).toEqual([
    [
      {
        eventType: 'desk.opened',
        moduleId: 'desk.open',
        severity: 'warn',
        data: { desk: 4 },
        timestamp: event.timestamp,
      },
    ],
  ]);
});

it('runs and retries a task in an InMemoryTaskStore', async () => {
  const busy = compat.ModuleError.of('DESK_BUSY', 'Busy.', { retryable: true });
  const execute = vi.fn().mockRejectedValueOnce(busy).mockResolvedValue({ done: true });
  const store = new compat.InMemoryTaskStore();
  const tasks = new compat.AsyncTaskManager({
    executor: appWith({ 'desk.sort': { execute } }).executor,
    store,
    pollMs: 5,
  });
  onTestFinished(() => tasks.shutdown());
  const retry = new compat.RetryConfig({ maxRetries: 1, retryDelayMs: 1, maxRetryDelayMs: 6 });
  const id = await tasks.submit('desk.sort', {}, { retry });
  expect(await tasks.wait(id)).toMatchObject({ status: compat.TaskStatus.COMPLETED, retryCount: 1 });
  expect(await store.get(id)).toMatchObject({ status: 'completed', result: { done: true } });
  expect([0, 2, 3].map((attempt) => retry.computeDelayMs(attempt))).toEqual([1, 4, 6]);
});

it('streams a marked module', async () => {
  async function* stream() {
    yield* [{ line: 1 }, { line: 2 }];
  }
  const app = appWith({ 'desk.read': { [compat.STREAMING_MARKER]: true, stream }, 'desk.open': {} });
  expect(app.registry.moduleIds.filter((id) => compat.isStreamingModule(app.registry.get(id)))).toEqual(['desk.read']);
  expect(await gather(app.stream('desk.read'))).toEqual([{ line: 1 }, { line: 2 }]);
});

it("offers the standard's constants and algorithms", () => {
  const schema = {
    type: 'object',
    properties: { pin: { type: 'string', 'x-sensitive': true }, desk: { type: 'integer' } },
    required: ['pin'],
  };
  expect(compat.redactSensitive({ pin: '1234', desk: 4 }, schema)).toEqual({ pin: compat.REDACTED_VALUE, desk: 4 });
  expect(compat.REDACTED_VALUE).toBe('***REDACTED***');
  expect(compat.toStrictSchema(schema)).toEqual({
    type: 'object',
    properties: { pin: { type: 'string' }, desk: { type: ['integer', 'null'] } },
    required: ['desk', 'pin'],
    additionalProperties: false,
  });
  expect(['desk.a.b', 'desk'].map((id) => compat.matchPattern('desk.*', id))).toEqual([true, false]);
  expect(['*', 'desk.*', 'desk.open'].map(compat.calculateSpecificity)).toEqual([0, 2, 4]);
  expect(() => compat.guardCallChain('a', ['a', 'b', 'a'])).toThrow(compat.CircularCallError);
  expect(() => compat.guardCallChain('b', ['a', 'b'], 1)).toThrow(compat.CallDepthExceededError);
  expect(compat.guardCallChain('b', ['a', 'b'])).toBeUndefined();
  expect(new Config().get('executor')).toMatchObject({
    max_call_depth: compat.DEFAULT_MAX_CALL_DEPTH,
    max_module_repeat: compat.DEFAULT_MAX_MODULE_REPEAT,
  });
  expect([...compat.RESERVED_NAMESPACES]).toEqual(['apcore', '_config']);
  expect([
    compat.RESERVED_WORDS.has('system'),
    compat.MODULE_ID_PATTERN.test('Desk'),
    compat.MAX_MODULE_ID_LENGTH,
  ]).toEqual([true, false, 192]);
  expect(() => compat.negotiateVersion('2.0.0', '1.0.0')).toThrow(compat.VersionIncompatibleError);
});
