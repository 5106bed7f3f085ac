import { resolve } from 'node:path';
import { fail, type ModuleError } from '../../base/errors/module-error.js';
import { kindOf } from '../../base/files/fs.js';
import { digest, stampOf } from '../../base/files/stamp.js';
import { readTextFile } from '../../base/files/text.js';
import { valueAt } from '../../base/files/tree.js';
import { withYamlParser } from '../../base/files/yaml.js';
import type { FileMemo } from '../cache/file-memo.js';
import { placed } from '../failure.js';
import type { Listing, LoadSettings, Unit } from '../unit.js';
import { type BindingFile, bindingFilesIn, checkEntry, readBindingFile } from './binding-file.js';
import { draftOfEntry, overridesOfEntry } from './draft.js';
import type { BindingEntry } from './entry.js';

/** What must be known of a binding file before any of its modules is wanted. */
export interface BindingSummary {
  /** The ID of each entry with a target, and its index. */
  bound: [id: string, index: number][];
  overlays: BindingEntry[];
}

/** An entry without a target. One that is at fault keeps its module from loading: it may be what guards it. */
export interface Overlay {
  id: string;
  file: string;
  entry: BindingEntry | ModuleError;
}

/** The bindings of a project. */
export interface BindingListing extends Listing {
  overlays: Overlay[];
}

function filesOf({ config, projectDir }: LoadSettings, folder: string): string[] {
  const listed = config.get<string[]>('bindings.files', []).map((file) => resolve(projectDir, file));
  if (!kindOf(folder) && !config.has('bindings.dir')) return listed;
  return [...new Set([...bindingFilesIn(folder, config.get('bindings.pattern', '*.binding.yaml')), ...listed])];
}

/** The IDs that a file which does not parse seems to be about. */
function idsMentioned(file: string): string[] {
  try {
    return [...readTextFile(file).matchAll(/^[^#\n]*\bmodule_id"?\s*:\s*["']?([\w.]+)/gm)].map(([, id]) => id ?? '');
  } catch {
    return [];
  }
}

/** Lists a project's bindings. With `memo`, an unchanged file is not read until one of its modules is wanted. */
export function listBindings(settings: LoadSettings, memo?: FileMemo<BindingSummary>): BindingListing {
  const { config, warn } = settings;
  const folder = config.resolvePath('bindings.dir') ?? '';
  const files = filesOf(settings, folder);
  const listing: BindingListing = { units: [], failures: [], overlays: [], folders: [folder], files };
  const targets = { ...settings, trustedPackagePrefixes: config.get<string[]>('bindings.trusted_package_prefixes') };

  for (const [position, file] of files.entries()) {
    let opened: { content: BindingFile; stamp: string } | undefined;
    const open = () => {
      const stamp = opened?.stamp ?? stampOf(file);
      opened ??= { stamp, content: withYamlParser(settings.parser, () => readBindingFile(file, warn)) };
      return opened;
    };
    const refuse = (thrown: unknown, ids: string[]) => {
      const error = placed(thrown, file);
      listing.failures.push({ path: file, moduleId: ids.length === 1 ? (ids[0] ?? null) : null, error });
      for (const id of ids) listing.overlays.push({ id, file, entry: error });
    };
    const summarize = (): BindingSummary => {
      const summary: BindingSummary = { bound: [], overlays: [] };
      const faults = listing.failures.length;
      const { content, stamp } = open();
      for (const [index, written] of content.entries.entries()) {
        const id = valueAt(written, ['module_id']);
        try {
          if (typeof id === 'string' && valueAt(written, ['target'])) summary.bound.push([id, index]);
          else summary.overlays.push(checkEntry(content, index, config, warn).entry);
        } catch (error) {
          refuse(error, typeof id === 'string' ? [id] : []);
        }
      }
      if (listing.failures.length === faults) memo?.set(file, stamp, summary);
      return summary;
    };

    try {
      const { bound, overlays } = memo?.get(file) ?? summarize();
      for (const entry of overlays) listing.overlays.push({ id: entry.module_id, file, entry });
      const seen = new Set<string>();
      for (const [id, index] of bound) {
        const load: Unit['load'] = async (trail) => {
          trail.files.set(file, opened?.stamp ?? stampOf(file));
          const at = checkEntry(open().content, index, config, warn);
          if (at.entry.module_id !== id)
            throw fail('BINDING_FILE_INVALID', `${file} has changed since the project was loaded.`);
          return [await draftOfEntry(at, targets, trail)];
        };
        listing.units.push({
          key: `${file}#${id}${seen.has(id) ? `#${index}` : ''}`,
          id,
          path: file,
          signature: '',
          load,
        });
        seen.add(id);
      }
    } catch (error) {
      refuse(error, idsMentioned(file));
    }
    settings.onProgress?.(position + 1, files.length);
  }
  memo?.save();
  return listing;
}

/** Has each unit apply the overlays of its modules as it loads. */
export function withOverlays(units: Unit[], overlays: readonly Overlay[], warn: (message: string) => void): Unit[] {
  if (overlays.length === 0) return units;
  const byId = new Map<string, Overlay['entry'][]>();
  for (const { id, entry } of overlays) byId.set(id, [...(byId.get(id) ?? []), entry]);
  const stated = (id: string) => byId.get(id)?.map((entry) => (entry instanceof Error ? entry.message : entry));
  // An overlay for an ID that no unit has may be for a class or a method in any of them.
  const ids = new Set(units.map(({ id }) => id));
  const strayIds = [...byId.keys()].filter((id) => !ids.has(id));
  const strays = strayIds.length > 0 ? digest(JSON.stringify(strayIds.map(stated))) : '';
  return units.map((unit) => {
    const load: Unit['load'] = async (trail) => {
      const drafts = await unit.load(trail);
      for (const draft of drafts) {
        for (const entry of byId.get(draft.id) ?? []) {
          if (entry instanceof Error) throw entry;
          draft.overrides = overridesOfEntry(entry, draft.module, draft.overrides, warn);
        }
      }
      return drafts;
    };
    return { ...unit, signature: unit.signature + (JSON.stringify(stated(unit.id)) ?? '') + strays, load };
  });
}
