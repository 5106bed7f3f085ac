import { type ModuleError, messageOf } from '../../base/errors/module-error.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import type { Context } from '../../model/context/context.js';
import {
  checkedPriority,
  type MiddlewareHooks,
  type RetrySignal,
  ShortCircuit,
} from '../../model/middleware/middleware.js';
import { positional } from './positional.js';

/** A `before` hook that a {@link MiddlewareManager} ran has thrown `original`. */
export class MiddlewareChainError extends positional(
  'MIDDLEWARE_CHAIN_ERROR',
  (original: unknown, _executed: readonly MiddlewareHooks[]) => [
    `A middleware's before hook failed: ${messageOf(original)}`,
    {},
  ],
) {
  readonly original: unknown;
  /** Those whose `before` was entered, the failed one last. */
  readonly executedMiddlewares: readonly MiddlewareHooks[];

  constructor(original: unknown, executedMiddlewares: readonly MiddlewareHooks[]) {
    super(original, executedMiddlewares, { cause: original });
    this.original = original;
    this.executedMiddlewares = executedMiddlewares;
  }
}

/** Runs middleware hooks without an executor, in the executor's order. */
export class MiddlewareManager {
  private middlewares: readonly MiddlewareHooks[] = [];

  add(middleware: MiddlewareHooks): void {
    checkedPriority(middleware.priority);
    this.middlewares = [...this.middlewares, middleware].sort(
      (a, b) => checkedPriority(b.priority) - checkedPriority(a.priority),
    );
  }

  /** False if the middleware was not there. */
  remove(middleware: MiddlewareHooks): boolean {
    const before = this.middlewares.length;
    this.middlewares = this.middlewares.filter((other) => other !== middleware);
    return this.middlewares.length < before;
  }

  /** A copy of the list, in the order of the `before` hooks. */
  snapshot(): MiddlewareHooks[] {
    return [...this.middlewares];
  }

  /** Runs the `before` hooks, and gives the inputs that they leave and the middleware that ran. */
  async executeBefore(
    moduleId: string,
    inputs: JsonObject,
    context: Context,
  ): Promise<[JsonObject, MiddlewareHooks[]]> {
    const executed: MiddlewareHooks[] = [];
    let current = inputs;
    for (const hooks of this.middlewares) {
      executed.push(hooks);
      try {
        const result = await hooks.before?.(moduleId, current, context);
        if (result instanceof ShortCircuit) throw new TypeError('Only an executor can answer with a ShortCircuit.');
        current = result ?? current;
      } catch (error) {
        throw new MiddlewareChainError(error, executed);
      }
    }
    return [current, executed];
  }

  /** Runs the `after` hooks in reverse, and gives the output that they leave. */
  async executeAfter(moduleId: string, inputs: JsonObject, output: JsonObject, context: Context): Promise<JsonObject> {
    let current = output;
    for (const hooks of this.middlewares.toReversed())
      current = (await hooks.after?.(moduleId, inputs, current, context)) ?? current;
    return current;
  }

  /** Offers an error to `executed` in reverse, and gives the first answer. A hook that throws is logged and skipped. */
  async executeOnError(
    moduleId: string,
    inputs: JsonObject,
    error: Error,
    context: Context,
    executed: readonly MiddlewareHooks[],
  ): Promise<JsonObject | RetrySignal | null> {
    for (const hooks of executed.toReversed()) {
      try {
        const answer = await hooks.onError?.(moduleId, inputs, error as ModuleError, context);
        if (isRecord(answer)) return answer;
      } catch (failure) {
        context.logger.warn(`An onError hook failed: ${messageOf(failure)}`);
      }
    }
    return null;
  }
}
