import type { DocumentStore, HeldCall } from '@apcore/core';
import { digest, fail, ownerKey, tenantOwnerKey } from '@apcore/core/kit';
import type { HeldToolCall } from '../options.js';
import type { Outcome } from './results.js';
import { Shared } from './shared.js';
import type { Target, Toolbox, ToolCall } from './toolbox.js';

const COLLECTION = 'agent-pauses';
/** A pause is remembered beyond its hold, so that a late answer is told that the approval has expired. */
const REMEMBERED_MS = 7 * 86_400_000;

/**
 * Joins a framework's pause to a held call in the store. A message history can be edited, so a yes in it counts only
 * for a pause that is recorded here: same caller, tool call ID, module and arguments. The executor decides the rest.
 */
export class Pauses {
  private readonly documents: DocumentStore;
  /** Calls that were tried in order to hold them and ended at once, as under a grant. They must not run twice. */
  private readonly ended = new Map<string, Outcome>();

  constructor(private readonly toolbox: Toolbox) {
    this.documents = Shared.of(toolbox.executor).documents;
  }

  /** For frameworks that ask before they run a tool: holds the call if it needs approval, and says whether it did. */
  async before(call: ToolCall): Promise<boolean> {
    const target = this.targetOf(call);
    if (target === undefined) return false;
    const key = this.keyOf(call, target);
    this.ended.delete(key);
    try {
      let held = await this.pending(target.inputs._approval_token);
      if (held === undefined && (await this.needsApproval(target))) {
        const outcome = await this.toolbox.run(call);
        held = await this.heldBy(outcome);
        if (held === undefined) this.ended.set(key, outcome);
      }
      if (held !== undefined) await this.record(call, held);
      return held !== undefined;
    } catch (error) {
      this.ended.set(key, this.toolbox.failure(error));
      return false;
    }
  }

  /** Runs a call that {@link Pauses.before} saw, or that the framework says was `approved`. */
  async run(call: ToolCall, approved: boolean): Promise<Outcome> {
    const target = this.targetOf(call);
    const key = target && this.ended.size > 0 ? this.keyOf(call, target) : '';
    const ended = this.ended.get(key);
    if (this.ended.delete(key) && ended) return ended;
    try {
      const held = approved ? await this.recorded(call) : undefined;
      if (held) return await this.approve(call, held);
    } catch (error) {
      call.signal?.throwIfAborted();
      return this.toolbox.failure(error);
    }
    return this.askToRepeat(await this.toolbox.run(call));
  }

  /** The held call of an outcome, if the outcome is that it was held. */
  async heldBy({ error }: Outcome): Promise<HeldCall | undefined> {
    const id = error?.code === 'APPROVAL_PENDING' ? error.details?.approval_id : undefined;
    return (id && (await this.toolbox.executor.approvals.get(id))) || undefined;
  }

  /** The pause of this very call, if there was one. */
  async recorded(call: ToolCall): Promise<HeldToolCall | undefined> {
    const target = this.targetOf(call);
    const found = target && (await this.documents.get(COLLECTION, this.keyOf(call, target)));
    const held = found && (await this.toolbox.executor.approvals.get(String(found.value.approvalId)));
    return held ? shownOf(call, held) : undefined;
  }

  async record(call: ToolCall, held: HeldCall): Promise<void> {
    const target = this.targetOf(call);
    if (target === undefined) return;
    const key = this.keyOf(call, target);
    await this.documents.prune();
    await this.documents.put({
      collection: COLLECTION,
      key,
      value: { approvalId: held.id },
      expiresAt: held.expiresAt + REMEMBERED_MS,
    });
    await this.toolbox.settings.onHold?.(shownOf(call, held));
  }

  /** The caller said yes. The call may go on to need another approval, which that yes does not cover. */
  async approve(call: ToolCall, { approvalId }: HeldToolCall): Promise<Outcome> {
    const outcome = await this.toolbox.run(call, approvalId);
    return outcome.error?.details?.approval_id === approvalId ? outcome : this.askToRepeat(outcome);
  }

  /** The caller said no. The call does not run, even if the store does not take this caller's decision. */
  async reject({ approvalId, moduleId }: HeldToolCall, reason?: string): Promise<Outcome> {
    const { toolbox } = this;
    const by = toolbox.context().identity ?? { id: '@external', type: 'user', roles: [], attrs: {} };
    await toolbox.executor.approvals.decide(approvalId, { approve: false, by, reason }).catch((error) => {
      if (error?.code !== 'APPROVAL_DENIED') toolbox.executor.logger.warn('A rejection was not stored.', { error });
    });
    const message = `"${moduleId}" was not run: approval was refused${reason ? ` (${reason})` : ''}.`;
    const aiGuidance = 'Do not repeat the call. Tell the user that it was refused.';
    return toolbox.failure(fail('APPROVAL_DENIED', message, { aiGuidance }));
  }

  /** A call that was held while it ran, as by a nested call, is too late to pause. Its repetition will pause. */
  askToRepeat(outcome: Outcome): Outcome {
    if (outcome.error?.code !== 'APPROVAL_PENDING') return outcome;
    const token = `"_approval_token": "${outcome.error.details?.approval_id}"`;
    const ai_guidance = `To ask for approval, repeat the call with the same arguments plus ${token}.`;
    return { error: { ...outcome.error, ai_guidance } };
  }

  /** A dry run gives the verdict of the real call, with its inputs, history and budgets. */
  private async needsApproval({ tool, inputs }: Target): Promise<boolean> {
    const { executor, catalog } = this.toolbox;
    // A handler may approve at once, and the module would then run before the framework has started the tool.
    if (!catalog.mayNeedApproval(tool) || executor.approvalHandler) return false;
    const { valid, requiresApproval } = await executor.validate(tool.moduleId, inputs, this.toolbox.context());
    return valid && requiresApproval;
  }

  /** The caller's own undecided call that a token names. */
  private async pending(token: unknown): Promise<HeldCall | undefined> {
    const held = typeof token === 'string' ? await this.toolbox.executor.approvals.get(token) : null;
    const isOpen = held?.status === 'pending' && held.expiresAt > Date.now();
    const identity = this.toolbox.settings.context?.identity ?? null;
    const isOwn = isOpen && ownerKey(held.requester) === ownerKey(identity);
    return isOwn && (held.tenant ?? null) === (this.toolbox.executor.tenantOf(identity) ?? null) ? held : undefined;
  }

  /** Undefined for a call that runs no module. If its arguments are unusable, running it tells the model why. */
  private targetOf(call: ToolCall): Target | undefined {
    try {
      const target = this.toolbox.target(call);
      return target?.handle === undefined ? target : undefined;
    } catch {
      return undefined;
    }
  }

  private keyOf({ id, scope }: ToolCall, { tool, inputs }: Target): string {
    const { executor, settings } = this.toolbox;
    return digest([tenantOwnerKey(executor, settings.context?.identity), scope ?? null, id, tool.moduleId, inputs]);
  }
}

export function shownOf({ id: toolCallId }: ToolCall, held: HeldCall): HeldToolCall {
  const { id: approvalId, moduleId, reason, preview, expiresAt } = held;
  return { toolCallId, approvalId, moduleId, arguments: held.arguments, reason, preview, expiresAt };
}
