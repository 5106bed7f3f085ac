import type { Principal } from '../context/identity.js';

/**
 * How a call ended: `denied` by the ACL or an approver, `held` for approval, `invalid` input, `suspended` to ask the
 * caller something, or any other `error`.
 */
export type CallOutcome = 'success' | 'denied' | 'held' | 'invalid' | 'cancelled' | 'suspended' | 'error';

/** What is known of a call just before it runs. */
export interface AuditStart {
  /** Unique to the call. */
  readonly call_id: string;
  /** When the call began, in ISO 8601. */
  readonly timestamp: string;
  readonly trace_id: string;
  readonly identity: Principal | null;
  readonly surface: string;
  readonly module_id: string;
  /** The calling module, or null at the top. */
  readonly caller_id: string | null;
  /** SHA-256 of the redacted inputs, keys sorted. Secrets are left out so that they cannot be guessed from it. */
  readonly input_hash: string;
  /** The deciding rule; `index` is null when the default decided. Null if no ACL was asked. */
  readonly acl_rule: { readonly index: number | null; readonly description: string | null } | null;
  readonly approved_by: string | null;
  readonly approval_id: string | null;
}

/** The one record of a call, refused calls included. */
export interface AuditRecord extends AuditStart {
  readonly outcome: CallOutcome;
  readonly error_code: string | null;
  readonly duration_ms: number;
}

/** Receives audit records. */
export interface AuditSink {
  /** Awaited before a module that is not read-only runs. If it fails, the module does not run. */
  begin?(start: AuditStart): void | Promise<void>;
  /**
   * Called once per call. When `begun`, the caller gets the result only after this settles; other records may be
   * batched. A failure is logged and does not change the result.
   */
  write(record: AuditRecord, begun: boolean): void | Promise<void>;
}
