import type { HoldReason } from '../../model/approval/types.js';
import type { PolicyOutcome } from '../../model/policy.js';

/** How far a call has got with the policy. */
export class PolicyProgress {
  /** Whether the standard `approval_gate` was reached, and left its question for after validation. */
  gateDeferred = false;
  outcome: PolicyOutcome | undefined;
  /** When it was last judged, in epoch milliseconds. */
  at = 0;
  /** Whether the module may start. Its budgets are then charged and its labels stored. */
  passed = false;
  /** In a dry run, what each rule that objects says. */
  notes: string[] | undefined;
  /** In a dry run, why the real call would be held. */
  reasons: HoldReason[] | undefined;
}
