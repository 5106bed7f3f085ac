import type { JsonObject } from '@apcore/core';
import { stringifyJson } from '@apcore/core/kit';
import type { EventStream, Exchange } from '@apcore/http';
import { ProtocolErrorCode, SERVER_INFO_META_KEY } from '@modelcontextprotocol/server';
import type { AskClient, ClientRequest, Era, Sender } from '../calls/request.js';
import { asProtocolError, callTool } from '../calls/tool-call.js';
import type { Service } from '../service.js';
import type { PlainCall } from './plain-call.js';
import type { Session } from './session.js';

const NO_CAPABILITIES = Object.freeze({});

/** The answer to one POST: plain JSON, unless something has to be sent ahead of the result. */
class Reply implements ClientRequest {
  readonly era: Era;
  readonly sender: Sender;
  readonly capabilities: ClientRequest['capabilities'];
  readonly logLevel: ClientRequest['logLevel'];
  readonly meta: JsonObject | undefined;
  readonly askClient: AskClient | undefined;
  readonly #exchange: Exchange;
  readonly #abortListeners: (() => void)[] = [];
  #stream: EventStream | undefined;
  #over = false;

  constructor(exchange: Exchange, call: PlainCall, sender: Sender, session: Session | undefined) {
    const declared = call.envelope ?? session;
    this.era = call.era;
    this.sender = sender;
    this.capabilities = declared?.capabilities ?? NO_CAPABILITIES;
    this.logLevel = declared?.logLevel;
    this.meta = call.meta;
    this.askClient = session?.asker(
      (request) => this.#send(request),
      (listener) => this.onAbort(listener),
    );
    this.#exchange = exchange;
  }

  notify(method: string, params: JsonObject): Promise<void> {
    return this.#send({ jsonrpc: '2.0', method, params });
  }

  onAbort(listener: () => void): void {
    if (this.#over) listener();
    else this.#abortListeners.push(listener);
  }

  /** A cancelled request gets no response, only the end of its stream. */
  readonly abort = (): void => {
    if (this.#over) return;
    this.#over = true;
    for (const listener of this.#abortListeners) listener();
    if (this.#exchange.closed) return;
    if (this.#stream) this.#stream.end();
    else this.#exchange.send(200, '', { 'content-type': 'text/event-stream' });
  };

  finish(status: number, message: JsonObject): void {
    if (this.#over) return;
    if (this.#stream === undefined) this.#exchange.send(status, stringifyJson(message));
    else {
      void this.#send(message);
      this.#stream.end();
    }
    this.#over = true;
  }

  async #send(message: JsonObject): Promise<void> {
    if (this.#over) return;
    this.#stream ??= this.#exchange.stream();
    await this.#stream.send(stringifyJson(message), { event: 'message' });
  }
}

/** Answers a plain call as the SDK would, without making a server, a transport and web streams for it. */
export async function answerPlainCall(
  service: Service,
  exchange: Exchange,
  call: PlainCall,
  sender: Sender,
  session: Session | undefined,
): Promise<void> {
  const { id, era } = call;
  const reply = new Reply(exchange, call, sender, session);
  exchange.onAbort(reply.abort);
  const untrack = session?.track(id, reply.abort);
  try {
    let result: JsonObject = await callTool(service, reply, call.name, call.args);
    if (era === 'modern') {
      const { name, version } = service.settings;
      result = {
        resultType: 'complete',
        ...result,
        _meta: { ...(result._meta as JsonObject), [SERVER_INFO_META_KEY]: { name, version } },
      };
    }
    reply.finish(200, { result, jsonrpc: '2.0', id });
  } catch (thrown) {
    const { code, message, data } = asProtocolError(service, thrown);
    const status = era === 'modern' && code === ProtocolErrorCode.MissingRequiredClientCapability ? 400 : 200;
    reply.finish(status, { jsonrpc: '2.0', id, error: { code, message, data } });
  } finally {
    untrack?.();
  }
}
