export { exportModule, serializeExport } from './module-export.js';
