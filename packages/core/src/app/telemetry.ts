import { fail, messageOf } from '../base/errors/module-error.js';
import { didYouMean } from '../base/text/nearest.js';
import { StdoutExporter } from '../services/telemetry/exporters.js';
import type { MetricsCollector } from '../services/telemetry/metrics.js';
import { hasSdk, OtelMeter, OtelTracer } from '../services/telemetry/otel.js';
import { OTLPExporter } from '../services/telemetry/otlp.js';
import type { SpanExporter } from '../services/telemetry/span.js';
import { type SamplingStrategy, Tracer } from '../services/telemetry/tracer.js';
import { registerSysModules } from '../tools/system/register.js';
import type { APCore } from './apcore.js';

const TRACING = 'observability.tracing';

/** Attaches the telemetry, subscribers, notices and system modules that are asked for. With none, calls pay nothing. */
export function wireOperations(app: APCore, options: { metricsCollector?: MetricsCollector | null } = {}): void {
  const { config, executor } = app;
  app.onClose(() => executor.approvals.notices.close());
  registerSysModules(app.registry, executor, config, options.metricsCollector);
  const tracing = config.get(`${TRACING}.enabled`) === true;
  if (hasSdk('trace') && (tracing || !config.has(`${TRACING}.enabled`))) executor.observe(new OtelTracer());
  if (hasSdk('metrics')) executor.observe(new OtelMeter());
  if (!tracing) return;
  const exporter = configuredExporter(app);
  const strategy = config.get<SamplingStrategy>(`${TRACING}.strategy`, 'full');
  executor.observe(new Tracer(exporter, config.get(`${TRACING}.sampling_rate`, 1), strategy));
  app.onClose(async () => void (await exporter.shutdown?.()));
}

function configuredExporter({ config, logger }: APCore): SpanExporter {
  const refuse = (key: string, message: string) =>
    fail('CONFIG_INVALID', `${config.where(`${TRACING}.${key}`)}: ${message}`);
  const name = config.get(`${TRACING}.exporter`, 'stdout' as string);
  const endpoint = config.get<string>(`${TRACING}.otlp_endpoint`);
  if (name === 'stdout') {
    if (endpoint) throw refuse('otlp_endpoint', 'otlp_endpoint needs `exporter: otlp`.');
    return new StdoutExporter();
  }
  if (name !== 'otlp')
    throw refuse('exporter', `the exporter must be stdout or otlp.${didYouMean(name, ['stdout', 'otlp'])}`);
  try {
    return new OTLPExporter({
      endpoint,
      logger,
      serviceName: process.env.OTEL_SERVICE_NAME || config.get('project.name'),
    });
  } catch (error) {
    throw refuse('otlp_endpoint', messageOf(error));
  }
}
