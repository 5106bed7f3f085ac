import type { Registry } from '@apcore/core';
import { checkOptions } from '@apcore/core/kit';
import { toBindingEntry } from '../bindings/entry.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { loaderFor } from '../verify/load-check.js';
import { RegistryVerifier } from '../verify/verifiers.js';
import { resultOf, type WriteOptions, type WriteResult } from './write-result.js';

/** The modules that a writer put in each registry, which a later write may replace. */
const written = new WeakSet<object>();

/** Adds modules to a registry. One that an earlier write added is replaced; any other with its ID is an error. */
export async function install(
  modules: ScannedModule[],
  registry: Registry,
  options: WriteOptions,
  add: (module: ScannedModule) => Promise<unknown>,
): Promise<WriteResult[]> {
  for (const module of options.dryRun ? [] : modules) {
    const earlier = registry.get(module.moduleId);
    if (earlier && written.has(earlier)) registry.unregister(module.moduleId);
    await add(module);
    written.add(registry.get(module.moduleId) ?? {});
  }
  return modules.map(({ moduleId }) => resultOf(moduleId, null, new RegistryVerifier(registry), options));
}

/** Registers scanned modules directly, with no files. Writing again refreshes them. */
export class RegistryWriter {
  readonly #projectDir: string | undefined;

  /** `projectDir` is the folder that targets are resolved from; by default the working folder. */
  constructor(options: { projectDir?: string } = {}) {
    checkOptions('RegistryWriter', options, { projectDir: true });
    this.#projectDir = options.projectDir;
  }

  /** Imports each target and registers its module. */
  write(modules: ScannedModule[], registry: Registry, options: WriteOptions = {}): Promise<WriteResult[]> {
    const loader = loaderFor(this.#projectDir);
    return install(modules, registry, options, (module) => loader.loadEntries([toBindingEntry(module)], registry));
  }
}
