import type { ApprovedRun, Grant, HeldCall } from '../../model/approval/types.js';

const iso = (time: number): string => new Date(time).toISOString();

const RUN_NOTES: Record<ApprovedRun['state'], string> = {
  starting: 'The module has not started. If that stays so, its process stopped first and nothing was done.',
  not_started: 'The call ended before the module started, so nothing was done.',
  started:
    'The module started and has not reported back. It is still running, or its process stopped. Check its effect.',
  succeeded: 'The module ran and succeeded.',
  failed: 'The module ran and failed. Check its effect before asking again.',
  held: 'The call went on to need another approval.',
};

/** What became of a used approval, in a sentence or two. */
export function runNote({ state, nextId }: ApprovedRun): string {
  return nextId ? `${RUN_NOTES[state]} Its ID is ${nextId}.` : RUN_NOTES[state];
}

/** A held call as people and other programs get it. The fingerprint and the approver conditions stay behind. */
export function heldCallToJSON(held: HeldCall) {
  const expired = held.expiresAt <= Date.now() && (held.status === 'pending' || held.status === 'approved');
  return {
    id: held.id,
    status: expired ? ('expired' as const) : held.status,
    module_id: held.moduleId,
    requester: held.requester,
    tenant: held.tenant ?? null,
    caller_id: held.callerId,
    surface: held.surface,
    arguments: held.arguments,
    preview: held.preview,
    partial: held.partial === true,
    reason: held.reason,
    trace_id: held.traceId,
    created_at: iso(held.createdAt),
    expires_at: iso(held.expiresAt),
    decided_by: held.decidedBy,
    decided_at: held.decidedAt === null ? null : iso(held.decidedAt),
    decision_reason: held.decisionReason,
    run: held.run ? { state: held.run.state, next_id: held.run.nextId ?? null, note: runNote(held.run) } : null,
  };
}

/** A grant as people and other programs get it. */
export function grantToJSON(grant: Grant) {
  return {
    id: grant.id,
    module_id: grant.moduleId,
    grantee: grant.grantee,
    tenant: grant.tenant,
    reasons: grant.reasons.map(({ text }) => text),
    granted_by: grant.grantedBy,
    approval_id: grant.approvalId,
    created_at: iso(grant.createdAt),
    expires_at: grant.expiresAt === null ? null : iso(grant.expiresAt),
    uses_left: grant.usesLeft,
  };
}
