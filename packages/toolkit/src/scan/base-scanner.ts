import { idFilter } from './filters.js';
import { freeId } from './module-ids.js';
import type { ScannedModule, ScanResult, Skipped } from './scanned-module.js';

/** The base of a scanner: implement `scan` and `getSourceName`, then pass the result of `run` to `writeBindings`. */
export abstract class BaseScanner<Options = void> {
  #skipped: Skipped[] = [];

  /** Finds the modules. Call `skip` for whatever cannot become one. */
  abstract scan(options: Options): ScannedModule[] | Promise<ScannedModule[]>;

  /** Names what is scanned. Rescans are matched by this name. */
  abstract getSourceName(): string;

  /** Scans, and returns the modules together with what was skipped. */
  async run(options: Options): Promise<ScanResult> {
    this.#skipped = [];
    const modules = await this.scan(options);
    return { source: this.getSourceName(), modules, skipped: this.#skipped };
  }

  /** Keeps the modules whose ID matches the regular expression `include` and does not match `exclude`. */
  filterModules(modules: ScannedModule[], include?: string | RegExp, exclude?: string | RegExp): ScannedModule[] {
    const passes = idFilter(include, exclude);
    return modules.filter((module) => passes(module.moduleId));
  }

  /** Renames each repeat of an ID to `id_2`, `id_3` and so on, with a warning. */
  deduplicateIds(modules: ScannedModule[]): ScannedModule[] {
    const taken = new Set(modules.map((module) => module.moduleId));
    const seen = new Set<string>();
    return modules.map((module) => {
      if (!seen.has(module.moduleId)) {
        seen.add(module.moduleId);
        return module;
      }
      const moduleId = freeId(module.moduleId, (id) => taken.has(id));
      taken.add(moduleId);
      const warning = `renamed from ${module.moduleId}, which another module has`;
      return { ...module, moduleId, warnings: [...(module.warnings ?? []), warning] };
    });
  }

  /** Records something that cannot become a module, for the report. */
  protected skip(item: string, reason: string, key?: string): void {
    this.#skipped.push(key === undefined ? { item, reason } : { item, reason, key });
  }
}
