import type { JsonObject } from '../base/values/record.js';
import type { Identity } from './context/identity.js';

/** What a policy says of a call. */
export type PolicyDecision = 'allow' | 'deny' | 'require_approval';

/** A call that passed the ACL and its schema, and has not started. */
export interface PolicyRequest {
  readonly moduleId: string;
  readonly moduleVersion: string;
  /** The calling module, or null at the top. */
  readonly callerId: string | null;
  readonly identity: Identity | null;
  /** A copy of the inputs that the module will get, secrets included. */
  readonly arguments: JsonObject;
  /** The JSON Pointers of the arguments that the schema marks `x-sensitive`. */
  readonly sensitiveFields: readonly string[];
  readonly surface: string;
  /** The labels of `policy.yaml` that this identity has collected. */
  readonly seen: readonly string[];
}

/** The answer of a {@link PolicyEvaluator}. */
export interface PolicyVerdict {
  readonly decision: PolicyDecision;
  /** The name of the rule that decided, for the caller, the approver and the audit record. */
  readonly ruleId?: string | null;
  /** Shown to the caller and the approver, so it must not hold input values. */
  readonly message?: string | null;
}

/**
 * Judges each call after validation: the standard's post-validation policy. If it throws, is late or gives a
 * malformed verdict, the call is refused.
 *
 * @example
 * ```ts
 * const app = await APCore.load('.', {
 *   policyEvaluator: { evaluate: ({ identity }) => ({ decision: identity ? 'allow' : 'deny', ruleId: 'signed-in' }) },
 * });
 * ```
 */
export interface PolicyEvaluator {
  evaluate(request: PolicyRequest): PolicyVerdict | Promise<PolicyVerdict>;
  /** 1,000 by default. */
  readonly timeoutMs?: number;
}

/** What the policy made of one call, as audit records and dry runs report it. */
export interface PolicyOutcome {
  /** A rule that cannot be evaluated gives `deny`. */
  readonly decision: PolicyDecision;
  /** The rule or budget that decided, or null if none objected. */
  readonly rule: string | null;
  /** The other rules and budgets that objected. */
  readonly also?: readonly string[];
  /** What the rules and budgets with `enforce: false` would have done. */
  readonly unenforced?: readonly { readonly rule: string; readonly decision: PolicyDecision }[];
  /** In an audit record: when it decided, in epoch milliseconds, if that was later than the call began. */
  readonly at?: number;
}
