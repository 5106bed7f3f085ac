import type { IncomingHttpHeaders, IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { fail } from '@apcore/core/kit';
import type { Gateway } from '@apcore/http';
import type { AbstractHttpAdapter, ApplicationConfig, HttpAdapterHost } from '@nestjs/core';

/** A gateway on the application's server. */
export interface Mounted {
  gateway: Gateway;
  basePath: string;
  /** The path of its protocol, below `basePath`. */
  path: string;
}

interface FastifyRequest {
  raw: IncomingMessage;
}

interface FastifyReply {
  raw: ServerResponse;
  getHeaders(): OutgoingHttpHeaders;
  hijack(): void;
}

type FastifyHook = (request: FastifyRequest, reply: FastifyReply) => Promise<void>;

const BODY_HEADERS = ['content-type', 'content-length', 'transfer-encoding'];
const AGENT_CARD = /^\/\.well-known\/agent(-card)?\.json($|\?)/;
const frameworkRequests = new WeakMap<object, object>();

/** The Fastify request around a raw one. Under Express, and on a port of our own, they are the same. */
export const frameworkRequestOf = (raw: unknown): object => frameworkRequests.get(raw as object) ?? (raw as object);

/**
 * Puts gateways on the application's server, behind its middleware and hooks. The gateway reads the body itself, so
 * that its limits and the protocol's errors apply; until then the request is made to look as if it had none.
 */
export class Mount {
  readonly gateways = new Set<Mounted>();
  private readonly hidden = new WeakMap<IncomingMessage, IncomingHttpHeaders>();

  constructor(
    private readonly host: HttpAdapterHost,
    private readonly config: ApplicationConfig,
  ) {
    // Express runs middleware in the order it was added, and Nest adds its parsers before any lifecycle hook.
    host.init$.subscribe(() => {
      if (this.adapter?.getType() !== 'express') return;
      this.adapter.use((request: IncomingMessage, _: ServerResponse, next: () => void) => {
        this.hideBody(request);
        next();
      });
    });
  }

  /** Undefined in an application that serves no HTTP. */
  get adapter(): AbstractHttpAdapter | undefined {
    return this.host.httpAdapter ?? undefined;
  }

  /** Runs after the routes and middleware are in place, and before Nest adds its answer for unknown paths. */
  onModuleInit(): void {
    const { adapter } = this;
    if (adapter?.getType() === 'express') {
      adapter.use((request: IncomingMessage, response: ServerResponse, next: () => void) => {
        if (!this.answer(request, response)) next();
      });
    } else if (adapter?.getType() === 'fastify') {
      const fastify = adapter.getInstance<{ addHook(name: string, hook: FastifyHook): void }>();
      fastify.addHook('preParsing', async ({ raw }) => this.hideBody(raw));
      fastify.addHook('preHandler', async (request, reply) => {
        if (!this.find(request.raw)) return;
        frameworkRequests.set(request.raw, request);
        // A raw reply skips `onSend`, so what plugins such as CORS have set has to be carried over.
        for (const [name, value] of Object.entries(reply.getHeaders())) if (value) reply.raw.setHeader(name, value);
        reply.hijack();
        this.answer(request.raw, reply.raw);
      });
    }
  }

  /** The global prefix, unless the application excludes `path` from it. */
  basePathFor(path: string): string {
    const type = this.adapter?.getType();
    if (type !== 'express' && type !== 'fastify') {
      throw fail('CONFIG_INVALID', 'Only an Express or Fastify application has a server to mount on. Give a `port`.');
    }
    const excluded = this.config.getGlobalPrefixOptions().exclude?.some(({ pathRegex }) => pathRegex.test(path));
    const prefix = this.config.getGlobalPrefix().replace(/^\/+|\/+$/g, '');
    return excluded || prefix === '' ? '' : `/${prefix}`;
  }

  private find({ url = '/' }: IncomingMessage): { gateway: Gateway; url: string } | undefined {
    let found: { gateway: Gateway; url: string } | undefined;
    for (const { gateway, basePath, path } of this.gateways) {
      // Clients look for the Agent Card at the root of the host, whatever the prefix.
      const full = AGENT_CARD.test(url) ? basePath + url : url;
      // Both gateways own the folder of OAuth metadata, where each protocol's document ends in its path.
      if (gateway.owns(full) && (!found || url.endsWith(path))) found = { gateway, url: full };
    }
    return found;
  }

  private hideBody(request: IncomingMessage): void {
    if (!this.find(request)) return;
    const { headers } = request;
    const present = BODY_HEADERS.filter((name) => name in headers);
    this.hidden.set(request, Object.fromEntries(present.map((name) => [name, headers[name]])));
    for (const name of present) delete headers[name];
  }

  private answer(request: IncomingMessage, response: ServerResponse): boolean {
    Object.assign(request.headers, this.hidden.get(request));
    const found = this.find(request);
    if (!found) return false;
    if (found.url !== request.url) Object.assign(request, { url: found.url, originalUrl: found.url });
    return found.gateway.handle(request, response);
  }
}
