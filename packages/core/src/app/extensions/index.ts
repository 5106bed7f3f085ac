export { ErrorCodeRegistry } from './error-codes.js';
export { type ErrorFormatter, ErrorFormatterRegistry } from './error-formatters.js';
export { ExtensionManager, type ExtensionPoint, type Extensions } from './manager.js';
