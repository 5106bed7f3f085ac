import type { JsonObject } from '../../base/values/record.js';
import type { Context } from '../context/context.js';
import type { Principal } from '../context/identity.js';
import type { Annotations, Change } from '../module/types.js';

/** A call that waits for a yes. */
export interface ApprovalRequest {
  readonly moduleId: string;
  /** The same as `moduleId`. */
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
  readonly surface: string;
  /** Redacted. */
  readonly arguments: JsonObject;
  /** Redacted. */
  readonly preview: readonly Change[];
  /** Why approval is needed. */
  readonly reason: string;
  readonly traceId: string;
  /** Expiry is not a status: compare `expiresAt` with the clock. */
  readonly status: 'pending' | 'approved' | 'rejected' | 'used';
  readonly createdAt: number;
  readonly expiresAt: number;
  readonly decidedBy: string | null;
  readonly decidedAt: number | null;
  readonly decisionReason: string | null;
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
  /** Adds the call, unless one with its fingerprint is open at `call.createdAt`. Returns the open one. */
  hold(call: HeldCall): Promise<HeldCall>;
  findOpen(fingerprint: string, now: number): Promise<HeldCall | null>;
  get(id: string): Promise<HeldCall | null>;
  /** Newest first. */
  list(filter?: HeldCallFilter): Promise<HeldCall[]>;
  /** Decides a pending, unexpired call. False if it is not one. */
  decide(id: string, decision: HeldCallDecision, now: number): Promise<boolean>;
  /** Marks an approved, unexpired call as used. True for exactly one caller. */
  consume(id: string, now: number): Promise<boolean>;
  /** Makes a used call approved again. Only for an idempotent module that was suspended before it finished. */
  release(id: string): Promise<void>;
  /** Deletes calls that expired before this time, and counts them. */
  prune(before: number): Promise<number>;
}
