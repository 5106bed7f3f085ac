import { coded } from './module-error.js';

/** The access rules refused the call. */
export class ACLDeniedError extends coded('ACL_DENIED') {}
/** An ACL file or rule is malformed. */
export class ACLRuleError extends coded('ACL_RULE_ERROR') {}
/** A binding names an export that its file does not have. */
export class BindingCallableNotFoundError extends coded('BINDING_CALLABLE_NOT_FOUND') {}
/** A binding file is malformed. */
export class BindingFileInvalidError extends coded('BINDING_FILE_INVALID') {}
/** A binding target is malformed or not trusted. */
export class BindingInvalidTargetError extends coded('BINDING_INVALID_TARGET') {}
/** The file or package of a binding target cannot be imported. */
export class BindingModuleNotFoundError extends coded('BINDING_MODULE_NOT_FOUND') {}
/** A binding target is not a function. */
export class BindingNotCallableError extends coded('BINDING_NOT_CALLABLE') {}
/** A binding gives no schemas and none can be inferred. */
export class BindingSchemaInferenceFailedError extends coded('BINDING_SCHEMA_INFERENCE_FAILED') {}
/** A binding has more than one source of schemas. */
export class BindingSchemaModeConflictError extends coded('BINDING_SCHEMA_MODE_CONFLICT') {}
/** A strict binding uses a keyword that strict clients refuse. */
export class BindingStrictSchemaIncompatibleError extends coded('BINDING_STRICT_SCHEMA_INCOMPATIBLE') {}
/** Modules called each other too deeply. */
export class CallDepthExceededError extends coded('CALL_DEPTH_EXCEEDED') {}
/** One module appears too often in a call chain. */
export class CallFrequencyExceededError extends coded('CALL_FREQUENCY_EXCEEDED') {}
/** Calls are paused after repeated failures. */
export class CircuitBreakerOpenError extends coded('CIRCUIT_BREAKER_OPEN') {}
/** A module was called back by a module that it called. */
export class CircularCallError extends coded('CIRCULAR_CALL') {}
/** Declared dependencies form a cycle. */
export class CircularDependencyError extends coded('CIRCULAR_DEPENDENCY') {}
/** A setting does not have the type asked for. */
export class ConfigBindError extends coded('CONFIG_BIND_ERROR') {}
/** An environment variable is mapped twice. */
export class ConfigEnvMapConflictError extends coded('CONFIG_ENV_MAP_CONFLICT') {}
/** Two namespaces claim one environment prefix. */
export class ConfigEnvPrefixConflictError extends coded('CONFIG_ENV_PREFIX_CONFLICT') {}
/** The configuration is malformed. */
export class ConfigError extends coded('CONFIG_INVALID') {}
/** This setting cannot be changed while the program runs. */
export class ConfigKeyRestrictedError extends coded('CONFIG_KEY_RESTRICTED') {}
/** A source cannot be mounted in the configuration. */
export class ConfigMountError extends coded('CONFIG_MOUNT_ERROR') {}
/** A configuration namespace is registered twice. */
export class ConfigNamespaceDuplicateError extends coded('CONFIG_NAMESPACE_DUPLICATE') {}
/** A configuration namespace has a reserved name. */
export class ConfigNamespaceReservedError extends coded('CONFIG_NAMESPACE_RESERVED') {}
/** A configured file or folder does not exist. */
export class ConfigNotFoundError extends coded('CONFIG_NOT_FOUND') {}
/** A context of one executor was used on another. */
export class ContextBindingError extends coded('CONTEXT_BINDING_ERROR') {}
/** A required module is not registered. */
export class DependencyNotFoundError extends coded('DEPENDENCY_NOT_FOUND') {}
/** A required module has the wrong version. */
export class DependencyVersionMismatchError extends coded('DEPENDENCY_VERSION_MISMATCH') {}
/** The module ID is taken. */
export class DuplicateModuleIdError extends coded('DUPLICATE_MODULE_ID') {}
/** A custom error code is taken or reserved. */
export class ErrorCodeCollisionError extends coded('ERROR_CODE_COLLISION') {}
/** A surface already has an error formatter. */
export class ErrorFormatterDuplicateError extends coded('ERROR_FORMATTER_DUPLICATE') {}
/** The call was cancelled. */
export class ExecutionCancelledError extends coded('EXECUTION_CANCELLED') {}
/** The ID made from a class name is too long. */
export class IdTooLongError extends coded('ID_TOO_LONG') {}
/** Something failed that is not the fault of the caller. */
export class InternalError extends coded('GENERAL_INTERNAL_ERROR') {}
/** The input is wrong in a way that no schema describes. */
export class InvalidInputError extends coded('GENERAL_INVALID_INPUT') {}
/** The module ID is malformed or reserved. */
export class InvalidModuleIdError extends coded('INVALID_MODULE_ID') {}
/** A span ID is malformed. */
export class InvalidParentIdError extends coded('INVALID_PARENT_ID') {}
/** A class name cannot be part of an ID. */
export class InvalidSegmentError extends coded('INVALID_SEGMENT') {}
/** The module is switched off. */
export class ModuleDisabledError extends coded('MODULE_DISABLED') {}
/** The module threw something other than a ModuleError, which is the cause. */
export class ModuleExecuteError extends coded('MODULE_EXECUTE_ERROR') {}
/** Two classes of one file would get the same ID. */
export class ModuleIdConflictError extends coded('MODULE_ID_CONFLICT') {}
/** A module could not be loaded. */
export class ModuleLoadError extends coded('MODULE_LOAD_ERROR') {}
/** No module has this ID. */
export class ModuleNotFoundError extends coded('MODULE_NOT_FOUND') {}
/** A reload names both a module and a filter. */
export class ModuleReloadConflictError extends coded('MODULE_RELOAD_CONFLICT') {}
/** The module did not answer in time. */
export class ModuleTimeoutError extends coded('MODULE_TIMEOUT') {}
/** A custom step stopped the call. */
export class PipelineAbortError extends coded('PIPELINE_ABORT') {}
/** The pipeline settings are malformed or unsafe. */
export class PipelineConfigurationError extends coded('PIPELINE_CONFIGURATION_ERROR') {}
/** The task reaper was started twice. */
export class ReaperAlreadyRunningError extends coded('REAPER_ALREADY_RUNNING') {}
/** A module could not be reloaded. */
export class ReloadFailedError extends coded('RELOAD_FAILED') {}
/** References lead only to each other. */
export class SchemaCircularRefError extends coded('SCHEMA_CIRCULAR_REF') {}
/** A schema or its chain of references is too deep. */
export class SchemaMaxDepthExceededError extends coded('SCHEMA_MAX_DEPTH_EXCEEDED') {}
/** A schema or the target of a reference is missing. */
export class SchemaNotFoundError extends coded('SCHEMA_NOT_FOUND') {}
/** A schema is malformed. */
export class SchemaParseError extends coded('SCHEMA_PARSE_ERROR') {}
/** A value breaks its schema; `details.errors` says where. */
export class SchemaValidationError extends coded('SCHEMA_VALIDATION_ERROR') {}
/** The strategy already has a step of this name. */
export class StepNameDuplicateError extends coded('STEP_NAME_DUPLICATE') {}
/** The strategy has no step of this name. */
export class StepNotFoundError extends coded('STEP_NOT_FOUND') {}
/** Every call needs this step. */
export class StepNotRemovableError extends coded('STEP_NOT_REMOVABLE') {}
/** This step cannot be swapped for another. */
export class StepNotReplaceableError extends coded('STEP_NOT_REPLACEABLE') {}
/** No execution strategy has this name. */
export class StrategyNotFoundError extends coded('STRATEGY_NOT_FOUND') {}
/** A module is marked as streaming and has no `stream`. */
export class StreamingInterfaceMismatchError extends coded('STREAMING_INTERFACE_MISMATCH') {}
/** Too many tasks are open. */
export class TaskLimitExceededError extends coded('TASK_LIMIT_EXCEEDED') {}
/** The store of tasks cannot be reached. */
export class TaskStoreUnavailableError extends coded('TASK_STORE_UNAVAILABLE') {}
/** A version constraint is malformed. */
export class VersionConstraintInvalidError extends coded('VERSION_CONSTRAINT_INVALID') {}
/** A file is written for a version that this one cannot read. */
export class VersionIncompatibleError extends coded('VERSION_INCOMPATIBLE') {}
