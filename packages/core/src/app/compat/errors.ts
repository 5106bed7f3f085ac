import { positional } from './positional.js';

/** The access rules refused the call. */
export class ACLDeniedError extends positional('ACL_DENIED', (callerId: string | null, targetId: string) => [
  `Access denied: ${callerId ?? '@external'} may not call "${targetId}".`,
  { callerId, targetId },
]) {}
/** A binding names an export that its file does not have. */
export class BindingCallableNotFoundError extends positional(
  'BINDING_CALLABLE_NOT_FOUND',
  (callableName: string, modulePath: string) => [
    `${modulePath} does not export "${callableName}".`,
    { callableName, modulePath },
  ],
) {}
/** A binding file is malformed. */
export class BindingFileInvalidError extends positional('BINDING_FILE_INVALID', (filePath: string, reason: string) => [
  `${filePath}: ${reason}`,
  { filePath, reason },
]) {}
/** A binding target is malformed. */
export class BindingInvalidTargetError extends positional('BINDING_INVALID_TARGET', (target: string) => [
  `The target "${target}" must have the form path:function.`,
  { target },
]) {}
/** The file or package of a binding target cannot be imported. */
export class BindingModuleNotFoundError extends positional('BINDING_MODULE_NOT_FOUND', (modulePath: string) => [
  `${modulePath} cannot be imported.`,
  { modulePath },
]) {}
/** A binding target is not a function. */
export class BindingNotCallableError extends positional('BINDING_NOT_CALLABLE', (target: string) => [
  `The target "${target}" is not a function.`,
  { target },
]) {}
/** Modules called each other too deeply. */
export class CallDepthExceededError extends positional(
  'CALL_DEPTH_EXCEEDED',
  (depth: number, maxDepth: number, callChain: readonly string[]) => [
    `The call chain is longer than ${maxDepth}.`,
    { depth, currentDepth: depth, maxDepth, callChain },
  ],
) {}
/** One module appears too often in a call chain. */
export class CallFrequencyExceededError extends positional(
  'CALL_FREQUENCY_EXCEEDED',
  (moduleId: string, count: number, maxRepeat: number, callChain: readonly string[]) => [
    `"${moduleId}" is in the call chain more than ${maxRepeat} times.`,
    { moduleId, count, maxRepeat, callChain },
  ],
) {}
/** Calls are paused after repeated failures. */
export class CircuitBreakerOpenError extends positional(
  'CIRCUIT_BREAKER_OPEN',
  (moduleId: string, callerId: string | null) => [
    `Calls to "${moduleId}" are paused after repeated failures.`,
    { moduleId, callerId },
  ],
) {}
/** A module was called back by a module that it called. */
export class CircularCallError extends positional('CIRCULAR_CALL', (moduleId: string, callChain: readonly string[]) => [
  `"${moduleId}" is called in a circle.`,
  { moduleId, callChain },
]) {}
/** Declared dependencies form a cycle. */
export class CircularDependencyError extends positional('CIRCULAR_DEPENDENCY', (cyclePath: readonly string[]) => [
  `These modules depend on each other: ${cyclePath.join(' > ')}`,
  { cyclePath },
]) {}
/** A configured file or folder does not exist. */
export class ConfigNotFoundError extends positional('CONFIG_NOT_FOUND', (configPath: string) => [
  `${configPath} does not exist.`,
  { configPath },
]) {}
/** A required module is not registered. */
export class DependencyNotFoundError extends positional(
  'DEPENDENCY_NOT_FOUND',
  (moduleId: string, dependencyId: string) => [
    `"${moduleId}" needs "${dependencyId}", which is not registered.`,
    { moduleId, dependencyId },
  ],
) {}
/** The module is switched off. */
export class ModuleDisabledError extends positional('MODULE_DISABLED', (moduleId: string) => [
  `"${moduleId}" is disabled.`,
  { moduleId },
]) {}
/** The module failed while it ran. */
export class ModuleExecuteError extends positional('MODULE_EXECUTE_ERROR', (moduleId: string, reason: string) => [
  `"${moduleId}" failed: ${reason}`,
  { moduleId, reason },
]) {}
/** A module could not be loaded. */
export class ModuleLoadError extends positional('MODULE_LOAD_ERROR', (moduleId: string, reason: string) => [
  `Cannot load "${moduleId}": ${reason}`,
  { moduleId, reason },
]) {}
/** No module has this ID. */
export class ModuleNotFoundError extends positional('MODULE_NOT_FOUND', (moduleId: string) => [
  `There is no module "${moduleId}".`,
  { moduleId },
]) {}
/** The module did not answer in time. */
export class ModuleTimeoutError extends positional('MODULE_TIMEOUT', (moduleId: string, timeoutMs: number) => [
  `"${moduleId}" did not answer within ${timeoutMs} ms.`,
  { moduleId, timeoutMs },
]) {}
/** A module could not be reloaded. */
export class ReloadFailedError extends positional('RELOAD_FAILED', (moduleId: string, reason: string) => [
  `Cannot reload "${moduleId}": ${reason}`,
  { moduleId, reason },
]) {}
/** References lead only to each other. */
export class SchemaCircularRefError extends positional('SCHEMA_CIRCULAR_REF', (refPath: string) => [
  `The reference ${refPath} leads back to itself.`,
  { refPath },
]) {}
/** A schema is missing. */
export class SchemaNotFoundError extends positional('SCHEMA_NOT_FOUND', (schemaId: string) => [
  `There is no schema "${schemaId}".`,
  { schemaId },
]) {}
/** Too many tasks are open. */
export class TaskLimitExceededError extends positional('TASK_LIMIT_EXCEEDED', (maxTasks: number) => [
  `The limit of ${maxTasks} open tasks is reached.`,
  { maxTasks },
]) {}
/** A value breaks its schema; `details.errors` says where. */
export class SchemaValidationError extends positional(
  'SCHEMA_VALIDATION_ERROR',
  (message?: string, errors?: readonly object[] | null) => [
    message ?? 'A value breaks its schema.',
    { errors: errors ?? [] },
  ],
) {}
