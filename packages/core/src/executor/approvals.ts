import { fail } from '../base/errors/module-error.js';
import { limitWaits } from '../base/values/time-limit.js';
import { MemoryApprovalStore } from '../governance/approval/memory-store.js';
import type { ApprovalResult, ApprovalStore, HeldCall, HeldCallFilter } from '../model/approval/types.js';
import type { Identity } from '../model/context/identity.js';
import type { CallHost } from './host.js';

/** The calls that wait for a person, and the way to decide them. It does not check who may decide. */
export class Approvals {
  /** @internal */
  readonly store: ApprovalStore;
  private readonly executor: CallHost;

  /** @internal */
  constructor(executor: CallHost) {
    this.executor = executor;
    this.store = executor.store ? limitWaits(executor.store.approvals) : new MemoryApprovalStore();
  }

  /** Newest first. With no filter: the calls that can still be decided. */
  list(filter: HeldCallFilter = { status: 'pending', unexpiredAt: Date.now() }): Promise<HeldCall[]> {
    return this.store.list(filter);
  }

  get(id: string): Promise<HeldCall | null> {
    return this.store.get(id);
  }

  /** Approves or rejects a held call. Under `approval.separate_approver`, whoever asked cannot decide. */
  async decide(
    id: string,
    { approve, by, reason }: { approve: boolean; by: Identity; reason?: string | null },
  ): Promise<HeldCall> {
    const held = await this.store.get(id);
    if (!held)
      throw fail('GENERAL_INVALID_INPUT', 'No held call has this approval ID.', { details: { problem: 'unknown' } });
    if (this.executor.settings.approval.separateApprover && held.requester?.id === by.id) {
      throw fail(
        'APPROVAL_DENIED',
        `${by.id} made this request, so someone else must decide it (approval.separate_approver).`,
      );
    }
    const status = approve === true ? 'approved' : 'rejected';
    const decided = await this.store.decide(id, { status, by: by.id, reason: reason ?? null }, Date.now());
    const now = (await this.store.get(id)) ?? held;
    if (!decided) {
      const problem = now.status === 'pending' ? 'expired' : now.status;
      throw fail('GENERAL_INVALID_INPUT', `The held call is already ${problem}.`, { details: { problem } });
    }
    this.announce(held.moduleId, held.traceId, { status, approvedBy: by.id, reason, approvalId: id });
    return now;
  }

  /** @internal */
  announce(moduleId: string, traceId: string, { status, approvedBy, reason, approvalId }: ApprovalResult): void {
    const data = { status, approved_by: approvedBy ?? null, reason: reason ?? null, approval_id: approvalId ?? null };
    const severity = status === 'approved' || status === 'pending' ? 'info' : 'warn';
    this.executor.events.publish(
      'apcore.approval.decision',
      moduleId,
      { module_id: moduleId, ...data, trace_id: traceId },
      severity,
    );
  }
}
