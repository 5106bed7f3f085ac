import { coded } from '../../base/errors/module-error.js';
import { secretFree } from '../../base/errors/secret-free.js';
import type { ApprovalResult, HeldCall } from '../../model/approval/types.js';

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
