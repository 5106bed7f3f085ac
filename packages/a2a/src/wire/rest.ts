import { A2A_CONTENT_TYPE } from '@a2a-js/sdk';
import { fromJsonRpcErrorResponse, RequestMalformedError, restStatusFor, toRestErrorBody } from '@a2a-js/sdk/errors';
import type { JsonObject } from '@apcore/core';
import { isRecord } from '@apcore/core/kit';
import { type Exchange, HttpError, type Route } from '@apcore/http';
import type { Agent } from '../agent.js';
import { type Binding, dispatch, errorOf, type Outcome } from './dispatch.js';
import { restRefusal } from './errors.js';
import { jsonBody, versionError, wireText } from './exchange.js';

const HEADERS = { 'content-type': A2A_CONTENT_TYPE };
const WITH_BODY = new Set(['SendMessage', 'SendStreamingMessage', 'CreateTaskPushNotificationConfig']);
const STATUS: Record<string, number> = { CreateTaskPushNotificationConfig: 201, DeleteTaskPushNotificationConfig: 204 };

/** Each path, and the operation of each HTTP method on it. The named groups become parameters. */
const PATHS: [RegExp, Record<string, string>][] = [
  [/^\/message:send$/, { POST: 'SendMessage' }],
  [/^\/message:stream$/, { POST: 'SendStreamingMessage' }],
  [/^\/tasks$/, { GET: 'ListTasks' }],
  [/^\/tasks\/(?<id>[^/:]+)$/, { GET: 'GetTask' }],
  [/^\/tasks\/(?<id>[^/:]+):cancel$/, { POST: 'CancelTask' }],
  [/^\/tasks\/(?<id>[^/:]+):subscribe$/, { GET: 'SubscribeToTask', POST: 'SubscribeToTask' }],
  [
    /^\/tasks\/(?<taskId>[^/]+)\/pushNotificationConfigs$/,
    { GET: 'ListTaskPushNotificationConfigs', POST: 'CreateTaskPushNotificationConfig' },
  ],
  [
    /^\/tasks\/(?<taskId>[^/]+)\/pushNotificationConfigs\/(?<id>[^/]+)$/,
    { GET: 'GetTaskPushNotificationConfig', DELETE: 'DeleteTaskPushNotificationConfig' },
  ],
  [/^\/extendedAgentCard$/, { GET: 'GetExtendedAgentCard' }],
];

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new HttpError(400, 'invalid_path', 'The path has a broken percent escape.');
  }
}

function operationAt(path: string, verb: string): { method: string; named: JsonObject } {
  for (const [pattern, methods] of PATHS) {
    const match = pattern.exec(path);
    if (!match) continue;
    const method = methods[verb];
    const allow = Object.keys(methods).join(', ');
    if (!method) throw new HttpError(405, 'method_not_allowed', `This path answers ${allow}.`, { allow });
    return {
      method,
      named: Object.fromEntries(Object.entries(match.groups ?? {}).map(([name, value]) => [name, decoded(value)])),
    };
  }
  throw new HttpError(404, 'not_found', 'A2A has no operation at this path.');
}

function queryOf({ query }: Exchange): JsonObject {
  const params: JsonObject = Object.fromEntries([...query].filter(([, value]) => value !== ''));
  for (const name of ['includeArtifacts', 'include_artifacts']) {
    const flag = query.get(name)?.toLowerCase();
    if (flag === 'true' || flag === 'false') params[name] = flag === 'true';
  }
  const repeated = [...query.keys()].find((name) => query.getAll(name).length > 1);
  if (repeated !== undefined) params[repeated] = query.getAll(repeated);
  if (/^\d+$/.test(String(params.status))) params.status = Number(params.status);
  return params;
}

function written(outcome: Outcome, success: number): [status: number, body: string] {
  if ('result' in outcome) return [success, wireText(outcome.result)];
  const error = fromJsonRpcErrorResponse({
    jsonrpc: '2.0',
    id: null,
    error: { code: outcome.error.code, message: outcome.error.message },
  });
  const status = restStatusFor(error);
  return [status, wireText(toRestErrorBody(error, status))];
}

async function handle(agent: Agent, exchange: Exchange): Promise<void> {
  const path = exchange.path.slice(agent.settings.path.length).replace(/%3a(?=(send|stream|cancel|subscribe)$)/i, ':');
  const { method, named } = operationAt(path, exchange.method);
  const binding: Binding = {
    event: (outcome) => written(outcome, 200)[1],
    answer(outcome) {
      const [status, body] = written(outcome, STATUS[method] ?? 200);
      if (status === 204) exchange.send(status);
      else exchange.send(status, body, HEADERS);
    },
  };
  const unsupported = versionError(exchange, ['1.0']);
  if (unsupported) return binding.answer({ error: errorOf(unsupported, false) });
  const given = WITH_BODY.has(method) ? await jsonBody(exchange) : queryOf(exchange);
  if (!isRecord(given))
    return binding.answer({ error: errorOf(new RequestMalformedError('The body must be a JSON object.'), false) });
  return dispatch(agent, exchange, { method, params: { ...given, ...named }, legacy: false }, binding);
}

export function restRoute(agent: Agent): Route {
  return { path: `${agent.settings.path}/*`, handle: (exchange) => handle(agent, exchange), errorBody: restRefusal };
}
