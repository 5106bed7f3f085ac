import type { HeldCall } from '@apcore/core';
import type { Approval, Inbox } from '@apcore/explorer/wire';
import { credentialsNeeded } from '../auth/sign-in.js';
import { badRequest, readBody, requireRight, type Visit } from './visit.js';

export const DECIDE = 'system.approvals.decide';
const MAX_PENDING = 200;
const MAX_EARLIER = 50;
const MAX_REASON = 1_000;

export async function listApprovals(visit: Visit): Promise<Inbox> {
  requireRight(visit, DECIDE);
  const { approvals } = visit.executor;
  const now = Date.now();
  const pending = await approvals.list({ status: 'pending', unexpiredAt: now, limit: MAX_PENDING });
  const latest = await approvals.list({ limit: pending.length + MAX_EARLIER });
  return {
    pending: pending.map((call) => present(visit, call, now)),
    decided: latest.map((call) => present(visit, call, now)).filter(({ status }) => status !== 'pending'),
  };
}

export async function decideApproval(visit: Visit, id: string): Promise<Approval> {
  requireRight(visit, DECIDE);
  const by = visit.exchange.identity;
  if (!by) throw credentialsNeeded();
  const { approve, reason } = await readBody(visit, ['approve', 'reason']);
  if (typeof approve !== 'boolean') throw badRequest('approve must be true or false.');
  if (reason !== undefined && (typeof reason !== 'string' || reason.length > MAX_REASON)) {
    throw badRequest(`reason must be a string of at most ${MAX_REASON} characters.`);
  }
  return present(visit, await visit.executor.approvals.decide(id, { approve, by, reason }), Date.now());
}

/** Field by field, because the fingerprint covers secrets and must stay here. */
function present({ executor, exchange }: Visit, call: HeldCall, now: number): Approval {
  const lapsed = call.expiresAt <= now && (call.status === 'pending' || call.status === 'approved');
  return {
    id: call.id,
    module_id: call.moduleId,
    requester: call.requester,
    surface: call.surface,
    arguments: call.arguments,
    preview: call.preview,
    reason: call.reason,
    status: lapsed ? 'expired' : call.status,
    created_at: new Date(call.createdAt).toISOString(),
    expires_at: new Date(call.expiresAt).toISOString(),
    decided_by: call.decidedBy,
    decision_reason: call.decisionReason,
    needs_another:
      executor.config.get('approval.separate_approver') === true && call.requester?.id === exchange.identity?.id,
  };
}
