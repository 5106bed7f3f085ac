import type { ApprovalStore } from '../../model/approval/types.js';
import { MemoryApprovalStore } from '../approval/memory-store.js';
import type { AuditLog } from './audit-log.js';
import type { DocumentStore } from './documents.js';
import type { Ledger } from './ledger.js';
import { MemoryAuditLog } from './memory-audit.js';
import { MemoryDocumentStore } from './memory-documents.js';
import { MemoryLedger } from './memory-ledger.js';
import { MemoryTaskStore } from './memory-tasks.js';
import type { Store } from './store.js';
import type { TaskStore } from './task-store.js';

/** A store that lives and ends with this process. It keeps up to 10,000 entries of each kind, and every charge in a budget's window. */
export class MemoryStore implements Store {
  readonly approvals: ApprovalStore = new MemoryApprovalStore();
  readonly audit: AuditLog = new MemoryAuditLog();
  readonly tasks: TaskStore = new MemoryTaskStore();
  readonly documents: DocumentStore = new MemoryDocumentStore();
  readonly ledger: Ledger = new MemoryLedger(this.audit);

  async close(): Promise<void> {}
}
