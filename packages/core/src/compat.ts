/**
 * For programs written for `apcore-js`: all of `@apcore/core`, and the further names that the standard's documentation
 * uses. Objects made through either entry point work with the other.
 *
 * @packageDocumentation
 */

export {
  ApprovalDeniedError,
  ApprovalError,
  ApprovalPendingError,
  ApprovalTimeoutError,
} from './app/compat/approval-errors.js';
export {
  type AuditStore,
  type ControlAuditEntry,
  InMemoryAuditStore,
  registerSysModules,
} from './app/compat/audit-store.js';
export { Context, type ContextFactory, createIdentity, type IdentityWithGetAttr } from './app/compat/context.js';
export {
  ACLDeniedError,
  BindingCallableNotFoundError,
  BindingFileInvalidError,
  BindingInvalidTargetError,
  BindingModuleNotFoundError,
  BindingNotCallableError,
  CallDepthExceededError,
  CallFrequencyExceededError,
  CircuitBreakerOpenError,
  CircularCallError,
  CircularDependencyError,
  ConfigNotFoundError,
  DependencyNotFoundError,
  ModuleDisabledError,
  ModuleExecuteError,
  ModuleLoadError,
  ModuleNotFoundError,
  ModuleTimeoutError,
  ReloadFailedError,
  SchemaCircularRefError,
  SchemaNotFoundError,
  SchemaValidationError,
  TaskLimitExceededError,
} from './app/compat/errors.js';
export { MiddlewareChainError, MiddlewareManager } from './app/compat/middleware-manager.js';
export { PrometheusExporter } from './app/compat/prometheus-exporter.js';
export * from './app/compat/standard.js';
export * from './app/compat/strategies.js';
export * from './app/compat/streaming.js';
export { InMemoryTaskStore, RetryConfig, TaskStatus } from './app/compat/tasks.js';
export * from './app/compat/usage-exporter.js';
export {
  BindingSchemaInferenceFailedError as BindingSchemaMissingError,
  PipelineConfigurationError as ConfigurationError,
  StreamingInterfaceMismatchError as StreamingInterfaceError,
} from './base/errors/classes.js';
// A name that is listed above takes the place of the same name here.
export * from './index.js';
export type { Annotations as ModuleAnnotations } from './model/module/types.js';
