import { randomUUID } from 'node:crypto';
import type { JsonObject } from '@apcore/core';
import { isRecord } from '@apcore/core/kit';
import type { ClientCapabilities, JSONRPCRequest, LoggingLevel } from '@modelcontextprotocol/server';
import type { AskClient } from '../calls/request.js';

/** What is remembered of a 2025 client between its HTTP requests. It holds no server and no transport. */
export class Session {
  logLevel: LoggingLevel | undefined;
  readonly subscriptions = new Set<string>();
  /** Ends the stream that the client opened with GET, for notices that belong to no request. */
  endStream: (() => void) | undefined;
  lastUsed = Date.now();

  readonly id: string;
  readonly owner: string;
  readonly capabilities: ClientCapabilities;
  readonly #running = new Map<unknown, () => void>();
  readonly #asked = new Map<unknown, (response: JsonObject) => void>();

  constructor(id: string, owner: string, capabilities: ClientCapabilities) {
    this.id = id;
    this.owner = owner;
    this.capabilities = capabilities;
  }

  get busy(): boolean {
    return this.endStream !== undefined || this.#running.size > 0;
  }

  /** Lets the client cancel a request by its ID. Returns the function to call when the request is over. */
  track(requestId: unknown, cancel: () => void): () => void {
    this.#running.set(requestId, cancel);
    return () => {
      if (this.#running.get(requestId) === cancel) this.#running.delete(requestId);
    };
  }

  /** Asks on the stream of a running request; the answer comes in a later POST, through `receive`. */
  asker(
    send: (request: JSONRPCRequest) => Promise<void> | undefined,
    onAbort: (listener: () => void) => void,
  ): AskClient {
    return (method, params, timeoutMs) =>
      new Promise((resolve, reject) => {
        const id = randomUUID();
        const settle = (response: JsonObject): void => {
          clearTimeout(timer);
          this.#asked.delete(id);
          if ('result' in response) resolve(response.result);
          else reject(new Error(`The client gave no answer to ${method}`, { cause: response.error }));
        };
        const timer = setTimeout(settle, timeoutMs, {}).unref();
        this.#asked.set(id, settle);
        onAbort(() => settle({}));
        send({ jsonrpc: '2.0', id, method, params })?.catch((error: unknown) => settle({ error }));
      });
  }

  /** Takes the answers and cancellations out of a POST body. */
  receive(body: unknown): void {
    for (const message of Array.isArray(body) ? body : [body]) {
      if (!isRecord(message) || message.jsonrpc !== '2.0') continue;
      if (message.method === undefined) this.#asked.get(message.id)?.(message);
      else if (message.method === 'notifications/cancelled' && isRecord(message.params)) {
        this.#running.get(message.params.requestId)?.();
      }
    }
  }

  end(): void {
    this.endStream?.();
    for (const cancel of this.#running.values()) cancel();
    for (const settle of this.#asked.values()) settle({});
  }
}
