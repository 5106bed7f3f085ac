import { MAX_RESPONSE_BYTES, readChunks } from './body.js';
import { HttpFailure } from './failure.js';
import { openFollowing } from './redirects.js';
import { isTemporaryStatus, retryAfterMs } from './retry.js';
import type { HttpOptions, HttpRequest, HttpResponse } from './types.js';

const FIRST_BACKOFF_MS = 250;
const MAX_BACKOFF_MS = 30_000;

async function attempt(request: HttpRequest, options: HttpOptions): Promise<HttpResponse> {
  const { timeoutMs = 30_000, maxBytes = MAX_RESPONSE_BYTES, signal } = options;
  // `AbortSignal.any` would leak on Node 20 when the caller's signal lives long.
  const stop = new AbortController();
  const cancel = () => stop.abort(signal?.reason);
  const expire = () => stop.abort(new HttpFailure('timeout', `no answer came within ${timeoutMs} ms`, true));
  const timer = timeoutMs > 0 ? setTimeout(expire, timeoutMs) : undefined;
  signal?.addEventListener('abort', cancel);
  if (signal?.aborted) cancel();
  try {
    const response = await openFollowing(request, { ...options, signal: stop.signal });
    const { body, ...head } = response;
    const chunks: Buffer[] = [];
    if (options.ignoreBody) body.destroy();
    else for await (const chunk of readChunks(response, maxBytes)) chunks.push(chunk);
    return { ...head, bytes: Buffer.concat(chunks), retryAfterMs: retryAfterMs(head.headers) };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
  }
}

/** The least wait before another attempt, or nothing when another attempt cannot help. */
function leastWait(outcome: HttpResponse | HttpFailure): number | undefined {
  if (outcome instanceof Error) return outcome.kind === 'network' || outcome.kind === 'timeout' ? 0 : undefined;
  return isTemporaryStatus(outcome.status) && !outcome.afterWrite ? (outcome.retryAfterMs ?? 0) : undefined;
}

/**
 * Sends a request with the policy that every outgoing request shares: proxies, redirects, limits and `Retry-After`.
 * It resolves for every status, and rejects with an {@link HttpFailure} when there is no usable answer.
 *
 * @example
 * ```ts
 * const { status } = await sendHttp({ method: 'POST', url, headers, body }, { retry: { attempts: 3, withinMs: 60_000 } });
 * ```
 */
export async function sendHttp(request: HttpRequest, options: HttpOptions = {}): Promise<HttpResponse> {
  const { signal, retry = { attempts: 1, withinMs: 0 } } = options;
  const deadline = Date.now() + retry.withinMs;
  let sent = false;
  for (let count = 1; ; count++) {
    const outcome = await attempt(request, options).catch((failure: HttpFailure) => failure);
    const backoff = Math.min(FIRST_BACKOFF_MS * 4 ** (count - 1), MAX_BACKOFF_MS);
    const wait = Math.max(leastWait(outcome) ?? Infinity, backoff);
    if (count >= retry.attempts || wait === Infinity || Date.now() + wait > deadline) {
      if (!(outcome instanceof Error)) return outcome;
      throw sent && !outcome.sent ? new HttpFailure(outcome.kind, outcome.message, true, outcome.cause) : outcome;
    }
    sent ||= !(outcome instanceof Error) || outcome.sent;
    // After an abort, the next attempt fails at once.
    const timers = process.getBuiltinModule('node:timers/promises');
    await timers.setTimeout(wait, undefined, { signal }).catch(() => {});
  }
}
