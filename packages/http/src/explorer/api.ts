import { Context, ErrorCodes, ModuleError, TraceContext } from '@apcore/core';
import { type PublicError, stringifyJson } from '@apcore/core/kit';
import type { Access, Session } from '@apcore/explorer/wire';
import { HttpError } from '../exchange/http-error.js';
import type { Exchange } from '../exchange/types.js';
import { isOwnOrigin } from '../network/perimeter.js';
import { READ_AUDIT, readActivity } from './activity.js';
import {
  DECIDE,
  decideApproval,
  listApprovals,
  listGrants,
  rejectAll,
  revokeGrant,
  showApproval,
} from './approvals.js';
import { callModule, previewModule, streamModule } from './calls.js';
import { describeModule, listModules } from './modules.js';
import { readPolicy } from './policy.js';
import { disclose, hasRight, readBody, tenantScope, type Visit } from './visit.js';

const HEADERS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

/** Each gives the JSON to send, or undefined if it has answered by itself. */
const ENDPOINTS = new Map<string, (visit: Visit, id: string) => unknown>([
  ['GET session', describeSession],
  ['POST sign-in', signInOperator],
  ['GET modules', listModules],
  ['GET modules/:id', describeModule],
  ['POST modules/:id/preview', previewModule],
  ['POST modules/:id/call', callModule],
  ['POST modules/:id/stream', streamModule],
  ['GET approvals', listApprovals],
  ['GET approvals/:id', showApproval],
  ['POST approvals/:id', decideApproval],
  ['POST reject-all', rejectAll],
  ['GET grants', listGrants],
  ['POST grants/:id/revoke', revokeGrant],
  ['GET activity', readActivity],
  ['GET policy', readPolicy],
]);

const STATUS = new Map([
  ['SCHEMA_VALIDATION_ERROR', 400],
  ['GENERAL_INVALID_INPUT', 400],
  ['ACL_DENIED', 403],
  ['POLICY_DENIED', 403],
  ['POLICY_EVALUATION_ERROR', 403],
  ['APPROVAL_DENIED', 403],
  ['MODULE_NOT_FOUND', 404],
  ['APPROVAL_PENDING', 409],
  ['APPROVAL_LIMIT_EXCEEDED', 429],
  ['MODULE_DISABLED', 503],
  ['CIRCUIT_BREAKER_OPEN', 503],
  ['MODULE_TIMEOUT', 504],
]);

export async function serveApi(request: Omit<Visit, 'context' | 'isOperator'>, path: string): Promise<void> {
  const { exchange } = request;
  refuseOtherSites(exchange);
  const segments = path.split('/');
  const shape = segments.map((segment, index) => (index === 1 ? ':id' : segment)).join('/');
  const endpoint = ENDPOINTS.get(`${exchange.method} ${shape}`);
  if (!endpoint) throw new HttpError(404, 'not_found', 'The Explorer has no such route for this method.');
  const operator = request.operator?.identify(exchange.headers);
  const context = Context.from({
    identity: operator ?? exchange.identity,
    surface: 'explorer',
    traceParent: TraceContext.extract(exchange.headers),
  });
  const visit = { ...request, context, isOperator: operator !== undefined };
  try {
    const answer = await endpoint(visit, decodeSegment(segments[1] ?? ''));
    if (answer !== undefined) exchange.send(200, stringifyJson(answer), HEADERS);
  } catch (thrown) {
    if (thrown instanceof HttpError) throw thrown;
    const error = disclose(visit, thrown);
    exchange.send(statusOf(thrown, error), stringifyJson({ error }), HEADERS);
  }
}

/** `allowedOrigins` opens the protocols to other pages, not the Explorer, which decides approvals. */
function refuseOtherSites(exchange: Exchange): void {
  const { origin, 'sec-fetch-site': site } = exchange.headers;
  const own =
    site === undefined
      ? origin === undefined || isOwnOrigin(exchange, origin)
      : site === 'same-origin' || site === 'none';
  if (!own) throw new HttpError(403, 'forbidden_origin', "The Explorer's API answers its own page only.");
}

function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

function statusOf(thrown: unknown, { code }: PublicError): number {
  if (!(thrown instanceof ModuleError) || thrown.details.direction === 'output') return 500;
  if (code === 'GENERAL_INVALID_INPUT' && thrown.details.problem === 'unknown') return 404;
  // A code of the module's own is its considered answer, not a fault of the server.
  return STATUS.get(code) ?? (Object.hasOwn(ErrorCodes, code) ? 500 : 422);
}

async function signInOperator(visit: Visit): Promise<{ token: string }> {
  const { code } = await readBody(visit, ['code']);
  const token = typeof code === 'string' && visit.operator?.redeem(code);
  if (token) return { token };
  const message = 'This sign-in link was already used, or is from an earlier start. Restart the server for a new one.';
  throw new HttpError(403, 'invalid_link', message);
}

function describeSession(visit: Visit): Session {
  const { executor, settings, context, operator, isOperator } = visit;
  const { identity } = context;
  const access = (right: string): Access => (hasRight(visit, right) ? 'granted' : 'denied');
  return {
    name: settings.name ?? (executor.config?.get<string>('project.name') || 'apcore'),
    identity: identity && { id: identity.id, type: identity.type, roles: identity.roles },
    can_sign_in: settings.authenticators.length > 0,
    operator: isOperator ? 'signed_in' : operator?.offered ? 'by_link' : null,
    lacks_tenant: identity !== null && tenantScope(visit) === null,
    allow_execute: settings.allowExecute,
    approvals: access(DECIDE),
    activity: executor.store ? access(READ_AUDIT) : 'unavailable',
    policy: executor.policy ? access(READ_AUDIT) : 'unavailable',
  };
}
