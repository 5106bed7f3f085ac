import { isMap, parseDocument } from 'yaml';
import { asRecord, type JsonRecord } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { fromBindingEntry } from './entry.js';
import { type Field, fieldsOf, unpackDigests } from './stamp.js';
import { compact, YAML_LAYOUT, YAML_OPTIONS } from './yaml-text.js';

/** A generated file that the user has changed. */
export interface EditedFile {
  text: string;
  entry: JsonRecord;
  /** Where the entry is in the file. */
  at: (string | number)[];
}

export interface Merged {
  text: string;
  /** Fields that stay as the user left them. */
  kept: string[];
  /** Those of them that the source has changed too. */
  conflicts: string[];
}

const isDefinition = (path: string[]) => path[0] === 'input_schema' && path[1] === '$defs';

/** Whether the user changed one of the entry's own definitions, or an argument that refers to one. */
export function editsUseDefinitions({ entry }: EditedFile, lastDigests: string): boolean {
  const last = unpackDigests(lastDigests);
  return Array.from(fieldsOf({ input_schema: entry.input_schema ?? {} })).some(
    ([id, { path, value, digest }]) =>
      digest !== last.get(id) && (isDefinition(path) || JSON.stringify(value).includes('"#/$defs/')),
  );
}

/** Brings into an edited file each scanned field that the user has not touched. Comments and order stay. */
export function mergeEdits(file: EditedFile, lastDigests: string, scanned: Map<string, Field>): Merged {
  const last = unpackDigests(lastDigests);
  const onDisk = fieldsOf(file.entry);
  const document = parseDocument(file.text, YAML_OPTIONS);
  const merged: Merged = { text: file.text, kept: [], conflicts: [] };
  const keepsDefinitions = editsUseDefinitions(file, lastDigests);
  let changed = false;

  const canReach = (path: string[]) =>
    path.every((_, depth) => {
      const parent = document.getIn([...file.at, ...path.slice(0, depth)], true);
      return parent === undefined || isMap(parent);
    });

  for (const [id, { path }] of new Map([...onDisk, ...scanned])) {
    const next = scanned.get(id);
    const current = onDisk.get(id)?.digest;
    if (current === next?.digest) continue;
    if (current !== last.get(id) || !canReach(path)) {
      merged.kept.push(path.join('.'));
      if (next?.digest !== last.get(id)) merged.conflicts.push(path.join('.'));
      continue;
    }
    if (!next && keepsDefinitions && isDefinition(path)) continue;
    changed = true;
    if (next) {
      const node = document.createNode(next.value);
      compact(node);
      document.setIn([...file.at, ...path], node);
    } else document.deleteIn([...file.at, ...path]);
  }
  if (changed) merged.text = document.toString(YAML_LAYOUT);
  return merged;
}

/** The module that the text of an edited file describes. */
export function moduleIn({ text, at }: Pick<EditedFile, 'text' | 'at'>): ScannedModule {
  const data: unknown = parseDocument(text, YAML_OPTIONS).toJS();
  return fromBindingEntry(asRecord(at.reduce((value, step) => Reflect.get(Object(value), step), data)));
}
