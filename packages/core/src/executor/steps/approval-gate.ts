import { fail, ModuleError } from '../../base/errors/module-error.js';
import { isSuspension } from '../../base/errors/suspended.js';
import { mergeTrees } from '../../base/files/tree.js';
import { digest } from '../../base/values/digest.js';
import type { JsonObject } from '../../base/values/record.js';
import type { Grant, HoldReason } from '../../model/approval/types.js';
import { principalOf } from '../../model/context/identity.js';
import { Gate } from '../approval/gate.js';
import { checkDepth } from '../approval/hold.js';
import { GivenApproval } from '../approval/progress.js';
import type { Call } from '../call.js';
import { invalidInput } from '../failure.js';
import { checkStillOffered } from './admit.js';

/** Why the ACL and the module ask for approval. The `approval` settings override the annotations, never the ACL. */
function ownReasons({ decision, executor, entry }: Call): HoldReason[] {
  const reasons: HoldReason[] = [];
  if (decision?.approvalRequired) {
    const { description, ...rule } = executor.acl?.rules[decision.matchedRuleIndex ?? -1] ?? {};
    const text = decision.matchedRule ?? 'An access rule requires approval.';
    reasons.push({ key: `acl:${digest(rule).slice(0, 16)}`, text });
  }
  const text = executor.settings.approval.of(entry.descriptor).reason;
  return text === undefined ? reasons : [...reasons, { key: 'module', text }];
}

/** Why a call needs approval, if the ACL or the module says that it does. */
export function approvalReason(call: Call): string | undefined {
  return ownReasons(call)[0]?.text;
}

/** For a dry run, the grant that would let the real call pass. A store that fails shows none. */
export async function coveringGrant(call: Call): Promise<Grant | undefined> {
  const { executor, context, moduleId } = call;
  const reasons = [...ownReasons(call), ...(call.policy?.reasons ?? [])];
  const tenant = executor.tenantOf(context.identity) ?? null;
  const need = { requester: principalOf(context.identity), tenant, moduleId, reasons };
  return (await executor.approvals.grantsFor(need).catch(() => []))[0];
}

/**
 * Returns nothing for a call that needs no approval, and otherwise a promise that rejects unless it is approved.
 * The policy step gives its reasons, even if there are none, and the approval is then for the validated inputs.
 */
export function passGate(call: Call, policyReasons?: readonly HoldReason[]): Promise<void> | undefined {
  const { annotations, override, reason } = call.executor.settings.approval.of(call.entry.descriptor);
  const needed = reason !== undefined || call.decision?.approvalRequired === true || Boolean(policyReasons?.length);
  if (override) {
    call.executor.events.publish('apcore.policy.override', call.moduleId, {
      module_id: call.moduleId,
      pattern: override.pattern,
      requires_approval: annotations.requiresApproval,
      destructive: annotations.destructive,
      needs_approval: needed,
      reason: override.reason ?? null,
      trace_id: call.context.traceId,
    });
  }
  // A policy's need can lapse. The token is spent all the same, so that it runs once and a rejection stands.
  if (!needed && (policyReasons === undefined || call.ownToken === undefined)) return undefined;
  return approve(call, policyReasons).catch((cause) => {
    if (cause instanceof ModuleError || isSuspension(cause)) throw cause;
    throw fail('GENERAL_INTERNAL_ERROR', `"${call.moduleId}" was not run: its approval could not be checked.`, {
      cause,
    });
  });
}

async function approve(call: Call, policyReasons: readonly HoldReason[] | undefined): Promise<void> {
  const validated = policyReasons && call.validatedInputs;
  if (validated) call.inputs = validated;
  checkDepth(call);
  const previewed = validated ?? (await checkEarly(call));
  const shown = digest(call.inputs);
  const pass = await new Gate(call, [...ownReasons(call), ...(policyReasons ?? [])], previewed).pass();
  call.approval = pass && new GivenApproval(call, pass, shown);
  checkStillOffered(call);
}

/** Refuses inputs that are sure to fail validation later, and gives those that the module's `preview` gets. */
async function checkEarly(call: Call): Promise<JsonObject> {
  // What was approved must be what runs, whatever the caller does to its object meanwhile.
  call.inputs = mergeTrees(call.inputs);
  const checked = await call.entry.input.checkInputs(call.inputs);
  if (!Array.isArray(checked)) return checked;
  if (call.inputsMayChange) return call.inputs;
  throw invalidInput(call.moduleId, checked);
}
