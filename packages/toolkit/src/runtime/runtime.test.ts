import { APCore, Context, ModuleError } from '@apcore/core';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { createTestContext, mockModule } from '../testing/index.js';
import {
  CacheMiddleware,
  CircuitBreakerMiddleware,
  monitorSla,
  RateLimitMiddleware,
  SecretInjectionMiddleware,
} from './index.js';

let now = 0;
beforeEach(() => {
  now = 1000;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

function appWith(modules, ...middleware) {
  const logs = [];
  const log = (...line) => void logs.push(line);
  const app = new APCore({ logger: { debug: log, info: log, warn: log, error: log } });
  for (const [id, module] of Object.entries(modules)) app.register(id, module);
  for (const hooks of middleware) app.use(hooks);
  const outcome = (id, inputs = {}, identity = undefined) =>
    app.call(id, inputs, createTestContext({ identity })).then(
      () => 'ok',
      (error) => error.code,
    );
  const repeat = async (times, ...call) => {
    const outcomes = [];
    while (outcomes.length < times) outcomes.push(await outcome(...call));
    return outcomes;
  };
  const events = [];
  for (const pattern of ['apcore.circuit.*', 'apcore.sla.*'])
    app.events?.on(pattern, (event) => void events.push(event.eventType));
  return { app, outcome, repeat, logs, events };
}

describe('RateLimitMiddleware', () => {
  it('gives each identity an allowance for each module, which refills', async () => {
    const limit = new RateLimitMiddleware({ limit: 2, windowMs: 1000, modules: ['shop.*'] });
    const { app, outcome, repeat } = appWith(
      { 'shop.a': mockModule(), 'shop.b': mockModule(), free: mockModule() },
      limit,
    );
    expect(await repeat(3, 'shop.a')).toEqual(['ok', 'ok', 'RATE_LIMITED']);
    await expect(app.call('shop.a')).rejects.toMatchObject({ retryable: true, details: { retry_after_ms: 500 } });
    expect([await outcome('shop.b'), await outcome('shop.a', {}, 'clerk-1'), ...(await repeat(3, 'free'))]).toEqual(
      Array(5).fill('ok'),
    );
    now += 500;
    expect(await repeat(2, 'shop.a')).toEqual(['ok', 'RATE_LIMITED']);
    now += 60_000;
    expect(await repeat(3, 'shop.a')).toEqual(['ok', 'ok', 'RATE_LIMITED']);
  });

  it('gives the same ID in two tenants two allowances', async () => {
    const app = await APCore.load(tempProject({ 'policy.yaml': 'version: 1\ntenant: identity.attrs.tenant\n' }));
    app.register('a', mockModule());
    app.use(new RateLimitMiddleware({ limit: 1 }));
    const call = (tenant) =>
      app.call('a', {}, Context.from({ identity: { id: 'a1', type: 'user', roles: [], attrs: { tenant } } }));
    await call('acme');
    await call('beta');
    await expect(call('acme')).rejects.toMatchObject({ code: 'RATE_LIMITED' });
  });

  it('can share one allowance, which dry runs do not use', async () => {
    const limit = new RateLimitMiddleware({ limit: 1, per: 'everyone', pooled: true });
    const { app, outcome } = appWith({ a: mockModule(), b: mockModule() }, limit);
    await app.validate('a', {});
    expect([await outcome('a', {}, 'clerk-1'), await outcome('b', {}, 'clerk-2')]).toEqual(['ok', 'RATE_LIMITED']);
    expect(() => new RateLimitMiddleware({ limit: 0 })).toThrow('limit must be a number at least 1');
  });
});

describe('CircuitBreakerMiddleware', () => {
  const FAILED = 'MODULE_EXECUTE_ERROR';
  const OPEN = 'CIRCUIT_BREAKER_OPEN';
  const flaky = () =>
    mockModule(
      ({ mode }) => {
        if (mode === 'crash') throw new Error('down');
        if (mode === 'unknown') throw ModuleError.of('NO_SUCH_ORDER', 'No such order.', { userFixable: true });
        return { n: mode === 'garbage' ? 'x' : 1 };
      },
      {
        inputSchema: { properties: { mode: { type: 'string' } } },
        outputSchema: { properties: { n: { type: 'number' } } },
      },
    );
  const breaker = (options = {}) => new CircuitBreakerMiddleware({ minCalls: 2, recoveryMs: 100, ...options });

  it('opens, tries again later, and closes', async () => {
    const module = flaky();
    const { outcome, repeat, events } = appWith({ m: module }, breaker());
    expect(await repeat(3, 'm', { mode: 'crash' })).toEqual([FAILED, FAILED, OPEN]);
    expect(module.calls).toHaveLength(2);
    expect(await outcome('m', {}, 'clerk-2')).toBe('ok');
    now += 100;
    expect(await repeat(2, 'm', { mode: 'crash' })).toEqual([FAILED, OPEN]);
    now += 100;
    expect(await repeat(2, 'm')).toEqual(['ok', 'ok']);
    await vi.waitFor(() => expect(events).toEqual(['apcore.circuit.opened', 'apcore.circuit.closed']));
  });

  it('is never tripped by invalid input, but is by invalid output', async () => {
    const { outcome, repeat } = appWith({ m: flaky() }, breaker({ per: 'everyone' }));
    expect(new Set(await repeat(30, 'm', { mode: 1 }, 'clerk-1'))).toEqual(new Set(['SCHEMA_VALIDATION_ERROR']));
    expect(new Set(await repeat(30, 'm', { mode: 'unknown' }, 'clerk-1'))).toEqual(new Set(['NO_SUCH_ORDER']));
    expect(await outcome('m', {}, 'clerk-2')).toBe('ok');
    await repeat(2, 'm', { mode: 'garbage' }, 'clerk-1');
    expect(await outcome('m', {}, 'clerk-2')).toBe(OPEN);
  });

  it('lets one trial through, and another if that one was invalid or cancelled', async () => {
    let hang = false;
    const module = mockModule([new Error('down'), new Error('down'), () => (hang ? new Promise(() => {}) : {})], {
      inputSchema: { additionalProperties: false },
    });
    const { app, outcome, repeat } = appWith({ m: module }, breaker());
    await repeat(2, 'm');
    now += 100;
    expect(await outcome('m', { extra: 1 })).toBe('SCHEMA_VALIDATION_ERROR');
    hang = true;
    const controller = new AbortController();
    const trial = app.call('m', {}, Context.from({ signal: controller.signal })).catch((error) => error.code);
    await vi.waitFor(() => expect(module.calls).toHaveLength(3));
    expect(await outcome('m')).toBe(OPEN);
    controller.abort();
    expect(await trial).toBe('EXECUTION_CANCELLED');
    hang = false;
    expect(await outcome('m')).toBe('ok');
  });

  it('leaves cached answers available while open', async () => {
    const module = mockModule([{ n: 1 }, new Error('down')], { annotations: { cacheable: true } });
    const { outcome, repeat } = appWith({ m: module }, breaker(), new CacheMiddleware());
    await outcome('m', { key: 'kept' });
    expect(await repeat(2, 'm')).toEqual([FAILED, OPEN]);
    expect(await outcome('m', { key: 'kept' })).toBe('ok');
  });
});

describe('CacheMiddleware', () => {
  const counter = (annotations = {}) => {
    let n = 0;
    return mockModule(() => ({ n: ++n, list: [] }), { annotations: { cacheable: true, cacheTtl: 10, ...annotations } });
  };
  const numbers = async (app, calls) => {
    const seen = [];
    for (const [inputs, context] of calls) seen.push((await app.call('m', inputs, context)).n);
    return seen;
  };

  it('answers equal inputs with a copy, until the time is up', async () => {
    const { app } = appWith({ m: counter() }, new CacheMiddleware());
    (await app.call('m', { a: 1, b: 2 })).list.push('changed');
    now += 9999;
    expect(await app.call('m', { b: 2, a: 1 })).toEqual({ n: 1, list: [] });
    now += 1;
    expect(await numbers(app, [[{ a: 1, b: 2 }], [{ a: 2, b: 2 }]])).toEqual([2, 3]);
  });

  it('never crosses identities, roles, tenants, conversations or credentials', async () => {
    const { app } = appWith({ m: counter({ cacheKeyFields: ['id'] }) }, new CacheMiddleware());
    const clerk = { id: 'clerk-1', type: 'user', roles: [], attrs: {} };
    const identities = [
      null,
      clerk,
      { ...clerk, id: 'clerk-2' },
      { ...clerk, type: 'service' },
      { ...clerk, roles: ['admin'] },
      { ...clerk, attrs: { tenant: 'b' } },
    ];
    const contexts = [
      ...identities.map((identity) => Context.from({ identity })),
      Context.from({ channel: { header: () => 'Bearer x' } }),
      Context.from({ identity: clerk, conversationId: 'c1' }),
    ];
    const calls = (extra) => contexts.map((context) => [{ id: 1, extra }, context]);
    expect(await numbers(app, [...calls(1), ...calls(2)])).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 1, 2, 3, 4, 5, 6, 7, 8]);
  });

  it.each([
    ['a module that is not cacheable', { cacheable: false }, {}],
    ['a destructive module', { destructive: true }, {}],
    ['inputs that JSON cannot tell apart', {}, { set: new Set([1]) }],
  ])('stays out of the way of %s', async (_, annotations, inputs) => {
    const { app } = appWith({ m: counter(annotations) }, new CacheMiddleware());
    expect(await numbers(app, [[inputs], [inputs]])).toEqual([1, 2]);
  });

  it('applies outer middleware once to a cached answer, and caches no error', async () => {
    const module = mockModule([new Error('down'), { n: 1 }], { annotations: { cacheable: true } });
    const { app, outcome } = appWith({ m: module }, new CacheMiddleware(), {
      after: (_id, _inputs, { n }) => ({ n: n * 10 }),
    });
    expect(await outcome('m')).toBe('MODULE_EXECUTE_ERROR');
    expect(await numbers(app, [[{}], [{}]])).toEqual([10, 10]);
    expect(module.calls).toHaveLength(2);
  });

  it('forgets the oldest entry, a replaced module, and what it is told to', async () => {
    const cache = new CacheMiddleware({ maxEntries: 2 });
    const { app } = appWith({ m: counter() }, cache);
    expect(
      await numbers(
        app,
        ['a', 'b', 'a', 'c', 'a', 'b'].map((key) => [{ key }]),
      ),
    ).toEqual([1, 2, 1, 3, 1, 4]);
    cache.clear('m');
    expect(await numbers(app, [[{ key: 'b' }]])).toEqual([5]);
    await app.registry.replace('m', counter());
    expect(await numbers(app, [[{ key: 'b' }]])).toEqual([1]);
  });

  it('keeps nothing over its size limit', async () => {
    const { app } = appWith({ m: counter() }, new CacheMiddleware({ maxBytes: 4 }));
    expect(await numbers(app, [[{}], [{}]])).toEqual([1, 2]);
  });
});

describe('SecretInjectionMiddleware', () => {
  const secret = { type: 'string', 'x-sensitive': true };
  const inputSchema = {
    properties: { pin: secret, note: { type: 'string' }, login: { $ref: '#/$defs/login' } },
    required: ['pin'],
    $defs: { login: { type: 'object', properties: { word: secret } } },
  };

  it("fills marked fields over the caller's values, on a copy, and keeps them out of logs and errors", async () => {
    vi.stubEnv('BILLING_PIN', 'pin-4711');
    const module = mockModule(
      ({ pin }, context) => {
        context.logger.info(`using ${pin}`);
        throw ModuleError.of('REFUSED', `${pin} was refused`);
      },
      { inputSchema },
    );
    const secrets = new SecretInjectionMiddleware({
      'billing.*': { pin: { env: 'BILLING_PIN' }, 'login.word': ({ identity }) => `of-${identity.id}` },
    });
    const { app, logs, outcome } = appWith(
      { 'billing.pay': module, other: mockModule({}, { inputSchema }), 'billing.ping': mockModule() },
      secrets,
    );
    const error = await app
      .call('billing.pay', Object.freeze({ pin: 'mine' }), createTestContext({ identity: 'clerk-1' }))
      .catch((thrown) => thrown);
    expect(module.calls[0].inputs).toEqual({ pin: 'pin-4711', login: { word: 'of-clerk-1' } });
    expect(JSON.stringify(logs)).toContain('using');
    expect(JSON.stringify([logs, error])).not.toContain('pin-4711');
    expect([await outcome('other'), await outcome('billing.ping')]).toEqual(['SCHEMA_VALIDATION_ERROR', 'ok']);
  });

  it.each([
    [{ note: () => 'x' }, 'is not marked x-sensitive'],
    [{ pin: { env: 'NOT_SET_ANYWHERE' } }, "no secret for the input 'pin'"],
  ])('refuses the call when set up as %j', async (fields, message) => {
    const { app } = appWith({ m: mockModule({}, { inputSchema }) }, new SecretInjectionMiddleware({ m: fields }));
    await expect(app.call('m', { pin: 'mine' })).rejects.toThrow(message);
  });
});

describe('monitorSla', () => {
  it('does not count a wait for approval', async () => {
    const module = mockModule({}, { annotations: { requiresApproval: true } });
    const { app } = appWith({ m: { ...module, metadata: { 'x-sla': { latency_p50_ms: 100 } } } });
    const onAlert = vi.fn();
    monitorSla(app, { minCalls: 1, onAlert });
    const approve = async () => {
      now += 5000;
      return { status: 'approved' };
    };
    await app.call('m', {}, Context.from({ channel: { approve } }));
    expect(onAlert).not.toHaveBeenCalled();
  });

  it('alerts once when an objective is missed, and once when it is met again', async () => {
    const execute = ({ ms = 1, crash }) => {
      now += ms;
      if (crash) throw new Error('down');
      return {};
    };
    const module = mockModule(execute, { inputSchema: { properties: { ms: { type: 'number' } } } });
    const metadata = { 'x-sla': { availability: '90%', latency_p90_ms: 100, speed: 'fast' } };
    const { app, repeat, events, logs } = appWith({ m: { ...module, metadata } });
    const alerts = [];
    const stop = monitorSla(app, { windowSize: 10, onAlert: (alert) => alerts.push(alert) });
    await repeat(20, 'm', { ms: 'invalid' });
    await repeat(9, 'm');
    await repeat(1, 'm', { ms: 500, crash: true });
    expect(alerts).toEqual([]);
    await repeat(3, 'm', { ms: 500, crash: true });
    expect(alerts).toEqual([
      { moduleId: 'm', objective: 'availability', state: 'breached', target: 0.9, observed: 0.8 },
      { moduleId: 'm', objective: 'latency_p90_ms', state: 'breached', target: 100, observed: 500 },
    ]);
    await repeat(10, 'm');
    stop();
    await repeat(10, 'm', { crash: true });
    expect(alerts.slice(2).map(({ state }) => state)).toEqual(['recovered', 'recovered']);
    await vi.waitFor(() =>
      expect(events).toEqual(['breached', 'breached', 'recovered', 'recovered'].map((state) => `apcore.sla.${state}`)),
    );
    expect(JSON.stringify(logs)).toContain('x-sla.speed');
  });
});
