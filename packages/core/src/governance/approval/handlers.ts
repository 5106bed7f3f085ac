import type { ApprovalHandler, ApprovalRequest, ApprovalResult } from '../../model/approval/types.js';

/** Completes an approval result with nulls, and freezes it. */
export function createApprovalResult(result: ApprovalResult): ApprovalResult {
  return Object.freeze({ approvedBy: null, reason: null, approvalId: null, metadata: null, ...result });
}

/** Approves every call. For tests. */
export class AutoApproveHandler implements ApprovalHandler {
  async requestApproval(_request: ApprovalRequest): Promise<ApprovalResult> {
    return this.checkApproval('');
  }

  async checkApproval(_approvalId: string): Promise<ApprovalResult> {
    return createApprovalResult({ status: 'approved', approvedBy: 'auto' });
  }
}

/** Refuses every call that needs approval. */
export class AlwaysDenyHandler implements ApprovalHandler {
  async requestApproval(_request: ApprovalRequest): Promise<ApprovalResult> {
    return this.checkApproval('');
  }

  async checkApproval(_approvalId: string): Promise<ApprovalResult> {
    return createApprovalResult({ status: 'rejected', reason: 'always denied' });
  }
}

/** Asks a function. If it answers `pending`, decide the call later with `executor.approvals.decide`. */
export class CallbackApprovalHandler implements ApprovalHandler {
  private readonly callback: (request: ApprovalRequest) => ApprovalResult | Promise<ApprovalResult>;

  constructor(callback: (request: ApprovalRequest) => ApprovalResult | Promise<ApprovalResult>) {
    this.callback = callback;
  }

  async requestApproval(request: ApprovalRequest): Promise<ApprovalResult> {
    return this.callback(request);
  }

  async checkApproval(approvalId: string): Promise<ApprovalResult> {
    return createApprovalResult({ status: 'pending', approvalId });
  }
}
