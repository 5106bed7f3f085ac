import { ModuleError, type Servable } from '@apcore/core';
import { checkOptions, splitOptions } from '@apcore/core/kit';
import { createGateway, type Gateway, HTTP_OPTIONS, type Surface } from '@apcore/http';
import { Agent } from './agent.js';
import { cardRoutes } from './card/routes.js';
import { A2A_OPTIONS, type A2AOptions, type ServeOptions } from './options.js';
import { rpcRefusal } from './wire/errors.js';
import { jsonRpcRoute } from './wire/json-rpc.js';
import { restRoute } from './wire/rest.js';

/** An agent that `serve` has started. */
export interface RunningAgent {
  /** What a client is given to find the Agent Card, such as `http://127.0.0.1:8000`. */
  url: string;
  /** Stops serving. Requests and running tasks get time to finish. */
  close(): Promise<void>;
}

/**
 * Serves modules as the skills of an A2A agent, and resolves once it is listening.
 *
 * @example
 * ```ts
 * const agent = await serve(await APCore.load(), { port: 8000 });
 * ```
 */
export async function serve(target: Servable, options: ServeOptions = {}): Promise<RunningAgent> {
  return gatewayOf(new Agent(target, options), options, true).listen();
}

/**
 * Makes the agent without listening, to mount in your own server: `handler` for `node:http` and Express, `handle` for
 * Fastify, `fetch` for Hono.
 *
 * @example
 * ```ts
 * express().use((await asyncServe(app)).handler).listen(8000, '127.0.0.1');
 * ```
 */
export async function asyncServe(target: Servable, options: ServeOptions = {}): Promise<Gateway> {
  return gatewayOf(new Agent(target, options), options, false);
}

/**
 * The A2A routes, for `createGateway` of `@apcore/http`, which can serve them on one port with other protocols.
 *
 * @example
 * ```ts
 * const { url } = await createGateway(app, [mcpSurface(app), a2aSurface(app)], { port: 8000 }).listen();
 * ```
 */
export function a2aSurface(target: Servable, options: A2AOptions = {}): Surface {
  const agent = new Agent(target, options);
  checkOptions('The A2A server', options, A2A_OPTIONS, agent.executor.logger);
  return surfaceOf(agent);
}

function surfaceOf(agent: Agent, ownsRoot = false): Surface {
  // Older clients post to the agent's own URL, whatever its card says.
  const endpoints = [...new Set([agent.settings.path, ...(ownsRoot ? [''] : [])])];
  return {
    routes: [...endpoints.map((path) => jsonRpcRoute(agent, path || '/')), restRoute(agent), ...cardRoutes(agent)],
    errorBody: rpcRefusal,
    drain: () => agent.runs.drain(),
    interrupt: () => agent.runs.interrupt(),
    close: () => agent.close(),
  };
}

function gatewayOf(agent: Agent, options: ServeOptions, ownsRoot: boolean): Gateway {
  const names = { ...A2A_OPTIONS, ...HTTP_OPTIONS, surfaces: true, url: true, auth: true, corsOrigins: true } as const;
  checkOptions('The A2A server', options, names, agent.executor.logger);
  const { name, tags, prefix } = agent.settings;
  if (agent.skills.served().length === 0) {
    const which = tags?.length || prefix ? 'no module passes the tags and prefix' : 'the registry has zero modules';
    throw new ModuleError('CONFIG_INVALID', `An A2A agent needs at least one module, but ${which}.`);
  }
  return createGateway(agent.executor, [surfaceOf(agent, ownsRoot), ...(options.surfaces ?? [])], {
    ...splitOptions(options, HTTP_OPTIONS)[0],
    shutdownTimeoutMs:
      options.shutdownTimeout === undefined ? options.shutdownTimeoutMs : agent.settings.shutdownTimeoutMs,
    authenticator: options.authenticator ?? options.auth,
    publicUrl: options.publicUrl ?? options.url,
    allowedOrigins: options.allowedOrigins ?? options.corsOrigins,
    name,
    tags,
    prefix,
  });
}
