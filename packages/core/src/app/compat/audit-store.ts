import { messageOf } from '../../base/errors/module-error.js';
import { checkOptions } from '../../base/values/options.js';
import type { Config } from '../../config/config.js';
import type { Executor } from '../../executor/executor.js';
import type { CallObserver, PipelineContext } from '../../model/pipeline.js';
import type { Registry } from '../../registry/registry.js';
import type { MetricsCollector } from '../../services/telemetry/metrics.js';
import { registerSysModules as register, type SystemServices } from '../../tools/system/register.js';

const CONTROL = 'system.control.';
const MAX_ENTRIES = 10_000;

/** One change that a `system.control.*` module made. */
export interface ControlAuditEntry {
  readonly timestamp: string;
  readonly action: 'update_config' | 'reload_module' | 'toggle_feature';
  /** The module that was toggled or reloaded. For a setting, it is `system.control.update_config`. */
  readonly targetModuleId: string;
  readonly actorId: string;
  readonly actorType: string;
  readonly traceId: string;
  readonly change: { readonly before: unknown; readonly after: unknown };
}

/** Receives an entry for each change that a `system.control.*` module makes. */
export interface AuditStore {
  append(entry: ControlAuditEntry): unknown;
}

/** Keeps the last 10,000 changes in memory. */
export class InMemoryAuditStore implements AuditStore {
  private readonly entries: ControlAuditEntry[] = [];

  append(entry: ControlAuditEntry): void {
    if (this.entries.push(entry) > MAX_ENTRIES) this.entries.shift();
  }

  /** The entries that match every given field, oldest first. */
  query({
    moduleId,
    actorId,
    since,
  }: {
    moduleId?: string;
    actorId?: string;
    since?: string | Date;
  } = {}): ControlAuditEntry[] {
    return this.entries.filter(
      (entry) =>
        (moduleId == null || entry.targetModuleId === moduleId) &&
        (actorId == null || entry.actorId === actorId) &&
        (since == null || new Date(entry.timestamp) >= new Date(since)),
    );
  }
}

function recorder({ registry, logger }: Executor, store: AuditStore): CallObserver {
  const wasEnabled = new WeakMap<PipelineContext, boolean>();
  const changesOf = (call: PipelineContext): [target: unknown, before: unknown, after: unknown][] => {
    const output = call.output ?? {};
    if (call.moduleId === `${CONTROL}update_config`) return [[call.moduleId, output.old_value, output.new_value]];
    if (call.moduleId === `${CONTROL}toggle_feature`) return [[output.module_id, wasEnabled.get(call), output.enabled]];
    return ((output.reloaded_modules ?? []) as string[]).map((id) => [
      id,
      id === output.module_id ? output.previous_version : null,
      registry.getDefinition(id)?.version ?? null,
    ]);
  };
  const append = async (entry: ControlAuditEntry) => store.append(entry);
  return {
    around(call, run) {
      if (call.moduleId === `${CONTROL}toggle_feature`)
        wasEnabled.set(call, !registry.isDisabled(String(call.inputs.module_id)));
      return run();
    },
    end(call, { outcome }) {
      if (outcome !== 'success' || call.dryRun || !call.moduleId.startsWith(CONTROL)) return;
      const { identity, traceId } = call.context;
      for (const [target, before, after] of changesOf(call)) {
        append({
          timestamp: new Date().toISOString(),
          action: call.moduleId.slice(CONTROL.length) as ControlAuditEntry['action'],
          targetModuleId: String(target),
          actorId: identity?.id ?? 'unknown',
          actorType: identity?.type ?? 'unknown',
          traceId,
          change: { before, after },
        }).catch((error) => logger.error(`The audit store lost an entry: ${messageOf(error)}`, { trace_id: traceId }));
      }
    },
  };
}

/** Registers the `system.*` modules that `sys_modules` asks for, and tells `auditStore` of each change that they make. */
export function registerSysModules(
  registry: Registry,
  executor: Executor,
  config: Config,
  metricsCollector?: MetricsCollector | null,
  options: { auditStore?: AuditStore | null } = {},
): SystemServices {
  checkOptions('registerSysModules', options, { auditStore: true }, executor.logger);
  if (options.auditStore) executor.observe(recorder(executor, options.auditStore));
  return register(registry, executor, config, metricsCollector);
}
