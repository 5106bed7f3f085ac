import type { HeldCall } from '@apcore/core';
import { fail, grantToJSON, heldCallToJSON } from '@apcore/core/kit';
import type { Approval, Grant, Inbox } from '@apcore/explorer/wire';
import { approverOf, badRequest, readBody, requireRight, type Visit } from './visit.js';

export const DECIDE = 'system.approvals.decide';
const MAX_PENDING = 200;
const MAX_EARLIER = 50;
const MAX_REASON = 1_000;

function entitled(visit: Visit) {
  requireRight(visit, DECIDE);
  return { approvals: visit.executor.approvals, approver: approverOf(visit) };
}

export async function listApprovals(visit: Visit): Promise<Inbox> {
  const { approvals, approver } = entitled(visit);
  const waiting = { status: 'pending', unexpiredAt: Date.now(), summaries: true } as const;
  const pending = await approvals.list({ ...waiting, limit: MAX_PENDING + 1 }, approver);
  const latest = await approvals.list({ summaries: true, limit: pending.length + MAX_EARLIER }, approver);
  const presented = (calls: HeldCall[]) => Promise.all(calls.map((call) => present(visit, call)));
  return {
    pending: await presented(pending.slice(0, MAX_PENDING)),
    more: pending.length > MAX_PENDING,
    decided: await presented(latest.filter((call) => heldCallToJSON(call).status !== 'pending')),
  };
}

export async function showApproval(visit: Visit, id: string): Promise<Approval> {
  const { approvals, approver } = entitled(visit);
  const call = await approvals.get(id, approver);
  if (call) return present(visit, call);
  throw fail('GENERAL_INVALID_INPUT', 'No held call has this approval ID.', { details: { problem: 'unknown' } });
}

export async function decideApproval(visit: Visit, id: string): Promise<Approval & { grant?: Grant }> {
  const { approvals, approver } = entitled(visit);
  const { approve, reason, for_seconds, uses } = await readBody(visit, ['approve', 'reason', 'for_seconds', 'uses']);
  if (typeof approve !== 'boolean') throw badRequest('approve must be true or false.');
  const seconds = optionalNumber('for_seconds', for_seconds);
  const terms = { forMs: seconds && seconds * 1000, uses: optionalNumber('uses', uses) };
  const grant = terms.forMs === undefined && terms.uses === undefined ? undefined : terms;
  const decided = await approvals.decide(id, { ...approver, approve, reason: checkedReason(reason), grant });
  return { ...(await present(visit, decided)), grant: decided.grant && grantToJSON(decided.grant) };
}

export async function rejectAll(visit: Visit): Promise<{ rejected: number; skipped: number }> {
  const { approvals, approver } = entitled(visit);
  const { requester, module, tenant, reason } = await readBody(visit, ['requester', 'module', 'tenant', 'reason']);
  if (requester === undefined && module === undefined) throw badRequest('Give requester, module or both.');
  const filter = {
    requesterId: requester === null ? null : optionalText('requester', requester),
    moduleId: optionalText('module', module),
    tenant: optionalText('tenant', tenant),
  };
  return approvals.rejectAll(filter, { ...approver, reason: checkedReason(reason) });
}

export async function listGrants(visit: Visit): Promise<{ grants: Grant[] }> {
  const { approvals, approver } = entitled(visit);
  return { grants: (await approvals.listGrants(approver)).map(grantToJSON) };
}

export async function revokeGrant(visit: Visit, id: string): Promise<Grant> {
  const { approvals, approver } = entitled(visit);
  await readBody(visit, []);
  return grantToJSON(await approvals.revokeGrant(id, approver));
}

function optionalNumber(name: string, value: unknown): number | undefined {
  if (value === undefined || typeof value === 'number') return value;
  throw badRequest(`${name} must be a number.`);
}

function optionalText(name: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === 'string') return value;
  throw badRequest(`${name} must be a string.`);
}

function checkedReason(reason: unknown): string | undefined {
  if (reason === undefined || (typeof reason === 'string' && reason.length <= MAX_REASON)) return reason;
  throw badRequest(`reason must be a string of at most ${MAX_REASON} characters.`);
}

async function present(visit: Visit, call: HeldCall): Promise<Approval> {
  const { approvals, config } = visit.executor;
  const { by } = approverOf(visit);
  return {
    ...heldCallToJSON(call),
    needs_another: config.get('approval.separate_approver') === true && call.requester?.id === by.id,
    cannot_decide: call.status === 'pending' ? await approvals.whyNot(call, by) : null,
  };
}
