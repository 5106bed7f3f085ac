/**
 * For authors of surfaces, stores and scanners: what they all need, so that each only translates.
 *
 * @packageDocumentation
 */

export { fail, messageOf } from './base/errors/module-error.js';
export { CallSuspended } from './base/errors/suspended.js';
export * from './base/files/kit.js';
export * from './base/http/kit.js';
export { camelCase, snakeCase } from './base/text/case.js';
export { didYouMean, nearest } from './base/text/nearest.js';
export { matchesId } from './base/text/pattern.js';
export { digest } from './base/values/digest.js';
export { isRecord, setOwn } from './base/values/record.js';
export { aclFileSchema } from './governance/acl/file.js';
export * from './governance/approval/kit.js';
export * from './governance/storage/kit.js';
export {
  type Charge,
  type HistoryKey,
  type Overrun,
  overrunOf,
  type Reservation,
  type Sighting,
  type Spending,
  stopsCall,
} from './governance/storage/ledger.js';
export * from './loading/kit.js';
export { annotationsToJSON } from './model/module/annotations.js';
export { wrapResult } from './model/module/function-module.js';
export { isModuleId } from './model/module/module-id.js';
export { matchesFilter } from './registry/descriptor.js';
export * from './schema/kit.js';
export { loadModules, moduleFiles, readCatalog } from './services/catalog/module-catalog.js';
export * from './services/policy/kit.js';
export * from './services/surface/kit.js';
export { toExecutor } from './services/surface/servable.js';
export * from './services/tasks/kit.js';
export * from './services/telemetry/kit.js';
export * from './tools/export/kit.js';
