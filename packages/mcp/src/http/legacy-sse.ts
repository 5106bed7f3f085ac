import { randomUUID } from 'node:crypto';
import { type Exchange, HttpError, type Route } from '@apcore/http';
import {
  type AuthInfo,
  isJsonContentType,
  type JSONRPCMessage,
  parseJSONRPCMessage,
  type Transport,
} from '@modelcontextprotocol/server';
import { ownerOf, type Sender } from '../calls/request.js';
import { connectionServer } from '../protocol/connection.js';
import { wireText } from '../protocol/messages.js';
import type { Service } from '../service.js';
import { notJson, parseBody, senderOf, unknownSession } from './requests.js';

export const SSE_PATH = '/sse';
const MESSAGES_PATH = '/messages';

interface Connection {
  owner: string;
  transport: Transport;
  /** The request that holds the stream open. */
  opening: Exchange;
  /** Whoever sent the last message; the same caller throughout, perhaps with a fresh token. */
  sender: Sender;
  unanswered: Set<unknown>;
}

/**
 * The HTTP transport of 2024: the client holds one event stream open and posts its messages to a second URL. A session
 * lives as long as its stream, so the gateway's limit on streams bounds them.
 */
export class LegacySseEndpoint {
  readonly routes: Route[] = [
    { path: SSE_PATH, methods: ['GET'], handle: (exchange) => this.#open(exchange) },
    { path: MESSAGES_PATH, methods: ['POST'], handle: (exchange) => this.#receive(exchange) },
  ];
  readonly #service: Service;
  readonly #connections = new Map<string, Connection>();
  readonly #senders = new WeakMap<AuthInfo, Sender>();
  #draining = false;

  constructor(service: Service) {
    this.#service = service;
  }

  /** Ends each stream as soon as it owes no answer. */
  drain(): void {
    this.#draining = true;
    for (const { transport, unanswered } of this.#connections.values())
      if (unanswered.size === 0) void transport.close();
  }

  close(): void {
    for (const { transport } of this.#connections.values()) void transport.close();
  }

  async #open(exchange: Exchange): Promise<void> {
    const id = randomUUID();
    const sender = senderOf(exchange, this.#service.settings);
    // A path alone, so that it is right behind any proxy that keeps the mount's prefix.
    const endpoint = `${new URL(exchange.baseUrl + MESSAGES_PATH).pathname}?sessionId=${id}`;
    const stream = exchange.stream();
    exchange.endOnLapse();
    const unanswered = new Set<unknown>();
    const transport: Transport = {
      start: () => stream.send(endpoint, { event: 'endpoint' }),
      send: async (message) => {
        await stream.send(wireText(message), { event: 'message' });
        if (!('method' in message)) unanswered.delete(message.id);
        if (this.#draining && unanswered.size === 0) await transport.close();
      },
      close: async () => {
        if (!this.#connections.delete(id)) return;
        stream.end();
        transport.onclose?.();
      },
    };
    const owner = ownerOf(this.#service.executor, sender.identity);
    const connection = { owner, transport, opening: exchange, sender, unanswered };
    this.#connections.set(id, connection);
    const server = connectionServer(
      this.#service,
      'legacy',
      (auth) => (auth && this.#senders.get(auth)) ?? connection.sender,
    );
    await server.connect(transport);
    exchange.onAbort(() => void transport.close());
  }

  async #receive(exchange: Exchange): Promise<void> {
    if (!isJsonContentType(exchange.headers['content-type'])) throw notJson();
    const message = messageIn(parseBody(await exchange.text()));
    const connection = this.#connections.get(exchange.query.get('sessionId') ?? '');
    if (connection?.owner !== ownerOf(this.#service.executor, exchange.identity)) throw unknownSession();
    connection.opening.endOnLapse(exchange);
    // The SDK hands this object to the message's handler; it only serves as a key.
    const authInfo: AuthInfo = { token: '', clientId: '', scopes: [] };
    connection.sender = senderOf(exchange, this.#service.settings);
    this.#senders.set(authInfo, connection.sender);
    if ('method' in message) {
      if ('id' in message) connection.unanswered.add(message.id);
      if (message.method === 'notifications/cancelled') connection.unanswered.delete(message.params?.requestId);
    }
    exchange.send(202);
    connection.transport.onmessage?.(message, { authInfo });
  }
}

function messageIn(body: unknown): JSONRPCMessage {
  try {
    return parseJSONRPCMessage(body);
  } catch {
    throw new HttpError(400, 'invalid_request', 'The body is not a JSON-RPC 2.0 message');
  }
}
