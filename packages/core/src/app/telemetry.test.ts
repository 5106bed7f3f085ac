import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import * as otel from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import {
  ACL,
  APCore,
  Config,
  Context,
  InMemoryExporter,
  LoggingMiddleware,
  MetricsCollector,
  MetricsMiddleware,
  PlatformNotifyMiddleware,
  TraceContext,
  TracingMiddleware,
} from '../index.js';
import { receiver } from '../model/events/fixtures/receiver.js';
import { metricsOf } from '../services/telemetry/metrics.js';

const TRACE = '4bf92f3577b34da6a3ce929d0e0e4736';
const inbound = () =>
  Context.from({ traceParent: TraceContext.extract({ traceparent: `00-${TRACE}-00f067aa0ba902b7-01` }) });
const tracing = (settings) => new Config({ project: { name: 'shop' }, observability: { tracing: settings } });

function shop(options) {
  const logger = { debug: vi.fn(), info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const app = new APCore({ logger, ...options });
  const inputSchema = { properties: { pin: { 'x-sensitive': true }, n: { type: 'number' } } };
  const add = (id, execute) => app.module({ id, inputSchema, outputSchema: {}, execute });
  add('inner', ({ fail, pin }, context) => {
    if (fail) throw new Error(`bad pin ${pin}`);
    return {
      ...TraceContext.inject(context),
      echo: pin ?? null,
      active: otel.trace.getActiveSpan()?.spanContext().spanId ?? null,
    };
  });
  add('outer', (inputs, context) => context.executor.call('inner', inputs, context));
  return { app, logger, tryCall: (...call) => app.call(...call).catch(() => undefined) };
}

it('attaches nothing unless asked', () => {
  expect(shop().app.executor.observers).toEqual([]);
});

describe('spans', () => {
  it('form a tree under the inbound trace', async () => {
    const exporter = new InMemoryExporter();
    const { traceparent } = await shop().app.use(new TracingMiddleware(exporter)).call('outer', {}, inbound());
    const [inner, outer] = exporter.getSpans();
    expect(outer).toMatchObject({
      traceId: TRACE,
      parentSpanId: '00f067aa0ba902b7',
      name: 'apcore.module.execute',
      status: 'ok',
    });
    expect(inner).toMatchObject({
      parentSpanId: outer.spanId,
      attributes: { module_id: 'inner', caller_id: 'outer', method: 'execute', success: true },
    });
    expect(traceparent).toBe(`00-${TRACE}-${inner.spanId}-01`);
    expect(Math.abs(outer.startTime - Date.now() / 1000)).toBeLessThan(60);
  });

  it('are sampled by whole traces', async () => {
    const exporter = new InMemoryExporter();
    const { app } = shop();
    app.use(new TracingMiddleware(exporter, 0.5, 'proportional'));
    for (const end of ['7fffffff', '80000000']) {
      await app.call(
        'outer',
        {},
        Context.from({ traceParent: { ...inbound().traceParent, traceId: TRACE.slice(0, 24) + end } }),
      );
    }
    expect(exporter.getSpans().map(({ traceId }) => traceId.slice(24))).toEqual(['7fffffff', '7fffffff']);
  });

  it('under error_first include failures and refusals, with no secret, up to the limit', async () => {
    const exporter = new InMemoryExporter(2);
    const { app, tryCall } = shop({ acl: new ACL([{ callers: ['*'], targets: ['outer'], effect: 'deny' }], 'allow') });
    app.use(new TracingMiddleware(exporter, 0, 'error_first'));
    for (const call of [['nothing'], ['inner', { fail: true, pin: 'hunter2' }], ['outer'], ['inner']])
      await tryCall(...call);
    expect(exporter.getSpans().map(({ attributes }) => attributes.error_code)).toEqual([
      'MODULE_EXECUTE_ERROR',
      'ACL_DENIED',
    ]);
    expect(JSON.stringify(exporter.getSpans())).not.toContain('hunter2');
  });

  it('go to standard output by configuration', async () => {
    const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
    await shop({ config: tracing({ enabled: true }) }).app.call('inner', {}, inbound());
    const lines = write.mock.calls.map(([line]) => JSON.parse(line));
    write.mockRestore();
    expect(lines).toMatchObject([{ trace_id: TRACE, attributes: { module_id: 'inner' } }]);
  });

  it('go to a collector in one batch, at the latest on close', async () => {
    const { url, requests } = await receiver();
    const { app } = shop({ config: tracing({ enabled: true, exporter: 'otlp', otlp_endpoint: `${url}/v1/traces` }) });
    await app.call('outer', {}, inbound());
    await app.close();
    expect(requests.map((request) => request.url)).toEqual(['/v1/traces']);
    const [{ resource, scopeSpans }] = requests[0].body.resourceSpans;
    expect(resource.attributes).toEqual([{ key: 'service.name', value: { stringValue: 'shop' } }]);
    expect(scopeSpans[0].spans).toHaveLength(2);
    expect(scopeSpans[0].spans[0]).toMatchObject({
      traceId: TRACE,
      status: { code: 1 },
      startTimeUnixNano: expect.stringMatching(/^\d{19}$/),
    });
  });

  it('reach the collector when a program just ends', async () => {
    const { url, requests } = await receiver();
    const cwd = tempProject({
      'main.mjs': `import { APCore, OTLPExporter, TracingMiddleware } from '@apcore/core';
        await new APCore().use(new TracingMiddleware(new OTLPExporter())).call('nothing').catch(() => {});`,
    });
    const env = { ...process.env, OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: url, OTEL_EXPORTER_OTLP_HEADERS: 'x-team=a%20b' };
    await promisify(execFile)(process.execPath, ['main.mjs'], { cwd, env });
    expect(requests).toMatchObject([{ headers: { 'x-team': 'a b' } }]);
  });

  it('that a collector refuses are logged, and the call is unharmed', async () => {
    const { url } = await receiver(500);
    const { app, logger } = shop({ config: tracing({ enabled: true, exporter: 'otlp', otlp_endpoint: url }) });
    await app.call('inner');
    await app.close();
    expect(logger.warn).toHaveBeenCalledWith('Spans were not exported.', {
      count: 1,
      reason: expect.stringContaining('500'),
    });
  });

  it('are sent again after a 503, and carry the resource attributes of the environment', async () => {
    vi.stubEnv('OTEL_RESOURCE_ATTRIBUTES', 'deployment.environment.name=test');
    const { url, requests } = await receiver(503, 200);
    const { app, logger } = shop({ config: tracing({ enabled: true, exporter: 'otlp', otlp_endpoint: url }) });
    vi.unstubAllEnvs();
    for (let count = 0; count < 2000; count++) await app.call('inner');
    await app.close();
    const delivered = requests.slice(1).flatMap(({ body }) => body.resourceSpans);
    expect(new Set(delivered.flatMap(({ scopeSpans }) => scopeSpans[0].spans.map((span) => span.spanId))).size).toBe(
      2000,
    );
    expect(delivered[0].resource.attributes).toContainEqual({
      key: 'deployment.environment.name',
      value: { stringValue: 'test' },
    });
    expect(logger.warn).not.toHaveBeenCalled();
  });

  it('use the credentials in the URL of a collector', async () => {
    const { url, requests } = await receiver();
    const otlp_endpoint = url.replace('//', '//team:p%40ss@');
    const { app } = shop({ config: tracing({ enabled: true, exporter: 'otlp', otlp_endpoint }) });
    await app.call('inner');
    await app.close();
    expect(requests[0].headers.authorization).toBe(`Basic ${btoa('team:p@ss')}`);
  });

  it.each([
    [0, 'proportional', '00'],
    [0, 'error_first', '00'],
    [1, 'off', '00'],
    [1, 'proportional', '01'],
  ])('at rate %d under %s give outgoing requests the flags %s', async (rate, strategy, flags) => {
    const { app } = shop();
    app.use(new TracingMiddleware(new InMemoryExporter(), rate, strategy));
    expect((await app.call('outer')).traceparent.slice(-2)).toBe(flags);
  });

  it('load the SDK only when tracing is on', async () => {
    const cwd = tempProject({
      'main.mjs': `import { createRequire } from 'node:module';
        import { APCore, InMemoryExporter, TracingMiddleware } from '@apcore/core';
        const loaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('opentelemetry'));
        await new APCore().call('nothing').catch(() => {});
        const before = loaded();
        new TracingMiddleware(new InMemoryExporter());
        console.log(JSON.stringify([before, loaded()]));`,
    });
    expect(JSON.parse((await promisify(execFile)(process.execPath, ['main.mjs'], { cwd })).stdout)).toEqual([
      false,
      true,
    ]);
  });

  it('need an exporter that exists', () => {
    expect(() => shop({ config: tracing({ enabled: true, exporter: 'otpl' }) })).toThrow('Did you mean "otlp"?');
  });
});

describe('with an OpenTelemetry SDK', () => {
  afterEach(() => {
    for (const api of [otel.trace, otel.context, otel.metrics]) api.disable();
  });
  function install(withContexts = true) {
    const exporter = new InMemorySpanExporter();
    otel.trace.setGlobalTracerProvider(
      new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
    );
    if (withContexts) otel.context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
    return exporter;
  }

  it("calls join the host's trace, and the module runs inside its span", async () => {
    const exporter = install();
    const { app } = shop();
    app.use(new TracingMiddleware());
    const host = otel.trace.getTracer('host');
    const output = await host.startActiveSpan('request', (span) => app.call('outer').finally(() => span.end()));
    const spans = exporter.getFinishedSpans();
    const [inner, outer, request] = spans.map((span) => span.spanContext());
    expect(spans.map((span) => span.parentSpanContext?.spanId)).toEqual([outer.spanId, request.spanId, undefined]);
    expect(output).toMatchObject({ active: inner.spanId, traceparent: `00-${request.traceId}-${inner.spanId}-01` });
  });

  it('calls continue an inbound trace and nest, even with no context manager', async () => {
    const exporter = install(false);
    await shop().tryCall('outer', { fail: true }, inbound());
    const [inner, outer] = exporter.getFinishedSpans();
    expect(outer.parentSpanContext).toMatchObject({ traceId: TRACE, spanId: '00f067aa0ba902b7' });
    expect(inner.parentSpanContext.spanId).toBe(outer.spanContext().spanId);
    expect(inner.status).toEqual({ code: otel.SpanStatusCode.ERROR, message: 'MODULE_EXECUTE_ERROR' });
  });

  it('tracing can be switched off', async () => {
    const exporter = install();
    await shop({ config: tracing({ enabled: false }) }).app.call('inner');
    expect(exporter.getFinishedSpans()).toEqual([]);
  });

  it('calls are measured', async () => {
    const reader = new (class extends MetricReader {
      async onShutdown() {}
      async onForceFlush() {}
    })();
    otel.metrics.setGlobalMeterProvider(new MeterProvider({ readers: [reader] }));
    await shop().tryCall('inner', { fail: true });
    const { metrics } = (await reader.collect()).resourceMetrics.scopeMetrics[0];
    expect(
      Object.fromEntries(metrics.map(({ descriptor, dataPoints }) => [descriptor.name, dataPoints[0]])),
    ).toMatchObject({
      'apcore.module.calls': { value: 1, attributes: { module_id: 'inner', status: 'error' } },
      'apcore.module.errors': { value: 1, attributes: { error_code: 'MODULE_EXECUTE_ERROR' } },
      'apcore.module.duration': { value: { count: 1 } },
    });
  });
});

it('metrics count each call once, and unknown IDs under one name', async () => {
  const metricsCollector = new MetricsCollector();
  const { app, tryCall } = shop({ metricsCollector });
  app.use(new MetricsMiddleware(metricsCollector));
  for (const id of ['inner', 'inner', 'ghost.a', 'ghost.b']) await tryCall(id);
  await app.validate('inner');
  expect(metricsOf(app.executor).snapshot().counters).toEqual({
    'apcore_module_calls_total{module_id="inner",status="success"}': 2,
    'apcore_module_calls_total{module_id="_unknown",status="error"}': 2,
    'apcore_module_errors_total{error_code="MODULE_NOT_FOUND",module_id="_unknown"}': 2,
  });
});

it('the log has a line for each call, and no secret from inputs, output or error', async () => {
  const { app, logger, tryCall } = shop();
  app.use(new LoggingMiddleware());
  await tryCall('inner', { pin: 'hunter2', password: 'swordfish', n: 1 });
  await tryCall('inner', { pin: 'hunter2', fail: true });
  const lines = [...logger.info.mock.calls, ...logger.error.mock.calls];
  expect(lines).toMatchObject([
    [
      'Module call completed',
      { module_id: 'inner', inputs: { n: 1, pin: '***REDACTED***' }, output: { echo: '***REDACTED***' } },
    ],
    ['Module call failed', { error_code: 'MODULE_EXECUTE_ERROR', error: expect.stringContaining('bad pin') }],
  ]);
  expect(JSON.stringify(lines)).not.toMatch(/hunter2|swordfish/);
});

describe('health events', () => {
  function watched(...thresholds) {
    const made = shop();
    const seen = [];
    made.app
      .use(new PlatformNotifyMiddleware(made.app.events, null, ...thresholds))
      .on('apcore.health.*', (event) => seen.push(event));
    return { ...made, seen };
  }

  it('come once an episode, and never for invalid input', async () => {
    const { tryCall, seen } = watched(0.5, 600_000);
    for (let count = 0; count < 5; count++) await tryCall('inner', { n: 'x' });
    expect(seen).toEqual([]);
    for (const fail of [false, true, true, ...Array(8).fill(false)]) await tryCall('inner', { fail });
    expect(seen).toMatchObject([
      {
        eventType: 'apcore.health.error_threshold_exceeded',
        moduleId: 'inner',
        data: { error_rate: 0.5, threshold: 0.5 },
      },
      { eventType: 'apcore.health.recovered', data: { error_rate: 2 / 9 } },
    ]);
  });

  it('report latency', async () => {
    const { tryCall, seen } = watched(0.5, 0);
    for (let count = 0; count < 3; count++) await tryCall('inner');
    expect(seen).toMatchObject([
      { eventType: 'apcore.health.latency_threshold_exceeded', data: { p99_latency_ms: expect.any(Number) } },
    ]);
  });
});
