import { fail } from '../../base/errors/module-error.js';
import type { CallEnd, CallObserver, PipelineContext } from '../../model/pipeline.js';
import { obtain } from './bounded.js';
import { isOver } from './outcome.js';
import { Tally } from './tally.js';

const HOUR_MS = 3_600_000;
const MAX_BUCKETS = 20_000;
const MAX_CALLERS = 50;
export const PERIOD = '^[1-9][0-9]*[hd]$';

/** How use in a period compares with the period before. */
export type UsageTrend = 'new' | 'inactive' | 'rising' | 'declining' | 'stable';

/** How one module was used in a period. */
export interface UsageSummary {
  moduleId: string;
  callCount: number;
  errorCount: number;
  avgLatencyMs: number;
  uniqueCallers: number;
  trend: UsageTrend;
}

/** The use of one module, by caller and by hour. */
export interface UsageDetail extends UsageSummary {
  p99LatencyMs: number;
  callers: { callerId: string; callCount: number; errorCount: number; avgLatencyMs: number }[];
  /** The last 24 UTC hours, keyed `YYYY-MM-DDTHH`, oldest first. */
  hourlyDistribution: { hour: string; callCount: number; errorCount: number }[];
}

interface CallerCount {
  calls: number;
  errors: number;
  totalMs: number;
}

interface Bucket {
  readonly tally: Tally;
  readonly callers: Map<string, CallerCount>;
}

const noCalls = (): CallerCount => ({ calls: 0, errors: 0, totalMs: 0 });
const currentHour = (): number => Math.floor(Date.now() / HOUR_MS);

/** Counts calls per module, caller and UTC hour. A period reaches back to the start of the hour in which it begins. */
export class UsageCollector implements CallObserver {
  private readonly retentionHours: number;
  private readonly hours = new Map<number, Map<string, Bucket>>();
  private buckets = 0;

  /** Two weeks are kept by default, so that a week has a week to be compared with. */
  constructor(retentionHours = 336) {
    this.retentionHours = retentionHours;
  }

  /** Counts one call that ended now. */
  record(moduleId: string, callerId: string | null, latencyMs: number, success: boolean): void {
    const hour = currentHour();
    const modules = obtain(this.hours, hour, Number.POSITIVE_INFINITY, () => new Map<string, Bucket>());
    let bucket = modules.get(moduleId);
    if (!bucket) {
      this.expire(hour);
      if (this.buckets >= MAX_BUCKETS) return;
      bucket = { tally: new Tally(), callers: new Map() };
      modules.set(moduleId, bucket);
      this.buckets++;
    }
    bucket.tally.record(latencyMs, success);
    const name = callerId ?? 'unknown';
    const hasRoom = bucket.callers.has(name) || bucket.callers.size < MAX_CALLERS;
    const caller = obtain(bucket.callers, hasRoom ? name : '_other', Number.POSITIVE_INFINITY, noCalls);
    caller.calls++;
    caller.totalMs += latencyMs;
    if (!success) caller.errors++;
  }

  /** Counts a finished call. The executor calls this. */
  end(call: PipelineContext, end: CallEnd): void {
    if (call.descriptor && isOver(end) && end.outcome !== 'held') {
      this.record(call.moduleId, call.context.callerId, end.durationMs, end.outcome === 'success');
    }
  }

  /** Every module that was called in the period or the one before, busiest first. A period is like `24h` or `7d`. */
  getSummary(period = '24h'): UsageSummary[] {
    const earliest = currentHour() - 2 * hoursOf(period);
    const ids = new Set([...this.hours].flatMap(([hour, modules]) => (hour >= earliest ? [...modules.keys()] : [])));
    return [...ids]
      .map((id) => {
        const { p99LatencyMs, callers, hourlyDistribution, ...summary } = this.getModule(id, period);
        return summary;
      })
      .sort((a, b) => b.callCount - a.callCount);
  }

  /** One module in detail. */
  getModule(moduleId: string, period = '24h'): UsageDetail {
    const now = currentHour();
    const length = hoursOf(period);
    const tally = new Tally();
    const callers = new Map<string, CallerCount>();
    let callsBefore = 0;
    for (const [hour, modules] of this.hours) {
      const bucket = modules.get(moduleId);
      if (!bucket || hour < now - 2 * length) continue;
      if (hour < now - length) {
        callsBefore += bucket.tally.calls;
        continue;
      }
      tally.add(bucket.tally);
      for (const [name, { calls, errors, totalMs }] of bucket.callers) {
        const sum = callers.get(name) ?? noCalls();
        callers.set(name, { calls: sum.calls + calls, errors: sum.errors + errors, totalMs: sum.totalMs + totalMs });
      }
    }
    return {
      moduleId,
      callCount: tally.calls,
      errorCount: tally.errors,
      avgLatencyMs: tally.averageMs,
      p99LatencyMs: tally.p99Ms,
      uniqueCallers: callers.size,
      trend: trendOf(tally.calls, callsBefore),
      callers: [...callers]
        .map(([callerId, { calls, errors, totalMs }]) => ({
          callerId,
          callCount: calls,
          errorCount: errors,
          avgLatencyMs: totalMs / calls,
        }))
        .sort((a, b) => b.callCount - a.callCount),
      hourlyDistribution: Array.from({ length: 24 }, (_, index) => {
        const hour = now - 23 + index;
        const counted = hour < now - length ? undefined : this.hours.get(hour)?.get(moduleId)?.tally;
        const name = new Date(hour * HOUR_MS).toISOString().slice(0, 13);
        return { hour: name, callCount: counted?.calls ?? 0, errorCount: counted?.errors ?? 0 };
      }),
    };
  }

  private expire(now: number): void {
    for (const [hour, modules] of this.hours) {
      if (hour === now || (hour >= now - this.retentionHours && this.buckets < MAX_BUCKETS)) return;
      this.hours.delete(hour);
      this.buckets -= modules.size;
    }
  }
}

function hoursOf(period: string): number {
  if (!new RegExp(PERIOD).test(period))
    throw fail('GENERAL_INVALID_INPUT', 'A period is a number of hours or days, such as 24h or 7d.');
  return Number.parseInt(period, 10) * (period.endsWith('d') ? 24 : 1);
}

function trendOf(calls: number, callsBefore: number): UsageTrend {
  if (callsBefore === 0) return calls === 0 ? 'stable' : 'new';
  if (calls === 0) return 'inactive';
  const ratio = calls / callsBefore;
  return ratio > 1.2 ? 'rising' : ratio < 0.8 ? 'declining' : 'stable';
}
