import type { Servable } from '@apcore/core';
import { checkOptions, splitOptions } from '@apcore/core/kit';
import { createGateway, type Gateway, HTTP_OPTIONS } from '@apcore/http';
import { SSE_PATH } from './http/legacy-sse.js';
import { type ResourceNotifier, surfaceOf } from './http/surface.js';
import { MCP_OPTIONS, type ServeOptions } from './options.js';
import { Service } from './service.js';
import { serveConnection, serveProcessStreams } from './stdio/serve-connection.js';

/** A server that `serve` has started. */
export interface RunningServer extends ResourceNotifier {
  /** What a client connects to, such as `http://127.0.0.1:8000/mcp`. Only over HTTP. */
  url?: string;
  /** Stops serving. Over HTTP, requests in hand get time to finish. */
  close(): Promise<void>;
  /** Resolves once the server has stopped, whether by `close` or because stdin ended. */
  closed: Promise<void>;
}

/**
 * Serves modules over MCP, and resolves once the server is listening.
 *
 * @example
 * ```ts
 * const server = await serve(await APCore.load(), { transport: 'streamable-http', port: 8000 });
 * ```
 */
export async function serve(target: Servable, options: ServeOptions = {}): Promise<RunningServer> {
  const service = serviceOf(target, options);
  const { transport = 'stdio', path } = service.settings;
  if (transport === 'stdio' || typeof transport === 'object') warnOfHttpOptions(service, options);
  if (typeof transport === 'object') return serveConnection(service, transport, options);
  if (transport === 'stdio') return serveProcessStreams(target, service, options);
  try {
    const gateway = gatewayOf(service, options);
    const listener = await gateway.listen();
    let stopped = (): void => {};
    return {
      url: listener.url + (transport === 'sse' ? SSE_PATH : path),
      closed: new Promise((resolve) => {
        stopped = resolve;
      }),
      close: () => listener.close().finally(stopped),
      resourceUpdated: gateway.resourceUpdated,
    };
  } catch (error) {
    await service.close();
    throw error;
  }
}

/**
 * Makes the HTTP endpoint without listening, to mount in your own server: `handler` for `node:http` and Express,
 * `handle` for Fastify, `fetch` for Hono.
 *
 * @example
 * ```ts
 * express().use((await asyncServe(app)).handler).listen(8000, '127.0.0.1');
 * ```
 */
export async function asyncServe(target: Servable, options: ServeOptions = {}): Promise<Gateway & ResourceNotifier> {
  return gatewayOf(serviceOf(target, options), options);
}

function serviceOf(target: Servable, options: ServeOptions): Service {
  const service = new Service(target, options);
  const names = { ...MCP_OPTIONS, ...HTTP_OPTIONS, surfaces: true, identity: true, exitWithStdin: true } as const;
  checkOptions('The MCP server', options, names, service.executor.logger);
  return service;
}

/** Without HTTP nobody signs in, and nothing but MCP is served. */
function warnOfHttpOptions({ executor: { logger } }: Service, options: ServeOptions): void {
  if (options.explorer || options.surfaces?.length) {
    logger.warn("The Explorer and other surfaces are not served: they need transport 'streamable-http'.");
  }
  const alsoUsed = ['name', 'tags', 'prefix', 'explorer', 'maxBodyBytes', 'shutdownTimeoutMs'];
  const [http] = splitOptions(options, HTTP_OPTIONS);
  const unused = Object.entries(http).flatMap(([name, value]) => (value && !alsoUsed.includes(name) ? name : []));
  if (unused.length > 0) {
    logger.warn(`These options have no effect without transport 'streamable-http': ${unused.join(', ')}.`);
  }
}

function gatewayOf(service: Service, options: ServeOptions): Gateway & ResourceNotifier {
  if (options.identity) {
    service.executor.logger.warn('The option identity has no effect over HTTP, where the authenticator decides.');
  }
  const surface = surfaceOf(service);
  // The Explorer must obey filters that came from the configuration too.
  const { name, tags, prefix } = service.settings;
  const gateway = createGateway(service.executor, [surface, ...(options.surfaces ?? [])], {
    ...splitOptions(options, HTTP_OPTIONS)[0],
    name,
    tags,
    prefix,
  });
  return Object.assign(gateway, { resourceUpdated: surface.resourceUpdated });
}
