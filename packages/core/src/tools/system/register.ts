import { fail, messageOf } from '../../base/errors/module-error.js';
import type { JsonObject } from '../../base/values/record.js';
import type { Config } from '../../config/config.js';
import type { Executor } from '../../executor/executor.js';
import type { EventEmitter } from '../../model/events/emitter.js';
import { createSubscriber } from '../../model/events/factory.js';
import type { AnyModule } from '../../model/module/types.js';
import type { Registry } from '../../registry/registry.js';
import { ErrorHistory } from '../../services/telemetry/error-history.js';
import { HealthRecord, ThresholdWatch } from '../../services/telemetry/health.js';
import type { MetricsCollector } from '../../services/telemetry/metrics.js';
import { UsageCollector } from '../../services/telemetry/usage.js';
import { controlModules } from './control.js';
import { healthModules } from './health.js';
import { manifestModules } from './manifest.js';
import { Overrides } from './overrides.js';
import { PerTenant } from './per-tenant.js';
import { usageModules } from './usage.js';

/** What {@link registerSysModules} set up. It is empty unless `sys_modules.enabled` is true. */
export interface SystemServices {
  errorHistory?: ErrorHistory;
  usageCollector?: UsageCollector;
  /** Present if `sys_modules.events.enabled` is true. */
  eventEmitter?: EventEmitter;
}

const registered = new WeakMap<Executor, SystemServices>();

/** Registers the `system.*` modules and subscribers that `sys_modules` asks for, once. `APCore` does this by itself. */
export function registerSysModules(
  registry: Registry,
  executor: Executor,
  config: Config,
  metricsCollector?: MetricsCollector | null,
): SystemServices {
  if (metricsCollector) executor.observe(metricsCollector);
  const earlier = registered.get(executor);
  if (earlier) return earlier;
  const enabled = (section: string) => config.get(`sys_modules.${section}.enabled`) === true;
  const subscribers = config.get<JsonObject[]>('sys_modules.events.subscribers', []);
  const on = config.get('sys_modules.enabled') === true;
  if (subscribers.length > 0 && !(on && enabled('events'))) {
    executor.logger.warn(
      `${config.where('sys_modules.events.subscribers')}: the subscribers get nothing until sys_modules.enabled and sys_modules.events.enabled are true.`,
    );
  }
  if (!on) return {};

  const overrides = new Overrides(config);
  overrides.restore(config, registry);
  const host = { executor, config };
  const history = new PerTenant(
    executor,
    () =>
      new ErrorHistory(
        config.get('sys_modules.error_history.max_entries_per_module'),
        config.get('sys_modules.error_history.max_total_entries'),
      ),
  );
  const usage = new PerTenant(executor, () => new UsageCollector());
  const health = new PerTenant(executor, () => new HealthRecord());
  const eventEmitter = enabled('events') ? connectEvents(executor, config, subscribers) : undefined;
  const modules: Record<string, AnyModule> = {
    ...(enabled('health') && healthModules(host, health, history)),
    ...(enabled('manifest') && manifestModules(host)),
    ...(enabled('usage') && usageModules(host, usage)),
    ...(enabled('control') && eventEmitter && controlModules(host, overrides)),
  };
  for (const [id, module] of Object.entries(modules)) registry.registerInternal(id, module);
  for (const observer of [history, usage, health]) executor.observe(observer);
  const services = { errorHistory: history.all, usageCollector: usage.all, ...(eventEmitter && { eventEmitter }) };
  registered.set(executor, services);
  return services;
}

function connectEvents(executor: Executor, config: Config, subscribers: JsonObject[]): EventEmitter {
  const { events } = executor;
  for (const [index, settings] of subscribers.entries()) {
    try {
      events.subscribe(createSubscriber(settings, config.projectDir));
    } catch (cause) {
      throw fail('CONFIG_INVALID', `${config.where(`sys_modules.events.subscribers.${index}`)}: ${messageOf(cause)}`, {
        cause,
      });
    }
  }
  const errorRate = config.get('sys_modules.events.thresholds.error_rate', 0.1);
  const latencyP99Ms = config.get('sys_modules.events.thresholds.latency_p99_ms', 5000);
  executor.observe(new ThresholdWatch(events, { errorRate, latencyP99Ms }));
  return events;
}
