export type { LoggingOptions } from './call-log.js';
export { type ErrorEntry, ErrorHistory } from './error-history.js';
export { InMemoryExporter, StdoutExporter } from './exporters.js';
export { type MetricLabels, MetricsCollector, type MetricsOptions, type MetricsSnapshot } from './metrics.js';
export {
  ErrorHistoryMiddleware,
  LoggingMiddleware,
  MetricsMiddleware,
  ObsLoggingMiddleware,
  PlatformNotifyMiddleware,
  TracingMiddleware,
  UsageMiddleware,
} from './middleware.js';
export { OTLPExporter, type OTLPOptions } from './otlp.js';
export type { Span, SpanExporter } from './span.js';
export type { SamplingStrategy } from './tracer.js';
export { UsageCollector, type UsageDetail, type UsageSummary, type UsageTrend } from './usage.js';
