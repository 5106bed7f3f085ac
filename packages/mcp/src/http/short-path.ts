import type { JsonObject } from '@apcore/core';
import { stringifyJson } from '@apcore/core/kit';
import type { Exchange } from '@apcore/http';
import { ProtocolErrorCode, SERVER_INFO_META_KEY } from '@modelcontextprotocol/server';
import type { AskClient, ClientRequest, Era, Sender } from '../calls/request.js';
import { asProtocolError, callTool } from '../calls/tool-call.js';
import type { Service } from '../service.js';
import type { Form } from './accept.js';
import { Answer } from './answer.js';
import type { PlainCall } from './plain-call.js';
import type { Session } from './session.js';

const NO_CAPABILITIES = Object.freeze({});

/** A plain call as the handlers see it, and the way back to its client. */
class Reply implements ClientRequest {
  readonly era: Era;
  readonly sender: Sender;
  readonly capabilities: ClientRequest['capabilities'];
  readonly logLevel: ClientRequest['logLevel'];
  readonly meta: JsonObject | undefined;
  readonly askClient: AskClient | undefined;
  readonly #answer: Answer;
  readonly #abortListeners: (() => void)[] = [];

  constructor(answer: Answer, call: PlainCall, sender: Sender, session: Session | undefined) {
    const declared = call.envelope ?? session;
    this.era = call.era;
    this.sender = sender;
    this.capabilities = declared?.capabilities ?? NO_CAPABILITIES;
    this.logLevel = declared?.logLevel;
    this.meta = call.meta;
    this.askClient =
      answer.form === 'json'
        ? undefined
        : session?.asker(
            (request) => this.#send(request),
            (listener) => this.onAbort(listener),
          );
    this.#answer = answer;
  }

  notify(method: string, params: JsonObject): Promise<void> {
    return this.#send({ jsonrpc: '2.0', method, params });
  }

  onAbort(listener: () => void): void {
    if (this.#answer.over) listener();
    else this.#abortListeners.push(listener);
  }

  readonly abort = (): void => {
    if (this.#answer.over) return;
    this.#answer.finish(200, undefined);
    for (const listener of this.#abortListeners) listener();
  };

  finish(status: number, message: JsonObject): void {
    this.#answer.finish(status, stringifyJson(message));
  }

  #send(message: JsonObject): Promise<void> {
    return this.#answer.ahead(stringifyJson(message));
  }
}

/** Answers a plain call as the SDK would, without making a server, a transport and web streams for it. */
export async function answerPlainCall(
  service: Service,
  exchange: Exchange,
  call: PlainCall,
  sender: Sender,
  session: Session | undefined,
  form: Form,
): Promise<void> {
  const { id, era } = call;
  const reply = new Reply(new Answer(exchange, form), call, sender, session);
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
