import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../context/context.js';
import type { ModuleError } from '../errors/module-error.js';
import type { JsonObject } from '../values/record.js';
import { Middleware, RetrySignal } from './middleware.js';

/** Options of {@link RetryMiddleware}. */
export interface RetryOptions {
  /** 3 by default. */
  maxRetries?: number;
  strategy?: 'exponential' | 'fixed';
  /** 100 by default. */
  baseDelayMs?: number;
  /** 5000 by default. */
  maxDelayMs?: number;
  /** Spreads each delay between half and one and a half times its length. On by default. */
  jitter?: boolean;
}

/** Runs a call again, after a delay, when its error is `retryable`. */
export class RetryMiddleware extends Middleware {
  private readonly options: RetryOptions;

  constructor(options: RetryOptions = {}) {
    super();
    this.options = options;
  }

  override async onError(
    _id: string,
    inputs: JsonObject,
    error: ModuleError,
    context: Context,
  ): Promise<RetrySignal | null> {
    const {
      maxRetries = 3,
      strategy = 'exponential',
      baseDelayMs = 100,
      maxDelayMs = 5000,
      jitter = true,
    } = this.options;
    const retries = context.values?.retries;
    if (error.retryable !== true || retries === undefined || retries >= maxRetries) return null;
    const planned = Math.min(maxDelayMs, strategy === 'fixed' ? baseDelayMs : baseDelayMs * 2 ** retries);
    const delay = jitter ? planned * (0.5 + Math.random()) : planned;
    if (context.globalDeadline !== null && Date.now() + delay >= context.globalDeadline) return null;
    // A timeout cancelled this attempt's own token, so the wait listens to the caller's.
    await sleep(delay, undefined, { signal: context.cancelToken.parent?.signal }).catch(() => undefined);
    return new RetrySignal(inputs);
  }
}
