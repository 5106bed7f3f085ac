import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fail } from '@apcore/core/kit';
import { freeId, idProblem, shortHash, toModuleId } from '../scan/module-ids.js';
import type { ScannedModule, ScanResult, Skipped } from '../scan/scanned-module.js';
import { withEarlierEnhancements } from './enhancements.js';
import { type ExistingFile, surveyFolder } from './folder.js';

/** A module with its settled ID and file. */
export interface Placement {
  module: ScannedModule;
  key: string;
  path: string;
  existing?: ExistingFile;
}

export interface Plan {
  placements: Placement[];
  skipped: Skipped[];
  warnings: string[];
  /** Files of this source whose operation is gone. */
  stale: ExistingFile[];
  /** Files of this source that the scan knows less about than an earlier one did. */
  spared: ExistingFile[];
}

/** The part of a source after its kind, such as `petstore`, fit for an ID or a file name. */
export const sourceName = (source: string): string => toModuleId([source.slice(source.indexOf(':') + 1)]);

/** Settles each module's ID and file against what the folder holds, and the IDs that code has. It writes nothing. */
export function planBindings(
  scan: ScanResult,
  dir: string,
  files = surveyFolder(dir),
  inCode = new Set<string>(),
): Plan {
  const earlier = new Map<string, ExistingFile>();
  for (const file of files) {
    if (file.stamp?.source !== scan.source) continue;
    // A copy that the user gave another ID carries the same stamp; the original is the one to update.
    if (!earlier.has(file.stamp.key) || file.ids[0] === file.stamp.id) earlier.set(file.stamp.key, file);
  }
  const keyed = withKeys(scan.modules);
  const spared = new Map(
    Array.from(earlier).filter(([key, { stamp }]) => scan.leftUnread?.(key) && !(stamp?.sketch && keyed.has(key))),
  );
  // A command that could only be sketched may be a group, whose members an earlier scan found.
  const outdone = (key: string) =>
    scan.leftUnread?.(key) && Array.from(spared.keys()).some((other) => `${other} `.startsWith(`${key} `));
  for (const key of keyed.keys()) if (outdone(key)) keyed.delete(key);
  const found = new Set([...keyed.keys(), ...spared.keys(), ...(scan.skipped ?? []).map(({ key }) => key)]);
  refuseNamesake(scan, earlier, found);

  const owners = new Map(files.flatMap((file) => file.ids.map((id) => [id, file] as const)));
  const taken = new Set([...owners.keys(), ...inCode]);
  const plan: Plan = {
    placements: [],
    skipped: [],
    warnings: files.flatMap(({ path, stamp, problem }) => (problem && !stamp ? `${basename(path)}: ${problem}` : [])),
    stale: Array.from(earlier).flatMap(([key, file]) => (found.has(key) ? [] : file)),
    spared: [...spared.values()],
  };

  for (const [key, module] of keyed) {
    const existing = earlier.get(key);
    const owner = existing ? undefined : owners.get(module.moduleId);
    const reason =
      idProblem(module.moduleId) ??
      (existing?.problem && `${basename(existing.path)} was left as it is: ${existing.problem}`) ??
      (owner && !owner.stamp ? `your file ${basename(owner.path)} defines ${module.moduleId}` : undefined);
    if (reason) {
      plan.skipped.push({ item: module.key ?? module.moduleId, reason, key });
    } else if (existing) {
      const moduleId = existing.ids[0] ?? module.moduleId;
      if (inCode.has(moduleId)) {
        plan.warnings.push(
          `${basename(existing.path)} will not load: your code defines ${moduleId} too. Change its module_id.`,
        );
      }
      const current = existing.enhanced ? withEarlierEnhancements(module, existing.enhanced) : module;
      plan.placements.push({ module: { ...current, moduleId }, key, path: existing.path, existing });
    } else {
      const foreign = inCode.has(module.moduleId) || (owner && owner.stamp?.source !== scan.source);
      const wanted = foreign ? toModuleId([sourceName(scan.source), ...module.moduleId.split('.')]) : module.moduleId;
      const moduleId = freeId(wanted, (id) => taken.has(id));
      taken.add(moduleId);
      const renamed = moduleId === module.moduleId ? [] : [`another module has the ID ${module.moduleId}`];
      const warnings = [...(module.warnings ?? []), ...renamed];
      plan.placements.push({ module: { ...module, moduleId, warnings }, key, path: freePath(dir, moduleId) });
    }
  }
  return plan;
}

function withKeys(modules: ScannedModule[]): Map<string, ScannedModule> {
  const keyed = new Map<string, ScannedModule>();
  for (const module of modules) {
    const base = module.key ?? module.moduleId;
    let key = base;
    for (let n = 2; keyed.has(key); n++) key = `${base} (${n})`;
    keyed.set(key, module);
  }
  return keyed;
}

/** Frameworks give every API the same default title; one must not be taken for a new version of another. */
function refuseNamesake(scan: ScanResult, earlier: Map<string, ExistingFile>, found: Set<unknown>): void {
  if (scan.origin === undefined) return;
  const origin = shortHash(scan.origin);
  const elsewhere = Array.from(earlier).filter(([, { stamp }]) => stamp?.origin && stamp.origin !== origin);
  const stillThere = Array.from(earlier.keys()).filter((key) => found.has(key));
  if (elsewhere.length < earlier.size || stillThere.length * 2 >= earlier.size) return;
  throw fail(
    'GENERAL_INVALID_INPUT',
    `The bindings of ${scan.source} were made from another source, and most of them are not in ${scan.origin}`,
    { suggestion: 'Give this scan its own prefix, or delete the earlier bindings to replace them.' },
  );
}

function freePath(dir: string, id: string): string {
  let path = join(dir, `${id}.binding.yaml`);
  for (let n = 2; existsSync(path); n++) path = join(dir, `${id}.${n}.binding.yaml`);
  return path;
}
