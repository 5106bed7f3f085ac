import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { checkOptions, fail, linkDefinitions, readYamlFile } from '@apcore/core/kit';
import { asRecord, isRecord, type JsonRecord } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { entriesIn, fromBindingEntry } from './entry.js';
import { bindingFilesIn } from './folder.js';

/** How binding files are read as data. */
export interface ReadBindingsOptions {
  /** Also require each entry's description and both of its schemas. */
  strict?: boolean;
}

const INVALID = 'BINDING_FILE_INVALID';

export interface LocatedEntry {
  entry: JsonRecord;
  file: string;
  /** `file:line` of the entry. */
  where: string;
}

/** Every entry of a file or of a folder's binding files, overlays included. */
export function readEntries(path: string): LocatedEntry[] {
  const files = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? bindingFilesIn(path) : [path];
  return files.flatMap((file) => {
    const yaml = readYamlFile(file, INVALID);
    const entries = entriesIn(yaml.data);
    if (!entries)
      throw fail(INVALID, `${file}: expected a "bindings" list or one binding`, { details: { file_path: file } });
    return entries.map(({ entry, at }) => {
      const where = yaml.where(at);
      if (isRecord(entry) && typeof entry.module_id === 'string') return { entry, file, where };
      const details = { file_path: file, missing_fields: ['module_id'] };
      throw fail(INVALID, `${where}: the binding lacks module_id`, { details });
    });
  });
}

const OVERLAY_KEYS = new Set([
  'module_id',
  'display',
  'description',
  'documentation',
  'tags',
  'annotations',
  'metadata',
]);

/**
 * Reads a binding file, or a folder of them, back into scanned modules without importing any target. A file holds
 * a `bindings` list or one bare entry. Overlay entries, which have no target, are passed over unless `strict`.
 */
export function readBindings(path: string, options: ReadBindingsOptions = {}): ScannedModule[] {
  checkOptions('readBindings', options, { strict: true });
  const { strict = false } = options;
  return readEntries(path).flatMap(({ entry: written, file, where }) => {
    if (!strict && Object.keys(written).every((key) => OVERLAY_KEYS.has(key))) return [];
    const entry = { ...referencedSchemas(written, file), ...written };
    const missing = [
      ...(strict ? ['target', 'description'] : ['target']).filter((name) => typeof entry[name] !== 'string'),
      ...(strict ? ['input_schema', 'output_schema'] : []).filter((name) => !isRecord(entry[name])),
    ];
    if (missing.length === 0) {
      const module = fromBindingEntry(entry);
      for (const side of ['inputSchema', 'outputSchema'] as const)
        module[side] = linkDefinitions(module[side], dirname(file)) ?? module[side];
      return module;
    }
    throw fail(INVALID, `${where}: the binding of ${entry.module_id} lacks ${missing.join(', ')}`, {
      details: { file_path: file, module_id: entry.module_id, missing_fields: missing },
    });
  });
}

function referencedSchemas({ schema_ref }: JsonRecord, file: string): JsonRecord {
  if (typeof schema_ref !== 'string') return {};
  const { input_schema, output_schema } = asRecord(readYamlFile(resolve(dirname(file), schema_ref), INVALID).data);
  return { input_schema, output_schema };
}
