import { fail } from '../base/errors/module-error.js';
import type { OptionNames } from '../base/values/options.js';
import type { Config } from '../config/config.js';
import type { ACL } from '../governance/acl/acl.js';
import type { Policy } from '../governance/policy/policy.js';
import type { Store } from '../governance/storage/store.js';
import type { ApprovalHandler } from '../model/approval/types.js';
import type { Logger } from '../model/context/logger.js';
import type { EventEmitter } from '../model/events/emitter.js';
import type { MiddlewareHooks } from '../model/middleware/middleware.js';
import type { PolicyEvaluator } from '../model/policy.js';
import type { Registry } from '../registry/registry.js';
import { type ExecutionStrategy, namedStrategies, resolveStrategy } from './strategy.js';

/** What an `Executor` is made of. */
export interface ExecutorOptions {
  registry: Registry;
  /** The name of a preset or a registered strategy, or a strategy. By default `standard`, with the configuration's `pipeline` applied. */
  strategy?: string | ExecutionStrategy | null;
  middlewares?: readonly MiddlewareHooks[] | null;
  /** With none, every call is allowed. */
  acl?: ACL | null;
  /** Rules, budgets and labels, judged after validation. */
  policy?: Policy | null;
  /** Judges each call after validation, beside `policy`. The stricter verdict wins. */
  policyEvaluator?: PolicyEvaluator | null;
  config?: Config | null;
  approvalHandler?: ApprovalHandler | null;
  eventEmitter?: EventEmitter | null;
  /** Keeps held calls and gets the audit records. */
  store?: Store | null;
  logger?: Logger | null;
}

export const EXECUTOR_OPTIONS: OptionNames<ExecutorOptions> = {
  registry: true,
  strategy: true,
  middlewares: true,
  acl: true,
  policy: true,
  policyEvaluator: true,
  config: true,
  approvalHandler: true,
  eventEmitter: true,
  store: true,
  logger: true,
};

const PARTS = ['registry', 'config', 'acl', 'approvalHandler'] as const;

/** The options that a strategy was built with, by `buildStandardStrategy({ acl })` and its like. */
export const strategyParts = new WeakMap<
  ExecutionStrategy,
  () => Partial<Pick<ExecutorOptions, (typeof PARTS)[number] | 'middlewares'>>
>();

/** Completes the options from their strategy. Steps use the executor's parts, so the strategy's would be lost. */
export function withStrategyParts(given: ExecutorOptions): ExecutorOptions {
  const strategy = given.strategy ?? namedStrategies.get('standard');
  const parts = strategy && strategyParts.get(resolveStrategy(strategy))?.();
  if (!parts) return given;
  const options = { ...given, middlewares: [...new Set([...(parts.middlewares ?? []), ...(given.middlewares ?? [])])] };
  for (const name of PARTS.filter((part) => parts[part] != null)) {
    if (given[name] != null && given[name] !== parts[name])
      throw fail(
        'PIPELINE_CONFIGURATION_ERROR',
        `The executor and its strategy each have their own ${name}. Give one.`,
      );
    Object.assign(options, { [name]: parts[name] });
  }
  return options;
}
