import type { Servable } from '@apcore/core';
import { checkOptions } from '@apcore/core/kit';
import type { Surface } from '@apcore/http';
import { MCP_OPTIONS, type McpOptions } from '../options.js';
import { Service } from '../service.js';
import { LegacySseEndpoint } from './legacy-sse.js';
import { errorBody } from './requests.js';
import { StreamableEndpoint } from './streamable.js';

/** Tells subscribed clients of changes that no module call made. */
export interface ResourceNotifier {
  /** Announces that the resource at this URI has changed. */
  resourceUpdated(uri: string): void;
}

/**
 * The MCP routes, for `createGateway` of `@apcore/http`, which can serve them on one port with other protocols.
 *
 * @example
 * ```ts
 * const { url } = await createGateway(app, [mcpSurface(app), a2aSurface(app)], { port: 8000 }).listen();
 * ```
 */
export function mcpSurface(target: Servable, options: McpOptions = {}): Surface & ResourceNotifier {
  const service = new Service(target, options);
  checkOptions('The MCP server', options, MCP_OPTIONS, service.executor.logger);
  return surfaceOf(service);
}

/** @internal */
export function surfaceOf(service: Service, shortPath = true): Surface & ResourceNotifier {
  const { path, legacySse, transport } = service.settings;
  const streamable = new StreamableEndpoint(service, shortPath);
  const sse = legacySse || transport === 'sse' ? new LegacySseEndpoint(service) : undefined;
  return {
    routes: [{ path, methods: ['GET', 'POST', 'DELETE'], handle: streamable.handle }, ...(sse?.routes ?? [])],
    errorBody,
    async drain() {
      sse?.drain();
      await streamable.drain();
    },
    interrupt: () => service.interrupt(),
    async close() {
      sse?.close();
      await streamable.close();
      await service.close();
    },
    resourceUpdated: (uri) => service.changes.resourceUpdated(uri),
  };
}
