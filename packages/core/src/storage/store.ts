import type { ApprovalStore } from '../approval/types.js';
import type { AuditLog } from './audit-log.js';

/** Where a project keeps what must outlive a call. */
export interface Store {
  readonly approvals: ApprovalStore;
  readonly audit: AuditLog;
  /** Writes what is batched and lets go of the database. */
  close(): Promise<void>;
}
