import { InFlight } from '../base/values/in-flight.js';
import { checkOptions } from '../base/values/options.js';
import type { JsonObject } from '../base/values/record.js';
import { Config } from '../config/config.js';
import type { Redactor } from '../config/redaction/redactor.js';
import type { ACL } from '../governance/acl/acl.js';
import { mayApprove } from '../governance/policy/approver.js';
import type { Policy } from '../governance/policy/policy.js';
import type { Store } from '../governance/storage/store.js';
import type { ApprovalHandler } from '../model/approval/types.js';
import type { AuditSink } from '../model/audit/types.js';
import type { Context } from '../model/context/context.js';
import type { Identity } from '../model/context/identity.js';
import type { Logger } from '../model/context/logger.js';
import { EventEmitter } from '../model/events/emitter.js';
import { checkedPriority, type MiddlewareHooks } from '../model/middleware/middleware.js';
import type { ModuleDescriptor, ModuleFilter } from '../model/module/types.js';
import type { CallObserver, PipelineTrace, PreflightResult, StepMiddleware, StepTrace } from '../model/pipeline.js';
import type { PolicyEvaluator } from '../model/policy.js';
import type { Registry } from '../registry/registry.js';
import { Approvals } from './approvals.js';
import { Call, type CallRequest } from './call.js';
import { EXECUTOR_OPTIONS, type ExecutorOptions, withStrategyParts } from './options.js';
import type { Plan } from './plan.js';
import { Planner } from './planner.js';
import { PolicyHolder } from './policy/holder.js';
import { dryRun } from './preflight.js';
import { runCall } from './run.js';
import { configuredLogger, Settings } from './settings.js';
import {
  type ExecutionStrategy,
  namedStrategies,
  resolveStrategy,
  type StrategyInfo,
  strategyInfos,
} from './strategy.js';
import { collectStream, runStream } from './stream.js';
import { warnOfUnreadAcl, warnOfUnusedKeys } from './unenforced.js';
import { couldCall, grants, mayKnow } from './visibility.js';

declare module '../model/context/context.js' {
  interface ContextTypes {
    executor: Executor;
  }
}

/** Runs every call through the same steps: guard, lookup, ACL, approval, middleware, validation, policy and the module. */
export class Executor {
  readonly registry: Registry;
  readonly config: Config;
  readonly events: EventEmitter;
  readonly logger: Logger;
  readonly store: Store | undefined;
  readonly approvals: Approvals;
  /** In the order of their `before` hooks. */
  middlewares: readonly MiddlewareHooks[] = [];
  acl: ACL | null = null;
  approvalHandler: ApprovalHandler | null;
  strategy: ExecutionStrategy;
  /** @internal */
  observers: readonly CallObserver[] = [];
  /** @internal */
  auditSinks: readonly AuditSink[] = [];
  /** @internal */
  readonly calls = new InFlight();
  /** @internal */
  readonly policies = new PolicyHolder(this);
  /** @internal */
  readonly mayApprove = mayApprove;
  private readonly planner: Planner;
  private read: Settings;

  constructor(given: ExecutorOptions) {
    const options = withStrategyParts(given);
    const { registry, strategy } = options;
    this.registry = registry;
    this.config = options.config ?? registry.config ?? new Config();
    this.read = new Settings(this.config);
    this.logger = options.logger ?? configuredLogger(this);
    checkOptions('Executor', options, EXECUTOR_OPTIONS, this.logger);
    warnOfUnusedKeys(this.config, this.logger);
    if (options.acl === undefined) warnOfUnreadAcl(this, this.config);
    this.events = options.eventEmitter ?? registry.events ?? new EventEmitter();
    this.events.adopt({ logger: this.logger, redact: (data) => this.redactor.redact(data) });
    if (registry.events === undefined) Object.assign(registry, { events: this.events, logger: this.logger });
    registry.config ??= this.config;
    this.store = options.store ?? undefined;
    this.approvals = new Approvals(this);
    this.approvalHandler = options.approvalHandler ?? null;
    this.strategy = resolveStrategy(strategy ?? 'standard');
    this.planner = new Planner(this, strategy != null);
    this.setAcl(options.acl ?? null);
    this.policies.set(options.policy ?? null, options.policyEvaluator ?? null);
    if (options.policy === undefined) this.policies.warnIfUnread(this.config);
    for (const middleware of options.middlewares ?? []) this.use(middleware);
    if (this.store) this.addAuditSink(this.store.audit);
  }

  /** @deprecated Use the constructor, which takes the same options by name. */
  static fromRegistry(
    registry: Registry,
    middlewares?: readonly MiddlewareHooks[] | null,
    acl?: ACL | null,
    config?: Config | null,
    approvalHandler?: ApprovalHandler | null,
  ): Executor {
    return new Executor({ registry, middlewares, acl, config, approvalHandler });
  }

  /** Names a strategy for the `strategy` option of every later executor. */
  static registerStrategy(name: string, strategy: ExecutionStrategy): void {
    namedStrategies.set(name, strategy);
  }

  /** The presets and the registered strategies. */
  static listStrategies(): StrategyInfo[] {
    return strategyInfos();
  }

  /** @deprecated Use {@link Executor.strategy}, which is the same. */
  get currentStrategy(): ExecutionStrategy {
    return this.strategy;
  }

  /** Hides secrets as the configuration says. */
  get redactor(): Redactor {
    return this.settings.redactor;
  }

  /** @internal */
  get settings(): Settings {
    if (this.read.revision !== this.config.revision) this.read = new Settings(this.config);
    return this.read;
  }

  /** @internal */
  get plan(): Plan {
    return this.planner.plan;
  }

  /** Calls a module and gives its output. Every failure is a `ModuleError`. */
  call(
    moduleId: string,
    inputs?: object | null,
    context?: Context | null,
    versionHint?: string | null,
  ): Promise<JsonObject> {
    const request: CallRequest = { moduleId, inputs, context, versionHint, mode: 'call' };
    return this.planner.unconfigured ? this.prepare(request).then(runCall) : runCall(new Call(this, request));
  }

  /** @deprecated Use {@link Executor.call}, which does the same. */
  callAsync(
    moduleId: string,
    inputs?: object | null,
    context?: Context | null,
    versionHint?: string | null,
  ): Promise<JsonObject> {
    return this.call(moduleId, inputs, context, versionHint);
  }

  /** Calls a module and also says what each step did. */
  async callWithTrace(
    moduleId: string,
    inputs?: object | null,
    context?: Context | null,
    versionHint?: string | null,
  ): Promise<[JsonObject, PipelineTrace]> {
    const steps: StepTrace[] = [];
    const call = await this.prepare({ moduleId, inputs, context, versionHint, mode: 'call', trace: steps });
    const since = performance.now();
    const output = await runCall(call);
    const success = steps.at(-1)?.name === call.plan.steps.at(-1)?.name;
    return [
      output,
      { moduleId, strategyName: this.strategy.name, steps, totalDurationMs: performance.now() - since, success },
    ];
  }

  /** Yields a module's chunks as they are read; one chunk if it does not stream. Leaving the loop cancels the call. */
  async *stream(
    moduleId: string,
    inputs?: object | null,
    context?: Context | null,
    versionHint?: string | null,
  ): AsyncGenerator<JsonObject, void> {
    yield* runStream(await this.prepare({ moduleId, inputs, context, versionHint, mode: 'stream' }), false);
  }

  /** Like {@link Executor.call}, but a streaming module streams: `onChunk` is awaited for each chunk, and their merge is the output. */
  async collect(
    moduleId: string,
    inputs?: object | null,
    context?: Context | null,
    onChunk?: (chunk: JsonObject) => unknown,
  ): Promise<JsonObject> {
    return collectStream(await this.prepare({ moduleId, inputs, context, mode: 'stream' }), onChunk);
  }

  /** Checks a call without making it, and asks the module what it would change. Failures are collected, not thrown. */
  async validate(moduleId: string, inputs?: object | null, context?: Context | null): Promise<PreflightResult> {
    return dryRun(await this.prepare({ moduleId, inputs, context, mode: 'dry' }));
  }

  /** The modules that this caller may be shown: discoverable, enabled, and not surely refused by the ACL. */
  callable(context?: Context | null, filter?: ModuleFilter): ModuleDescriptor[] {
    const ids = this.registry
      .list({ tags: filter?.tags, prefix: filter?.prefix })
      .filter((id) => couldCall(this, id, context));
    return ids.flatMap((id) => this.registry.getDefinition(id) ?? []);
  }

  /** Whether a module of this ID would be open to some call by this caller. It need not be registered yet. */
  couldCall(moduleId: string, context?: Context | null): boolean {
    return couldCall(this, moduleId, context);
  }

  /** @internal */
  mayKnow(moduleId: string, context?: Context | null): boolean {
    return mayKnow(this, moduleId, context);
  }

  /** Whether a signed-in caller holds a right such as `system.approvals.decide`, by a rule that names it. */
  grants(right: string, context: Context): boolean {
    return grants(this, right, context);
  }

  /** The output with its `x-sensitive` fields hidden, as a remote caller gets it. */
  redactOutput(moduleId: string, output: JsonObject): JsonObject {
    const schema = this.registry.getDefinition(moduleId)?.outputSchema;
    return schema ? this.redactor.redactMarked(output, schema) : this.redactor.redact(output);
  }

  /** Adds a middleware. Calls under way do not see it. */
  use(middleware: MiddlewareHooks): this {
    if (typeof middleware !== 'object')
      throw new TypeError('use() takes an object with hooks. For one function, call useBefore or useAfter.');
    checkedPriority(middleware.priority);
    if (middleware.observer) this.observe(middleware.observer);
    else this.middlewares = [...this.middlewares, middleware].sort((a, b) => (b.priority ?? 100) - (a.priority ?? 100));
    return this;
  }

  useBefore(before: NonNullable<MiddlewareHooks['before']>): this {
    return this.use({ before });
  }

  useAfter(after: NonNullable<MiddlewareHooks['after']>): this {
    return this.use({ after });
  }

  /** Removes a middleware. False if it was not in use. */
  remove(middleware: MiddlewareHooks): boolean {
    const before = this.middlewares.length + this.observers.length;
    this.middlewares = this.middlewares.filter((other) => other !== middleware);
    this.observers = this.observers.filter((other) => other !== middleware.observer);
    return this.middlewares.length + this.observers.length < before;
  }

  /** Adds hooks around every step. */
  useStepMiddleware(hooks: StepMiddleware): this {
    this.planner.use(hooks);
    return this;
  }

  /** Adds an observer of every call, and returns the way to remove it. */
  observe(observer: CallObserver): () => void {
    if (!this.observers.includes(observer)) this.observers = [...this.observers, observer];
    return () => {
      this.observers = this.observers.filter((other) => other !== observer);
    };
  }

  /** Sends one record of every call to `sink`. */
  addAuditSink(sink: AuditSink): this {
    this.auditSinks = [...this.auditSinks, sink];
    return this;
  }

  setAcl(acl: ACL | null): void {
    if (acl) acl.logger ??= this.logger;
    this.acl = acl;
    this.registry.guarded ||= acl !== null;
    this.planner.warnOfSkippedGates();
  }

  get policy(): Policy | null {
    return this.policies.setup?.policy ?? null;
  }

  /** Puts another policy in force. Calls under way keep theirs, and what was spent and seen is kept. */
  setPolicy(policy: Policy | null): void {
    this.policies.set(policy, this.policies.setup?.evaluator ?? null);
  }

  setPolicyEvaluator(evaluator: PolicyEvaluator | null): void {
    this.policies.set(this.policy, evaluator);
  }

  /** The tenant of an identity. Undefined if the project has no tenants, and null if this identity has none. */
  tenantOf(identity: Identity | null): string | null | undefined {
    return this.policy?.tenantOf(identity);
  }

  setApprovalHandler(handler: ApprovalHandler | null): void {
    this.approvalHandler = handler;
  }

  /** @deprecated Use the static `Executor.listStrategies()`, which gives the same list. */
  listStrategies(): StrategyInfo[] {
    return strategyInfos();
  }

  /** The steps that a call will pass, the configuration's `pipeline` included. */
  describePipeline(): StrategyInfo {
    return this.planner.describe();
  }

  /** Waits for the calls under way. False if some outlast `timeoutMs`. */
  drain(timeoutMs = 10_000): Promise<boolean> {
    return this.calls.drain(timeoutMs);
  }

  /** @internal Applies the configuration's `pipeline`, once. */
  ready(resolveFrom?: readonly string[]): Promise<void> {
    return this.planner.ready(resolveFrom);
  }

  private async prepare(request: CallRequest): Promise<Call> {
    await this.ready();
    return new Call(this, request);
  }
}
