import type { JsonObject } from '@apcore/core';
import { type Exchange, HttpError } from '@apcore/http';
import { ProtocolErrorCode } from '@modelcontextprotocol/server';
import type { Sender } from '../calls/request.js';
import { parseMessage } from '../protocol/messages.js';
import type { Settings } from '../settings.js';

const SERVER_ERROR = -32_000;
const CODES: Record<string, number> = {
  invalid_json: ProtocolErrorCode.ParseError,
  invalid_request: ProtocolErrorCode.InvalidRequest,
  too_deep: ProtocolErrorCode.InvalidRequest,
  internal_error: ProtocolErrorCode.InternalError,
  unknown_session: -32_001,
};

/** A refusal at the HTTP level, as a JSON-RPC error. */
export function errorBody({ code, message }: HttpError): JsonObject {
  return { jsonrpc: '2.0', error: { code: CODES[code] ?? SERVER_ERROR, message, data: { code } }, id: null };
}

export const unknownSession = (): HttpError =>
  new HttpError(404, 'unknown_session', 'Session not found. Start a new one with initialize.');

export const notJson = (): HttpError =>
  new HttpError(415, 'unsupported_media_type', 'Unsupported Media Type: Content-Type must be application/json');

export function parseBody(text: string): unknown {
  try {
    return parseMessage(text);
  } catch {
    throw new HttpError(400, 'invalid_json', 'Parse error: the body is not valid JSON');
  }
}

export function senderOf(exchange: Exchange, settings: Settings): Sender {
  return { identity: exchange.identity, headers: exchange.headers, additions: settings.contextFor?.(exchange) };
}
