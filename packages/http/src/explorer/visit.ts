import { type Approver, type Context, type Executor, type JsonObject, ModuleError } from '@apcore/core';
import { isRecord, type PublicError, publicError, tenantFilter } from '@apcore/core/kit';
import { credentialsNeeded } from '../auth/sign-in.js';
import { HttpError } from '../exchange/http-error.js';
import type { Exchange } from '../exchange/types.js';
import type { Settings } from '../options/settings.js';
import type { OperatorSignIn } from './operator.js';

/** One request to the Explorer's API. */
export interface Visit {
  executor: Executor;
  settings: Settings;
  exchange: Exchange;
  /** On a server that can sign its operator in. */
  operator: OperatorSignIn | undefined;
  context: Context;
  /** Whether the caller came by the one-time link. Like the `apcore` command, they have every right and see every tenant. */
  isOperator: boolean;
}

export function badRequest(message: string): HttpError {
  return new HttpError(400, 'bad_request', message);
}

export function hasRight({ executor, context, isOperator }: Visit, right: string): boolean {
  return isOperator || executor.grants(right, context);
}

/** The caller, as one who looks at held calls and decides them. */
export function approverOf({ context, isOperator }: Visit): Approver {
  if (!context.identity) throw credentialsNeeded();
  return { by: context.identity, allTenants: isOperator };
}

/** What to add to a filter so that it matches only the caller's tenant. Null if the caller sees nothing. */
export function tenantScope({ executor, context, isOperator }: Visit): { tenant?: string } | null {
  return isOperator ? {} : tenantFilter(executor, context.identity);
}

export function requireRight(visit: Visit, right: string): void {
  if (hasRight(visit, right)) return;
  throw new HttpError(403, 'ACL_DENIED', `This needs a signed-in caller and an access rule that allows ${right}.`);
}

/** Reads a JSON object that has no keys but `known`. A form on another site cannot send this content type. */
export async function readBody({ exchange }: Visit, known: readonly string[]): Promise<JsonObject> {
  if (!/^application\/json\s*(;|$)/i.test(exchange.headers['content-type'] ?? '')) {
    throw new HttpError(415, 'unsupported_media_type', 'Send the body as application/json.');
  }
  const body = await exchange.json();
  if (isRecord(body) && Object.keys(body).every((key) => known.includes(key))) return body;
  throw badRequest(`The body must be a JSON object with no keys${known.length > 0 ? ` but ${known.join(', ')}` : ''}.`);
}

/** What the caller may know of an error. The executor logs its own; any other is logged here. */
export function disclose({ executor, context }: Visit, error: unknown): PublicError {
  if (!(error instanceof ModuleError)) {
    executor.logger.error('An Explorer request failed', { trace_id: context.traceId, error });
  }
  return publicError(error, context.traceId);
}
