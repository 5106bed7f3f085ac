/**
 * The apcore standard: write a module once, and every call to it passes the same schema check, access rules,
 * approval and audit.
 *
 * @packageDocumentation
 */

export {
  APCore,
  type APCoreOptions,
  type LoadOptions,
} from './app/apcore.js';
export type { DeclaredModules, InputsOf, OutputOf, WithModule } from './app/call-types.js';
export * from './app/extensions/index.js';
export type { Plugin } from './app/plugins.js';
export type { ProjectOptions } from './app/project.js';
export type { Providers } from './app/providers.js';
export * from './base/errors/classes.js';
export { type ErrorCode, ErrorCodes } from './base/errors/codes.js';
export { type ErrorJson, type ErrorOptions, ModuleError } from './base/errors/module-error.js';
export type { JsonObject } from './base/values/record.js';
export * from './config/index.js';
export type { RedactionOptions, Redactor } from './config/redaction/redactor.js';
export type { Approvals } from './executor/approvals.js';
export { Executor } from './executor/executor.js';
export type { ExecutorOptions } from './executor/options.js';
export {
  buildStrategyFromConfig,
  registeredStepTypes,
  registerStepType,
  unregisterStepType,
} from './executor/pipeline-config.js';
export { ExecutionStrategy, type StrategyInfo } from './executor/strategy.js';
export { ACL, type ACLAuditEntry } from './governance/acl/acl.js';
export type { ACLConditionHandler } from './governance/acl/conditions.js';
export type { ACLExplanation, ACLRuleVerdict } from './governance/acl/explain.js';
export type { ACLFinding } from './governance/acl/findings.js';
export type { ACLEffect, ACLRule } from './governance/acl/rule.js';
export type { ACLDecision } from './governance/acl/rule-set.js';
export * from './governance/approval/index.js';
export { Policy } from './governance/policy/policy.js';
export * from './governance/storage/index.js';
export * from './loading/index.js';
export type * from './model/audit/types.js';
export { CallBudget, type CallBudgetOptions, type CallBudgetUse } from './model/context/call-budget.js';
export { CancelToken } from './model/context/cancel-token.js';
export type * from './model/context/channel.js';
export { Context, type ContextOptions } from './model/context/context.js';
export { ContextKey } from './model/context/context-key.js';
export { createIdentity, type Identity, type Principal } from './model/context/identity.js';
export {
  type CallPlace,
  ContextLogger,
  type ContextLoggerOptions,
  type Logger,
  type LogLevel,
} from './model/context/logger.js';
export type { ContextJson } from './model/context/serialized.js';
export { TraceContext, type TraceParent } from './model/context/trace-context.js';
export * from './model/events/index.js';
export {
  AfterMiddleware,
  BeforeMiddleware,
  type HookResult,
  Middleware,
  type MiddlewareHooks,
  RetrySignal,
  ShortCircuit,
} from './model/middleware/middleware.js';
export { RetryMiddleware, type RetryOptions } from './model/middleware/retry.js';
export {
  annotationsFromJSON,
  annotationsToJSON,
  createAnnotations,
} from './model/module/annotations.js';
export { defineModule, type TypedModule } from './model/module/define.js';
export { type FunctionInfo, FunctionModule, type ModuleFunction } from './model/module/function-module.js';
export type * from './model/module/infer.js';
export type { ModuleOptions } from './model/module/marked-methods.js';
export type * from './model/module/types.js';
export { Module } from './model/module/types.js';
export type * from './model/pipeline.js';
export type * from './model/policy.js';
export { BindingLoader, type BindingLoaderOptions } from './registry/binding-loader.js';
export { type ModuleDecorator, module } from './registry/decorator.js';
export { Registry } from './registry/registry.js';
export { ToggleState } from './registry/toggle-state.js';
export type * from './registry/types.js';
export * from './schema/engine/index.js';
export * from './schema/index.js';
export type { Servable } from './services/surface/servable.js';
export * from './services/tasks/index.js';
export * from './services/telemetry/index.js';
export * from './tools/export/index.js';
export * from './tools/system/index.js';
