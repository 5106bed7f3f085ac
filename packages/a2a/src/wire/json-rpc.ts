import { isLegacyJsonRpcMethod, isV1JsonRpcMethod } from '@a2a-js/sdk/compat/v0_3';
import { A2A_ERROR_CODE } from '@a2a-js/sdk/errors';
import type { JsonObject } from '@apcore/core';
import { isRecord } from '@apcore/core/kit';
import { type Exchange, HttpError, type Route } from '@apcore/http';
import type { Agent } from '../agent.js';
import { type Binding, dispatch, errorOf, type Outcome } from './dispatch.js';
import { jsonBody, versionError, wireText } from './exchange.js';

const { PARSE_ERROR, INVALID_REQUEST, METHOD_NOT_FOUND, INVALID_PARAMS } = A2A_ERROR_CODE;

/** 0.3 leaves open whether a message waits for its task. Its servers wait unless told not to, but the SDK would not. */
function waiting(params: JsonObject): JsonObject {
  const { configuration } = params;
  return isRecord(configuration)
    ? { ...params, configuration: { ...configuration, blocking: configuration.blocking ?? true } }
    : params;
}

async function handle(agent: Agent, exchange: Exchange): Promise<void> {
  let id: unknown = null;
  const event = (outcome: Outcome): string =>
    wireText(
      'error' in outcome
        ? { jsonrpc: '2.0', id, error: outcome.error }
        : { jsonrpc: '2.0', id, result: outcome.result },
    );
  const binding: Binding = { event, answer: (outcome) => exchange.send(200, event(outcome)) };
  const refuse = (code: number, message: string): void => binding.answer({ error: { code, message } });

  let request: unknown;
  try {
    request = await jsonBody(exchange);
  } catch (error) {
    if (error instanceof HttpError && error.code === 'invalid_json') return refuse(PARSE_ERROR, error.message);
    throw error;
  }
  if (!isRecord(request)) return refuse(INVALID_REQUEST, 'The body must be one JSON-RPC request. A2A has no batches.');
  if (request.id != null && typeof request.id !== 'string' && typeof request.id !== 'number')
    return refuse(INVALID_REQUEST, 'id must be text, a number or null.');
  id = request.id ?? null;
  const { jsonrpc, method } = request;
  const params = Array.isArray(request.params) && request.params.length === 0 ? {} : (request.params ?? {});
  if (jsonrpc !== '2.0') return refuse(INVALID_REQUEST, 'jsonrpc must be "2.0".');
  if (typeof method !== 'string') return refuse(INVALID_REQUEST, 'method must be text.');

  // The versions share no method name, so the name says which shape to answer in, with or without the header.
  const legacy = isLegacyJsonRpcMethod(method);
  const unsupported = versionError(exchange, ['1.0', '0.3']);
  if (unsupported) return binding.answer({ error: errorOf(unsupported, legacy) });
  if (!legacy && !isV1JsonRpcMethod(method))
    return refuse(METHOD_NOT_FOUND, 'A2A has no such method. To call a skill, use SendMessage (message/send in 0.3).');
  if (!isRecord(params)) return refuse(INVALID_PARAMS, 'params must be an object.');
  return dispatch(agent, exchange, { method, params: legacy ? waiting(params) : params, legacy }, binding);
}

export function jsonRpcRoute(agent: Agent, path: string): Route {
  return { path, methods: ['POST'], handle: (exchange) => handle(agent, exchange) };
}
