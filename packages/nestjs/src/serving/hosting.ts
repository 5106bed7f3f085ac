import type { AddressInfo } from 'node:net';
import type { APCore } from '@apcore/core';
import { fail, splitOptions } from '@apcore/core/kit';
import { createGateway, type Exchange, HTTP_OPTIONS, type HttpOptions, type Surface } from '@apcore/http';
import type { ContextAdditions } from '@apcore/mcp';
import type { ModulesContainer } from '@nestjs/core';
import type { Module } from '@nestjs/core/injector/module.js';
import { HTTP_REQUEST } from '../calls/call-scope.js';
import type { EndpointOptions } from '../options.js';
import { frameworkRequestOf, type Mount } from './mount.js';
import { guardAuthenticator } from './sign-in.js';

type ContextFor = (exchange: Exchange) => ContextAdditions | undefined;

/** An endpoint that is being served. */
export interface Served {
  url(): string | undefined;
  close(): Promise<void>;
}

/** Serves a surface over HTTP: on the application's server, or on a port of its own. */
export class Hosting {
  constructor(
    readonly app: APCore,
    readonly mount: Mount,
    private readonly modules: ModulesContainer,
    private readonly home: () => Module,
  ) {}

  /** `ending` is what follows the base in the URL that clients are given. */
  async serve(
    options: EndpointOptions & { contextFor?: ContextFor },
    section: 'mcp' | 'a2a',
    surfacesFor: (contextFor: ContextFor) => Surface[],
    ending: string,
  ): Promise<Served> {
    const { app, mount } = this;
    const contextFor: ContextFor = (exchange) => {
      const own = options.contextFor?.(exchange);
      return { ...own, services: { ...own?.services, [HTTP_REQUEST]: frameworkRequestOf(exchange.raw) } };
    };
    const path = (options as { path?: string }).path ?? app.config.get(`${section}.path`, `/${section}`);
    // The Explorer must obey the protocol's filters, wherever they were set.
    const filters = {
      tags: app.config.get<string[]>(`${section}.tags`),
      prefix: app.config.get<string>(`${section}.prefix`),
    };
    const [http] = splitOptions(options, HTTP_OPTIONS);
    const given = { ...http, tags: options.tags ?? filters.tags, prefix: options.prefix ?? filters.prefix };
    const settings = { ...given, ...(await this.signIn(options)), contextFor };
    const basePath = options.port === undefined ? (options.basePath ?? mount.basePathFor(path)) : undefined;
    const surfaces = surfacesFor(contextFor);
    const announce = (base: string): void => {
      app.logger.info(`Serving ${section.toUpperCase()} at ${base}${section === 'mcp' ? ending : path}`);
    };
    try {
      if (basePath === undefined) {
        const { url, close } = await createGateway(app, surfaces, settings).listen();
        announce(url);
        return { url: () => url + ending, close };
      }
      // The application's server is likely to have a /health and a /metrics of its own.
      const quiet = {
        health: options.health ?? false,
        metrics: options.metrics ?? options.metricsCollector !== undefined,
      };
      const mounted = { gateway: createGateway(app, surfaces, { ...settings, ...quiet, basePath }), basePath, path };
      mount.gateways.add(mounted);
      announce(basePath);
      return {
        url: () => this.localUrl(basePath + ending),
        close: () => mounted.gateway.close().finally(() => mount.gateways.delete(mounted)),
      };
    } catch (error) {
      for (const surface of surfaces) await surface.close?.();
      throw error;
    }
  }

  private async signIn(options: EndpointOptions): Promise<HttpOptions> {
    if (!options.guards?.length) return {};
    // The gateway lets in whomever any one authenticator accepts, which would be a way around the guards.
    const rival = (['authenticator', 'jwt', 'apiKeys', 'requireAuth'] as const).find(
      (key) => options[key] !== undefined,
    );
    if (rival)
      throw fail('CONFIG_INVALID', `\`guards\` decide who signs in, so \`${rival}\` cannot be given with them.`);
    return { authenticator: await guardAuthenticator(options, this.modules, this.home()), requireAuth: true };
  }

  private localUrl(path: string): string | undefined {
    const server = this.mount.adapter?.getHttpServer();
    const bound: AddressInfo | string | null | undefined = server?.address();
    if (!bound || typeof bound === 'string') return undefined;
    const { address, port } = bound;
    const host =
      address === '::' || address === '0.0.0.0' ? '127.0.0.1' : address.includes(':') ? `[${address}]` : address;
    return `${'setSecureContext' in server ? 'https' : 'http'}://${host}:${port}${path}`;
  }
}
