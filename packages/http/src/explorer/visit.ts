import { type Context, type Executor, type JsonObject, ModuleError } from '@apcore/core';
import { isRecord, type PublicError, publicError } from '@apcore/core/kit';
import { HttpError } from '../exchange/http-error.js';
import type { Exchange } from '../exchange/types.js';
import type { Settings } from '../options/settings.js';

/** One request to the Explorer's API. */
export interface Visit {
  executor: Executor;
  settings: Settings;
  exchange: Exchange;
  context: Context;
}

export function badRequest(message: string): HttpError {
  return new HttpError(400, 'bad_request', message);
}

export function requireRight({ executor, context }: Visit, right: string): void {
  if (executor.grants(right, context)) return;
  throw new HttpError(403, 'ACL_DENIED', `This needs a signed-in caller and an access rule that allows ${right}.`);
}

/** Reads a JSON object that has no keys but `known`. A form on another site cannot send this content type. */
export async function readBody({ exchange }: Visit, known: readonly string[]): Promise<JsonObject> {
  if (!/^application\/json\s*(;|$)/i.test(exchange.headers['content-type'] ?? '')) {
    throw new HttpError(415, 'unsupported_media_type', 'Send the body as application/json.');
  }
  const body = await exchange.json();
  if (isRecord(body) && Object.keys(body).every((key) => known.includes(key))) return body;
  throw badRequest(`The body must be a JSON object with no keys but ${known.join(' and ')}.`);
}

/** What the caller may know of an error. The executor logs its own; any other is logged here. */
export function disclose({ executor, context }: Visit, error: unknown): PublicError {
  if (!(error instanceof ModuleError)) {
    executor.logger.error('An Explorer request failed', { trace_id: context.traceId, error });
  }
  return publicError(error, context.traceId);
}
