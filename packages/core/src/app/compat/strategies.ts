import { checkOptions } from '../../base/values/options.js';
import { type ExecutorOptions, strategyParts } from '../../executor/options.js';
import { ExecutionStrategy } from '../../executor/strategy.js';
import type { MiddlewareManager } from './middleware-manager.js';

/** What a strategy brings to the executor that is constructed with it. */
export interface StrategyDependencies
  extends Partial<Pick<ExecutorOptions, 'registry' | 'acl' | 'approvalHandler' | 'config'>> {
  /** The executor takes the middleware that the manager has at that time. */
  middlewareManager?: MiddlewareManager | null;
}

const NAMES = { registry: true, acl: true, approvalHandler: true, config: true, middlewareManager: true } as const;

const builder =
  (preset: string) =>
  (dependencies: StrategyDependencies = {}): ExecutionStrategy => {
    checkOptions(`The ${preset} strategy`, dependencies, NAMES);
    const { registry, acl, approvalHandler, config, middlewareManager } = dependencies;
    const strategy = ExecutionStrategy.preset(preset);
    strategyParts.set(strategy, () => ({
      registry,
      acl,
      approvalHandler,
      config,
      middlewares: middlewareManager?.snapshot(),
    }));
    return strategy;
  };

/** A new strategy with all the steps. */
export const buildStandardStrategy = builder('standard');
/** A new strategy without the ACL and approval. */
export const buildInternalStrategy = builder('internal');
/** A new strategy without the ACL, approval and the limits on the call chain. */
export const buildTestingStrategy = builder('testing');
/** A new strategy without middleware. */
export const buildPerformanceStrategy = builder('performance');
/** A new strategy that only finds the module and runs it. */
export const buildMinimalStrategy = builder('minimal');
