import { resolve } from 'node:path';
import { fail, type ModuleError, messageOf } from '../base/errors/module-error.js';
import { Config } from '../config/config.js';
import { type BindingSummary, listBindings, type Overlay, withOverlays } from './bindings/binding-units.js';
import { applyOverlay } from './bindings/overlay.js';
import { FileMemo } from './cache/file-memo.js';
import { listFiles } from './discovery/file-units.js';
import { type Root, type RootOptions, rootsOf } from './discovery/roots.js';
import { type LoadFailure, placed } from './failure.js';
import type { ModuleHost } from './host.js';
import { refreshFiles } from './import/graph.js';
import { type Attempt, isAboutOthers, type ModuleChange, ModuleSet } from './module-set.js';
import type { Listing, LoadSettings, Unit } from './unit.js';
import { Watcher } from './watcher.js';

export type { LoadFailure };

/** Where a registry's files are. */
export interface FolderOptions extends RootOptions {
  config?: Config | null;
  idMapPath?: string | null;
}

/** What a project adds to plain discovery: bindings, folders that need not exist, and loading on demand. */
export interface ProjectMode
  extends Pick<LoadSettings, 'config' | 'resolveFrom' | 'parser' | 'onProgress'>,
    RootOptions {
  lazy: boolean;
}

const MAX_REMEMBERED_WARNINGS = 1000;

/** The files behind a registry: it discovers, reloads and watches them. */
export class FolderSource {
  readonly modules: ModuleSet;
  private readonly registry: ModuleHost;
  private readonly options: FolderOptions;
  private project: ProjectMode | undefined;
  private listing: Listing = { units: [], failures: [], folders: [], files: [] };
  private overlays: Overlay[] = [];
  private changes: ModuleChange[] | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private watcher: Watcher | undefined;
  private readonly said = new Set<string>();

  constructor(registry: ModuleHost, options: FolderOptions) {
    this.registry = registry;
    this.options = options;
    this.modules = new ModuleSet(registry, {
      failed: (failure) => this.report(failure),
      changed: (change) => this.changes?.push(change),
    });
  }

  get settings(): LoadSettings {
    const config = this.project?.config ?? this.options.config ?? new Config();
    return { ...this.project, config, projectDir: config.projectDir, warn: (message) => this.warnOnce(message) };
  }

  /** The folders that discovery scans. */
  get rootPaths(): string[] {
    return this.roots().map(({ path }) => path);
  }

  /** The binding, meta and schema files of the last listing. */
  get files(): readonly string[] {
    return this.listing.files;
  }

  /** The files that did not load when they were last tried. */
  get failures(): LoadFailure[] {
    const all = [...this.listing.failures, ...this.modules.attempts.flatMap(({ failures }) => failures)];
    // A broken overlay fails its module with the same error.
    return [...new Map(all.map((failure) => [failure.error.message, failure])).values()];
  }

  /** Registers what is new or changed on disk, and counts it. Once all else is loaded, an unmet dependency throws. */
  async discover(): Promise<number> {
    const changes = await this.sync(
      true,
      (attempt) => attempt.failures.length > 0 || [...attempt.ids].some((id) => !this.registry.has(id)),
    );
    if (this.listing.units.length === 0) this.warnOnce('Discovery found no modules.');
    const unmet = this.failures.find(({ error }) => error.code.includes('DEPENDENCY'));
    if (unmet) throw unmet.error;
    return changes.filter(({ change }) => change !== 'removed').length;
  }

  /** Loads a project's modules and bindings, or under `lazy` only lists them. */
  async openProject(project: ProjectMode): Promise<void> {
    this.project = project;
    if (project.lazy) this.registry.setResolver((id) => this.resolve(id));
    await this.sync(!project.lazy, () => false);
  }

  /** Loads one module on demand. If it is there but does not load, the cause is thrown. */
  async resolve(id: string): Promise<void> {
    const known = this.modules.size;
    const error = await this.modules.loadModule(id);
    if (this.modules.size > known) this.cover();
    const faulty = error ?? this.overlays.find((overlay) => overlay.id === id && overlay.entry instanceof Error)?.entry;
    if (faulty instanceof Error && !this.registry.has(id)) throw faulty;
  }

  /** Runs a module's file again. If the new version does not load, the old one stays. */
  async reload(id: string): Promise<void> {
    const refuse = (reason: string, cause?: ModuleError) =>
      fail('RELOAD_FAILED', `Cannot reload ${id}: ${reason}`, { details: { module_id: id }, cause });
    const attempt = this.modules.attempts.find(({ ids }) => ids.has(id));
    if (!attempt && this.registry.has(id)) throw refuse('it was registered in code, not discovered.');
    if (!attempt && !this.modules.unitOf(id))
      throw fail('MODULE_NOT_FOUND', `There is no module ${id}.`, { details: { module_id: id } });
    await this.enqueue(async () => {
      const key = (attempt?.unit ?? this.modules.unitOf(id))?.key;
      const [source] = this.modules.attempts.find(({ unit }) => unit.key === key)?.trail.sources ?? [];
      refreshFiles(source?.path);
      const listing = this.list();
      const unit = listing.units.find((candidate) => candidate.key === key);
      const unlisted = listing.failures.find(({ path }) => path === attempt?.unit.path)?.error;
      if (!unit) throw refuse(unlisted?.message ?? 'its file is gone.', unlisted);
      const [failure] = (await this.modules.load(this.modules.renew(unit))).failures;
      this.cover();
      if (failure) throw refuse(failure.error.message, failure.error);
    });
  }

  /** Follows the disk until `unwatch`: changed modules are replaced, new ones added and deleted ones removed. */
  async watch(): Promise<void> {
    if (this.watcher) return;
    const onChange = () =>
      this.follow().catch((error) => this.registry.logger.error(`Cannot reload: ${messageOf(error)}`));
    this.watcher = new Watcher(onChange, (folder, error) =>
      this.warnOnce(`Cannot watch ${folder}: ${messageOf(error)}`),
    );
    try {
      await this.follow();
    } catch (error) {
      this.unwatch();
      throw error;
    }
  }

  unwatch(): void {
    this.watcher?.close();
    this.watcher = undefined;
  }

  private async follow(): Promise<void> {
    const all = !this.project?.lazy;
    const changes = await this.sync(all, () => false);
    // What was missing or in the way may be settled now.
    if (changes.length > 0)
      changes.push(...(await this.sync(all, ({ failures }) => failures.some(({ error }) => isAboutOthers(error)))));
    for (const { moduleId, path, change } of changes)
      this.registry.notify('file_changed', moduleId, { filePath: path, change });
  }

  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private sync(all: boolean, redo: (attempt: Attempt) => boolean): Promise<ModuleChange[]> {
    return this.enqueue(async () => {
      const changes: ModuleChange[] = [];
      refreshFiles();
      const listing = this.list();
      const reported = new Set(this.listing.failures.map(({ error }) => error.message));
      this.listing = listing;
      this.overlays = listing.overlays;
      this.changes = changes;
      try {
        const stale = this.modules.update(listing.units, new Set(listing.failures.map(({ path }) => path)), redo);
        for (const unit of all ? listing.units : stale) await this.modules.load(unit);
        this.overlayOthers(listing, all);
        for (const { failures } of this.modules.attempts) for (const { error } of failures) reported.add(error.message);
        for (const failure of listing.failures) if (!reported.has(failure.error.message)) this.report(failure);
        return changes;
      } finally {
        this.changes = undefined;
        this.cover();
      }
    });
  }

  private roots(): Root[] {
    const { config, projectDir } = this.settings;
    return rootsOf(this.project?.extensionsDir ? this.project : this.options, config, projectDir);
  }

  private list(): Listing & { overlays: Overlay[] } {
    const { settings } = this;
    const { config, projectDir, warn } = settings;
    const project = this.project;
    const idMap = this.options.idMapPath
      ? resolve(projectDir, this.options.idMapPath)
      : config.resolvePath('id_map.overrides');
    const files = listFiles(this.roots(), idMap, project !== undefined, settings);
    if (!project) return { ...files, overlays: [] };
    const rules = JSON.stringify(config.get('validation.binding', {}));
    const bindings = listBindings(
      settings,
      project.lazy ? new FileMemo<BindingSummary>(projectDir, 'bindings-1.json', rules) : undefined,
    );
    const units: Unit[] = withOverlays([...files.units, ...bindings.units], bindings.overlays, warn);
    return {
      units,
      overlays: bindings.overlays,
      failures: [...files.failures, ...bindings.failures],
      folders: [...files.folders, ...bindings.folders],
      files: [...files.files, ...bindings.files],
    };
  }

  /** Applies the overlays of modules that come from plugins or code; units apply their own. */
  private overlayOthers(listing: Listing, allLoaded: boolean): void {
    if (this.overlays.length === 0) return;
    const registry = this.registry;
    const ours = new Set(this.modules.attempts.flatMap(({ ids }) => [...ids]));
    for (const { id, file, entry } of this.overlays) {
      const unit = this.modules.unitOf(id);
      const mayYetLoad = !allLoaded || (unit && this.modules.attemptOf(unit)?.failures.length);
      if (registry.has(id) ? ours.has(id) : mayYetLoad) continue;
      try {
        if (!(entry instanceof Error)) applyOverlay(entry, registry, this.settings.warn);
        // It is too late to hold this module back. While watching, its earlier overlay is still on it.
        else if (registry.has(id) && !this.watcher) registry.disable(id);
      } catch (error) {
        listing.failures.push({ path: file, moduleId: id, error: placed(error, file) });
      }
    }
  }

  private cover(): void {
    if (!this.watcher) return;
    const read = this.modules.attempts.flatMap(({ trail }) => [...trail.evidence().keys()]);
    if (this.watcher.cover(this.listing.folders, new Set([...this.listing.files, ...read]))) this.watcher.poke();
  }

  private report({ path, moduleId, error }: LoadFailure): void {
    const kept = moduleId !== null && this.registry.has(moduleId) && error.code !== 'DUPLICATE_MODULE_ID';
    const outcome = kept ? `${moduleId} keeps its previous version` : `${moduleId ?? 'A file'} did not load`;
    this.registry.logger.warn(`${outcome}: ${error.message}`, { path, code: error.code });
  }

  private warnOnce(message: string): void {
    if (this.said.has(message)) return;
    if (this.said.size >= MAX_REMEMBERED_WARNINGS) this.said.clear();
    this.said.add(message);
    this.registry.logger.warn(message);
  }
}
