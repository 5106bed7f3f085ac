import type { errors } from 'undici';
import { type OpenResponse, openConnection } from './connection.js';
import { HttpFailure, networkFailure } from './failure.js';
import type { HttpOptions, HttpRequest } from './types.js';

const MAX_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const PUBLIC_HEADERS = new Set(['accept', 'user-agent']);

const refuse = (reason: string) => new HttpFailure('redirect', reason, true);
const isRead = ({ method, acts }: HttpRequest) => !acts && ['GET', 'HEAD', 'OPTIONS'].includes(method);
const isUpgrade = (from: URL, to: URL) =>
  from.protocol === 'http:' && to.protocol === 'https:' && from.hostname === to.hostname && !from.port && !to.port;
const resource = (url: URL) => url.host + url.pathname.replace(/\/$/, '') + url.search;

function withHeaders(request: HttpRequest, keep: (name: string) => boolean): HttpRequest {
  return { ...request, headers: Object.fromEntries(Object.entries(request.headers).filter(([name]) => keep(name))) };
}

function withoutSecrets(search: string, secrets: readonly string[]): string {
  const isSecret = (pair: string) =>
    secrets.some((secret) => [...new URLSearchParams(pair).values()][0]?.includes(secret));
  const pairs = search.slice(1).split('&');
  return pairs.filter((pair) => !isSecret(pair)).join('&');
}

/**
 * The request that follows a redirect. The methods are those of the Fetch standard, except where it turns a POST that
 * was never handled into a GET, which would look like a success: after a 301, and after a 302 that only corrects the URL.
 */
function follow(last: HttpRequest, status: number, location: string, secrets: readonly string[]): HttpRequest {
  const url = URL.canParse(location, last.url.href) ? new URL(location, last.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw refuse('it redirects to no HTTP address');
  url.username = url.password = url.hash = '';
  const postFound = status === 302 && (last.method === 'POST' || (last.method === 'GET' && last.acts));
  if (postFound && url.href !== last.url.href && resource(url) === resource(last.url)) {
    throw refuse(`it redirects the ${last.method} with a 302 that only changes the scheme or a final slash`);
  }
  const next =
    postFound || (status === 303 && last.method !== 'HEAD')
      ? withHeaders({ method: 'GET', url, headers: last.headers }, (name) => !name.startsWith('content-'))
      : { ...last, url };
  if (url.origin === last.url.origin || isUpgrade(last.url, url)) return next;

  if (!isRead(next) || next.body) throw refuse(`it redirects the ${next.method} to another host, ${url.host}`);
  url.search = withoutSecrets(url.search, secrets);
  return withHeaders(next, (name) => PUBLIC_HEADERS.has(name));
}

/** A server may close an idle connection just as it is reused. A read is then sent once more. */
function openAgainIfStale(request: HttpRequest, signal: AbortSignal | undefined): Promise<OpenResponse> {
  return openConnection(request, signal).catch((error: Error) => {
    const wasReused = (error.cause as errors.SocketError | undefined)?.socket?.bytesRead;
    if (wasReused && isRead(request)) return openConnection(request, signal);
    throw error;
  });
}

/** Sends a request and follows its redirects. Another origin gets no credential, cookie, other header or body. */
export async function openFollowing(
  first: HttpRequest,
  { signal, followRedirects = true, secrets = [] }: HttpOptions,
): Promise<OpenResponse & { url: URL; afterWrite: boolean }> {
  let request = first;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const afterWrite = !isRead(first) && isRead(request);
    const response = await openAgainIfStale(request, signal).catch((error) => {
      const failure = networkFailure(error, false);
      throw afterWrite ? new HttpFailure(failure.kind, failure.message, true, failure.cause) : failure;
    });
    const { status, headers, body } = response;
    if (!REDIRECTS.has(status) || (headers.location && !followRedirects)) {
      return { ...response, url: request.url, afterWrite };
    }
    body.destroy();
    if (!headers.location) throw refuse(`it answered ${status} without a Location`);
    request = follow(request, status, headers.location, secrets);
  }
  throw refuse(`it redirects more than ${MAX_REDIRECTS} times`);
}
