import { fail, ModuleError } from '../../base/errors/module-error.js';
import { isSuspension } from '../../base/errors/suspended.js';
import { mergeTrees } from '../../base/files/tree.js';
import { digest } from '../../base/values/digest.js';
import { randomHex } from '../../base/values/random.js';
import type { JsonObject } from '../../base/values/record.js';
import { denied, pending, refused } from '../../governance/approval/errors.js';
import type { ApprovalRequest, ApprovalResult, ApprovalStore, HeldCall } from '../../model/approval/types.js';
import { principalOf } from '../../model/context/identity.js';
import type { Annotations } from '../../model/module/types.js';
import type { Call } from '../call.js';
import { invalidInput } from '../failure.js';
import { predictChanges } from '../hooks.js';
import { awaitPerson } from '../limits.js';
import { checkStillOffered } from './admit.js';

const ASK_AGAIN = 'Repeat the call without "_approval_token" to ask for a new approval.';

/** Why a call needs approval, if it does. The policy overrides the annotations, never the ACL. */
export function approvalReason(call: Call): string | undefined {
  if (call.decision?.approvalRequired) return call.decision.matchedRule ?? 'An access rule requires approval.';
  return call.executor.settings.approval.of(call.entry.descriptor).reason;
}

/** Returns nothing for a call that needs no approval, and otherwise a promise that rejects unless it is approved. */
export function passGate(call: Call): Promise<void> | undefined {
  const { annotations, override, reason: own } = call.executor.settings.approval.of(call.entry.descriptor);
  const reason = call.decision?.approvalRequired ? approvalReason(call) : own;
  if (override) {
    call.executor.events.publish('apcore.policy.override', call.moduleId, {
      module_id: call.moduleId,
      pattern: override.pattern,
      requires_approval: annotations.requiresApproval,
      destructive: annotations.destructive,
      needs_approval: reason !== undefined,
      reason: override.reason ?? null,
      trace_id: call.context.traceId,
    });
  }
  if (reason === undefined) return undefined;
  return new Gate(call, reason, annotations).pass().then(
    () => checkStillOffered(call),
    (cause) => {
      if (cause instanceof ModuleError || isSuspension(cause)) throw cause;
      throw fail('GENERAL_INTERNAL_ERROR', `"${call.moduleId}" was not run: its approval could not be checked.`, {
        cause,
      });
    },
  );
}

/** Inputs too deep to copy are left to the schema check, which names the fault. */
function copyOf(inputs: JsonObject): JsonObject {
  try {
    return mergeTrees(inputs);
  } catch {
    return inputs;
  }
}

/** One call's way through the approval gate. */
class Gate {
  private readonly store: ApprovalStore;
  private fingerprint = '';

  constructor(
    private readonly call: Call,
    private readonly reason: string,
    private readonly annotations: Annotations,
  ) {
    this.store = call.executor.approvals.store;
  }

  async pass(): Promise<void> {
    const { call } = this;
    const { identity, callerId } = call.context;
    // What was approved must be what runs, whatever the caller does to its object meanwhile.
    call.inputs = copyOf(call.inputs);
    const checked = await call.entry.input.checkInputs(call.inputs);
    if (Array.isArray(checked) && !call.inputsMayChange) throw invalidInput(call.moduleId, checked);
    this.fingerprint = digest([identity?.id, identity?.type, callerId, call.moduleId, call.inputs]);

    const held = call.offeredToken === undefined ? null : await this.store.get(call.offeredToken);
    const request = async (approvalId?: string): Promise<ApprovalRequest> =>
      this.request((await predictChanges(call, Array.isArray(checked) ? call.inputs : checked)).changes, approvalId);
    if (held?.fingerprint === this.fingerprint) return this.resume(held, request);
    // A token handed down from a calling module may be meant for another call in the tree.
    if (call.ownToken === undefined) return this.ask(await request());
    throw denied(call.moduleId, 'the approval token is not for this caller, module and arguments.', ASK_AGAIN);
  }

  private request(preview: ApprovalRequest['preview'], approvalId: string | undefined): ApprovalRequest {
    const { moduleId, inputs, context, entry } = this.call;
    const { description, tags } = entry.descriptor;
    const annotations = Object.freeze({ ...this.annotations, requiresApproval: true });
    const about = { moduleId, action: moduleId, description, tags, annotations, reason: this.reason };
    return Object.freeze({ ...about, arguments: inputs, context, callerId: context.callerId, preview, approvalId });
  }

  private askCaller(request: ApprovalRequest): Promise<ApprovalResult | undefined> | undefined {
    const { context, executor } = this.call;
    const asking = executor.settings.approval.asksCaller ? context.channel?.approve?.(request) : undefined;
    return asking && awaitPerson(asking, this.call);
  }

  private async ask(request: ApprovalRequest): Promise<void> {
    const { call } = this;
    const { approvalHandler: handler, settings, store, logger } = call.executor;
    const open = await this.store.findOpen(this.fingerprint, Date.now());
    if (handler) {
      if (open) return this.resume(open, async () => request);
      return this.follow(await awaitPerson(handler.requestApproval(request), call), request, true);
    }
    if (open?.status === 'approved') throw pending(open);
    const answer = await this.askCaller(request);
    if (answer) return open ? this.settle(open, answer) : this.follow(answer, request, false);
    if (settings.approval.allowsWhenUnavailable) {
      logger.warn(`"${call.moduleId}" runs without approval, as approval.when_unavailable allows.`);
      return;
    }
    if (store) return this.follow({ status: 'pending' }, request, false);
    const guidance =
      'Tell the user that this needs approval, and that the operator must set up an approval handler or a store.';
    const error = denied(call.moduleId, 'it needs approval and there is nobody to ask.', guidance);
    this.announce(error.result);
    throw error;
  }

  /** Acts on the first answer to a call that is not held yet. */
  private async follow(answer: ApprovalResult, request: ApprovalRequest, fromHandler: boolean): Promise<void> {
    if (answer?.status === 'pending') {
      const held = await this.hold(request, fromHandler ? (answer.approvalId ?? '') : null);
      this.announce({ ...answer, approvalId: held.id });
      throw pending(held, answer);
    }
    const result = this.vetted(answer);
    this.announce(result);
    if (result.status !== 'approved') throw refused(this.call.moduleId, result);
    this.call.approval = { id: null, by: result.approvedBy ?? null };
  }

  private async hold(
    { moduleId, callerId, context, preview, reason }: ApprovalRequest,
    handlerId: string | null,
  ): Promise<HeldCall> {
    const { events, settings } = this.call.executor;
    const id = handlerId && !(await this.store.get(handlerId)) ? handlerId : `apr_${randomHex(12)}`;
    const createdAt = Date.now();
    const held = await this.store.hold({
      id,
      fingerprint: this.fingerprint,
      handlerId: handlerId || null,
      moduleId,
      callerId,
      requester: principalOf(context.identity),
      surface: context.surface,
      arguments: this.call.redactedInputs(),
      preview,
      reason,
      traceId: context.traceId,
      status: 'pending',
      createdAt,
      expiresAt: createdAt + settings.approval.ttlMs,
      decidedBy: null,
      decidedAt: null,
      decisionReason: null,
    });
    if (held.id === id) {
      const shown = { requester: held.requester, arguments: held.arguments, preview, reason, trace_id: held.traceId };
      const expires_at = new Date(held.expiresAt).toISOString();
      events.publish('apcore.approval.requested', moduleId, {
        module_id: moduleId,
        approval_id: id,
        expires_at,
        ...shown,
      });
    }
    return held;
  }

  private async resume(held: HeldCall, request: (approvalId: string) => Promise<ApprovalRequest>): Promise<void> {
    const { call } = this;
    if (held.status !== 'pending' || held.expiresAt <= Date.now()) return this.spend(held.id);
    const handler = call.executor.approvalHandler;
    const answer = handler
      ? held.handlerId === null
        ? undefined
        : await awaitPerson(handler.checkApproval(held.handlerId), call)
      : await this.askCaller(await request(held.id));
    return this.settle(held, answer ?? { status: 'pending' });
  }

  /** Acts on an answer to a call that is held. */
  private async settle(held: HeldCall, answer: ApprovalResult): Promise<void> {
    if (answer.status === 'pending') throw pending(held, answer);
    const result = { ...this.vetted(answer), approvalId: held.id };
    const status = result.status === 'approved' ? 'approved' : 'rejected';
    const decision = { status, by: result.approvedBy ?? null, reason: result.reason ?? null } as const;
    if (await this.store.decide(held.id, decision, Date.now())) this.announce(result);
    if (status === 'rejected') throw refused(held.moduleId, result);
    return this.spend(held.id);
  }

  /** Uses an approval up. Of all who try at once, on any replica, one succeeds. */
  private async spend(id: string): Promise<void> {
    const { call } = this;
    call.context.cancelToken.check();
    const won = await this.store.consume(id, Date.now());
    const held = await this.store.get(id);
    if (won) {
      call.approval = { id, by: held?.decidedBy ?? null };
      return;
    }
    if (held?.status === 'rejected')
      throw refused(call.moduleId, { status: 'rejected', reason: held.decisionReason, approvalId: id });
    if (held?.status !== 'used') throw denied(call.moduleId, 'its approval has expired.', ASK_AGAIN);
    throw denied(
      call.moduleId,
      'its approval was already used.',
      'The approved call has been made. Check its effect before asking again.',
    );
  }

  /** A handler's answer counts as a refusal if it is malformed, or if it is the caller's own yes where that is barred. */
  private vetted(answer: ApprovalResult | undefined): ApprovalResult {
    if (!answer?.status) return { status: 'rejected', reason: 'the approval handler gave no answer' };
    const { executor, context } = this.call;
    const own = answer.status === 'approved' && context.identity !== null && answer.approvedBy === context.identity.id;
    return own && executor.settings.approval.separateApprover
      ? { status: 'rejected', reason: 'the caller cannot approve their own call' }
      : answer;
  }

  private announce(result: ApprovalResult): void {
    const { executor, moduleId, context } = this.call;
    const reason = result.reason && executor.redactor.scrub(result.reason, this.call.secrets());
    executor.approvals.announce(moduleId, context.traceId, { ...result, reason });
  }
}
