import type { EventEmitter } from '../../model/events/emitter.js';
import type { CallEnd, CallObserver, PipelineContext } from '../../model/pipeline.js';
import { obtain } from './bounded.js';
import { reflectsOnModule } from './outcome.js';
import { Tally } from './tally.js';

const MAX_MODULES = 10_000;
const WINDOW = 100;

/** The calls of each module since the program started, leaving out those that failed by the caller's doing. */
export class HealthRecord implements CallObserver {
  private readonly tallies = new Map<string, Tally>();

  of(moduleId: string): Tally {
    return this.tallies.get(moduleId) ?? new Tally();
  }

  end(call: PipelineContext, end: CallEnd): void {
    if (!reflectsOnModule(call, end)) return;
    obtain(this.tallies, call.moduleId, MAX_MODULES, () => new Tally()).record(
      end.durationMs,
      end.outcome === 'success',
    );
  }
}

export interface Thresholds {
  readonly errorRate: number;
  readonly latencyP99Ms: number;
}

/** A module's latest calls, as a ring. */
class Recent {
  readonly failed: boolean[] = [];
  readonly latencies: number[] = [];
  next = 0;
  errors = 0;
  slow = 0;
  failing = false;
  lagging = false;
}

/** Emits an event when a module's latest calls cross a threshold, once per episode. */
export class ThresholdWatch implements CallObserver {
  private readonly events: EventEmitter;
  private readonly thresholds: Thresholds;
  private readonly modules = new Map<string, Recent>();

  constructor(events: EventEmitter, thresholds: Thresholds) {
    this.events = events;
    this.thresholds = thresholds;
  }

  end(call: PipelineContext, end: CallEnd): void {
    if (!reflectsOnModule(call, end)) return;
    const id = call.moduleId;
    const recent = obtain(this.modules, id, MAX_MODULES, () => new Recent());
    const { latencyP99Ms } = this.thresholds;
    const at = recent.next;
    const failed = end.outcome !== 'success';
    recent.errors += Number(failed) - Number(recent.failed[at] ?? false);
    recent.slow += Number(end.durationMs >= latencyP99Ms) - Number((recent.latencies[at] ?? -1) >= latencyP99Ms);
    recent.failed[at] = failed;
    recent.latencies[at] = end.durationMs;
    recent.next = (at + 1) % WINDOW;
    this.checkErrors(id, recent);
    this.checkLatency(id, recent);
  }

  private checkErrors(id: string, recent: Recent): void {
    const threshold = this.thresholds.errorRate;
    const rate = recent.errors / recent.failed.length;
    if (!recent.failing && rate > 0 && rate >= threshold) {
      recent.failing = true;
      this.events.publish(
        'apcore.health.error_threshold_exceeded',
        id,
        { module_id: id, error_rate: rate, threshold },
        'error',
      );
      // Recovery needs half the threshold, so a rate that hovers around it raises one event, not a stream.
    } else if (recent.failing && (rate === 0 || rate < threshold / 2)) {
      recent.failing = false;
      this.events.publish('apcore.health.recovered', id, { module_id: id, error_rate: rate });
    }
  }

  private checkLatency(id: string, recent: Recent): void {
    const rank = Math.ceil(recent.latencies.length * 0.99);
    if (recent.slow === 0) recent.lagging = false;
    if (recent.lagging || recent.slow <= recent.latencies.length - rank) return;
    recent.lagging = true;
    const p99 = recent.latencies.toSorted((a, b) => a - b)[rank - 1];
    const data = { module_id: id, p99_latency_ms: p99, threshold: this.thresholds.latencyP99Ms };
    this.events.publish('apcore.health.latency_threshold_exceeded', id, data, 'warn');
  }
}
