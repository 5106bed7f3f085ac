import { MAX_RESPONSE_BYTES, readChunks } from './body.js';
import { HttpFailure } from './failure.js';
import { lazyResponse } from './lazy-response.js';
import { openFollowing } from './redirects.js';
import type { HttpOptions } from './types.js';

const NO_BODY = new Set([204, 205, 304]);

/**
 * {@link sendHttp}'s proxies, redirects and size limit behind the interface of `fetch`, for libraries that take one.
 * Only `signal` limits its time, and an event stream has no size limit. It rejects with the signal's reason or an
 * {@link HttpFailure}.
 */
export async function fetchHttp(
  input: string | URL | Request,
  init?: RequestInit,
  { maxBytes = MAX_RESPONSE_BYTES }: Pick<HttpOptions, 'maxBytes'> = {},
): Promise<Response> {
  // The signal of a `Request` stops following its source once the `Request` is collected.
  const signal = init?.signal ?? (input instanceof Request ? input.signal : undefined);
  // A `Request` would pass a text body through a web stream, which is slow.
  const text = typeof init?.body === 'string' ? init.body : undefined;
  const given = new Request(input, { ...init, signal: null, ...(text !== undefined && { body: null }) });
  const url = new URL(given.url);
  if (!/^https?:$/.test(url.protocol)) throw new HttpFailure('invalid', 'the URL is not http or https', false);
  const type = text === undefined ? undefined : { 'content-type': 'text/plain;charset=UTF-8' };
  const headers = { accept: '*/*', ...type, ...Object.fromEntries(given.headers) };
  const body = text !== undefined ? Buffer.from(text) : given.body ? Buffer.from(await given.arrayBuffer()) : undefined;
  const rethrow = (error: unknown): never => {
    throw signal?.aborted ? signal.reason : error;
  };
  const followRedirects = given.redirect === 'follow';
  const answer = await openFollowing({ method: given.method, url, headers, body }, { signal, followRedirects }).catch(
    rethrow,
  );

  const { status } = answer;
  const refused = status > 599 || (given.redirect === 'error' && status >= 300 && status < 400 && status !== 304);
  const isEmpty = NO_BODY.has(status) || given.method === 'HEAD';
  if (refused || isEmpty) answer.body.destroy();
  if (refused) throw new HttpFailure(status > 599 ? 'invalid' : 'redirect', `it answered ${status}`, true);

  const isStream = /^text\/event-stream/i.test(answer.headers['content-type'] ?? '');
  const chunks = readChunks(answer, isStream ? Infinity : maxBytes);
  const source = { next: () => chunks.next().catch(rethrow), cancel: () => void answer.body.destroy() };
  const pairs = Object.entries(answer.headers).flatMap(([name, values = []]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
  const head = { status, headers: pairs };
  return Object.defineProperties(isEmpty ? new Response(null, head) : lazyResponse(source, head), {
    url: { value: answer.url.href },
    redirected: { value: answer.url !== url },
  });
}
