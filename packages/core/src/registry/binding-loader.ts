import { join, resolve } from 'node:path';
import { documentOf } from '../base/files/yaml.js';
import { checkOptions } from '../base/values/options.js';
import { Config } from '../config/config.js';
import { type BindingFile, bindingFilesIn, checkEntry, readBindingFile } from '../loading/bindings/binding-file.js';
import { draftOfEntry } from '../loading/bindings/draft.js';
import type { BindingEntry } from '../loading/bindings/entry.js';
import { applyOverlay } from '../loading/bindings/overlay.js';
import { resolveTarget, type TargetOptions } from '../loading/bindings/target.js';
import { placed } from '../loading/failure.js';
import { refreshFiles } from '../loading/import/graph.js';
import { Trail } from '../loading/import/import-file.js';
import type { Draft, LoadSettings } from '../loading/unit.js';
import type { AnyModule } from '../model/module/types.js';
import type { Registry } from './registry.js';

/** Options of a {@link BindingLoader}. */
export interface BindingLoaderOptions {
  /** If given, the path of every target must start with one of these. */
  trustedPackagePrefixes?: readonly string[] | null;
  /** The folder that targets are resolved from; by default that of `config`, or the working folder. */
  projectDir?: string;
  config?: Config;
  /** Files, folders or `file:` URLs from which to resolve a package that the project has not installed. */
  resolveFrom?: readonly string[];
}

/** Registers existing functions as modules, from YAML. `APCore.load` does this for a project's `bindings` folder. */
export class BindingLoader {
  private readonly options: TargetOptions & { config: Config };

  constructor(options: BindingLoaderOptions = {}) {
    checkOptions('BindingLoader', options, {
      trustedPackagePrefixes: true,
      projectDir: true,
      config: true,
      resolveFrom: true,
    });
    const { config = new Config(), projectDir, resolveFrom, trustedPackagePrefixes } = options;
    this.options = {
      config,
      projectDir: resolve(projectDir ?? config.projectDir),
      resolveFrom,
      trustedPackagePrefixes: trustedPackagePrefixes ?? config.get<string[]>('bindings.trusted_package_prefixes'),
    };
  }

  /** Registers the bindings of one file, and gives their modules. If one is at fault, none is registered. */
  async loadBindings(file: string, registry: Registry): Promise<AnyModule[]> {
    return this.load([readBindingFile(resolve(this.options.projectDir, file), this.settings(registry).warn)], registry);
  }

  /** The same for each file in a folder whose name matches `pattern`. Folders inside it are not read. */
  async loadBindingDir(dir: string, registry: Registry, pattern?: string): Promise<AnyModule[]> {
    const { config, projectDir } = this.options;
    const files = bindingFilesIn(resolve(projectDir, dir), pattern ?? config.get('bindings.pattern', '*.binding.yaml'));
    return this.load(
      files.map((file) => readBindingFile(file, this.settings(registry).warn)),
      registry,
    );
  }

  /** The same for entries that are in memory. */
  async loadEntries(entries: readonly BindingEntry[], registry: Registry): Promise<AnyModule[]> {
    const file = join(this.options.projectDir, '(entries)');
    const document = { ...documentOf({ bindings: entries }, '', file), where: () => file };
    return this.load([{ file, document, entries: [...entries] }], registry);
  }

  /** The function that `path:function` or `path:Class.method` names. */
  async resolveTarget(target: string): Promise<(...args: unknown[]) => unknown> {
    return (await resolveTarget(target, this.options)).callable;
  }

  private settings(registry: Registry): LoadSettings & TargetOptions {
    return { ...this.options, warn: (message) => registry.logger.warn(message) };
  }

  private async load(files: BindingFile[], registry: Registry): Promise<AnyModule[]> {
    const settings = this.settings(registry);
    const entries = files.flatMap((file) =>
      file.entries.map((_, index) => checkEntry(file, index, settings.config, settings.warn)),
    );
    refreshFiles();
    const installed: Draft[] = [];
    // Overlays go last, since they may describe a module that a later entry binds.
    for (const at of entries.toSorted((a, b) => Number(!a.entry.target) - Number(!b.entry.target))) {
      try {
        if (at.entry.target) {
          const draft = await draftOfEntry(at, settings, new Trail());
          await registry.install(draft.id, draft.module, draft.overrides);
          installed.push(draft);
        } else applyOverlay(at.entry, registry, settings.warn);
      } catch (error) {
        for (const { id } of installed) registry.unregister(id);
        throw placed(error, at.file, () => at.document.where(at.path));
      }
    }
    return installed.map(({ module }) => module);
  }
}
