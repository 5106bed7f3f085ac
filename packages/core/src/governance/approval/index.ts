export type * from '../../model/approval/types.js';
export { ApprovalDeniedError, ApprovalPendingError, ApprovalTimeoutError } from './errors.js';
export { AlwaysDenyHandler, AutoApproveHandler, CallbackApprovalHandler, createApprovalResult } from './handlers.js';
