export { approvalText, summaryOf, visibleText } from './display.js';
export { checkRoom } from './limits.js';
export { grantToJSON, heldCallToJSON } from './wire.js';
