import { fail, type ModuleError } from '../../base/errors/module-error.js';
import type { HeldCall } from '../../model/approval/types.js';

const MAX_PENDING = 10_000;

/** Refuses one more held call, given how many are pending in all and for its requester. */
export function checkRoom(
  { moduleId, requester }: HeldCall,
  pending: { all: number; own: number },
  maxPerCaller = Infinity,
): void {
  if (pending.own >= maxPerCaller) {
    const who = requester ? `"${requester.id}" already has` : 'anonymous callers already have';
    throw noRoom(moduleId, `${who} ${maxPerCaller} calls waiting for approval (approval.max_pending_per_caller).`);
  }
  if (pending.all >= MAX_PENDING) throw noRoom(moduleId, `${MAX_PENDING} calls already wait for approval.`);
}

export function noRoom(moduleId: string, reason: string): ModuleError {
  return fail('APPROVAL_LIMIT_EXCEEDED', `"${moduleId}" was neither run nor held: ${reason}`, {
    details: { module_id: moduleId },
    aiGuidance: 'Make no more calls that need approval until some of those that wait are decided or have expired.',
  });
}
