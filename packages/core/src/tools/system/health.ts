import type { AnyModule } from '../../model/module/types.js';
import type { ErrorEntry, ErrorHistory } from '../../services/telemetry/error-history.js';
import type { HealthRecord } from '../../services/telemetry/health.js';
import type { Tally } from '../../services/telemetry/tally.js';
import {
  COUNT,
  FLAG,
  listedFor,
  listOf,
  MODULE_ID,
  moduleFor,
  NUMBER,
  objectOf,
  projectName,
  readModule,
  type SystemHost,
  TEXT,
} from './parts.js';
import type { PerTenant } from './per-tenant.js';

const HEALTHY_BELOW = 0.01;
const DEGRADED_BELOW = 0.1;
const STATUS = { type: 'string', enum: ['healthy', 'degraded', 'error', 'unknown'] };
const MAYBE_TEXT = { type: ['string', 'null'] };
const ERROR = objectOf({
  code: TEXT,
  message: TEXT,
  ai_guidance: MAYBE_TEXT,
  trace_id: MAYBE_TEXT,
  count: COUNT,
  first_occurred: TEXT,
  last_occurred: TEXT,
});

function statusOf({ calls, errors, errorRate }: Tally, healthyBelow = HEALTHY_BELOW): string {
  if (calls === 0) return 'unknown';
  if (errors === 0 || errorRate < healthyBelow) return 'healthy';
  return errorRate < DEGRADED_BELOW ? 'degraded' : 'error';
}

function errorToWire({
  code,
  publicMessage: message,
  aiGuidance,
  traceId,
  count,
  firstOccurred,
  lastOccurred,
}: ErrorEntry) {
  return {
    code,
    message,
    ai_guidance: aiGuidance,
    trace_id: traceId,
    count,
    first_occurred: firstOccurred,
    last_occurred: lastOccurred,
  };
}

export function healthModules(
  host: SystemHost,
  health: PerTenant<HealthRecord>,
  history: PerTenant<ErrorHistory>,
): Record<string, AnyModule> {
  return {
    'system.health.summary': readModule<{ error_rate_threshold: number; include_healthy: boolean }>({
      description: 'Report the health of every module: its status, error rate and most frequent error.',
      inputSchema: objectOf(
        {
          error_rate_threshold: {
            ...NUMBER,
            minimum: 0,
            maximum: 1,
            default: HEALTHY_BELOW,
            description: 'A module with a lower error rate is healthy',
          },
          include_healthy: { ...FLAG, default: true, description: 'Whether healthy modules are listed' },
        },
        [],
      ),
      outputSchema: objectOf({
        project: objectOf({ name: TEXT }),
        summary: objectOf({ total_modules: COUNT, healthy: COUNT, degraded: COUNT, error: COUNT, unknown: COUNT }),
        modules: listOf(
          objectOf({
            module_id: TEXT,
            status: STATUS,
            error_rate: NUMBER,
            top_error: { ...ERROR, type: ['object', 'null'] },
          }),
        ),
      }),
      execute({ error_rate_threshold, include_healthy }, context) {
        const modules = listedFor(host, context).map(({ moduleId }) => {
          const tally = health.seenBy(context).of(moduleId);
          const [top] = history
            .seenBy(context)
            .get(moduleId)
            .sort((a, b) => b.count - a.count);
          return {
            module_id: moduleId,
            status: statusOf(tally, error_rate_threshold),
            error_rate: tally.errorRate,
            top_error: top ? errorToWire(top) : null,
          };
        });
        const counts = STATUS.enum.map((status) => [
          status,
          modules.filter((module) => module.status === status).length,
        ]);
        return {
          project: { name: projectName(host) },
          summary: { total_modules: modules.length, ...Object.fromEntries(counts) },
          modules: modules.filter(({ status }) => include_healthy || status !== 'healthy'),
        };
      },
    }),
    'system.health.module': readModule<{ module_id: string; error_limit: number }>({
      description: 'Report the calls, latency and recent errors of one module.',
      inputSchema: objectOf(
        {
          module_id: MODULE_ID,
          error_limit: { ...COUNT, minimum: 0, default: 10, description: 'The most errors listed' },
        },
        ['module_id'],
      ),
      outputSchema: objectOf({
        module_id: TEXT,
        status: STATUS,
        total_calls: COUNT,
        error_count: COUNT,
        error_rate: NUMBER,
        avg_latency_ms: NUMBER,
        p99_latency_ms: NUMBER,
        recent_errors: listOf(ERROR),
      }),
      execute({ module_id, error_limit }, context) {
        const tally = health.seenBy(context).of(moduleFor(host, context, module_id).moduleId);
        return {
          module_id,
          status: statusOf(tally),
          total_calls: tally.calls,
          error_count: tally.errors,
          error_rate: tally.errorRate,
          avg_latency_ms: tally.averageMs,
          p99_latency_ms: tally.p99Ms,
          recent_errors: history.seenBy(context).get(module_id, error_limit).map(errorToWire),
        };
      },
    }),
  };
}
