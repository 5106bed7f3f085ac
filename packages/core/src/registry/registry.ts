import { fail, type ModuleError, messageOf } from '../base/errors/module-error.js';
import { checkOptions } from '../base/values/options.js';
import { isThenable, type JsonObject } from '../base/values/record.js';
import type { Config } from '../config/config.js';
import type { LoadFailure } from '../loading/failure.js';
import { FolderSource } from '../loading/folder-source.js';
import type { Context } from '../model/context/context.js';
import { defaultLogger, type Logger } from '../model/context/logger.js';
import type { EventEmitter } from '../model/events/emitter.js';
import { checkId } from '../model/module/module-id.js';
import type { AnyModule, Module, ModuleDescriptor, ModuleFilter, ModuleOverrides } from '../model/module/types.js';
import { type ExportOptions, type ExportProfile, exportModule, serializeExport } from '../views/module-export.js';
import { layOverrides, matchesFilter } from './descriptor.js';
import { Listeners } from './listeners.js';
import { toMarkdown } from './markdown.js';
import { ModuleTable } from './module-table.js';
import { Registration } from './registration.js';
import { ToggleState } from './toggle-state.js';
import type { Discoverer, ModuleValidator, RegistryEvent, RegistryListener, RegistryOptions } from './types.js';

export function notFound(id: string, hint = ''): ModuleError {
  return fail('MODULE_NOT_FOUND', `No module is called "${id}".${hint}`, {
    details: { module_id: id },
    aiGuidance: 'List the available modules and use one of their IDs.',
  });
}

/** Holds modules by ID, and finds them in folders. */
export class Registry {
  /** Grows with every change, so that what is derived from the modules can be cached. */
  revision = 0;
  /** @internal */
  events: EventEmitter | undefined;
  /** @internal */
  logger: Logger = defaultLogger();
  /** @internal */
  toggles = new ToggleState();
  /** @internal */
  config: Config | undefined;
  /** @internal */
  readonly table = new ModuleTable(this);
  /** @internal */
  resolver: ((id: string) => Promise<unknown>) | undefined;
  /** @internal Whether some executor has had an ACL for these modules. */
  guarded = false;
  private readonly options: RegistryOptions;
  private readonly listeners = new Listeners();
  private folders: FolderSource | undefined;
  private discoverer: Discoverer | undefined;
  private validator: ModuleValidator | undefined;

  constructor(options: RegistryOptions = {}) {
    checkOptions('Registry', options, { config: true, extensionsDir: true, extensionsDirs: true, idMapPath: true });
    if (options.extensionsDir && options.extensionsDirs) {
      throw fail('GENERAL_INVALID_INPUT', 'Give a registry extensionsDir or extensionsDirs, not both.');
    }
    this.options = options;
    this.config = options.config ?? undefined;
  }

  /** @internal */
  get source(): FolderSource {
    this.folders ??= new FolderSource(this, { ...this.options, config: this.config });
    return this.folders;
  }

  get count(): number {
    return this.table.entries.size;
  }

  /** Every ID in order, hidden modules included. */
  get moduleIds(): string[] {
    return [...this.table.entries.keys()].sort();
  }

  /** The files that did not load, each with its cause. */
  get failures(): readonly LoadFailure[] {
    return this.folders?.failures ?? [];
  }

  /**
   * Adds a module, or a class of one. A bad ID or shape throws at once. The promise is for an asynchronous `onLoad`
   * or validator; without those the module is there when this returns.
   */
  register(
    id: string,
    module: AnyModule | (new () => AnyModule),
    version?: string | null,
    metadata?: JsonObject | null,
    options?: { context?: Context | null },
  ): Promise<void> {
    const entry = this.prepare(id, 'code', module, { version: version ?? undefined, metadata });
    return (async () => this.admit(entry, options?.context))();
  }

  /** Adds a module under a reserved ID, such as `system.*`. */
  registerInternal(id: string, module: AnyModule): void {
    this.logFailure(this.table.add(this.prepare(id, 'internal', module, {})));
  }

  /** @internal `register` for callers that cannot wait: a late failure is logged. */
  add(id: string, module: unknown): void {
    this.logFailure(this.admit(this.prepare(id, 'code', module, {})));
  }

  /** @internal Adds a module that came from files and was vetted, or swaps it in for the version that they gave before. */
  async install(id: string, module: unknown, overrides: ModuleOverrides = {}, swap = false): Promise<void> {
    if (swap) await this.table.replace(this.build(id, module, overrides));
    else await this.table.add(this.prepare(id, 'file', module, overrides));
  }

  /** Swaps in a new version, carrying over its suspended state. If that fails to load, the old one stays. */
  async replace(id: string, module: AnyModule, overrides: ModuleOverrides = {}): Promise<void> {
    checkId(id, 'code');
    const entry = this.build(id, module, overrides);
    const vetting = this.vet(id, entry.module);
    if (vetting) await vetting;
    await this.table.replace(entry);
  }

  /** @internal Lays more overrides on a registered module. No hook runs. */
  amend(id: string, more: ModuleOverrides): void {
    const old = this.table.entries.get(id);
    if (!old) throw notFound(id);
    this.table.entries.set(id, this.build(id, old.module, layOverrides(old.overrides, more)));
    old.dispose();
    this.revision++;
  }

  /** Removes a module at once. False if there was none. */
  unregister(id: string, options?: { context?: Context | null }): boolean {
    return this.table.remove(id, options?.context) !== undefined;
  }

  /** Refuses new calls, waits for those under way, then removes the module. False if it was absent or they outlasted the wait. */
  async safeUnregister(id: string, timeoutMs = 5000): Promise<boolean> {
    const entry = this.table.entries.get(id);
    if (!entry) return false;
    entry.draining = true;
    this.revision++;
    const drained = await entry.calls.drain(timeoutMs);
    if (this.table.entries.get(id) === entry) await this.table.remove(id);
    return drained;
  }

  /** Whether `safeUnregister` is waiting for this module. */
  isDraining(id: string): boolean {
    return this.table.entries.get(id)?.draining ?? false;
  }

  /** Makes calls to the module fail with `MODULE_DISABLED`, and hides it from callers. */
  disable(id: string): void {
    this.toggle(id, 'disable');
  }

  enable(id: string): void {
    this.toggle(id, 'enable');
  }

  isDisabled(id: string): boolean {
    return this.toggles.isDisabled(id);
  }

  has(id: string): boolean {
    return this.table.entries.has(id);
  }

  /** The module itself. Calling it directly passes no check. */
  get(id: string): Module | null {
    if (id === '') throw notFound(id);
    return this.table.entries.get(id)?.module ?? null;
  }

  getDefinition(id: string): ModuleDescriptor | null {
    return this.table.entries.get(id)?.descriptor ?? null;
  }

  /** IDs in order. Modules with `discoverable: false` are left out unless `visibility` has `hidden`, or `includeHidden` is set. */
  list(
    filter: ModuleFilter & { visibility?: readonly ('public' | 'hidden')[]; includeHidden?: boolean } = {},
  ): string[] {
    const { visibility = filter.includeHidden ? ['public', 'hidden'] : ['public'] } = filter;
    return this.moduleIds.filter((id) => {
      const module = this.known(id);
      return (
        visibility.includes(module.annotations.discoverable ? 'public' : 'hidden') && matchesFilter(module, filter)
      );
    });
  }

  /** A snapshot of the IDs with their modules. */
  iter(): IterableIterator<[string, Module]> {
    return [...this.table.entries].map(([id, { module }]): [string, Module] => [id, module]).values();
  }

  /** The module in Markdown. */
  describe(id: string): string {
    return toMarkdown(this.known(id));
  }

  /** The description and both schemas, or null for an unknown ID. */
  exportSchema(id: string, strict?: boolean): JsonObject | null;
  /** The module as JSON or YAML text. A profile overrides `strict` and `compact`. */
  exportSchema(
    id: string,
    format: 'json' | 'yaml',
    strict?: boolean,
    compact?: boolean,
    profile?: ExportProfile,
  ): string;
  exportSchema(
    id: string,
    form?: boolean | 'json' | 'yaml',
    strict?: boolean,
    compact?: boolean,
    profile?: ExportProfile,
  ): JsonObject | string | null {
    if (typeof form === 'string')
      return serializeExport(exportModule(this.known(id), { strict, compact, profile }), form);
    if (!this.has(id)) return null;
    const { module_id, description, input_schema, output_schema } = exportModule(this.known(id), { strict: form });
    return { module_id, description, input_schema, output_schema };
  }

  /** Everything about a module as plain data, or null for an unknown ID. */
  getSchema(id: string): JsonObject | null {
    return this.has(id) ? exportModule(this.known(id)) : null;
  }

  /** {@link Registry.getSchema} of each discoverable module, by ID. */
  getAllSchemas(options?: ExportOptions): Record<string, JsonObject> {
    return Object.fromEntries(this.list().map((id) => [id, exportModule(this.known(id), options)]));
  }

  /** {@link Registry.getAllSchemas} as JSON or YAML text. */
  exportAllSchemas(
    format: 'json' | 'yaml' = 'json',
    strict?: boolean,
    compact?: boolean,
    profile?: ExportProfile,
  ): string {
    return serializeExport(this.getAllSchemas({ strict, compact, profile }), format);
  }

  /** Registers the modules in the configured folders, and counts them. Files that fail go to `failures`. */
  async discover(): Promise<number> {
    if (!this.discoverer) return this.source.discover();
    const found = await this.discoverer.discover(this.source.rootPaths);
    let count = 0;
    for (const { moduleId, module } of found) {
      try {
        await this.admit(this.prepare(moduleId, 'file', module, {}));
        count++;
      } catch (error) {
        this.logger.warn(`A discovered module was skipped: ${messageOf(error)}`);
      }
    }
    return count;
  }

  /** Loads a discovered module's file again. */
  reload(id: string): Promise<void> {
    return this.source.reload(id);
  }

  /** Follows the folders: changed files are reloaded, and a broken one leaves its old module in place. */
  watch(): Promise<void> {
    return this.source.watch();
  }

  unwatch(): void {
    this.folders?.unwatch();
  }

  /** Replaces the search of folders. */
  setDiscoverer(discoverer: Discoverer): void {
    this.discoverer = discoverer;
  }

  /** Adds a check that every module must pass. */
  setValidator(validator: ModuleValidator): void {
    this.validator = validator;
  }

  /** @internal Asked for an ID that is not registered, so that modules can load on first use. */
  setResolver(resolver: (id: string) => Promise<unknown>): void {
    this.resolver = resolver;
  }

  on(event: RegistryEvent, listener: RegistryListener): void {
    this.listeners.add(event, listener);
  }

  off(event: RegistryEvent, listener: RegistryListener): boolean {
    return this.listeners.remove(event, listener);
  }

  /** @internal */
  notify(event: RegistryEvent, id: string, payload: unknown): void {
    this.revision++;
    this.listeners.tell(event, id, payload, this.logger);
  }

  /** @internal Throws, or rejects, if the custom validator refuses a module. */
  vet(id: string, module: Module): Promise<void> | undefined {
    const refuse = (errors?: readonly string[]): undefined => {
      if (!errors?.length) return;
      throw fail('MODULE_LOAD_ERROR', `The validator refused ${id}: ${errors.join('; ')}`, { details: { errors } });
    };
    const problems = this.validator?.validate(module);
    return isThenable(problems) ? Promise.resolve(problems).then(refuse) : refuse(problems);
  }

  private known(id: string): ModuleDescriptor {
    const descriptor = this.getDefinition(id);
    if (!descriptor) throw notFound(id);
    return descriptor;
  }

  private toggle(id: string, action: 'enable' | 'disable'): void {
    this.known(id);
    this.toggles[action](id);
    this.notify('toggle', id, this.get(id));
  }

  private build(id: string, module: unknown, overrides: ModuleOverrides): Registration {
    const assertFormats = this.config?.get<boolean>('schema.assert_formats');
    const entry = new Registration(id, module, overrides, {
      assertFormats,
      maxDepth: this.config?.get<number>('schema.max_depth'),
    });
    for (const warning of entry.warnings) this.logger.warn(`"${id}": ${warning}`);
    return entry;
  }

  private prepare(
    id: string,
    way: 'code' | 'internal' | 'file',
    module: unknown,
    overrides: ModuleOverrides,
  ): Registration {
    checkId(id, way);
    this.table.checkFree(id);
    return this.build(id, module, overrides);
  }

  private admit(entry: Registration, context?: Context | null): Promise<void> | undefined {
    return this.table.add(entry, context, this.vet(entry.descriptor.moduleId, entry.module));
  }

  private logFailure(work: Promise<void> | undefined): void {
    work?.catch((error) => this.logger.error(messageOf(error)));
  }
}
