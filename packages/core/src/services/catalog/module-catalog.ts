import { fileURLToPath } from 'node:url';
import { readCacheFile } from '../../base/files/cache-file.js';
import { fs } from '../../base/files/fs.js';
import { confirmStamp } from '../../base/files/stamp.js';
import { isRecord } from '../../base/values/record.js';
import { cachePath, writeProjectCache } from '../../loading/cache/file-memo.js';
import { unmet } from '../../loading/dependencies.js';
import type { LoadSettings, Unit } from '../../loading/unit.js';
import type { ModuleDescriptor } from '../../model/module/types.js';
import type { Registry } from '../../registry/registry.js';
import { fromStored, type StoredDescriptor, toStored } from './stored-descriptor.js';

const NAME = 'catalog-2.json';

type Stamped = [path: string, stamp: string];

interface Entry {
  signature: string;
  /** Indexes into the list of files, since many units read the same ones. */
  files: number[];
  descriptors: StoredDescriptor[];
}

interface Catalog {
  basis: string;
  files: Stamped[];
  units: Record<string, Entry | undefined>;
}

/** Changes with each installed or built copy of this package, whose descriptors may differ. */
function ownBuild(): string {
  try {
    const { size, mtimeMs } = fs.statSync(fileURLToPath(import.meta.url));
    return `${import.meta.url}:${size}:${mtimeMs}`;
  } catch {
    return '';
  }
}

function basisOf({ config }: LoadSettings): string {
  return JSON.stringify([ownBuild(), ...['schema', 'bindings', 'validation'].map((section) => config.get(section))]);
}

function readStored(projectDir: string, basis: string): Catalog {
  const stored = readCacheFile(cachePath(projectDir, NAME));
  const sound = isRecord(stored) && stored.basis === basis && Array.isArray(stored.files) && isRecord(stored.units);
  return sound ? (stored as unknown as Catalog) : { basis, files: [], units: {} };
}

/** Takes out of `hits` each unit with a dependency that the others no longer meet, and gives those. */
function withUnmetDependencies(hits: Map<Unit, Entry>, registry: Registry): Unit[] {
  const versions = new Map<string, string>();
  for (const { descriptors } of hits.values())
    for (const { moduleId, version } of descriptors) versions.set(moduleId, version);
  const isBroken = ({ moduleId, dependencies }: ModuleDescriptor) =>
    dependencies.some((needed) => {
      const version = versions.get(needed.moduleId) ?? registry.getDefinition(needed.moduleId)?.version;
      return !needed.optional && unmet(moduleId, needed, version);
    });
  const broken = [...hits].filter(([, { descriptors }]) => descriptors.some(isBroken)).map(([unit]) => unit);
  for (const unit of broken) hits.delete(unit);
  return broken;
}

/**
 * The descriptors of all of a project's modules, hidden ones too, in order of ID. In a lazily loaded project it runs
 * only the modules whose files changed since the last time, and takes the rest from `.apcore/cache`.
 * `refresh` runs them all, for modules that describe themselves from the environment or other outside state.
 */
export async function readCatalog(
  { registry }: { readonly registry: Registry },
  options: { refresh?: boolean } = {},
): Promise<ModuleDescriptor[]> {
  const { source } = registry;
  const { modules, settings } = source;
  const registered = () => [...registry.iter()].flatMap(([id]) => registry.getDefinition(id) ?? []);
  const inOrder = (list: ModuleDescriptor[]) => list.sort((a, b) => (a.moduleId < b.moduleId ? -1 : 1));
  if (!settings.parser) return inOrder(registered());

  const basis = basisOf(settings);
  const stored = options.refresh ? { basis, files: [], units: {} } : readStored(settings.projectDir, basis);
  const stamps = stored.files.map(([path, stamp]) => confirmStamp(path, stamp));
  const hits = new Map<Unit, Entry>();
  let misses: Unit[] = [];
  for (const unit of modules.units) {
    const entry = stored.units[unit.key];
    const fresh = entry?.signature === unit.signature && entry.files.every((index) => stamps[index]);
    // The second unit with an ID has to fail, as it would if all were loaded.
    if (fresh && modules.unitOf(unit.id) === unit) hits.set(unit, entry);
    else misses.push(unit);
  }
  const loaded: Unit[] = [];
  do {
    for (const [position, unit] of misses.entries()) {
      const first = modules.unitOf(unit.id);
      if (first && first !== unit) await modules.load(first);
      if ((await modules.load(unit)).failures.length === 0) loaded.push(unit);
      settings.onProgress?.(position + 1, misses.length);
    }
    misses = withUnmetDependencies(hits, registry);
  } while (misses.length > 0);

  const outdated = stamps.some((stamp, index) => stamp !== stored.files[index]?.[1]);
  if (outdated || loaded.length > 0 || hits.size < Object.keys(stored.units).length) {
    const catalog: Catalog = { basis, files: [], units: {} };
    const indexes = new Map<string, number>();
    const indexOf = (file: Stamped) => {
      const index = indexes.get(file.join('\n')) ?? catalog.files.push(file) - 1;
      indexes.set(file.join('\n'), index);
      return index;
    };
    for (const [{ key }, entry] of hits) {
      catalog.units[key] = {
        ...entry,
        files: entry.files.map((index) => indexOf([stored.files[index]?.[0] ?? '', stamps[index] ?? ''])),
      };
    }
    for (const unit of loaded) {
      const { trail, ids } = await modules.load(unit);
      const descriptors = [...ids].flatMap((id) => registry.getDefinition(id) ?? []);
      if (descriptors.length === 0 || descriptors.length < ids.size) continue;
      catalog.units[unit.key] = {
        signature: unit.signature,
        files: [...trail.evidence(true)].map(indexOf),
        descriptors: descriptors.map(toStored),
      };
    }
    writeProjectCache(settings.projectDir, NAME, catalog);
  }

  const all = registered();
  for (const [unit, { descriptors }] of hits) {
    if (modules.attemptOf(unit)?.failures.length) continue;
    for (const descriptor of descriptors) if (!registry.has(descriptor.moduleId)) all.push(fromStored(descriptor));
  }
  return inOrder(all);
}

/** Loads modules of a lazily loaded project now: those named, or all. A named one that does not load throws. */
export async function loadModules(
  { registry }: { readonly registry: Registry },
  ids?: readonly string[],
): Promise<void> {
  const { source } = registry;
  if (ids) for (const id of ids) await source.resolve(id);
  else for (const unit of source.modules.units) await source.modules.load(unit);
}

/** The file behind each module ID of a project, as far as is known without running any. Code gives an empty path. */
export function moduleFiles({ registry }: { readonly registry: Registry }): Map<string, string> {
  const files = new Map<string, string>();
  for (const { id, path } of registry.source.modules.units) if (!files.has(id)) files.set(id, path);
  for (const [id] of registry.iter()) if (!files.has(id)) files.set(id, registry.getDefinition(id)?.sourcePath ?? '');
  return files;
}
