export { limitWaits } from '../../base/values/time-limit.js';
export { callerName, checkedIdentity } from '../../model/context/identity.js';
export { documentCursor, documentText, readDocumentCursor } from './documents.js';
export { ownerKey } from './owner.js';
