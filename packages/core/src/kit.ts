/**
 * For authors of surfaces, stores and scanners: what they all need, so that each only translates.
 *
 * @packageDocumentation
 */

export { aclFileSchema } from './acl/file.js';
export { toExecutor } from './app/servable.js';
export { fail, messageOf } from './errors/module-error.js';
export { CallSuspended } from './errors/suspended.js';
export * from './export/kit.js';
export * from './files/kit.js';
export * from './loading/kit.js';
export { annotationsToJSON } from './module/annotations.js';
export { wrapResult } from './module/function-module.js';
export { matchesId } from './patterns/match.js';
export { matchesFilter } from './registry/descriptor.js';
export { isModuleId } from './registry/module-id.js';
export * from './schema/kit.js';
export * from './storage/kit.js';
export * from './surface/kit.js';
export * from './tasks/kit.js';
export * from './telemetry/kit.js';
export { camelCase, snakeCase } from './text/case.js';
export { didYouMean, nearest } from './text/nearest.js';
export { digest } from './values/digest.js';
export { isRecord, setOwn } from './values/record.js';
