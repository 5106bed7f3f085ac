import { NOT_ENFORCED } from '../../base/values/options.js';
import { Executor } from '../../executor/executor.js';
import type { Registry } from '../../registry/registry.js';

/** What a surface can serve: an app, an executor, or a bare registry, which has no ACL. */
export type Servable = { readonly executor: Executor } | Executor | Registry;

const executors = new WeakMap<Registry, Executor>();

/** The executor behind a servable. A registry gets one, the same each time. */
export function toExecutor(target: Servable): Executor {
  if ('executor' in target) return target.executor;
  if ('registry' in target) return target;
  if (typeof target.getDefinition !== 'function') {
    throw new TypeError('Expected an APCore, an Executor or a Registry. APCore.load() must be awaited.');
  }
  const known = executors.get(target);
  if (known) return known;
  const executor = new Executor({ registry: target, acl: target.guarded ? null : undefined });
  if (target.guarded) {
    target.logger.warn('A bare registry is served without the ACL of its app. Pass the app instead.', NOT_ENFORCED);
  }
  executors.set(target, executor);
  return executor;
}
