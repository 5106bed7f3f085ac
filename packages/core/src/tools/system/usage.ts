import type { AnyModule } from '../../model/module/types.js';
import { PERIOD, type UsageCollector } from '../../services/telemetry/usage.js';
import {
  COUNT,
  listOf,
  MODULE_ID,
  moduleFor,
  NUMBER,
  objectOf,
  readModule,
  type SystemHost,
  TEXT,
  visibleTo,
} from './parts.js';
import type { PerTenant } from './per-tenant.js';

const PERIOD_INPUT = {
  ...TEXT,
  pattern: PERIOD,
  default: '24h',
  description: 'How far back to look, such as 1h, 24h or 7d',
};
const TREND = { type: 'string', enum: ['new', 'inactive', 'rising', 'declining', 'stable'] };
const COUNTS = { call_count: COUNT, error_count: COUNT, avg_latency_ms: NUMBER };

function countsOf(usage: { callCount: number; errorCount: number; avgLatencyMs: number }) {
  return { call_count: usage.callCount, error_count: usage.errorCount, avg_latency_ms: usage.avgLatencyMs };
}

export function usageModules(host: SystemHost, usage: PerTenant<UsageCollector>): Record<string, AnyModule> {
  return {
    'system.usage.summary': readModule<{ period: string }>({
      description: 'Report how often each module was called in a period, busiest first, with its trend.',
      inputSchema: objectOf({ period: PERIOD_INPUT }, []),
      outputSchema: objectOf({
        period: TEXT,
        total_calls: COUNT,
        total_errors: COUNT,
        modules: listOf(objectOf({ module_id: TEXT, ...COUNTS, unique_callers: COUNT, trend: TREND })),
      }),
      execute({ period }, context) {
        const visible = visibleTo(host, context);
        const used = usage
          .seenBy(context)
          .getSummary(period)
          .filter(({ moduleId }) => visible(moduleId));
        return {
          period,
          total_calls: used.reduce((sum, { callCount }) => sum + callCount, 0),
          total_errors: used.reduce((sum, { errorCount }) => sum + errorCount, 0),
          modules: used.map((one) => ({
            module_id: one.moduleId,
            ...countsOf(one),
            unique_callers: one.uniqueCallers,
            trend: one.trend,
          })),
        };
      },
    }),
    'system.usage.module': readModule<{ module_id: string; period: string }>({
      description: 'Report the use of one module in a period, by caller and by hour.',
      inputSchema: objectOf({ module_id: MODULE_ID, period: PERIOD_INPUT }, ['module_id']),
      outputSchema: objectOf({
        module_id: TEXT,
        period: TEXT,
        ...COUNTS,
        p99_latency_ms: NUMBER,
        trend: TREND,
        callers: listOf(objectOf({ caller_id: TEXT, ...COUNTS })),
        hourly_distribution: listOf(objectOf({ hour: TEXT, call_count: COUNT, error_count: COUNT })),
      }),
      execute({ module_id, period }, context) {
        const detail = usage.seenBy(context).getModule(moduleFor(host, context, module_id).moduleId, period);
        return {
          module_id,
          period,
          ...countsOf(detail),
          p99_latency_ms: detail.p99LatencyMs,
          trend: detail.trend,
          callers: detail.callers.map((caller) => ({ caller_id: caller.callerId, ...countsOf(caller) })),
          hourly_distribution: detail.hourlyDistribution.map((one) => ({
            hour: one.hour,
            call_count: one.callCount,
            error_count: one.errorCount,
          })),
        };
      },
    }),
  };
}
