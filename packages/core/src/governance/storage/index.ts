export type { AuditBucket, AuditEntry, AuditFilter, AuditLog } from './audit-log.js';
export type { DocumentDraft, DocumentFilter, DocumentPage, DocumentStore, StoredDocument } from './documents.js';
export type { Ledger } from './ledger.js';
export { MemoryStore } from './memory-store.js';
export type { Store } from './store.js';
