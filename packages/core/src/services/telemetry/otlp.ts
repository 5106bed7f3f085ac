import type * as otel from '@opentelemetry/api';
import type * as sdk from '@opentelemetry/sdk-trace';
import { loadOtel, loadOtelResources, loadOtelSdk, loadOtlpExporter } from '#libraries';
import { fail, messageOf } from '../../base/errors/module-error.js';
import { checkOptions } from '../../base/values/options.js';
import { defaultLogger, type Logger } from '../../model/context/logger.js';
import { SCOPE, type Span, type SpanExporter } from './span.js';

const MAX_WAITING = 4096;
const DELAY_MS = 1000;

/** Options of an {@link OTLPExporter}. */
export interface OTLPOptions {
  /** The full URL for traces. By default from the `OTEL_EXPORTER_OTLP_*` variables, else port 4318 of this machine. */
  endpoint?: string;
  /** `OTEL_SERVICE_NAME` by default, else `apcore`. */
  serviceName?: string;
  headers?: Readonly<Record<string, string>>;
  /** How long a batch may take, retries included. `OTEL_EXPORTER_OTLP_TIMEOUT` by default, else 5,000. */
  timeoutMs?: number;
  /** Where lost spans are reported. */
  logger?: Logger;
}

/** Sends spans in batches to a collector as OTLP/HTTP JSON, through OpenTelemetry's own exporter. */
export class OTLPExporter implements SpanExporter {
  private readonly transport: sdk.SpanExporter;
  private readonly batches: sdk.BatchSpanProcessor;
  private readonly resource: sdk.ReadableSpan['resource'];
  private readonly logger: Logger | undefined;
  private readonly flushOnExit = () => void this.flush();
  /** The processor drops spans in silence when it is full, so they are counted here. */
  private waiting = 0;
  private overflowed = 0;

  constructor(options: OTLPOptions = {}) {
    checkOptions(
      'OTLPExporter',
      options,
      { endpoint: true, serviceName: true, headers: true, timeoutMs: true, logger: true },
      options.logger,
    );
    const { endpoint, serviceName, headers, timeoutMs, logger } = options;
    if (endpoint !== undefined && !(URL.canParse(endpoint) && /^https?:$/.test(new URL(endpoint).protocol))) {
      throw fail('CONFIG_INVALID', 'The URL must be absolute and start with http:// or https://.');
    }
    const { env } = process;
    const timeoutMillis =
      timeoutMs ?? (Number(env.OTEL_EXPORTER_OTLP_TRACES_TIMEOUT || env.OTEL_EXPORTER_OTLP_TIMEOUT) || 5000);
    this.logger = logger;
    this.resource = resourceOf(serviceName);
    this.transport = new (loadOtlpExporter().OTLPTraceExporter)({ url: endpoint, headers, timeoutMillis });
    this.batches = new (loadOtelSdk().BatchSpanProcessor)({
      exporter: { export: (spans, done) => this.send(spans, done), shutdown: async () => {} },
      maxQueueSize: MAX_WAITING,
      scheduledDelayMillis: DELAY_MS,
      exportTimeoutMillis: 2 * timeoutMillis,
    });
  }

  export(span: Span): void {
    if (this.waiting >= MAX_WAITING) {
      this.overflowed++;
      return;
    }
    // The processor's timer does not keep a short program alive, so its last spans go out as it ends.
    if (this.waiting++ === 0) process.once('beforeExit', this.flushOnExit);
    this.batches.onEnd(toReadableSpan(span, this.resource));
  }

  /** Sends what is waiting. It never rejects: lost spans are logged. */
  async flush(): Promise<void> {
    await this.batches.forceFlush().catch(() => undefined);
    await this.transport.forceFlush?.().catch(() => undefined);
  }

  shutdown(): Promise<void> {
    return this.flush();
  }

  private send(...[spans, done]: Parameters<sdk.SpanExporter['export']>): void {
    this.waiting -= spans.length;
    if (this.waiting === 0) process.off('beforeExit', this.flushOnExit);
    this.transport.export(spans, (result) => {
      if (result.error) this.reportLoss(spans.length, reasonOf(result.error));
      if (this.overflowed > 0) this.reportLoss(this.overflowed, 'the collector is too slow');
      this.overflowed = 0;
      done(result);
    });
  }

  private reportLoss(count: number, reason: string): void {
    (this.logger ?? defaultLogger()).warn('Spans were not exported.', { count, reason });
  }
}

function reasonOf(error: Error & { code?: unknown }): string {
  return [error.code, messageOf(error)].filter(Boolean).join(' ');
}

/** The service, with what `OTEL_SERVICE_NAME` and `OTEL_RESOURCE_ATTRIBUTES` say of it. */
function resourceOf(serviceName: string | undefined): sdk.ReadableSpan['resource'] {
  const { detectResources, envDetector, resourceFromAttributes } = loadOtelResources();
  return resourceFromAttributes({ 'service.name': 'apcore' })
    .merge(detectResources({ detectors: [envDetector] }))
    .merge(serviceName ? resourceFromAttributes({ 'service.name': serviceName }) : null);
}

function toHrTime(seconds: number): otel.HrTime {
  const microseconds = Math.round(seconds * 1e6);
  return [Math.floor(microseconds / 1e6), (microseconds % 1e6) * 1000];
}

function toReadableSpan(span: Span, resource: sdk.ReadableSpan['resource']): sdk.ReadableSpan {
  const { SpanKind, SpanStatusCode, TraceFlags } = loadOtel();
  const contextOf = (spanId: string) => ({ traceId: span.traceId, spanId, traceFlags: TraceFlags.SAMPLED });
  return {
    name: span.name,
    kind: SpanKind.INTERNAL,
    spanContext: () => contextOf(span.spanId),
    parentSpanContext: span.parentSpanId ? contextOf(span.parentSpanId) : undefined,
    startTime: toHrTime(span.startTime),
    endTime: toHrTime(span.endTime),
    duration: toHrTime(span.endTime - span.startTime),
    ended: true,
    status: { code: span.status === 'ok' ? SpanStatusCode.OK : SpanStatusCode.ERROR },
    attributes: span.attributes,
    resource,
    instrumentationScope: { name: SCOPE },
    links: [],
    events: [],
    droppedAttributesCount: 0,
    droppedEventsCount: 0,
    droppedLinksCount: 0,
  };
}
