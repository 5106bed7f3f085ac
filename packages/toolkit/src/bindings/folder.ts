import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, parseYaml, readTextFile } from '@apcore/core/kit';
import { isRecord, type JsonRecord } from '../json/records.js';
import { type DefinitionUse, usesIn } from './definitions.js';
import { entriesIn } from './entry.js';
import type { EditedFile } from './merge.js';
import { type Stamp, splitStamp, textDigest, uneditedPart } from './stamp.js';

/** A binding file that is already there. */
export interface ExistingFile {
  path: string;
  /** The IDs it defines; an overlay defines none. */
  ids: string[];
  /** Present if a scan wrote it. */
  stamp?: Stamp;
  /** Present if a scan wrote it and the user has changed it since. */
  edited?: EditedFile;
  /** Present if a model filled gaps in it: the part of its entry that the user has not changed. */
  enhanced?: JsonRecord;
  /** The shared definitions that it refers to. */
  uses: DefinitionUse[];
  /** Why it cannot be read. */
  problem?: string;
}

export function bindingFilesIn(dir: string): string[] {
  return readdirSync(dir)
    .filter((name) => /^[^.].*\.binding\.ya?ml$/.test(name))
    .sort()
    .map((name) => join(dir, name));
}

export function surveyFolder(dir: string): ExistingFile[] {
  return existsSync(dir) ? bindingFilesIn(dir).map(surveyFile) : [];
}

function surveyFile(path: string): ExistingFile {
  const file: ExistingFile = { path, ids: [], uses: [] };
  try {
    const { text, stamp } = splitStamp(readTextFile(path, 'BINDING_FILE_INVALID'));
    file.stamp = stamp;
    if (stamp) file.ids = [stamp.id];
    file.uses = usesIn(text);
    const isUntouched = stamp?.text === textDigest(text);
    if (isUntouched && !stamp?.enhanced) return file;

    const bound = (entriesIn(parseYaml(text, path, 'BINDING_FILE_INVALID').data) ?? []).filter(
      (item): item is typeof item & { entry: JsonRecord } => isRecord(item.entry) && item.entry.target !== undefined,
    );
    const ours = bound.find(({ entry }) => entry.module_id === stamp?.id) ?? bound[0];
    if (stamp?.enhanced && ours) file.enhanced = uneditedPart(ours.entry, stamp);
    if (isUntouched) return file;
    if (stamp && ours) file.edited = { text, ...ours };
    else if (stamp) file.problem = 'it no longer holds a binding';
    if (ours) file.ids = [ours, ...bound].map(({ entry }) => String(entry.module_id));
  } catch (error) {
    file.problem = messageOf(error);
  }
  return file;
}
