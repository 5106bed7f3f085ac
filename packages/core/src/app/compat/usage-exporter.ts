import { messageOf } from '../../base/errors/module-error.js';
import type { JsonObject } from '../../base/values/record.js';
import { defaultLogger } from '../../model/context/logger.js';
import type { UsageCollector } from '../../services/telemetry/usage.js';

/** Sends usage somewhere. The summary is `{ modules }`, for the last 24 hours. */
export interface UsageExporter {
  export(summary: JsonObject): unknown;
  shutdown(): unknown;
}

/** Drops what it is given. */
export class NoopUsageExporter implements UsageExporter {
  export(_summary: JsonObject): void {}
  shutdown(): void {}
}

/** Gives a collector's summary to an exporter at an interval. A failed export is logged, and the next one is tried. */
export class PeriodicUsageExporter {
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly collector: UsageCollector,
    private readonly exporter: UsageExporter,
    private readonly intervalMs = 3_600_000,
  ) {}

  /** The first export follows after one interval. The timer does not keep the process alive. */
  start(): void {
    this.timer ??= setInterval(() => this.send(), this.intervalMs).unref();
  }

  /** Ends the exports and shuts the exporter down. It does nothing unless it was started. */
  async stop(): Promise<void> {
    if (!this.timer) return;
    clearInterval(this.timer);
    this.timer = undefined;
    await this.exporter.shutdown();
  }

  private async send(): Promise<void> {
    try {
      await this.exporter.export({ modules: this.collector.getSummary('24h') });
    } catch (error) {
      defaultLogger().warn(`Usage could not be exported: ${messageOf(error)}`);
    }
  }
}
