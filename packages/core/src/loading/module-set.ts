import { fail, ModuleError } from '../base/errors/module-error.js';
import { evidenceChecker } from '../base/files/stamp.js';
import type { Module } from '../model/module/types.js';
import { dependenciesOf, findCycle, unmet } from './dependencies.js';
import { type LoadFailure, placed } from './failure.js';
import type { ModuleHost } from './host.js';
import { Trail } from './import/import-file.js';
import type { Draft, Unit } from './unit.js';

/** One attempt to load a unit. */
export interface Attempt {
  readonly unit: Unit;
  readonly trail: Trail;
  /** The IDs registered for the unit, by this attempt or an earlier one that it has not replaced. */
  readonly ids: Set<string>;
  readonly failures: LoadFailure[];
  drafts?: Promise<Draft[]>;
  settled?: Promise<void>;
}

/** A module that a pass added, replaced or removed. */
export interface ModuleChange {
  moduleId: string;
  path: string;
  change: 'added' | 'changed' | 'removed';
}

/** Whether an error is about other modules, and so may go away though none of the module's own files changes. */
export function isAboutOthers({ code }: ModuleError): boolean {
  return code.includes('DEPENDENCY') || code === 'DUPLICATE_MODULE_ID';
}

/** Keeps a registry in step with a list of units: all at once or on demand, and dependencies first. */
export class ModuleSet {
  private byId = new Map<string, Unit>();
  private listed: readonly Unit[] = [];
  private naming: Unit[] | undefined;
  private readonly attemptsByKey = new Map<string, Attempt>();
  private readonly installs = new WeakMap<Draft, Promise<void>>();
  private readonly acyclic = new WeakSet<Draft>();

  constructor(
    private readonly registry: ModuleHost,
    private readonly report: { failed(failure: LoadFailure): void; changed(change: ModuleChange): void },
  ) {}

  get units(): readonly Unit[] {
    return this.listed;
  }

  get attempts(): Attempt[] {
    return [...this.attemptsByKey.values()];
  }

  /** How many units have been tried. */
  get size(): number {
    return this.attemptsByKey.size;
  }

  attemptOf(unit: Unit): Attempt | undefined {
    return this.attemptsByKey.get(unit.key);
  }

  /** The unit that a module's ID points to: its own, or that of the file of which it would be a class. */
  unitOf(id: string): Unit | undefined {
    return this.byId.get(id) ?? this.byId.get(id.slice(0, Math.max(id.lastIndexOf('.'), 0)));
  }

  /**
   * Takes a new list, and gives the units that were loaded and must be loaded again. The modules of a unit that is
   * gone are removed, unless `keep` has its file, which is then there but unreadable.
   */
  update(units: readonly Unit[], keep: ReadonlySet<string>, redo: (attempt: Attempt) => boolean): Unit[] {
    this.listed = units;
    this.naming = undefined;
    this.byId = new Map();
    for (const unit of units) if (!this.byId.has(unit.id)) this.byId.set(unit.id, unit);
    if (this.attemptsByKey.size === 0) return [];
    const byKey = new Map(units.map((unit) => [unit.key, unit]));
    const holds = evidenceChecker();
    const stale: Unit[] = [];
    for (const [key, attempt] of this.attemptsByKey) {
      const unit = byKey.get(key);
      if (!unit) {
        if (keep.has(attempt.unit.path)) continue;
        this.attemptsByKey.delete(key);
        for (const id of attempt.ids) this.remove(attempt, id);
      } else if (unit.signature !== attempt.unit.signature || !holds(attempt.trail.evidence()) || redo(attempt)) {
        stale.push(this.renew(unit));
      }
    }
    return stale;
  }

  /** Has a unit load afresh. Its modules stay until they are replaced. */
  renew(unit: Unit): Unit {
    this.attemptsByKey.set(unit.key, { unit, trail: new Trail(), ids: this.attempt(unit).ids, failures: [] });
    return unit;
  }

  /** Loads a unit unless that has been tried. It never rejects: faults go into the attempt. */
  async load(unit: Unit): Promise<Attempt> {
    const attempt = this.attempt(unit);
    attempt.settled ??= (async () => {
      const drafts = await this.drafts(attempt);
      for (const draft of drafts) await this.install(attempt, draft);
      if (attempt.failures.length > 0) return;
      for (const id of attempt.ids) if (!drafts.some((draft) => draft.id === id)) this.remove(attempt, id);
    })();
    await attempt.settled;
    return attempt;
  }

  /** Loads one module and what it depends on, and gives the error that kept it from loading, if any did. */
  async loadModule(id: string): Promise<ModuleError | undefined> {
    const found = await this.find(id);
    if (found) await this.install(...found);
    const unit = found?.[0].unit ?? this.unitOf(id);
    const failures = (unit && this.attemptOf(unit)?.failures) ?? [];
    return failures.find(({ moduleId }) => moduleId === id || (!found && moduleId === unit?.id))?.error;
  }

  private attempt(unit: Unit): Attempt {
    const attempt = this.attemptsByKey.get(unit.key) ?? { unit, trail: new Trail(), ids: new Set(), failures: [] };
    this.attemptsByKey.set(unit.key, attempt);
    return attempt;
  }

  private drafts(attempt: Attempt): Promise<Draft[]> {
    attempt.drafts ??= attempt.unit.load(attempt.trail).catch((error) => {
      this.fail(attempt, attempt.unit.id, error);
      return [];
    });
    return attempt.drafts;
  }

  private async find(id: string): Promise<[Attempt, Draft] | undefined> {
    const search = async (units: Unit[]): Promise<[Attempt, Draft] | undefined> => {
      for (const unit of units) {
        const attempt = this.attempt(unit);
        const draft = (await this.drafts(attempt)).find((candidate) => candidate.id === id);
        if (draft) return [attempt, draft];
      }
      return undefined;
    };
    const unit = this.unitOf(id);
    const found = unit && (await search([unit]));
    if (found || (unit?.id === id && this.attemptOf(unit)?.failures.length)) return found;
    this.naming ??= this.listed.filter((candidate) => candidate.mayNameModules?.());
    return search(this.naming);
  }

  private install(attempt: Attempt, draft: Draft): Promise<void> {
    const install =
      this.installs.get(draft) ??
      this.register(attempt, draft).catch((error) => this.fail(attempt, draft.id, error, draft));
    this.installs.set(draft, install);
    return install;
  }

  private async register(attempt: Attempt, draft: Draft): Promise<void> {
    const { registry } = this;
    const { id, module, overrides } = draft;
    await registry.vet(id, module as Module);
    // No draft on a cycle waits for another, so loads that run side by side cannot wait for each other.
    const cycle = await findCycle(draft, async (other) => (await this.find(other))?.[1], this.acyclic);
    if (cycle) {
      throw fail('CIRCULAR_DEPENDENCY', `The dependencies form a cycle: ${cycle.join(' -> ')}.`, {
        details: { cycle_path: cycle },
      });
    }
    for (const dependency of dependenciesOf(draft)) {
      await this.loadModule(dependency.moduleId);
      const error = unmet(id, dependency, registry.getDefinition(dependency.moduleId)?.version);
      if (error && !dependency.optional) throw error;
      if (error?.code === 'DEPENDENCY_VERSION_MISMATCH') registry.logger.warn(error.message);
    }
    const previous = attempt.ids.has(id) ? registry.getDefinition(id) : null;
    await registry.install(id, module, overrides, previous !== null);
    attempt.ids.add(id);
    this.report.changed({ moduleId: id, path: attempt.unit.path, change: previous ? 'changed' : 'added' });
  }

  private remove(attempt: Attempt, id: string): void {
    attempt.ids.delete(id);
    if (this.registry.unregister(id)) this.report.changed({ moduleId: id, path: attempt.unit.path, change: 'removed' });
  }

  private fail(attempt: Attempt, moduleId: string, thrown: unknown, draft?: Draft): void {
    const { path } = attempt.unit;
    const where = () => (thrown instanceof ModuleError && draft?.where?.(thrown)) || path;
    const failure = { path, moduleId, error: placed(thrown, path, where) };
    attempt.failures.push(failure);
    this.report.failed(failure);
  }
}
