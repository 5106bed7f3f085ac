import type { JsonObject } from '../../base/values/record.js';
import type { Principal } from '../context/identity.js';
import type { PolicyOutcome } from '../policy.js';

/**
 * How a call ended: `denied` by the ACL, the policy or an approver, `held` for approval, `invalid` input, `suspended` to ask the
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
  /** It has the redacted `attrs` under `audit.record_inputs`. */
  readonly identity: (Principal & { readonly attrs?: JsonObject }) | null;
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
  /** The grant that stood in for an approval. */
  readonly grant_id?: string;
  /** The module got other inputs than those that were approved. */
  readonly inputs_changed?: true;
  /** The module did not run: it had finished before its call tree was held, and its output was given again. */
  readonly replayed?: true;
  /** Set if a policy judged the call. */
  readonly policy?: PolicyOutcome;
  /** The identity's tenant, by the policy's `tenant`. */
  readonly tenant?: string;
  readonly conversation_id?: string;
  /** Under `audit.record_inputs`: the inputs as the module gets them, redacted. */
  readonly inputs?: JsonObject;
  /**
   * Why `inputs` is not exactly what the module gets: the call ended before validation (`as_sent`), the schema made
   * values that JSON lacks, such as dates (`converted`), or they are left out for their size (`too_large`).
   */
  readonly inputs_state?: 'as_sent' | 'converted' | 'too_large';
}

/** The one record of a call, refused calls included. */
export interface AuditRecord extends AuditStart {
  readonly outcome: CallOutcome;
  readonly error_code: string | null;
  readonly duration_ms: number;
  /** Set on a call that did not succeed, if its module had started. A refusal then came from a call that it made. */
  readonly started?: true;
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
