import type { Logger } from '../../model/context/logger.js';
import type { EventEmitter } from '../../model/events/emitter.js';
import type { CallObserver } from '../../model/pipeline.js';
import { CallLog, type LoggingOptions } from './call-log.js';
import type { ErrorHistory } from './error-history.js';
import { ThresholdWatch } from './health.js';
import type { MetricsCollector } from './metrics.js';
import { OtelTracer } from './otel.js';
import type { SpanExporter } from './span.js';
import { type SamplingStrategy, Tracer } from './tracer.js';
import type { UsageCollector } from './usage.js';

// Each of these hands `use()` an observer instead of hooks, so it also sees refused and cancelled calls.

/** Records a span for each call: to `exporter`, or without one to the registered OpenTelemetry SDK. */
export class TracingMiddleware {
  readonly observer: CallObserver;

  constructor(exporter?: SpanExporter, samplingRate = 1, samplingStrategy: SamplingStrategy = 'full') {
    this.observer = exporter ? new Tracer(exporter, samplingRate, samplingStrategy) : new OtelTracer();
  }
}

/** Counts each call in a {@link MetricsCollector}. */
export class MetricsMiddleware {
  readonly observer: CallObserver;

  constructor(collector: MetricsCollector) {
    this.observer = collector;
  }
}

/** Logs each call with its outcome, duration, inputs and output. */
export class LoggingMiddleware {
  readonly observer: CallObserver;

  constructor(options: LoggingOptions | Logger = {}) {
    this.observer = new CallLog('info' in options ? { logger: options } : options);
  }
}

/** Another name for {@link LoggingMiddleware}. @deprecated Use that name. */
export const ObsLoggingMiddleware = LoggingMiddleware;
/** Another name for {@link LoggingMiddleware}. @deprecated Use that name. */
export type ObsLoggingMiddleware = LoggingMiddleware;

/** Records errors in an {@link ErrorHistory}. */
export class ErrorHistoryMiddleware {
  readonly observer: CallObserver;

  constructor(history: ErrorHistory) {
    this.observer = history;
  }
}

/** Counts each call in a {@link UsageCollector}. */
export class UsageMiddleware {
  readonly observer: CallObserver;

  constructor(collector: UsageCollector) {
    this.observer = collector;
  }
}

/** Emits `apcore.health.*` events when a module's last 100 calls cross a threshold. It needs no collector. */
export class PlatformNotifyMiddleware {
  readonly observer: CallObserver;

  constructor(
    events: EventEmitter,
    _metrics?: MetricsCollector | null,
    errorRateThreshold = 0.1,
    latencyP99ThresholdMs = 5000,
  ) {
    this.observer = new ThresholdWatch(events, { errorRate: errorRateThreshold, latencyP99Ms: latencyP99ThresholdMs });
  }
}
