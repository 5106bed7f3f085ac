import { A2A_ERROR_CODE, ERROR_INFO_TYPE } from '@a2a-js/sdk/errors';
import type { JsonObject } from '@apcore/core';
import type { HttpError } from '@apcore/http';

const SERVER_ERROR = -32_000;
const RPC_CODES: Record<string, number> = {
  invalid_json: A2A_ERROR_CODE.PARSE_ERROR,
  too_deep: A2A_ERROR_CODE.INVALID_REQUEST,
  body_too_large: A2A_ERROR_CODE.INVALID_REQUEST,
  unsupported_media_type: A2A_ERROR_CODE.CONTENT_TYPE_NOT_SUPPORTED,
  internal_error: A2A_ERROR_CODE.INTERNAL_ERROR,
};
const STATUS_NAMES: Record<number, string> = {
  401: 'UNAUTHENTICATED',
  403: 'PERMISSION_DENIED',
  404: 'NOT_FOUND',
  405: 'UNIMPLEMENTED',
  500: 'INTERNAL',
  503: 'UNAVAILABLE',
};

const infoOf = ({ code }: HttpError) => [{ '@type': ERROR_INFO_TYPE, reason: code.toUpperCase(), domain: 'apcore' }];

/** A refusal at the HTTP level, as a JSON-RPC error. */
export function rpcRefusal(error: HttpError): JsonObject {
  return {
    jsonrpc: '2.0',
    id: null,
    error: { code: RPC_CODES[error.code] ?? SERVER_ERROR, message: error.message, data: infoOf(error) },
  };
}

/** A refusal at the HTTP level, as a REST error. */
export function restRefusal(error: HttpError): JsonObject {
  const { status, message } = error;
  return {
    error: { code: status, status: STATUS_NAMES[status] ?? 'INVALID_ARGUMENT', message, details: infoOf(error) },
  };
}
