import { isRecord } from '@apcore/core/kit';
import { type Exchange, HttpError } from '@apcore/http';
import {
  createMcpHandler,
  isInitializeRequest,
  isJsonContentType,
  type McpHttpHandler,
  type McpRequestContext,
  SUPPORTED_PROTOCOL_VERSIONS,
} from '@modelcontextprotocol/server';
import { contextOf } from '../calls/context.js';
import { ownerOf, type Sender } from '../calls/request.js';
import { noticeOf } from '../catalog/changes.js';
import { wireText } from '../protocol/messages.js';
import { mayWatch } from '../protocol/resources.js';
import { MAX_SUBSCRIPTIONS, ModuleServer } from '../protocol/server.js';
import type { Service } from '../service.js';
import { isStrings } from '../strings.js';
import { BOTH, type Form, formOf, requireEvents } from './accept.js';
import { Answer } from './answer.js';
import { PlainCalls } from './plain-call.js';
import { relay } from './relay.js';
import { notJson, parseBody, senderOf, unknownSession } from './requests.js';
import type { Session } from './session.js';
import { Sessions } from './sessions.js';
import { answerPlainCall } from './short-path.js';

/** The Streamable HTTP endpoint, for both eras. Each POST is served alone: callers share no server and no transport. */
export class StreamableEndpoint {
  readonly #service: Service;
  readonly #sessions: Sessions;
  readonly #plainCalls: PlainCalls | undefined;
  readonly #sdk: McpHttpHandler;
  /** Serves `subscriptions/listen` apart from the rest, so that shutdown can end those streams first. */
  readonly #listening: McpHttpHandler;
  readonly #origins = new WeakMap<Request, { sender: Sender; session: Session | undefined; form: Form }>();

  /** Without `shortPath` the SDK answers everything, which is what the short path is tested against. */
  constructor(service: Service, shortPath = true) {
    const { settings, changes, executor } = service;
    const options = { onerror: ({ message }: Error) => executor.logger.debug(`MCP: ${message}`) };
    this.#service = service;
    this.#sessions = new Sessions(settings.maxSessions, settings.sessionIdleMs);
    this.#plainCalls = shortPath ? new PlainCalls() : undefined;
    this.#sdk = createMcpHandler(this.#serverFor, options);
    this.#listening = createMcpHandler(this.#serverFor, { ...options, bus: changes.bus });
  }

  readonly handle = (exchange: Exchange): Promise<void> | void => {
    if (exchange.method === 'POST') return this.#post(exchange);
    const session = this.#sessionOf(exchange);
    if (session === undefined) {
      const message = `Method not allowed: ${exchange.method} needs an Mcp-Session-Id header`;
      throw new HttpError(405, 'method_not_allowed', message, { allow: 'POST' });
    }
    if (exchange.method === 'GET') return this.#openStream(exchange, session);
    this.#sessions.end(session);
    exchange.send(200);
  };

  drain(): Promise<void> {
    return this.#listening.close();
  }

  async close(): Promise<void> {
    this.#sessions.close();
    await Promise.all([this.#listening.close(), this.#sdk.close()]);
  }

  async #post(exchange: Exchange): Promise<void> {
    const { headers } = exchange;
    const type = headers['content-type'];
    if (type !== 'application/json' && !isJsonContentType(type)) throw notJson();
    const form = formOf(headers.accept);
    const body = parseBody(await exchange.text());
    const opening = isRecord(body) && body.method === 'initialize';
    const session = opening ? undefined : this.#sessionOf(exchange);
    const sender = senderOf(exchange, this.#service.settings);
    const call = this.#plainCalls?.recognise(headers, body);
    if (call !== undefined && !(call.era === 'modern' && this.#mirrorsHeaders(call.name))) {
      return answerPlainCall(this.#service, exchange, call, sender, session, form);
    }
    session?.receive(body);
    return this.#throughSdk(exchange, body, sender, session, form);
  }

  #mirrorsHeaders(name: string): boolean {
    const tool = this.#service.tools.find(name);
    return tool !== undefined && this.#service.tools.mirrorsHeaders(tool);
  }

  async #throughSdk(
    exchange: Exchange,
    body: unknown,
    sender: Sender,
    session: Session | undefined,
    form: Form,
  ): Promise<void> {
    const aborter = new AbortController();
    const abort = (): void => aborter.abort();
    const headers = Object.entries(exchange.headers).filter(
      ([name, value]) => value && /^(mcp-|content-type$)/.test(name),
    );
    const request = new Request('http://localhost/', {
      method: 'POST',
      headers: [['accept', BOTH], ...headers.map(([name, value]): [string, string] => [name, String(value)])],
      signal: aborter.signal,
    });
    this.#origins.set(request, { sender, session, form });
    const answer = new Answer(exchange, form);
    exchange.onAbort(abort);
    const message = isRecord(body) ? body : {};
    const untrack = 'method' in message && 'id' in message ? session?.track(message.id, abort) : undefined;
    try {
      const listens = message.method === 'subscriptions/listen';
      if (listens) {
        answer.abandon();
        requireEvents(exchange);
        this.#dropUnwatchable(message.params, sender);
        exchange.endOnLapse();
      }
      const response = await (listens ? this.#listening : this.#sdk).fetch(request, { parsedBody: body });
      if (response.ok && message.method === 'initialize' && isInitializeRequest(body)) {
        response.headers.set(
          'mcp-session-id',
          this.#sessions.open(ownerOf(this.#service.executor, sender.identity), body.params.capabilities).id,
        );
      }
      await (listens ? exchange.respond(response) : relay(response, exchange, answer, Array.isArray(body)));
    } catch (error) {
      abort();
      throw error;
    } finally {
      answer.abandon();
      untrack?.();
      // Also keeps the request alive until here: once collected, it would no longer follow its abort signal.
      this.#origins.delete(request);
    }
  }

  /** The acknowledgement then names only the resources that the caller could read. */
  #dropUnwatchable(params: unknown, sender: Sender): void {
    const filter = isRecord(params) ? params.notifications : undefined;
    if (!isRecord(filter) || !isStrings(filter.resourceSubscriptions)) return;
    const context = contextOf({ sender, meta: undefined });
    const wanted = filter.resourceSubscriptions.slice(0, MAX_SUBSCRIPTIONS);
    filter.resourceSubscriptions = wanted.filter((uri) => mayWatch(this.#service, context, uri));
  }

  readonly #serverFor = ({ era, requestInfo }: McpRequestContext): ModuleServer => {
    const origin = requestInfo && this.#origins.get(requestInfo);
    if (origin === undefined) throw new Error('The SDK asked for a server for a request that it was not given');
    const { sender, session, form } = origin;
    const instance: ModuleServer = new ModuleServer(this.#service, {
      era,
      sender: () => sender,
      conversation: session,
      capabilities: () => session?.capabilities ?? {},
      asker: ({ mcpReq }, onAbort) =>
        form === 'json'
          ? undefined
          : session?.asker(
              (request) => instance.server.transport?.send(request, { relatedRequestId: mcpReq.id }),
              onAbort,
            ),
    });
    return instance;
  };

  /** Sessions belong to the 2025 revisions; a later request's session header means nothing. */
  #sessionOf({ headers, identity, method }: Exchange): Session | undefined {
    const { 'mcp-session-id': id, 'mcp-protocol-version': version } = headers;
    if (typeof id !== 'string' || id === '') return undefined;
    if (typeof version === 'string' && version !== '' && !SUPPORTED_PROTOCOL_VERSIONS.includes(version)) {
      if (method === 'POST') return undefined;
      throw new HttpError(
        400,
        'unsupported_version',
        `A session needs one of the versions ${SUPPORTED_PROTOCOL_VERSIONS.join(', ')}`,
      );
    }
    const session = this.#sessions.find(id, ownerOf(this.#service.executor, identity));
    if (session === undefined) throw unknownSession();
    return session;
  }

  /** A new stream replaces the old one, which may be a dead connection that has not been noticed yet. */
  #openStream(exchange: Exchange, session: Session): void {
    requireEvents(exchange);
    const context = contextOf({ sender: senderOf(exchange, this.#service.settings), meta: undefined });
    const stream = exchange.stream({ idle: true });
    const unsubscribe = this.#service.changes.bus.subscribe((event) => {
      const watched = (uri: string): boolean => session.subscriptions.has(uri) && mayWatch(this.#service, context, uri);
      if (event.kind === 'resource_updated' && !watched(event.uri)) return;
      void stream.send(wireText({ jsonrpc: '2.0', ...noticeOf(event) }), { event: 'message' });
    });
    const end = (): void => {
      unsubscribe();
      stream.end();
      if (session.endStream !== end) return;
      session.endStream = undefined;
      session.lastUsed = Date.now();
    };
    session.endStream?.();
    session.endStream = end;
    exchange.onAbort(end);
  }
}
