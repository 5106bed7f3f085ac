import { coded } from '../../base/errors/module-error.js';
import { secretFree } from '../../base/errors/secret-free.js';
import type { ApprovalResult, HeldCall } from '../../model/approval/types.js';
import { runNote } from './wire.js';

/** The call needed approval and did not get it, or its token was refused. */
export class ApprovalDeniedError extends coded('APPROVAL_DENIED') {
  declare result: ApprovalResult;
}

/** Nobody answered in time. */
export class ApprovalTimeoutError extends coded('APPROVAL_TIMEOUT') {
  declare result: ApprovalResult;
}

/** The call is held. Once it is approved, repeat it with `_approval_token: approvalId` among the inputs. */
export class ApprovalPendingError extends coded('APPROVAL_PENDING') {
  declare result: ApprovalResult;
  declare approvalId: string;
}

export function denied(
  moduleId: string,
  reason: string,
  aiGuidance: string,
  result?: ApprovalResult,
): ApprovalDeniedError {
  const error = new ApprovalDeniedError(`"${moduleId}" was not run: ${reason}`, {
    details: { module_id: moduleId },
    aiGuidance,
  });
  error.result = result ?? { status: 'rejected', reason };
  return error;
}

/** The error for any answer that is neither a yes nor a promise of one. */
export function refused(
  moduleId: string,
  result: ApprovalResult | undefined,
): ApprovalDeniedError | ApprovalTimeoutError {
  if (result?.status !== 'timeout') {
    const reason = `approval was refused${result?.reason ? ` (${result.reason})` : ''}.`;
    return denied(moduleId, reason, 'Do not repeat the call. Tell the user that it was refused.', result);
  }
  const error = new ApprovalTimeoutError(`"${moduleId}" was not run: nobody approved it in time.`, {
    details: { module_id: moduleId },
    aiGuidance: 'Repeat the call when the user is there to approve it.',
  });
  error.result = result;
  return error;
}

export const ASK_AGAIN = 'Repeat the call without "_approval_token" to ask for a new approval.';

/** Why an approval could not be spent. */
export function unusable(moduleId: string, held: HeldCall | null): ApprovalDeniedError | ApprovalTimeoutError {
  if (held?.status === 'rejected')
    return refused(moduleId, { status: 'rejected', reason: held.decisionReason, approvalId: held.id });
  if (held?.status !== 'used') return denied(moduleId, 'its approval has expired.', ASK_AGAIN);
  const { run } = held;
  const guidance =
    run?.state === 'not_started'
      ? ASK_AGAIN
      : run?.state === 'starting'
        ? `Try the token once more in a minute. If the module has still not started: ${ASK_AGAIN}`
        : 'The approved call has been made. Check its effect before asking again.';
  const error = denied(moduleId, `its approval was already used.${run ? ` ${runNote(run)}` : ''}`, guidance);
  if (run) error.details = { ...error.details, public: { run: run.state } };
  return error;
}

export function pending(held: HeldCall, result?: ApprovalResult): ApprovalPendingError {
  const resume = `repeat the call with the same arguments plus "_approval_token": "${held.id}".`;
  const where = held.handlerId === null ? ` with \`apcore approvals approve ${held.id}\` or in the Explorer` : '';
  const error = new ApprovalPendingError(`"${held.moduleId}" needs approval and has not run.`, {
    details: { module_id: held.moduleId, approval_id: held.id, expires_at: new Date(held.expiresAt).toISOString() },
    aiGuidance:
      held.status === 'approved'
        ? `It has been approved: ${resume}`
        : `Ask a person to approve it${where}. Do not approve it yourself. Then ${resume}`,
  });
  error.approvalId = held.id;
  error.result = { ...result, status: 'pending', approvalId: held.id };
  return secretFree(error);
}
