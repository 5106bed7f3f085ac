import {
  type AuthInfo,
  type ClientCapabilities,
  type HandlerResultTypeMap,
  type LoggingLevel,
  McpServer,
  ProtocolError,
  ProtocolErrorCode,
  type RequestMethod,
  type RequestTypeMap,
  ResourceNotFoundError,
  type ServerContext,
} from '@modelcontextprotocol/server';
import { listTools } from '../builtins/selection.js';
import { contextOf } from '../calls/context.js';
import type { AskClient, ClientRequest, Era, Sender } from '../calls/request.js';
import { asProtocolError, callTool } from '../calls/tool-call.js';
import { envelopeIn } from '../http/plain-call.js';
import type { Service } from '../service.js';
import { complete } from './completions.js';
import { wireText } from './messages.js';
import { getPrompt, listPrompts } from './prompts.js';
import { listResources, listTemplates, mayWatch, readResource } from './resources.js';
import { TASK_METHODS, TASK_PARAMS, TASKS_EXTENSION } from './tasks.js';

export const MAX_SUBSCRIPTIONS = 256;

/** What a 2025 client has set up, which later requests rely on. */
export interface Conversation {
  logLevel: LoggingLevel | undefined;
  readonly subscriptions: Set<string>;
}

/** The client that an SDK server instance talks to. */
export interface Peer {
  era: Era;
  sender(authInfo: AuthInfo | undefined): Sender;
  /** Missing for a 2025 client that sends HTTP requests with no session. */
  conversation: Conversation | undefined;
  /** What a 2025 client declared in its handshake, and the way to ask it. */
  capabilities(): ClientCapabilities;
  asker(ctx: ServerContext, onAbort: ClientRequest['onAbort']): AskClient | undefined;
}

/**
 * An SDK server whose handlers all go to the service. No tool is registered on it, so making one for each HTTP request
 * costs the same for a thousand modules as for one.
 */
export class ModuleServer extends McpServer {
  readonly #service: Service;
  readonly #peer: Peer;

  constructor(service: Service, peer: Peer) {
    const { name, version, instructions } = service.settings;
    super({ name, version }, { instructions });
    this.#service = service;
    this.#peer = peer;
    this.server.registerCapabilities({
      tools: { listChanged: true },
      resources: { listChanged: true, subscribe: true },
      prompts: { listChanged: true },
      completions: {},
      logging: {},
    });
    this.#serveModules();
    if (peer.era === 'legacy') this.#serveConversation();
    else this.#serveTasks();
  }

  /** The SDK compares `Mcp-Param-*` headers with the arguments by this schema. */
  override toolInputSchemaJson(name: string): Record<string, unknown> | undefined {
    const tool = this.#service.tools.find(name);
    return tool && this.#service.tools.mirrorsHeaders(tool) ? tool.inputSchema : undefined;
  }

  #serveModules(): void {
    const service = this.#service;
    this.#on('tools/list', ({ params }, request) => listTools(service, contextOf(request), params?.cursor));
    // As plain JSON: an output may hold a Date or a BigInt, which the SDK would refuse.
    this.#on('tools/call', async ({ params }, request) =>
      JSON.parse(wireText(await callTool(service, request, params.name, params.arguments))),
    );
    this.#on('resources/list', ({ params }, request) => listResources(service, contextOf(request), params?.cursor));
    this.#on('resources/templates/list', ({ params }, request) =>
      listTemplates(service, contextOf(request), params?.cursor),
    );
    this.#on('resources/read', ({ params }, request) => readResource(service, request, params.uri));
    this.#on('prompts/list', ({ params }, request) => listPrompts(service, contextOf(request), params?.cursor));
    this.#on('prompts/get', ({ params }, request) => getPrompt(service, request, params.name, params.arguments));
    this.#on('completion/complete', ({ params }, request) => complete(service, request, params));
  }

  /** Left to itself, the SDK would send the text of any exception to the client. */
  #on<Method extends RequestMethod>(
    method: Method,
    handler: (
      message: RequestTypeMap[Method],
      request: ClientRequest,
    ) => HandlerResultTypeMap[Method] | Promise<HandlerResultTypeMap[Method]>,
  ): void {
    this.server.setRequestHandler(method, async (message, ctx) => {
      try {
        return await handler(message, this.#request(ctx));
      } catch (error) {
        throw asProtocolError(this.#service, error);
      }
    });
  }

  #serveTasks(): void {
    this.server.registerCapabilities({ extensions: { [TASKS_EXTENSION]: {} } });
    for (const [method, handler] of Object.entries(TASK_METHODS)) {
      this.server.setRequestHandler(method, { params: TASK_PARAMS }, ({ taskId }, ctx) =>
        handler(this.#service, this.#request(ctx), taskId).catch((error) =>
          Promise.reject(asProtocolError(this.#service, error)),
        ),
      );
    }
  }

  #serveConversation(): void {
    const { conversation } = this.#peer;
    this.#on('logging/setLevel', ({ params }) => {
      if (conversation) conversation.logLevel = params.level;
      return {};
    });
    this.#on('resources/subscribe', ({ params: { uri } }, request) => {
      if (!mayWatch(this.#service, contextOf(request), uri)) throw new ResourceNotFoundError(uri);
      if (conversation === undefined) {
        throw new ProtocolError(
          ProtocolErrorCode.InvalidRequest,
          'Subscribing needs the Mcp-Session-Id that initialize gave',
        );
      }
      if (conversation.subscriptions.size >= MAX_SUBSCRIPTIONS && !conversation.subscriptions.has(uri)) {
        throw new ProtocolError(
          ProtocolErrorCode.InvalidRequest,
          `A session may watch at most ${MAX_SUBSCRIPTIONS} resources`,
        );
      }
      conversation.subscriptions.add(uri);
      return {};
    });
    this.#on('resources/unsubscribe', ({ params: { uri } }) => {
      conversation?.subscriptions.delete(uri);
      return {};
    });
  }

  #request(ctx: ServerContext): ClientRequest {
    const { mcpReq } = ctx;
    const { signal } = mcpReq;
    const peer = this.#peer;
    const onAbort = (listener: () => void): void =>
      signal.aborted ? listener() : signal.addEventListener('abort', listener, { once: true });
    const common = {
      era: peer.era,
      sender: peer.sender(ctx.http?.authInfo),
      meta: mcpReq._meta,
      notify: (method: string, params: Record<string, unknown>) => mcpReq.notify({ method, params }),
      onAbort,
    };
    if (peer.era === 'modern') {
      const { inputResponses } = mcpReq;
      return {
        ...common,
        ...envelopeIn(mcpReq.envelope ?? {}),
        requestState: mcpReq.requestState<string>(),
        inputResponses,
      };
    }
    const logLevel = peer.conversation?.logLevel;
    return { ...common, capabilities: peer.capabilities(), logLevel, askClient: peer.asker(ctx, onAbort) };
  }
}
