import type { ModuleError } from '../../base/errors/module-error.js';
import { retryAfterOf } from '../../base/errors/retry-after.js';
import { checkOptions } from '../../base/values/options.js';
import type { JsonObject } from '../../base/values/record.js';
import type { CancelToken } from '../context/cancel-token.js';
import type { Context } from '../context/context.js';
import { Middleware, RetrySignal } from './middleware.js';

/** A call without a deadline fails rather than wait longer than this. */
const MAX_RETRY_AFTER_MS = 300_000;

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

/** Waits, or stops waiting on a cancellation, and leaves no listener behind. */
function pause(ms: number, token: CancelToken | null): Promise<void> {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      unsubscribe?.();
      resolve();
    };
    const timer = setTimeout(wake, token?.isCancelled ? 0 : ms);
    const unsubscribe = token?.subscribe(wake);
  });
}

/**
 * Runs a call again, after a delay, when its error is `retryable`. It waits at least the error's
 * `details.retry_after_ms`, and gives up at once if the wait would pass the call's deadline.
 */
export class RetryMiddleware extends Middleware {
  private readonly options: RetryOptions;

  constructor(options: RetryOptions = {}) {
    super();
    checkOptions('RetryMiddleware', options, {
      maxRetries: true,
      strategy: true,
      baseDelayMs: true,
      maxDelayMs: true,
      jitter: true,
    });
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
    const asked = retryAfterOf(error);
    if (asked > MAX_RETRY_AFTER_MS) return null;
    const delay = Math.max(asked, jitter ? planned * (0.5 + Math.random()) : planned);
    if (context.globalDeadline !== null && Date.now() + delay >= context.globalDeadline) return null;
    // A timeout cancelled this attempt's own token, so the wait listens to the caller's.
    await pause(delay, context.cancelToken.parent);
    return new RetrySignal(inputs);
  }
}
