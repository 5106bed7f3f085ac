import { fail, type ModuleError } from '../base/errors/module-error.js';
import type { Dependency } from '../model/module/types.js';
import { satisfies } from './constraint.js';
import type { Draft } from './unit.js';

/** What a draft declares, in a meta file or else in code. */
export function dependenciesOf({ module, overrides }: Draft): Dependency[] {
  const declared = overrides.dependencies ?? module.dependencies ?? [];
  return declared.map((entry) => (typeof entry === 'string' ? { moduleId: entry } : entry));
}

/** Why a dependency is not met by the version that is there, if it is not. */
export function unmet(id: string, dependency: Dependency, version: string | undefined): ModuleError | undefined {
  const { moduleId, version: required } = dependency;
  const details = { module_id: id, dependency_id: moduleId };
  if (version === undefined) {
    return fail('DEPENDENCY_NOT_FOUND', `${id} depends on ${moduleId}, which is missing or did not load.`, { details });
  }
  if (!required || satisfies(version, required)) return undefined;
  return fail('DEPENDENCY_VERSION_MISMATCH', `${id} needs ${moduleId} ${required}, but its version is ${version}.`, {
    details: { ...details, required, actual: version },
  });
}

/** The IDs along a cycle that leads from `start` back to it. `acyclic` remembers the drafts that reach no cycle at all. */
export async function findCycle(
  start: Draft,
  draftOf: (id: string) => Promise<Draft | undefined>,
  acyclic: WeakSet<Draft>,
): Promise<string[] | undefined> {
  const visited = new Set<Draft>();
  const search = async (draft: Draft, path: string[]): Promise<string[] | undefined> => {
    visited.add(draft);
    let clean = true;
    for (const { moduleId } of dependenciesOf(draft)) {
      if (moduleId === start.id) return [...path, moduleId];
      const next = await draftOf(moduleId);
      if (!next || acyclic.has(next)) continue;
      const cycle = visited.has(next) ? undefined : await search(next, [...path, moduleId]);
      if (cycle) return cycle;
      clean &&= acyclic.has(next);
    }
    if (clean) acyclic.add(draft);
    return undefined;
  };
  return search(start, [start.id]);
}
