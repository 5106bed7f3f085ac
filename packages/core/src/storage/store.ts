import type { ApprovalStore } from '../approval/types.js';
import type { TaskStore } from '../tasks/task-store.js';
import type { AuditLog } from './audit-log.js';
import type { DocumentStore } from './documents.js';

/** Where a project keeps what must outlive a call. */
export interface Store {
  readonly approvals: ApprovalStore;
  readonly audit: AuditLog;
  readonly tasks: TaskStore;
  readonly documents: DocumentStore;
  /** Writes what is batched and lets go of the database. */
  close(): Promise<void>;
}
