import { type Context, type MiddlewareHooks, ModuleError } from '@apcore/core';
import { checkOptions } from '@apcore/core/kit';
import { RecentMap } from './recent-map.js';
import { covers, groupOf, inRange, type Sharing } from './scope.js';

const MAX_BUCKETS = 50_000;

/** Options of {@link RateLimitMiddleware}. */
export interface RateLimitOptions {
  /** Calls in one window. They may come at once, and the allowance then refills evenly. */
  limit: number;
  /** The default is 60,000. */
  windowMs?: number;
  /** ID patterns. The default is every module. */
  modules?: readonly string[];
  /** Who shares an allowance. The default is `identity`. */
  per?: Sharing;
  /** One allowance for all the modules together, not one for each. */
  pooled?: boolean;
}

/** Refuses calls over a rate with `RATE_LIMITED`, whose `details.retry_after_ms` says how long to wait. */
export class RateLimitMiddleware implements MiddlewareHooks {
  /** Runs before most other middleware. */
  readonly priority = 900;
  /** Never changes the inputs. */
  readonly keepsInputs = true;
  readonly #options: RateLimitOptions;
  readonly #windowMs: number;
  readonly #buckets = new RecentMap<{ tokens: number; at: number }>(MAX_BUCKETS);

  constructor(options: RateLimitOptions) {
    checkOptions('RateLimitMiddleware', options, {
      limit: true,
      windowMs: true,
      modules: true,
      per: true,
      pooled: true,
    });
    inRange('limit', options.limit, 1);
    this.#windowMs = inRange('windowMs', options.windowMs ?? 60_000, 1);
    this.#options = { ...options };
  }

  before(moduleId: string, _inputs: unknown, context: Context): void {
    const { limit, modules, per = 'identity', pooled } = this.#options;
    if (!covers(modules, moduleId)) return;
    const key = `${pooled ? '' : moduleId} ${groupOf(per, context)}`;
    const now = performance.now();
    const msPerCall = this.#windowMs / limit;
    const bucket = this.#buckets.get(key);
    const tokens = bucket ? Math.min(limit, bucket.tokens + (now - bucket.at) / msPerCall) : limit;
    if (tokens >= 1) {
      this.#buckets.set(key, { tokens: tokens - 1, at: now });
      return;
    }
    const wait = Math.ceil((1 - tokens) * msPerCall);
    throw ModuleError.of('RATE_LIMITED', `${moduleId} allows ${limit} calls in ${this.#windowMs} ms.`, {
      details: { retry_after_ms: wait, limit, window_ms: this.#windowMs, public: { retry_after_ms: wait } },
      aiGuidance: `Wait ${Math.ceil(wait / 1000)} s, then make the same call again.`,
      retryable: true,
      userFixable: false,
    });
  }
}
