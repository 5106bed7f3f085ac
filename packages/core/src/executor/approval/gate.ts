import { digest } from '../../base/values/digest.js';
import type { JsonObject } from '../../base/values/record.js';
import { unmetReason } from '../../governance/approval/entitlement.js';
import {
  ApprovalPendingError,
  ASK_AGAIN,
  denied,
  pending,
  refused,
  unusable,
} from '../../governance/approval/errors.js';
import { covers } from '../../governance/approval/grants.js';
import { ownerKey } from '../../governance/storage/owner.js';
import type {
  ApprovalRequest,
  ApprovalResult,
  ApprovalStore,
  HeldCall,
  HoldReason,
} from '../../model/approval/types.js';
import { createIdentity, overlap, principalOf } from '../../model/context/identity.js';
import type { ModuleDescriptor } from '../../model/module/types.js';
import type { Call } from '../call.js';
import { predictChanges } from '../hooks.js';
import { awaitPerson } from '../limits.js';
import { holdCall } from './hold.js';
import { ApprovalTree, type Pass } from './tree.js';

const MAX_FOLLOWED = 100;

/** Whether a reason comes from `policy.yaml`, and not from the module or the ACL. */
const isPolicyReason = ({ key }: HoldReason): boolean => key !== 'module' && !key.startsWith('acl:');

/** Finds the yes for one call: in its token, in a grant, from a handler, from its caller, or else by holding it. */
export class Gate {
  private readonly store: ApprovalStore;
  private readonly tree: ApprovalTree;
  private readonly tenant: string | null;
  private readonly fingerprint: string;

  /** `previewed` are the inputs that the module's `preview` gets. */
  constructor(
    private readonly call: Call,
    private readonly reasons: readonly HoldReason[],
    private readonly previewed: JsonObject,
  ) {
    const { executor, context, moduleId, inputs } = call;
    const { identity, callerId } = context;
    this.store = executor.approvals.store;
    this.tree = ApprovalTree.of(call);
    this.tenant = executor.tenantOf(identity) ?? null;
    const bound = [identity?.id, identity?.type, callerId, moduleId, inputs];
    if (identity?.on_behalf_of) bound.push(ownerKey(identity));
    this.fingerprint = digest(this.tenant === null ? bound : [...bound, this.tenant]);
  }

  /** Rejects unless the call may run. Undefined means that it may run without anyone's yes. */
  async pass(): Promise<Pass | undefined> {
    const given = this.tree.take(this.fingerprint) ?? (await this.resumeByToken());
    if (given === undefined && this.reasons.length === 0) return undefined;
    return this.sufficient(given ?? (await this.ask()));
  }

  /** Asks again if the call has a new reason by now. It may have other approvers, and the first did not know of it. */
  private async sufficient(pass: Pass | undefined): Promise<Pass | undefined> {
    if (pass === undefined || pass.output !== undefined || covers(pass.reasons, this.reasons)) return pass;
    let nextId: string | undefined;
    try {
      return await this.sufficient(await this.ask());
    } catch (error) {
      if (error instanceof ApprovalPendingError) nextId = error.approvalId;
      throw error;
    } finally {
      if (pass.id) await this.store.noteRun?.(pass.id, nextId ? { state: 'held', nextId } : { state: 'not_started' });
    }
  }

  private async resumeByToken(): Promise<Pass | undefined> {
    const { call, tree, fingerprint } = this;
    const { offeredToken, ownToken } = call;
    if (offeredToken === undefined || (tree.resumed && ownToken === undefined)) return undefined;
    let held = await this.store.get(offeredToken);
    // The token of a call that went on to need another approval stands for that one.
    for (let step = 0; held?.run?.nextId && step < MAX_FOLLOWED; step++) held = await this.store.get(held.run.nextId);
    if (held && (held.fingerprint === fingerprint || (await tree.ledTo(held.id, fingerprint)))) {
      const pass = await this.resume(held);
      tree.resumed = true;
      return pass;
    }
    // A token handed down from a calling module may be meant for another call in the tree, and so may the token of a
    // call that needs no approval itself.
    if (ownToken === undefined || (this.reasons.length === 0 && held?.moduleId !== call.moduleId)) return undefined;
    throw denied(call.moduleId, 'the approval token is not for this caller, module and arguments.', ASK_AGAIN);
  }

  private async ask(): Promise<Pass | undefined> {
    const { call } = this;
    const { approvalHandler: handler, settings, store, logger } = call.executor;
    const open = await this.store.findOpen(this.fingerprint, Date.now());
    if (open && (handler || this.tree.resumed)) return this.resume(open);
    const granted = await this.useGrant(open);
    if (granted) return granted;
    if (open?.status === 'approved') throw pending(open);
    const request = await this.request();
    if (handler) return this.follow(await awaitPerson(handler.requestApproval(request), call), request, true);
    const answer = await this.askCaller(request, open);
    if (answer) return open ? this.settle(open, answer) : this.follow(answer, request, false);
    if (open) throw pending(open);
    if (settings.approval.allowsWhenUnavailable && !this.reasons.some(isPolicyReason)) {
      logger.warn(`"${call.moduleId}" runs without approval, as approval.when_unavailable allows.`);
      return undefined;
    }
    if (store) return this.follow({ status: 'pending' }, request, false);
    const guidance =
      'Tell the user that this needs approval, and that the operator must set up an approval handler or a store.';
    const error = denied(call.moduleId, 'it needs approval and there is nobody to ask.', guidance);
    this.announce(error.result);
    throw error;
  }

  /** An equal call that is held is settled by the grant too, or its token could run it a second time. */
  private async useGrant(open: HeldCall | null): Promise<Pass | undefined> {
    const { call, reasons, tenant, fingerprint } = this;
    const { executor, context, moduleId } = call;
    if (reasons.length === 0) return undefined;
    const need = { requester: principalOf(context.identity), tenant, moduleId, reasons };
    for (const { id: grantId, grantedBy: by } of await executor.approvals.grantsFor(need)) {
      if (open?.status === 'approved') return this.spend(open);
      if (!(await executor.approvals.grants.use(grantId))) continue;
      if (open === null) return { fingerprint, reasons, id: null, by, grantId };
      await this.decide(open, { status: 'approved', approvedBy: by, reason: `Covered by the grant ${grantId}` });
      return { ...(await this.spend(open)), reasons, grantId };
    }
    return undefined;
  }

  private async request(approvalId?: string): Promise<ApprovalRequest> {
    const { inputs, context, entry } = this.call;
    const reason = this.reasons.map(({ text }) => text).join(' ');
    const { changes: preview } = await predictChanges(this.call, this.previewed);
    const about = { ...this.about(entry.descriptor), reason };
    return Object.freeze({ ...about, arguments: inputs, context, callerId: context.callerId, preview, approvalId });
  }

  /** The question about a nested call, from what the inbox shows. Its callers do not start again before the answer. */
  private nestedRequest({ id, moduleId, callerId, arguments: shown, reason, preview }: HeldCall): ApprovalRequest {
    const { context, entry, executor } = this.call;
    const about = this.about(executor.registry.getDefinition(moduleId) ?? { ...entry.descriptor, moduleId });
    return Object.freeze({ ...about, reason, arguments: shown, context, callerId, preview, approvalId: id });
  }

  private about(descriptor: ModuleDescriptor) {
    const { moduleId, description, tags } = descriptor;
    const { annotations } = this.call.executor.settings.approval.of(descriptor);
    return {
      moduleId,
      action: moduleId,
      description,
      tags,
      annotations: Object.freeze({ ...annotations, requiresApproval: true }),
    };
  }

  /** The caller's own client is asked only if the caller could decide the call in the inbox too. */
  private async askCaller(request: ApprovalRequest, held: HeldCall | null): Promise<ApprovalResult | undefined> {
    const { context, executor } = this.call;
    if (!executor.settings.approval.asksCaller || !context.channel?.approve) return undefined;
    if (await unmetReason(executor, this.allReasons(held), context.identity)) return undefined;
    const answer = await awaitPerson(context.channel.approve(request), this.call);
    return answer && { approver: context.identity, ...answer };
  }

  private allReasons(held: HeldCall | null): HoldReason[] {
    const isNested = held !== null && held.fingerprint !== this.fingerprint;
    return [...(isNested ? [] : this.reasons), ...(held?.reasons ?? [])];
  }

  /** Acts on the first answer to a call that is not held yet. */
  private async follow(answer: ApprovalResult, request: ApprovalRequest, fromHandler: boolean): Promise<Pass> {
    const { call, fingerprint, reasons } = this;
    if (answer?.status === 'pending') {
      const handlerId = (fromHandler && answer.approvalId) || null;
      const held = await holdCall(call, request, { fingerprint, reasons, handlerId });
      this.announce({ ...answer, approvalId: held.id });
      throw pending(held, answer);
    }
    const result = await this.vetted(answer, reasons);
    this.announce(result);
    if (result.status !== 'approved') throw refused(call.moduleId, result);
    return { fingerprint, reasons, id: null, by: result.approvedBy ?? null };
  }

  /** `held` is this call, or a call nested in it that an earlier run was stopped by. */
  private async resume(held: HeldCall): Promise<Pass> {
    if (held.status !== 'pending' || held.expiresAt <= Date.now()) return this.spend(held);
    const own = held.fingerprint === this.fingerprint;
    const granted = own && (await this.useGrant(held));
    if (granted) return granted;
    const handler = this.call.executor.approvalHandler;
    let answer: ApprovalResult | undefined;
    if (handler && held.handlerId !== null)
      answer = await awaitPerson(handler.checkApproval(held.handlerId), this.call);
    else if (!handler)
      answer = await this.askCaller(own ? await this.request(held.id) : this.nestedRequest(held), held);
    return this.settle(held, answer ?? { status: 'pending' });
  }

  /** Acts on an answer to a call that is held. */
  private async settle(held: HeldCall, answer: ApprovalResult): Promise<Pass> {
    if (answer.status === 'pending') throw pending(held, answer);
    const result = await this.vetted(answer, held.reasons ?? []);
    await this.decide(held, result);
    if (result.status !== 'approved') throw refused(held.moduleId, { ...result, approvalId: held.id });
    return this.spend(held);
  }

  private async decide({ id }: HeldCall, result: ApprovalResult): Promise<void> {
    const status = result.status === 'approved' ? 'approved' : 'rejected';
    const decision = { status, by: result.approvedBy ?? null, reason: result.reason ?? null } as const;
    if (await this.store.decide(id, decision, Date.now())) this.announce({ ...result, approvalId: id });
  }

  /** Uses an approval up. Of all who try at once, on any replica, one succeeds. */
  private async spend({ id, fingerprint }: HeldCall): Promise<Pass> {
    const { call, tree } = this;
    call.context.cancelToken.check();
    const won = await this.store.consume(id, Date.now());
    const held = await this.store.get(id);
    if (!won || !held) throw unusable(call.moduleId, held);
    // A call that was held before reasons were stored was held by its module or the ACL.
    const reasons = (held.reasons ?? this.reasons.filter((reason) => !isPolicyReason(reason))).map(({ key }) => ({
      key,
    }));
    await tree.redeem({ fingerprint, reasons, id, by: held.decidedBy }, held.callerId !== null);
    const pass = tree.take(this.fingerprint);
    if (pass) return pass;
    throw unusable(call.moduleId, held);
  }

  /** An answer counts as a refusal if it is malformed, or if it is a yes from someone who may not give one. */
  private async vetted(answer: ApprovalResult | undefined, reasons: readonly HoldReason[]): Promise<ApprovalResult> {
    if (!answer?.status) return { status: 'rejected', reason: 'the approval handler gave no answer' };
    if (answer.status !== 'approved') return answer;
    const { executor, context } = this.call;
    const approvedBy = answer.approvedBy ?? answer.approver?.id ?? null;
    if (answer.approver && (executor.tenantOf(answer.approver) ?? null) !== this.tenant)
      return { status: 'rejected', reason: "the approver is not of the caller's tenant" };
    if (
      executor.settings.approval.separateApprover &&
      approvedBy !== null &&
      overlap(context.identity, { ...answer.approver, id: approvedBy })
    )
      return { status: 'rejected', reason: 'the caller cannot approve their own call' };
    const unmet = await unmetReason(
      executor,
      reasons,
      answer.approver ?? (approvedBy ? createIdentity(approvedBy) : null),
    );
    if (!unmet) return { ...answer, approvedBy };
    const hint = answer.approver ? '' : '; the approval handler must return their identity as `approver`';
    return {
      status: 'rejected',
      reason: `the policy's ${unmet.key.replace(':', ' ')} does not allow this approver${hint}`,
    };
  }

  private announce(result: ApprovalResult): void {
    const { executor, moduleId, context } = this.call;
    const reason = result.reason && executor.redactor.scrub(result.reason, this.call.secrets());
    executor.approvals.announce(moduleId, context.traceId, { ...result, reason });
  }
}
