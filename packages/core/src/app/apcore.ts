import { messageOf } from '../base/errors/module-error.js';
import { checkOptions, NOT_ENFORCED, splitOptions } from '../base/values/options.js';
import type { JsonObject } from '../base/values/record.js';
import { withTimeLimit } from '../base/values/time-limit.js';
import type { Config } from '../config/config.js';
import { Executor } from '../executor/executor.js';
import { EXECUTOR_OPTIONS, type ExecutorOptions } from '../executor/options.js';
import { ACL } from '../governance/acl/acl.js';
import { discoverPolicy } from '../governance/policy/search.js';
import type { Context } from '../model/context/context.js';
import type { Logger } from '../model/context/logger.js';
import type { ApCoreEvent, EventEmitter, EventSubscriber } from '../model/events/emitter.js';
import type { MiddlewareHooks } from '../model/middleware/middleware.js';
import type { FunctionModule, ModuleFunction } from '../model/module/function-module.js';
import { decoratedModules, type ModuleOptions } from '../model/module/marked-methods.js';
import type { AnyModule, SchemaSource } from '../model/module/types.js';
import type { PreflightResult } from '../model/pipeline.js';
import { module } from '../registry/decorator.js';
import { Registry } from '../registry/registry.js';
import type { ToggleState } from '../registry/toggle-state.js';
import type { MetricsCollector } from '../services/telemetry/metrics.js';
import type { InputsOf, KnownId, OutputOf, WithModule } from './call-types.js';
import { loadProject, PROJECT_OPTIONS, type ProjectOptions, readProjectConfig, readProjectFile } from './project.js';
import { Providers } from './providers.js';
import { RuleWatcher } from './rule-watcher.js';
import { wireOperations } from './telemetry.js';

const MAX_CLOSER_MS = 60_000;

/** What an {@link APCore} is made of. Of the options that an executor takes, only `acl` is applied to a given `executor`. */
export interface APCoreOptions extends Partial<ExecutorOptions> {
  executor?: Executor | null;
  metricsCollector?: MetricsCollector | null;
  toggleState?: ToggleState | null;
}

const OWN_OPTIONS = { executor: true, metricsCollector: true, toggleState: true } as const;

/** Options of {@link APCore.load}. */
export interface LoadOptions
  extends ProjectOptions,
    Pick<
      APCoreOptions,
      'acl' | 'policy' | 'policyEvaluator' | 'middlewares' | 'approvalHandler' | 'logger' | 'metricsCollector'
    > {
  /** A store, or a function that opens one once the configuration is read. The app closes one that it opened. */
  store?: APCoreOptions['store'] | ((config: Config) => APCoreOptions['store'] | Promise<APCoreOptions['store']>);
}

/**
 * A registry and an executor, wired together.
 *
 * @example
 * ```ts
 * const app = await APCore.load('./shop');
 * const { sum } = await app.call('math.add', { a: 1, b: 2 });
 * ```
 */
// biome-ignore lint/suspicious/noExplicitAny: an app typed by its modules must fit wherever a plain `APCore` is asked for
export class APCore<Modules = any> {
  readonly registry: Registry;
  readonly executor: Executor;
  readonly providers = new Providers();
  private ruleWatcher: RuleWatcher | undefined;
  private readonly closers: (() => unknown)[] = [];

  constructor(options: APCoreOptions = {}) {
    this.registry = options.executor?.registry ?? options.registry ?? new Registry({ config: options.config });
    if (options.toggleState) this.registry.toggles = options.toggleState;
    const [parts] = splitOptions(options, EXECUTOR_OPTIONS);
    const { acl, config, executor } = options;
    this.executor = executor ?? new Executor({ ...parts, policy: options.policy ?? null, registry: this.registry });
    checkOptions('APCore', options, { ...EXECUTOR_OPTIONS, ...OWN_OPTIONS }, this.logger);
    for (const [name, value] of Object.entries(executor ? parts : {})) {
      if (value == null || name === 'acl' || value === Reflect.get(this.executor, name)) continue;
      this.logger.warn(`The option ${name} has no effect beside the option executor. Give it to the Executor.`);
    }
    if (executor && acl) executor.setAcl(acl);
    // A strategy may have brought an ACL.
    const guarded: boolean = this.executor.acl !== null;
    if (!executor && acl === undefined && !guarded && (config?.sourcePath || config?.has('acl.root'))) {
      this.executor.setAcl(readProjectFile(config, () => ACL.discoverQuietly(config)));
      this.executor.acl?.warn();
    }
    if (!executor && options.policy === undefined && config?.sourcePath) this.readPolicy();
    wireOperations(this, { metricsCollector: options.metricsCollector ?? undefined });
  }

  /**
   * Wires a project from its `apcore.yaml`, `acl/`, `policy.yaml`, `extensions/` and `bindings/`, each optional. A broken
   * ACL, policy or configuration is thrown; a module that does not load is logged and listed in `registry.failures`.
   */
  static async load(dir?: string, options: LoadOptions = {}): Promise<APCore> {
    const config = readProjectConfig(dir, options);
    const acl = readProjectFile(config, () => ACL.discoverQuietly(config));
    const store = typeof options.store === 'function' ? await options.store(config) : options.store;
    const [, parts] = splitOptions(options, PROJECT_OPTIONS);
    const app = new APCore({
      ...parts,
      config,
      acl: acl ?? options.acl ?? null,
      policy: options.policy ?? null,
      store,
    });
    if (acl && options.acl) app.logger.warn(`The option acl has no effect, since there is ${acl.path}.`, NOT_ENFORCED);
    if (store !== options.store) app.closers.unshift(() => store?.close());
    try {
      app.readPolicy();
      await loadProject(app, dir, options);
    } catch (error) {
      await app.close();
      throw error;
    }
    acl?.warn();
    return app;
  }

  get config(): Config {
    return this.executor.config;
  }

  get events(): EventEmitter {
    return this.executor.events;
  }

  get logger(): Logger {
    return this.executor.logger;
  }

  /** Adds a module, and returns the app with `call` typed for it. Calls wait for an asynchronous `onLoad`. */
  register<const Id extends string, Given extends AnyModule>(
    id: Id,
    module: Given | (new () => Given),
  ): APCore<WithModule<Modules, Id, Given>> {
    this.registry.add(id, module);
    return this as unknown as APCore<WithModule<Modules, Id, Given>>;
  }

  /** Makes a module of a function and registers it. */
  module<const In extends SchemaSource, const Out extends SchemaSource>(
    options: ModuleOptions<In, Out> & { execute: ModuleFunction<In> },
  ): FunctionModule<In, Out> {
    return module({ ...options, registry: this.registry });
  }

  /** Registers the `@module` methods of an instance or a class. */
  registerMethods(owner: object): this {
    for (const made of decoratedModules(owner)) this.registry.add(made.moduleId, made);
    return this;
  }

  /** Registers the modules in the configured folders, and counts them. */
  discover(): Promise<number> {
    return this.registry.discover();
  }

  /** Calls a module and gives its output. Every failure is a `ModuleError`. */
  call<Id extends KnownId<Modules> | (string & {})>(
    moduleId: Id,
    inputs?: InputsOf<Modules, Id>,
    context?: Context | null,
    versionHint?: string | null,
  ): Promise<OutputOf<Modules, Id>> {
    return this.executor.call(moduleId, inputs, context, versionHint) as Promise<OutputOf<Modules, Id>>;
  }

  /** @deprecated Use {@link APCore.call}, which does the same. */
  callAsync<Id extends KnownId<Modules> | (string & {})>(
    moduleId: Id,
    inputs?: InputsOf<Modules, Id>,
    context?: Context | null,
    versionHint?: string | null,
  ): Promise<OutputOf<Modules, Id>> {
    return this.call(moduleId, inputs, context, versionHint);
  }

  /** Yields a module's chunks as they are read. */
  stream<Id extends KnownId<Modules> | (string & {})>(
    moduleId: Id,
    inputs?: InputsOf<Modules, Id>,
    context?: Context | null,
    versionHint?: string | null,
  ): AsyncGenerator<Partial<OutputOf<Modules, Id>>, void> {
    return this.executor.stream(moduleId, inputs, context, versionHint) as AsyncGenerator<
      Partial<OutputOf<Modules, Id>>,
      void
    >;
  }

  /** Checks a call without making it. */
  validate(moduleId: string, inputs?: object | null, context?: Context | null): Promise<PreflightResult> {
    return this.executor.validate(moduleId, inputs, context);
  }

  /** The module in Markdown. */
  describe(moduleId: string): string {
    return this.registry.describe(moduleId);
  }

  /** The IDs of the discoverable modules, whoever may call them. */
  listModules(filter?: Parameters<Registry['list']>[0]): string[] {
    return this.registry.list(filter);
  }

  use(middleware: MiddlewareHooks): this {
    this.executor.use(middleware);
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
    return this.executor.remove(middleware);
  }

  /** Listens to the events whose type matches a glob, and returns what {@link APCore.off} takes. */
  on(type: string, listener: (event: ApCoreEvent) => unknown): EventSubscriber {
    return this.events.on(type, listener);
  }

  off(subscriber: EventSubscriber): void {
    this.events.off(subscriber);
  }

  /** Switches a module off. The host program needs no approval for this. */
  disable(moduleId: string, reason?: string): Promise<JsonObject> {
    return this.toggle(moduleId, false, reason);
  }

  enable(moduleId: string, reason?: string): Promise<JsonObject> {
    return this.toggle(moduleId, true, reason);
  }

  /** Follows the project's files until `close`: modules, the ACL and the policy. A broken file leaves the old version in force. */
  async watch(): Promise<void> {
    await this.registry.watch();
    this.ruleWatcher ??= new RuleWatcher(this.executor);
  }

  /** Adds work for {@link APCore.close}. The last added runs first. */
  onClose(closer: () => unknown): void {
    this.closers.push(closer);
  }

  /** Stops watching, waits up to `timeoutMs` for calls under way, unloads the modules and delivers the last events. */
  async close(timeoutMs = 10_000): Promise<void> {
    const { registry } = this;
    registry.unwatch();
    this.ruleWatcher?.close();
    await this.executor.drain(timeoutMs);
    await registry.table.unloadAll();
    for (const closer of [...this.closers.splice(0).reverse(), () => this.events.close()]) {
      const closed = withTimeLimit((async () => closer())(), MAX_CLOSER_MS, 'An onClose hook or the store');
      await closed.catch((error) => this.logger.warn(`Closing failed: ${messageOf(error)}`));
    }
  }

  private readPolicy(): void {
    const policy = readProjectFile(this.config, () => discoverPolicy(this.config, this.logger));
    if (policy && this.executor.policy && this.executor.policy.path !== policy.path)
      this.logger.warn(`The option policy has no effect, since there is ${policy.path}.`, NOT_ENFORCED);
    if (policy) this.executor.setPolicy(policy);
  }

  private async toggle(moduleId: string, enabled: boolean, reason: string | undefined): Promise<JsonObject> {
    if (!this.registry.has(moduleId)) await this.registry.resolver?.(moduleId);
    this.registry[enabled ? 'enable' : 'disable'](moduleId);
    this.events.publish('apcore.module.toggled', moduleId, { module_id: moduleId, enabled, reason: reason ?? null });
    return { success: true, module_id: moduleId, enabled };
  }
}
