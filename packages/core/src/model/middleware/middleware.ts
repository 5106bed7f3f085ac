import type { ModuleError } from '../../base/errors/module-error.js';
import type { JsonObject } from '../../base/values/record.js';
import type { Context } from '../context/context.js';
import type { CallObserver } from '../pipeline.js';

/** What a hook returns: an object to replace the value, or nothing to keep it. */
// biome-ignore lint/suspicious/noConfusingVoidType: a hook with no `return` must fit
export type HookResult<T = JsonObject> = T | null | undefined | void | Promise<T | null | undefined | void>;

/** Hooks around a call. A plain object will do; {@link Middleware} is a base class of the same shape. */
export interface MiddlewareHooks {
  /** 0 to 1000, and 100 by default. Higher runs first on the way in and last on the way out. */
  readonly priority?: number;
  /** Promises that `before` never replaces the inputs, so invalid ones can be refused before anyone is asked to approve. */
  readonly keepsInputs?: boolean;
  /** Makes this middleware a pure watcher: the observer sees every call, refused ones too, and no hook runs. */
  readonly observer?: CallObserver;
  /** Runs after the ACL and approval, and before validation. */
  before?(moduleId: string, inputs: JsonObject, context: Context): HookResult<JsonObject | ShortCircuit>;
  /** Runs after the output was validated. What it returns is not validated again. */
  after?(moduleId: string, inputs: JsonObject, output: JsonObject, context: Context): HookResult;
  /** Runs if `before` was entered. The first object returned becomes the result. */
  onError?(
    moduleId: string,
    inputs: JsonObject,
    error: ModuleError,
    context: Context,
  ): HookResult<JsonObject | RetrySignal>;
}

export function checkedPriority(priority = 100): number {
  if (priority >= 0 && priority <= 1000) return priority;
  throw new RangeError(`A middleware priority must be between 0 and 1000, not ${priority}.`);
}

/** A base class for middleware. Override the hooks you need. */
export class Middleware implements MiddlewareHooks {
  readonly priority: number;

  constructor(priority = 100) {
    this.priority = checkedPriority(priority);
  }

  before(_moduleId: string, _inputs: JsonObject, _context: Context): HookResult<JsonObject | ShortCircuit> {
    return null;
  }

  after(_moduleId: string, _inputs: JsonObject, _output: JsonObject, _context: Context): HookResult {
    return null;
  }

  onError(
    _moduleId: string,
    _inputs: JsonObject,
    _error: ModuleError,
    _context: Context,
  ): HookResult<JsonObject | RetrySignal> {
    return null;
  }
}

/** Middleware made of one `before` function. */
export class BeforeMiddleware extends Middleware {
  constructor(before: NonNullable<MiddlewareHooks['before']>, priority?: number) {
    super(priority);
    this.before = before;
  }
}

/** Middleware made of one `after` function. */
export class AfterMiddleware extends Middleware {
  constructor(after: NonNullable<MiddlewareHooks['after']>, priority?: number) {
    super(priority);
    this.after = after;
  }
}

/** Returned from `onError` to run the call again, from the first step, with these inputs. Streams are not retried. */
export class RetrySignal {
  readonly inputs: JsonObject;

  constructor(inputs: JsonObject) {
    this.inputs = inputs;
  }
}

/** Returned from `before` to answer in the module's place, as a cache does. Every other step still runs. */
export class ShortCircuit {
  readonly output: JsonObject;

  constructor(output: JsonObject) {
    this.output = output;
  }
}

export function replacesInputs({ before, keepsInputs }: MiddlewareHooks): boolean {
  return before !== undefined && before !== Middleware.prototype.before && !keepsInputs;
}
