export { exportModule, serializeExport } from '../../views/module-export.js';
