import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { appWith, as, failure } from '../../test/modules.js';
import {
  ACL,
  CancelToken,
  Config,
  Context,
  InternalError,
  Middleware,
  ModuleError,
  ModuleNotFoundError,
  RetryMiddleware,
  RetrySignal,
  SchemaValidationError,
  ShortCircuit,
} from '../index.js';

const calls = (id) => ({ execute: (inputs, context) => context.executor.call(id, inputs, context) });
const limits = (executor) => ({ config: new Config({ executor }) });
const hangs = (signals = []) => ({
  execute: (_, context) => new Promise(() => signals.push(context.signal)),
});

describe('inputs and output', () => {
  it("fills defaults on a copy, and leaves the caller's object alone", async () => {
    const inputSchema = { type: 'object', properties: { limit: { type: 'integer', default: 10 } } };
    const app = appWith({ list: { inputSchema }, patch: { inputSchema, fillDefaults: false } });
    expect(await app.call('list', Object.freeze({}))).toEqual({ limit: 10 });
    expect(await app.call('patch')).toEqual({});
  });

  it('does not blame the caller for a default that breaks the schema', async () => {
    const app = appWith({
      list: { inputSchema: { type: 'object', properties: { q: { type: 'string', default: null } } } },
    });
    expect(await app.call('list', {})).toEqual({});
  });

  it("keeps a library's refinements and transforms, and coerces nothing", async () => {
    const inputSchema = z.object({
      n: z.number().refine(async (n) => n % 2 === 0, 'must be even'),
      s: z.string().transform((s) => s.length),
    });
    const app = appWith({ even: { inputSchema } });
    expect(await app.call('even', { n: 2, s: 'abc' })).toEqual({ n: 2, s: 3 });
    expect((await failure(app.call('even', { n: 3, s: '' }))).details.errors).toMatchObject([
      { path: '/n', message: 'must be even' },
    ]);
    expect(await failure(app.call('even', { n: '2', s: '' }))).toBeInstanceOf(SchemaValidationError);
  });

  it.each([null, 3, [1]])('refuses the output %j', async (output) => {
    expect((await failure(appWith({ bad: { execute: () => output } }).call('bad'))).code).toBe('MODULE_EXECUTE_ERROR');
  });

  it('wraps a result whose schema is not an object, and its schema with it', async () => {
    const tree = { type: 'array', items: { anyOf: [{ type: 'number' }, { $ref: '#' }] } };
    const execute = ({ give }) => give;
    const app = appWith({ tree: { outputSchema: tree, execute }, word: { outputSchema: z.string().trim(), execute } });
    expect(await app.call('tree', { give: [1, [2]] })).toEqual({ result: [1, [2]] });
    expect(await app.call('word', { give: ' a ' })).toEqual({ result: 'a' });
    expect((await failure(app.call('word', { give: 1 }))).details.errors[0].path).toBe('/result');
    expect((await failure(app.call('tree', { give: [['x']] }))).code).toBe('SCHEMA_VALIDATION_ERROR');
  });

  it('says that a faulty output is not for the caller to fix', async () => {
    const error = await failure(appWith({ bad: { outputSchema: { required: ['id'] } } }).call('bad'));
    expect(error).toMatchObject({
      code: 'SCHEMA_VALIDATION_ERROR',
      userFixable: false,
      details: { direction: 'output' },
    });
  });

  it('names what is wrong with the ID or the inputs', async () => {
    const app = appWith({ 'math.add': {} });
    const error = await failure(app.call('math.ad'));
    expect(error).toBeInstanceOf(ModuleNotFoundError);
    expect([error.message, error.details.moduleId]).toEqual([expect.stringContaining('"math.add"?'), 'math.ad']);
    expect((await failure(app.call('Math Add'))).code).toBe('INVALID_MODULE_ID');
    expect((await failure(app.call('math.add', [1]))).code).toBe('GENERAL_INVALID_INPUT');
  });
});

describe('errors', () => {
  it('keeps the code and place of an inner error', async () => {
    const app = appWith({
      outer: calls('inner'),
      inner: { execute: () => Promise.reject(ModuleError.of('OUT_OF_STOCK', 'None left.')) },
    });
    const context = Context.create();
    expect((await failure(app.call('outer', {}, context))).toJSON()).toMatchObject({
      code: 'OUT_OF_STOCK',
      trace_id: context.traceId,
      details: { module_id: 'inner', call_chain: ['outer', 'inner'] },
    });
  });

  it('removes secrets from errors, causes, logs and audit records, also under another name', async () => {
    const leak = {
      execute({ value }, context) {
        context.logger.info(`using ${value}`, { url: `/?k=${encodeURIComponent(value)}` });
        throw new Error(`bad key ${value}`, { cause: new Error(value) });
      },
    };
    const pay = {
      inputSchema: { properties: { card: { 'x-sensitive': true } } },
      execute: ({ card }, context) => context.executor.call('leak', { value: card }, context),
    };
    const app = appWith({ pay, leak });
    const records = [];
    app.executor.addAuditSink({ write: (record) => void records.push(record) });
    const error = await failure(app.call('pay', { card: 'hunter 2/x' }, as('a', [], { surface: 'mcp' })));
    expect(error.message).toBe('"leak" failed: bad key ***REDACTED***');
    expect(app.logger.error).toHaveBeenCalledWith(error.message, expect.objectContaining({ trace_id: error.traceId }));
    expect(
      inspect([error, records, app.logger.info.mock.calls, app.logger.error.mock.calls], { depth: 9 }),
    ).not.toContain('hunter');
  });
});

describe('the call chain', () => {
  it.each([
    ['CIRCULAR_CALL', { a: calls('b'), b: calls('a') }, {}],
    ['CALL_FREQUENCY_EXCEEDED', { a: calls('a') }, {}],
    ['CALL_DEPTH_EXCEEDED', { a: calls('b'), b: calls('c'), c: {} }, { max_call_depth: 2 }],
  ])('ends in %s', async (code, modules, executor) => {
    expect((await failure(appWith(modules, limits(executor)).call('a'))).code).toBe(code);
  });

  it('shares data and the trace, and refuses a context of another executor', async () => {
    const other = appWith({ b: {} });
    const b = { execute: (_, { callerId, data, traceId }) => ({ callerId, traceId, count: ++data.count }) };
    const app = appWith({ a: calls('b'), b, away: { execute: (_, context) => other.call('b', {}, context) } });
    const context = Context.create(null, null, null, { count: 0 });
    expect(await app.call('a', {}, context)).toEqual({ callerId: 'a', traceId: context.traceId, count: 1 });
    expect([context.data, context.callChain]).toEqual([{ count: 1 }, []]);
    expect((await failure(app.call('away'))).code).toBe('CONTEXT_BINDING_ERROR');
  });
});

describe('time and cancellation', () => {
  it("aborts the module's signal and those beneath it on a timeout, and leaves the context usable", async () => {
    const signals = [];
    const app = appWith({ outer: { ...calls('inner'), resources: { timeout: 20 } }, inner: hangs(signals), quick: {} });
    const context = Context.create();
    expect(await failure(app.call('outer', {}, context))).toMatchObject({ code: 'MODULE_TIMEOUT', retryable: false });
    expect(signals.map((signal) => signal.aborted)).toEqual([true]);
    expect(await app.call('quick', {}, context)).toEqual({});
  });

  it("clamps a timeout to the tree's deadline, which starts anew for each call", async () => {
    const app = appWith({ slow: { ...hangs(), resources: { timeout: 0 } }, quick: {} }, limits({ global_timeout: 30 }));
    const context = Context.create();
    expect((await failure(app.call('slow', {}, context))).code).toBe('MODULE_TIMEOUT');
    expect(await app.call('quick', {}, context)).toEqual({});
  });

  it('cancels down the tree at once, and skips onError', async () => {
    const signals = [];
    const onError = vi.fn(() => ({ recovered: true }));
    const app = appWith({ outer: calls('inner'), inner: hangs(signals) }).use({ onError });
    const token = new CancelToken();
    const result = failure(app.call('outer', {}, Context.create(null, null, token)));
    await vi.waitFor(() => expect(signals).toHaveLength(1));
    token.cancel();
    expect([(await result).code, signals[0].aborted]).toEqual(['EXECUTION_CANCELLED', true]);
    expect(onError).not.toHaveBeenCalled();
    token.reset();
    expect([token.isCancelled, token.signal.aborted]).toEqual([false, false]);
  });

  it('leaves no listener on a signal that serves many calls', async () => {
    const controller = new AbortController();
    const app = appWith({ nap: { execute: (_, { signal }) => sleep(1, {}, { signal }) } });
    const context = Context.from({ signal: controller.signal });
    for (let count = 0; count < 5; count++) await app.call('nap', {}, context);
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    controller.abort();
    expect((await failure(app.call('nap', {}, context))).code).toBe('EXECUTION_CANCELLED');
  });

  it('stops the clock of the whole tree while a person is asked', async () => {
    const channel = { elicit: () => sleep(1200, { action: 'accept' }) };
    const ask = {
      execute: async (inputs, context) =>
        (await context.elicit('Sure?')) && context.executor.call('quick', inputs, context),
    };
    const app = appWith(
      { outer: calls('ask'), ask, quick: {} },
      limits({ default_timeout: 1000, global_timeout: 1000 }),
    );
    expect(await app.call('outer', { a: 1 }, Context.from({ channel }))).toEqual({ a: 1 });
  });

  it('follows a change of the configuration', async () => {
    const app = appWith({ slow: hangs() });
    app.config.set('executor.default_timeout', 10);
    expect((await failure(app.call('slow'))).details.timeout_ms).toBe(10);
  });
});

describe('middleware', () => {
  it('runs by priority on the way in and in reverse on the way out', async () => {
    const named = (name, priority) => ({
      priority,
      before: (_, { path }) => ({ path: `${path}>${name}` }),
      after: async (_, __, { path }) => ({ path: `${path}<${name}` }),
    });
    const app = appWith({ a: {} }).use(named('x')).use(named('y')).use(named('z', 900));
    expect(await app.call('a', { path: '' })).toEqual({ path: '>z>x>y<y<x<z' });
    expect(() => new Middleware(1001)).toThrow(RangeError);
  });

  it('validates what `before` made, and refuses a non-object from it', async () => {
    const modules = { a: { inputSchema: { required: ['id'] } } };
    expect(
      (
        await failure(
          appWith(modules)
            .useBefore(() => ({}))
            .call('a', { id: 1 }),
        )
      ).code,
    ).toBe('SCHEMA_VALIDATION_ERROR');
    expect(
      (
        await failure(
          appWith(modules)
            .useBefore(() => 1)
            .call('a', { id: 1 }),
        )
      ).code,
    ).toBe('GENERAL_INTERNAL_ERROR');
  });

  it('offers an error only to middleware that was entered, past a handler that throws', async () => {
    const unreached = vi.fn();
    const boom = () => Promise.reject(new Error('boom'));
    const app = appWith({ a: {} })
      .use({ onError: () => ({ saved: true }) })
      .use({ before: boom, onError: boom })
      .use({ onError: unreached });
    expect(await app.call('a')).toEqual({ saved: true });
    expect(unreached).not.toHaveBeenCalled();
    app.executor.setAcl(new ACL([]));
    expect((await failure(app.call('a'))).code).toBe('ACL_DENIED');
  });

  it('can answer in place of the module, under the output schema', async () => {
    const execute = vi.fn();
    const app = appWith({ a: { execute, outputSchema: { required: ['id'] } } }).useBefore(
      (_, inputs) => new ShortCircuit(inputs),
    );
    expect(await app.call('a', { id: 1 })).toEqual({ id: 1 });
    expect((await failure(app.call('a', {}))).code).toBe('SCHEMA_VALIDATION_ERROR');
    expect(execute).not.toHaveBeenCalled();
  });

  it('retries only what is retryable, a bounded number of times', async () => {
    const flaky = vi.fn(() => Promise.reject(new InternalError('busy')));
    const broken = vi.fn(() => Promise.reject(new Error('bug')));
    const app = appWith({ flaky: { execute: flaky }, broken: { execute: broken } }).use(
      new RetryMiddleware({ maxRetries: 2, baseDelayMs: 1 }),
    );
    await failure(app.call('flaky'));
    await failure(app.call('broken'));
    expect([flaky.mock.calls.length, broken.mock.calls.length]).toEqual([3, 1]);
    flaky.mockRejectedValueOnce(new InternalError('busy')).mockResolvedValueOnce({ ok: true });
    expect(await app.call('flaky')).toEqual({ ok: true });
    app.use({ onError: (_, inputs) => new RetrySignal(inputs) });
    expect((await failure(app.call('broken'))).code).toBe('MODULE_EXECUTE_ERROR');
  });
});

describe('audit', () => {
  it('writes one record per call, refused ones too', async () => {
    const acl = new ACL([{ callers: ['*'], targets: ['open'], effect: 'allow', description: 'anyone' }]);
    const app = appWith({ open: { inputSchema: { required: ['a'] } }, closed: {} }, { acl });
    const records = [];
    app.executor.addAuditSink({ write: (record) => void records.push(record) });
    const context = as('clerk-1', ['clerk'], { surface: 'cli' });
    await app.call('open', { a: 1, b: 2, password: 'one' }, context);
    await app.call('open', { password: 'two', b: 2, a: 1 }, context);
    for (const id of ['open', 'closed', 'missing']) await failure(app.call(id, {}, context));
    await app.validate('open', {}, context);
    expect(records.map(({ outcome, error_code }) => `${outcome} ${error_code}`)).toEqual([
      'success null',
      'success null',
      'invalid SCHEMA_VALIDATION_ERROR',
      'denied ACL_DENIED',
      'error MODULE_NOT_FOUND',
    ]);
    expect(records[0]).toMatchObject({
      identity: { id: 'clerk-1' },
      surface: 'cli',
      acl_rule: { index: 0, description: 'anyone' },
      input_hash: records[1].input_hash,
    });
    expect(records[2].input_hash).not.toBe(records[0].input_hash);
  });

  it('does not run a write that cannot be recorded, and still runs a read', async () => {
    const execute = vi.fn(() => ({}));
    const app = appWith({ write: { execute }, read: { annotations: { readonly: true } } });
    const down = () => Promise.reject(new Error('disk full'));
    app.executor.addAuditSink({ begin: down, write: down });
    expect((await failure(app.call('write'))).message).toMatch(/audit record could not be written/);
    expect(execute).not.toHaveBeenCalled();
    expect(await app.call('read')).toEqual({});
  });
});
