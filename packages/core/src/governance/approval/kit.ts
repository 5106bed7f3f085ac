export { approvalText, summaryOf, visibleText } from './display.js';
export { tenantFilter, tenantOwnerKey } from './entitlement.js';
export { checkRoom } from './limits.js';
export { grantToJSON, heldCallToJSON } from './wire.js';
