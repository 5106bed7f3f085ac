import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Executor, Servable } from '@apcore/core';
import { toExecutor } from '@apcore/core/kit';
import { exempting } from '../auth/exempt-paths.js';
import { metadataRoute } from '../auth/resource-metadata.js';
import { FetchExchange } from '../exchange/fetch-exchange.js';
import { HttpError } from '../exchange/http-error.js';
import { NodeExchange } from '../exchange/node-exchange.js';
import { createExplorer } from '../explorer/routes.js';
import { healthRoute } from '../monitoring/health.js';
import { metricsRoute } from '../monitoring/metrics.js';
import type { HttpOptions } from '../options/options.js';
import { readSettings } from '../options/read-settings.js';
import { Dispatcher, plainErrorBody } from './dispatcher.js';
import { startServer, stopServer } from './listen.js';
import { Router, resourceOf } from './router.js';
import type { Route, Surface } from './surface.js';

/** Serves surfaces behind one set of checks, on its own port or inside your server. Its methods are bound. */
export interface Gateway {
  /** A `node:http` listener and Express middleware. Paths that are not ours go to `next`, or get 404. */
  handler(request: IncomingMessage, response: ServerResponse, next?: () => void): void;
  /** Answers a request whose body a framework may have parsed. False means the path is not ours. */
  handle(request: IncomingMessage, response: ServerResponse, parsedBody?: unknown): boolean;
  /** Whether `url`, a path with or without a query, is one that the gateway answers. */
  owns(url: string): boolean;
  /** Answers a web `Request`, as Hono and similar frameworks pass it. */
  fetch(request: Request, parsedBody?: unknown): Promise<Response>;
  /** Binds `host` and `port`. */
  listen(): Promise<ListeningGateway>;
  /** Refuses new requests, waits up to `shutdownTimeoutMs` for those under way, and aborts the rest. */
  close(): Promise<void>;
}

/** A gateway on a port of its own. */
export interface ListeningGateway {
  /** The local URL of the gateway, without a trailing slash. */
  readonly url: string;
  /** Shuts the gateway down and frees the port. */
  close(): Promise<void>;
}

/** What Express and Connect add to a request. */
type FrameworkRequest = IncomingMessage & { originalUrl?: string; body?: unknown };

const NOT_FOUND = JSON.stringify(plainErrorBody(new HttpError(404, 'not_found', 'Nothing is served at this path.')));
const MAX_LAST_ANSWER_MS = 1000;
const JSON_TYPE = { 'content-type': 'application/json' };

/** Puts `surfaces` behind host checks, authentication and limits, beside `/health`, `/metrics` and the Explorer. */
export function createGateway(target: Servable, surfaces: readonly Surface[], options: HttpOptions = {}): Gateway {
  const executor = toExecutor(target);
  const settings = readSettings(executor, options);
  const dispatcher = new Dispatcher(executor, settings);
  const explorer = settings.explorer ? createExplorer(executor, settings) : undefined;
  const own = ownSurface(executor, dispatcher, surfaces, explorer?.routes ?? []);
  const router = new Router(exempting([...surfaces, own], settings.exemptPaths, executor.logger), settings.basePath);
  let listening: Promise<{ server: Server; url: string }> | undefined;
  let closed: Promise<void> | undefined;

  function handle(request: FrameworkRequest, response: ServerResponse, parsedBody?: unknown): boolean {
    // A framework may have taken off our own path, as `app.use('/mcp', handler)` does, and not just a prefix.
    const match = router.match(request.url ?? '/', mountOf(request)) ?? router.match(request.originalUrl ?? '');
    if (!match) return false;
    const { target, destination } = match;
    const body = parsedBody ?? (request.readableEnded ? request.body : undefined);
    void dispatcher.dispatch(new NodeExchange(dispatcher, target, request, response, body), destination);
    return true;
  }

  function handler(request: IncomingMessage, response: ServerResponse, next?: () => void): void {
    if (handle(request, response)) return;
    if (next) next();
    else response.writeHead(404, JSON_TYPE).end(NOT_FOUND);
  }

  async function fetch(request: Request, parsedBody?: unknown): Promise<Response> {
    const url = new URL(request.url);
    const match = router.match(url.pathname + url.search);
    if (!match) return new Response(NOT_FOUND, { status: 404, headers: JSON_TYPE });
    const { target, destination } = match;
    // Passed to Hono's `mount` or a server's `fetch` option, the second argument is the host's, not a body.
    const body = request.bodyUsed ? parsedBody : undefined;
    return new Promise((answer) => {
      void dispatcher.dispatch(new FetchExchange(dispatcher, target, request, url, body, answer), destination);
    });
  }

  async function finishRequests(): Promise<void> {
    await notify(executor, surfaces, 'drain');
    await dispatcher.traffic.settle(settings.shutdownTimeoutMs);
    if (dispatcher.traffic.requests.length > 0 && surfaces.some((surface) => surface.interrupt)) {
      void notify(executor, surfaces, 'interrupt');
      await dispatcher.traffic.settle(MAX_LAST_ANSWER_MS);
    }
    for (const exchange of [...dispatcher.traffic.requests]) dispatcher.giveUp(exchange);
  }

  async function shutDown(): Promise<void> {
    dispatcher.closing = true;
    const server = (await listening?.catch(() => undefined))?.server;
    await (server ? stopServer(server, finishRequests()) : finishRequests());
    await notify(executor, surfaces, 'close');
  }

  function close(): Promise<void> {
    closed ??= shutDown();
    return closed;
  }

  return {
    handler,
    handle,
    fetch,
    close,
    owns: (url) => router.match(url) !== undefined,
    async listen() {
      if (closed) throw new Error('This gateway is closed. Create another one to listen again.');
      listening ??= startServer(settings, handler);
      const { url } = await listening;
      explorer?.listening(url);
      return { url, close };
    },
  };
}

function ownSurface(
  executor: Executor,
  dispatcher: Dispatcher,
  surfaces: readonly Surface[],
  explorer: readonly Route[],
): Surface {
  const { settings } = dispatcher;
  const routes: Route[] = [];
  if (settings.health) routes.push(healthRoute());
  if (settings.metrics) routes.push(metricsRoute(executor, dispatcher));
  routes.push(...explorer);
  if (settings.authenticators.length > 0) {
    const resources = [...routes, ...surfaces.flatMap((surface) => surface.routes)].map(resourceOf);
    routes.push(metadataRoute(settings, new Set(resources)));
  }
  return { routes };
}

/** The part of the URL that Express or Connect took off before it called us. */
function mountOf({ originalUrl, url = '' }: FrameworkRequest): string {
  return originalUrl?.endsWith(url) ? originalUrl.slice(0, originalUrl.length - url.length) : '';
}

async function notify(
  executor: Executor,
  surfaces: readonly Surface[],
  hook: 'drain' | 'interrupt' | 'close',
): Promise<void> {
  for (const result of await Promise.allSettled(surfaces.map(async (surface) => surface[hook]?.()))) {
    if (result.status === 'rejected')
      executor.logger.error(`A surface failed to ${hook}`, { reason: String(result.reason) });
  }
}
