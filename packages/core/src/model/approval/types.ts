import type { JsonObject } from '../../base/values/record.js';
import type { Context } from '../context/context.js';
import type { Identity, Principal } from '../context/identity.js';
import type { Annotations, Change } from '../module/types.js';

/** One of the reasons for which a call needs approval. */
export interface HoldReason {
  /** Names it across calls, as grants need: `module`, `acl:<hash>`, `rule:<name>` or `budget:<name>`. */
  readonly key: string;
  /** A sentence for the approver. */
  readonly text: string;
  /** Set if only some identities may decide. It is stored for the policy to judge, and is never shown. */
  readonly approver?: JsonObject;
}

/** A call that waits for a yes. */
export interface ApprovalRequest {
  readonly moduleId: string;
  /** @deprecated Use `moduleId`, which has the same value. */
  readonly action: string;
  /** As the caller sent them, secrets included. Show `context.redactedInputs` to people. */
  readonly arguments: JsonObject;
  readonly context: Context;
  /** With the policy applied. */
  readonly annotations: Annotations;
  readonly callerId: string | null;
  readonly description: string;
  readonly tags: readonly string[];
  /** Why approval is needed. */
  readonly reason: string;
  /** What the module says it would change, redacted. */
  readonly preview: readonly Change[];
  /** Set when the call was held before and is being resumed. */
  readonly approvalId?: string;
}

/** The answer to an {@link ApprovalRequest}. */
export interface ApprovalResult {
  readonly status: 'approved' | 'rejected' | 'timeout' | 'pending';
  readonly approvedBy?: string | null;
  /** The whole identity behind `approvedBy`. A policy's `approver` expression is judged on it. */
  readonly approver?: Identity | null;
  readonly reason?: string | null;
  /** With `pending`: the token that the caller resumes with. */
  readonly approvalId?: string | null;
  readonly metadata?: JsonObject | null;
}

/** Decides calls that need approval. The executor binds each pending answer to its call, so a handler need not. */
export interface ApprovalHandler {
  requestApproval(request: ApprovalRequest): Promise<ApprovalResult>;
  /** Asked when a held call is resumed. */
  checkApproval(approvalId: string): Promise<ApprovalResult>;
}

/**
 * What became of a call after it spent its approval. `starting` and `started` stay as they are if the process dies.
 * `not_started` means that the call ended before its module ran. `held` means that the call needed a further approval, whose ID is `nextId`.
 */
export interface ApprovedRun {
  readonly state: 'starting' | 'not_started' | 'started' | 'succeeded' | 'failed' | 'held';
  readonly nextId?: string;
}

/** A call that was held for approval. Times are epoch milliseconds. */
export interface HeldCall {
  /** The approval token. */
  readonly id: string;
  /** A hash of identity, calling module, module and arguments. It covers secrets, so do not show it. */
  readonly fingerprint: string;
  /** The ID under which an approval handler knows the request, if one does. */
  readonly handlerId: string | null;
  readonly moduleId: string;
  readonly callerId: string | null;
  readonly requester: Principal | null;
  /** The requester's tenant, in a project whose policy has tenants. */
  readonly tenant?: string | null;
  readonly surface: string;
  /** Redacted. */
  readonly arguments: JsonObject;
  /** Redacted. */
  readonly preview: readonly Change[];
  /** True in a summary that lacks some of the held call. `get` gives all of it. */
  readonly partial?: boolean;
  /** Why approval is needed: the texts of `reasons`, joined. */
  readonly reason: string;
  readonly reasons?: readonly HoldReason[];
  readonly traceId: string;
  /** Expiry is not a status: compare `expiresAt` with the clock. */
  readonly status: 'pending' | 'approved' | 'rejected' | 'used';
  readonly createdAt: number;
  readonly expiresAt: number;
  readonly decidedBy: string | null;
  readonly decidedAt: number | null;
  readonly decisionReason: string | null;
  /** Set once the status is `used`, by a store that has `noteRun`. */
  readonly run?: ApprovedRun;
}

/** A person's answer to a held call. */
export interface HeldCallDecision {
  status: 'approved' | 'rejected';
  by: string | null;
  reason: string | null;
}

/** Narrows a list of held calls. */
export interface HeldCallFilter {
  status?: HeldCall['status'];
  moduleId?: string;
  /** Only the calls of this tenant. */
  tenant?: string;
  /** Only the calls of the identity with this ID. `null` is the anonymous caller. */
  requesterId?: string | null;
  /** Shortens the arguments and the preview of each call to a few kilobytes. */
  summaries?: boolean;
  /** Leaves out calls that had expired by this time. */
  unexpiredAt?: number;
  /** 100 by default. */
  limit?: number;
}

/**
 * Keeps held calls. Each method is atomic across every process that shares the store.
 * A call is open while it is pending or approved and has not expired.
 */
export interface ApprovalStore {
  /**
   * Adds the call, unless one with its fingerprint is open at `call.createdAt`. Returns the open one.
   * Throws `APPROVAL_LIMIT_EXCEEDED` if its requester has `maxPerCaller` pending calls already.
   */
  hold(call: HeldCall, maxPerCaller?: number): Promise<HeldCall>;
  findOpen(fingerprint: string, now: number): Promise<HeldCall | null>;
  get(id: string): Promise<HeldCall | null>;
  /** Newest first. */
  list(filter?: HeldCallFilter): Promise<HeldCall[]>;
  /** Decides a pending, unexpired call. False if it is not one. */
  decide(id: string, decision: HeldCallDecision, now: number): Promise<boolean>;
  /** Marks an approved, unexpired call as used. True for exactly one caller. */
  consume(id: string, now: number): Promise<boolean>;
  /** Records what became of a used call. A store that has this method sets `starting` in `consume`. */
  noteRun?(id: string, run: ApprovedRun): Promise<void>;
  /** Makes a used call approved again. Only for an idempotent module that was suspended before it finished. */
  release(id: string): Promise<void>;
  /** Deletes calls that expired before this time, and counts them. */
  prune(before: number): Promise<number>;
}

/** How far a grant reaches. With both limits, it ends at the first. */
export interface GrantTerms {
  /** How long it lasts. */
  forMs?: number;
  /** How many further calls it allows. */
  uses?: number;
}

/** A standing approval for one identity's calls of one module. Times are epoch milliseconds. */
export interface Grant {
  readonly id: string;
  readonly moduleId: string;
  /** Null for anonymous callers, who count as one identity. */
  readonly grantee: Principal | null;
  readonly tenant: string | null;
  /** A call that needs approval for any other reason is still held. */
  readonly reasons: readonly Pick<HoldReason, 'key' | 'text'>[];
  readonly grantedBy: string;
  /** The held call whose approval made the grant. */
  readonly approvalId: string;
  readonly createdAt: number;
  readonly expiresAt: number | null;
  readonly usesLeft: number | null;
}

/** Who looks at held calls or decides them. In a project with tenants, those of other tenants do not exist for them. */
export interface Approver {
  by: Identity;
  /** For the operator who owns the store. */
  allTenants?: boolean;
}

/** An approver's answer to a held call. */
export interface ApproverDecision extends Approver {
  approve: boolean;
  reason?: string | null;
  /** With `approve`, also lets the requester make further calls of the module without being held. */
  grant?: GrantTerms;
}
