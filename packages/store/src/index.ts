/**
 * Approvals, audit records and tasks that survive a crash and are shared by replicas, on SQLite or PostgreSQL.
 *
 * @packageDocumentation
 */

export type { AuditChain, AuditFault, AuditHead, AuditVerdict } from './audit/chain.js';
export { exportAudit } from './audit/export.js';
export { backupStore } from './backup.js';
export { openStore, type SqlStore, type StoreOptions } from './open.js';
export { type KeyRotation, rotateStoreKey } from './rotate-key.js';
