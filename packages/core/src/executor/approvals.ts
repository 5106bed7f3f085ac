import { fail } from '../base/errors/module-error.js';
import { limitWaits } from '../base/values/time-limit.js';
import type { Config } from '../config/config.js';
import { tenantFilter, unmetReason } from '../governance/approval/entitlement.js';
import { checkTerms, type GrantNeed, GrantStore } from '../governance/approval/grants.js';
import { MemoryApprovalStore, matchesHeld } from '../governance/approval/memory-store.js';
import { NoticeOutbox } from '../governance/approval/notices/outbox.js';
import { grantToJSON } from '../governance/approval/wire.js';
import type { DocumentStore } from '../governance/storage/documents.js';
import { MemoryDocumentStore } from '../governance/storage/memory-documents.js';
import type {
  ApprovalResult,
  ApprovalStore,
  Approver,
  ApproverDecision,
  Grant,
  HeldCall,
  HeldCallFilter,
} from '../model/approval/types.js';
import { type Identity, overlap } from '../model/context/identity.js';
import type { CallHost } from './host.js';

const unknown = (message: string) => fail('GENERAL_INVALID_INPUT', message, { details: { problem: 'unknown' } });

/**
 * The calls that wait for a person, and the way to decide them. It applies tenants, `approver` expressions and
 * `approval.separate_approver`. Whether someone may decide at all is for the caller of these methods to check.
 */
export class Approvals {
  /** @internal */
  readonly store: ApprovalStore;
  /** @internal */
  readonly documents: DocumentStore;
  /** @internal */
  readonly grants: GrantStore;
  /** @internal */
  readonly notices: NoticeOutbox;
  private readonly executor: CallHost;

  /** @internal */
  constructor(executor: CallHost & { config: Config }) {
    this.executor = executor;
    const { approvals, documents } = executor.store ?? {};
    this.store = approvals ? limitWaits(approvals) : new MemoryApprovalStore();
    this.documents = documents ? limitWaits(documents) : new MemoryDocumentStore();
    this.grants = new GrantStore(this.documents);
    this.notices = new NoticeOutbox(executor.config, this.store, this.documents, executor.logger);
  }

  /** Newest first. With no filter: the calls that can still be decided. With no viewer: those of every tenant. */
  async list(
    filter: HeldCallFilter = { status: 'pending', unexpiredAt: Date.now() },
    viewer?: Approver,
  ): Promise<HeldCall[]> {
    const scope = this.scopeOf(viewer);
    if (scope === null || (filter.tenant ?? scope.tenant) !== (scope.tenant ?? filter.tenant)) return [];
    const scoped = { ...filter, ...scope };
    // A store of the user's own may not know every filter.
    return (await this.store.list(scoped)).filter((call) => matchesHeld(call, scoped));
  }

  async get(id: string, viewer?: Approver): Promise<HeldCall | null> {
    return this.shownTo(viewer, await this.store.get(id));
  }

  /** Why this identity may not decide a held call, or null if it may. */
  async whyNot({ requester, reasons = [] }: HeldCall, by: Identity): Promise<string | null> {
    if (this.executor.settings.approval.separateApprover && overlap(requester, by))
      return `${by.id} made this request, so someone else must decide it (approval.separate_approver).`;
    const unmet = await unmetReason(this.executor, reasons, by);
    return unmet
      ? `${by.id} is not among the approvers that the policy's ${unmet.key.replace(':', ' ')} allows.`
      : null;
  }

  /** Approves or rejects a held call, and gives it back with the grant that was asked for. */
  async decide(id: string, decision: ApproverDecision): Promise<HeldCall & { grant?: Grant }> {
    const { by, reason, grant: terms } = decision;
    const status = decision.approve === true ? 'approved' : 'rejected';
    if (terms && status === 'rejected') throw fail('GENERAL_INVALID_INPUT', 'Only an approval can come with a grant.');
    if (terms) checkTerms(terms);
    const held = await this.get(id, decision);
    if (!held) throw unknown('No held call has this approval ID.');
    const obstacle = await this.whyNot(held, by);
    if (obstacle) throw fail('APPROVAL_DENIED', obstacle);
    if (terms && held.reasons === undefined) {
      const message = 'This call was stored without the reasons that a grant would cover. Approve it without a grant.';
      throw fail('GENERAL_INVALID_INPUT', message);
    }
    const decided = await this.store.decide(id, { status, by: by.id, reason: reason ?? null }, Date.now());
    const now = (await this.store.get(id)) ?? held;
    if (!decided) {
      const problem = now.status === 'pending' ? 'expired' : now.status;
      throw fail('GENERAL_INVALID_INPUT', `The held call is already ${problem}.`, { details: { problem } });
    }
    this.announce(held.moduleId, held.traceId, { status, approvedBy: by.id, reason, approvalId: id });
    if (!terms) return now;
    const grant = await this.grants.add(held, by, terms);
    this.executor.events.publish('apcore.approval.granted', grant.moduleId, grantToJSON(grant));
    return { ...now, grant };
  }

  /** Rejects every pending call that matches. `skipped` counts those that this approver may not decide. */
  async rejectAll(
    { requesterId, moduleId, tenant }: Pick<HeldCallFilter, 'requesterId' | 'moduleId' | 'tenant'>,
    decision: Omit<ApproverDecision, 'approve' | 'grant'>,
  ): Promise<{ rejected: number; skipped: number }> {
    const waiting = { status: 'pending', unexpiredAt: Date.now(), summaries: true, limit: Infinity } as const;
    const counts = { rejected: 0, skipped: 0 };
    const { by, reason = null } = decision;
    for (const held of await this.list({ ...waiting, requesterId, moduleId, tenant }, decision)) {
      if (await this.whyNot(held, by)) counts.skipped++;
      else if (await this.store.decide(held.id, { status: 'rejected', by: by.id, reason }, Date.now())) {
        counts.rejected++;
        this.announce(held.moduleId, held.traceId, {
          status: 'rejected',
          approvedBy: by.id,
          reason,
          approvalId: held.id,
        });
      }
    }
    return counts;
  }

  /** The grants that can still be used, newest first. */
  async listGrants(viewer?: Approver): Promise<Grant[]> {
    const scope = this.scopeOf(viewer);
    return scope === null ? [] : this.grants.list(scope.tenant);
  }

  /** @internal The grants that cover a call. None is used. */
  grantsFor(need: Omit<GrantNeed, 'mayApprove'>): Promise<Grant[]> {
    const mayApprove = async (granter: Identity) => !(await unmetReason(this.executor, need.reasons, granter));
    return this.grants.covering({ ...need, mayApprove });
  }

  /** Ends a grant on every replica. Calls that it has let through go on. */
  async revokeGrant(id: string, revoker: Approver): Promise<Grant> {
    const grant = this.shownTo(revoker, await this.grants.get(id));
    if (!grant || !(await this.grants.delete(id))) throw unknown('No grant that is still in force has this ID.');
    const data = { ...grantToJSON(grant), revoked_by: revoker.by.id };
    this.executor.events.publish('apcore.approval.revoked', grant.moduleId, data);
    return grant;
  }

  /** Tells notices where the Explorer is. A server does this by itself. */
  linkNoticesTo(explorerUrl: string): void {
    this.notices.explorerUrl = explorerUrl;
  }

  /** Why this process cannot send to some entries of `approval.notify`, such as a variable that is not set. */
  noticeProblems(): string[] {
    return this.notices.problems;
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

  private scopeOf(viewer: Approver | undefined): { tenant?: string } | null {
    return viewer === undefined || viewer.allTenants === true ? {} : tenantFilter(this.executor, viewer.by);
  }

  private shownTo<Item extends HeldCall | Grant>(viewer: Approver | undefined, item: Item | null): Item | null {
    const scope = this.scopeOf(viewer);
    return scope !== null && (scope.tenant === undefined || scope.tenant === item?.tenant) ? item : null;
  }
}
