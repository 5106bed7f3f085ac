export type { Approvals } from './approvals.js';
export { ApprovalDeniedError, ApprovalPendingError, ApprovalTimeoutError } from './errors.js';
export { AlwaysDenyHandler, AutoApproveHandler, CallbackApprovalHandler, createApprovalResult } from './handlers.js';
export type * from './types.js';
