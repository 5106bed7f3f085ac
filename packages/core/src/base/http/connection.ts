import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import type { Dispatcher } from 'undici';
import { loadUndici, loadUndiciAgent } from '#libraries';
import { HttpFailure, networkFailure } from './failure.js';
import { proxyFor } from './proxy.js';
import type { HttpRequest } from './types.js';

/** An answer whose body has not been read. */
export interface OpenResponse {
  status: number;
  headers: IncomingHttpHeaders;
  body: Readable;
}

const MAX_TUNNEL_WAIT_MS = 10_000;
/** The caller's signal limits a request, so that a slow call or a quiet stream is not cut at undici's 300 s. */
const NO_TIMEOUTS = { headersTimeout: 0, bodyTimeout: 0 };
const SINGLE_HEADERS = new Set(['content-length', 'content-type', 'location', 'retry-after']);

let direct: Dispatcher | undefined;
const tunnels = new Map<string, Dispatcher>();

/** The `Basic` credentials of a URL that has a user or a password. */
export function basicCredentials({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  const decode = process.getBuiltinModule('node:querystring').unescape;
  return `Basic ${Buffer.from(`${decode(username)}:${decode(password)}`).toString('base64')}`;
}

function tunnelThrough(proxy: URL): Dispatcher {
  const { Pool, ProxyAgent } = loadUndici();
  const clientFactory = (origin: URL, options: object) => {
    const pool = new Pool(origin, { ...options, headersTimeout: MAX_TUNNEL_WAIT_MS });
    const connect = pool.connect.bind(pool);
    // With its own error for a proxy that hangs up, undici would connect again without end.
    const connectOnce = async (request: Dispatcher.ConnectOptions) => {
      const tunnel = await connect(request).catch((error) => {
        throw new HttpFailure('network', `the proxy failed: ${networkFailure(error, false).message}`, false, error);
      });
      if (tunnel.statusCode === 200) return tunnel;
      tunnel.socket.on('error', () => {}).destroy();
      throw new HttpFailure('network', `the proxy answered ${tunnel.statusCode}`, false);
    };
    return Object.assign(pool, { connect: connectOnce });
  };
  return new ProxyAgent({ ...NO_TIMEOUTS, uri: proxy.origin, token: basicCredentials(proxy), clientFactory });
}

function route({ method, url, headers: given, body }: HttpRequest): [Dispatcher, Dispatcher.DispatchOptions] {
  const headers = { 'user-agent': 'apcore', ...given };
  const options = { method, origin: url.origin, path: url.pathname + url.search, headers, body };
  const proxy = proxyFor(url);
  if (proxy && url.protocol === 'https:') {
    const tunnel = tunnels.get(proxy.href) ?? tunnelThrough(proxy);
    tunnels.set(proxy.href, tunnel);
    return [tunnel, options];
  }
  direct ??= new (loadUndiciAgent())(NO_TIMEOUTS);
  if (!proxy) return [direct, options];
  // Most proxies allow a tunnel to port 443 alone, so plain HTTP is forwarded by its absolute URL.
  const forwarded = { host: url.host, ...headers, 'proxy-authorization': basicCredentials(proxy) };
  return [direct, { ...options, origin: proxy.origin, path: url.origin + options.path, headers: forwarded }];
}

/** Gives a repeated header one value, as `node:http` does. */
function joinRepeated(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  const entries = Object.entries(headers).map(([name, value]) => {
    if (name === 'set-cookie') return [name, [value].flat()];
    if (!Array.isArray(value)) return [name, value];
    return [name, SINGLE_HEADERS.has(name) ? value[0] : value.join(', ')];
  });
  return Object.fromEntries(entries);
}

function abortFailure({ reason }: AbortSignal, sent: boolean): HttpFailure {
  return reason instanceof HttpFailure
    ? new HttpFailure(reason.kind, reason.message, sent)
    : new HttpFailure('cancelled', 'the request was cancelled', sent, reason);
}

/** Sends one request. It uses undici's `dispatch`, the only level that tells whether any byte was written. */
export function openConnection(request: HttpRequest, signal?: AbortSignal): Promise<OpenResponse> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw abortFailure(signal, false);
    const [dispatcher, options] = route(request);
    let started: Dispatcher.DispatchController | undefined;
    let body: Readable | undefined;
    let failure: HttpFailure | undefined;
    let ended = false;

    const end = () => {
      ended = true;
      signal?.removeEventListener('abort', onAbort);
    };
    const stop = (error: unknown) => {
      if (ended) return;
      end();
      failure = networkFailure(error, started !== undefined);
      started?.abort(failure);
      body?.destroy(failure);
      reject(failure);
    };
    const onAbort = () => stop(abortFailure(signal as AbortSignal, started !== undefined));
    signal?.addEventListener('abort', onAbort);

    dispatcher.dispatch(options, {
      onRequestStart(controller) {
        if (failure) controller.abort(failure);
        else started = controller;
      },
      onResponseStart(controller, status, headers) {
        if (status < 200) return;
        const { Readable } = process.getBuiltinModule('node:stream');
        body = new Readable({ read: () => controller.resume() });
        // An error reaches whoever reads the body. It must not end the process before they start.
        body
          .on('error', () => {})
          .on('close', () => ended || stop(new HttpFailure('cancelled', 'the body was dropped', true)));
        resolve({ status, headers: joinRepeated(headers), body });
      },
      onResponseData(controller, chunk) {
        if (chunk.length > 0 && !body?.push(chunk)) controller.pause();
      },
      onResponseEnd() {
        end();
        body?.push(null);
      },
      onResponseError: (_, error) => stop(error),
    });
  });
}
