import type { ApprovalStore } from '../../model/approval/types.js';
import type { AuditLog } from './audit-log.js';
import type { DocumentStore } from './documents.js';
import type { Ledger } from './ledger.js';
import type { TaskStore } from './task-store.js';

/** Where a project keeps what must outlive a call. */
export interface Store {
  readonly approvals: ApprovalStore;
  readonly audit: AuditLog;
  readonly tasks: TaskStore;
  readonly documents: DocumentStore;
  /** Keeps a policy's budgets and history. Without one, they are kept in the memory of each process. */
  readonly ledger?: Ledger;
  /** Writes what is batched and lets go of the database. */
  close(): Promise<void>;
}
