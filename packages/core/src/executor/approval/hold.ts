import { fail } from '../../base/errors/module-error.js';
import { randomHex } from '../../base/values/random.js';
import { withShorterTexts } from '../../governance/approval/display.js';
import type { ApprovalRequest, HeldCall, HoldReason } from '../../model/approval/types.js';
import { principalOf } from '../../model/context/identity.js';
import type { Call } from '../call.js';

/** The redactor copies no deeper than this, so an approver would not see what lies below. */
const MAX_DEPTH = 128;

function nestsDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  return levels === 0 || Object.values(value).some((inner) => nestsDeeperThan(levels - 1, inner));
}

function cannotBeShown({ moduleId }: Call, problem: string): Error {
  return fail(
    'GENERAL_INVALID_INPUT',
    `"${moduleId}" needs approval, but ${problem}, so an approver could not see them.`,
    {
      aiGuidance: 'Send less in one call.',
    },
  );
}

/** Nobody is asked to approve what they would not be shown. */
export function checkDepth(call: Call): void {
  if (nestsDeeperThan(MAX_DEPTH, call.inputs))
    throw cannotBeShown(call, `its inputs are nested more than ${MAX_DEPTH} levels deep`);
}

/** What is kept for the approver. The fingerprint covers the inputs whole, however much of a long text is kept. */
function shownOf(call: Call, { preview }: ApprovalRequest): Pick<HeldCall, 'arguments' | 'preview'> {
  const { maxHeldBytes } = call.executor.settings.approval;
  const shown = withShorterTexts({ arguments: call.redactedInputs(), preview }, maxHeldBytes);
  if (shown) return shown;
  throw cannotBeShown(call, `its inputs and preview have more than ${maxHeldBytes} bytes (approval.max_held_bytes)`);
}

/** Stores a call and its notice for someone to decide later. An equal call that is open already is given instead. */
export async function holdCall(
  call: Call,
  request: ApprovalRequest,
  binding: { fingerprint: string; reasons: readonly HoldReason[]; handlerId: string | null },
): Promise<HeldCall> {
  const { executor, context, moduleId } = call;
  const { approvals, settings } = executor;
  const { handlerId } = binding;
  const id = handlerId && !(await approvals.store.get(handlerId)) ? handlerId : `apr_${randomHex(12)}`;
  const tenant = executor.tenantOf(context.identity);
  const createdAt = Date.now();
  const draft: HeldCall = {
    id,
    ...binding,
    moduleId,
    callerId: context.callerId,
    requester: principalOf(context.identity),
    ...(tenant != null && { tenant }),
    surface: context.surface,
    ...shownOf(call, request),
    reason: request.reason,
    traceId: context.traceId,
    status: 'pending',
    createdAt,
    expiresAt: createdAt + settings.approval.ttlMs,
    decidedBy: null,
    decidedAt: null,
    decisionReason: null,
  };
  const held = await approvals.notices.hold(draft, settings.approval.maxPendingPerCaller).catch((error) => {
    if (error?.code === 'APPROVAL_LIMIT_EXCEEDED') executor.logger.warn(error.message, { trace_id: context.traceId });
    throw error;
  });
  if (held.id !== id) return held;
  executor.events.publish('apcore.approval.requested', moduleId, {
    module_id: moduleId,
    approval_id: id,
    expires_at: new Date(held.expiresAt).toISOString(),
    requester: held.requester,
    ...(tenant != null && { tenant }),
    arguments: held.arguments,
    preview: held.preview,
    reason: held.reason,
    trace_id: held.traceId,
  });
  return held;
}
