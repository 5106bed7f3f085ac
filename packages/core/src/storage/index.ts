export type { AuditBucket, AuditEntry, AuditFilter, AuditLog } from './audit-log.js';
export type { Store } from './store.js';
