/**
 * The apcore standard: write a module once, and every call to it passes the same schema check, access rules,
 * approval and audit.
 *
 * @packageDocumentation
 */

export { ACL, type ACLAuditEntry } from './acl/acl.js';
export type { ACLConditionHandler } from './acl/conditions.js';
export type { ACLExplanation, ACLRuleVerdict } from './acl/explain.js';
export type { ACLFinding } from './acl/findings.js';
export type { ACLEffect, ACLRule } from './acl/rule.js';
export type { ACLDecision } from './acl/rule-set.js';
export {
  APCore,
  type APCoreOptions,
  type InputsOf,
  type LoadOptions,
  type OutputOf,
  type WithModule,
} from './app/apcore.js';
export type { Providers } from './app/providers.js';
export type { Servable } from './app/servable.js';
export * from './approval/index.js';
export type * from './audit/types.js';
export * from './config/index.js';
export { CancelToken } from './context/cancel-token.js';
export type * from './context/channel.js';
export { Context, type ContextOptions } from './context/context.js';
export { ContextKey } from './context/context-key.js';
export { createIdentity, type Identity, type Principal } from './context/identity.js';
export {
  type CallPlace,
  ContextLogger,
  type ContextLoggerOptions,
  type Logger,
  type LogLevel,
} from './context/logger.js';
export type { ContextJson } from './context/serialized.js';
export { TraceContext, type TraceParent } from './context/trace-context.js';
export * from './engine/index.js';
export * from './errors/classes.js';
export { type ErrorCode, ErrorCodes } from './errors/codes.js';
export { type ErrorJson, type ErrorOptions, ModuleError } from './errors/module-error.js';
export * from './events/index.js';
export { Executor, type ExecutorOptions } from './executor/executor.js';
export {
  buildStrategyFromConfig,
  registeredStepTypes,
  registerStepType,
  unregisterStepType,
} from './executor/pipeline-config.js';
export { ExecutionStrategy, type StrategyInfo } from './executor/strategy.js';
export type * from './executor/types.js';
export * from './export/index.js';
export * from './extensions/index.js';
export * from './loading/index.js';
export {
  AfterMiddleware,
  BeforeMiddleware,
  type HookResult,
  Middleware,
  type MiddlewareHooks,
  RetrySignal,
  ShortCircuit,
} from './middleware/middleware.js';
export { RetryMiddleware, type RetryOptions } from './middleware/retry.js';
export {
  annotationsToJSON,
  createAnnotations,
  createAnnotations as annotationsFromJSON,
} from './module/annotations.js';
export { type ModuleDecorator, type ModuleOptions, module } from './module/decorator.js';
export { defineModule, type TypedModule } from './module/define.js';
export { type FunctionInfo, FunctionModule, type ModuleFunction } from './module/function-module.js';
export type * from './module/infer.js';
export type * from './module/types.js';
export { Module } from './module/types.js';
export type { RedactionOptions, Redactor } from './redaction/redactor.js';
export { Registry } from './registry/registry.js';
export { ToggleState } from './registry/toggle-state.js';
export type * from './registry/types.js';
export * from './schema/index.js';
export * from './storage/index.js';
export * from './system/index.js';
export * from './tasks/index.js';
export * from './telemetry/index.js';
export type { JsonObject } from './values/record.js';
