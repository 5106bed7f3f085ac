export { documentCursor, documentText, readDocumentCursor } from './documents.js';
export { ownerKey } from './owner.js';
