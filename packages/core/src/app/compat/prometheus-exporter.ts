import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { checkOptions } from '../../base/values/options.js';
import type { MetricsCollector } from '../../services/telemetry/metrics.js';
import { familyText, labelText } from '../../services/telemetry/prometheus.js';
import type { UsageCollector } from '../../services/telemetry/usage.js';

type Sample = [labels: Record<string, string>, value: number];

function gauge(name: string, help: string, samples: Sample[]): string {
  const series = new Map(samples.map(([labels, value]) => [labelText(labels), { value, counts: [] }]));
  return familyText(name, help, { type: 'gauge', series }, []);
}

function usageText(usage: UsageCollector): string {
  const modules = usage.getSummary('24h');
  const calls = modules.flatMap(({ moduleId: module_id, callCount, errorCount }): Sample[] => [
    [{ module_id, status: 'success' }, callCount - errorCount],
    [{ module_id, status: 'error' }, errorCount],
  ]);
  const rates = modules.map((used): Sample => [{ module_id: used.moduleId }, used.errorCount / (used.callCount || 1)]);
  const latencies = modules.map(
    ({ moduleId }): Sample => [{ module_id: moduleId }, usage.getModule(moduleId, '24h').p99LatencyMs],
  );
  return (
    gauge('apcore_usage_calls_24h', 'Calls in the last 24 hours.', calls) +
    gauge('apcore_usage_error_rate', 'The share of those calls that failed.', rates) +
    gauge('apcore_usage_p99_latency_ms', 'The 99th percentile of their durations.', latencies)
  );
}

/** Serves a collector's metrics to Prometheus, with `/healthz` and `/readyz`. Nobody is asked to sign in. */
export class PrometheusExporter {
  private readonly collector: MetricsCollector;
  private readonly usage: UsageCollector | null | undefined;
  private listening: Promise<Server> | undefined;
  private ready = false;

  constructor(options: { collector: MetricsCollector; usageCollector?: UsageCollector | null }) {
    checkOptions('PrometheusExporter', options, { collector: true, usageCollector: true });
    this.collector = options.collector;
    this.usage = options.usageCollector;
  }

  /** The metrics as they are now, in Prometheus's text format. */
  export(): string {
    return this.collector.exportPrometheus() + (this.usage ? usageText(this.usage) : '');
  }

  /** Makes `/readyz` answer 200 in place of 503. */
  markReady(): void {
    this.ready = true;
  }

  /** Listens, by default at `127.0.0.1:9090/metrics`, and gives the port. If it listens already, nothing changes. */
  async start(options: { port?: number; path?: string; host?: string } = {}): Promise<number> {
    checkOptions('PrometheusExporter.start', options, { port: true, path: true, host: true });
    this.listening ??= this.listen(options.port ?? 9090, options.host ?? '127.0.0.1', options.path ?? '/metrics').catch(
      (error) => {
        this.listening = undefined;
        throw error;
      },
    );
    return ((await this.listening).address() as AddressInfo).port;
  }

  /** Stops listening, and ends the open connections. */
  async stop(): Promise<void> {
    const { listening } = this;
    this.listening = undefined;
    const server = await listening?.catch(() => undefined);
    if (!server) return;
    server.close().closeAllConnections();
    await once(server, 'close');
  }

  private async listen(port: number, host: string, metricsPath: string): Promise<Server> {
    const { createServer } = await import('node:http');
    const server = createServer(({ url = '' }, response) => {
      const [status, text] = this.answer(url.split('?', 1)[0], metricsPath);
      response.writeHead(status, { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' }).end(text);
    });
    await once(server.listen(port, host), 'listening');
    return server;
  }

  private answer(path: string | undefined, metricsPath: string): [status: number, text: string] {
    if (path === metricsPath) return [200, this.export()];
    if (path === '/readyz' && !this.ready) return [503, 'Not ready'];
    return path === '/healthz' || path === '/readyz' ? [200, 'OK'] : [404, 'Not found'];
  }
}
