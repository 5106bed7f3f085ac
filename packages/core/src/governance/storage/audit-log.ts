import type { AuditSink, AuditStart, CallOutcome } from '../../model/audit/types.js';

/** A stored audit record. A call that began and never reported back has the outcome `unfinished`. */
export interface AuditEntry extends AuditStart {
  /** The record's place in the log. */
  readonly seq: number;
  readonly outcome: CallOutcome | 'unfinished';
  readonly error_code: string | null;
  readonly duration_ms: number | null;
  readonly started?: true;
}

/** Narrows a list of audit records. Times are epoch milliseconds. */
export interface AuditFilter {
  /** An ID pattern. */
  moduleId?: string;
  identityId?: string;
  surface?: string;
  outcome?: AuditEntry['outcome'];
  traceId?: string;
  tenant?: string;
  since?: number;
  /** Exclusive. */
  until?: number;
  newestFirst?: boolean;
  limit?: number;
}

/** The calls of one module in one stretch of time. */
export interface AuditBucket {
  moduleId: string;
  /** In epoch milliseconds; a multiple of the bucket length. */
  start: number;
  calls: number;
  /** Calls whose outcome is `error`, `invalid` or `denied`. */
  errors: number;
  meanMs: number;
  maxMs: number;
}

/** An audit sink that can be read back. */
export interface AuditLog extends AuditSink {
  /** Streams the matching records, including those still waiting in this process's batch. */
  list(filter?: AuditFilter): AsyncIterable<AuditEntry>;
  summarize(range: { since: number; bucketMs: number; tenant?: string }): Promise<AuditBucket[]>;
}
