import type { Dirent } from 'node:fs';
import { basename, sep } from 'node:path';
import { fs } from '../base/files/fs.js';
import { readTextFile } from '../base/files/text.js';

/** Which of our formats a file seems to be written in, whatever it is called. */
export type FileKind = 'acl' | 'policy' | 'config' | 'bindings' | 'meta' | 'schema';

const MAX_DEPTH = 8;
const MAX_SNIFFED_BYTES = 256 * 1024;

const DATA = /\.(ya?ml|json[c5]?|toml|txt|conf)\b|^[^.]+$|^(global_acl|policy|apcore)\./i;
const NOT_DATA = /\.(md|[cm]?[jt]sx?|map)$|^(package|tsconfig)\b|\block\b/i;
/** Names that start with `_` are set aside on purpose, and the others are an editor's. */
const SET_ASIDE = /^(_|\.[_#])|\.(sw[a-p]|tmp)$/;
const DRAFT = /(^|[^a-z])(proposed|draft|example|sample|template|dist|bak|backup|old|orig)([^a-z]|$)|~$/i;

/** Whether a file's name says that it is not meant to be in force. */
export const isDraft = (path: string): boolean => DRAFT.test(basename(path));

/** What is in a folder; nothing if it cannot be read. */
export function entriesOf(folder: string): Dirent[] {
  try {
    // Most of the folders asked about are absent, and throwing is slow.
    if (!fs.existsSync(folder)) return [];
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The files below a folder whose names are `wanted`. With `inner`, a folder that is a project of its own has none. */
export function filesIn(folder: string, wanted: (name: string) => boolean, depth = MAX_DEPTH, inner = false): string[] {
  const entries = entriesOf(folder);
  if (inner && entries.some(({ name }) => name === 'extensions')) return [];
  const files: string[] = [];
  for (const entry of entries) {
    const { name } = entry;
    if (!entry.isDirectory()) {
      if (wanted(name) && !SET_ASIDE.test(name)) files.push(folder + sep + name);
    } else if (depth > 1 && !/^[._]|^node_modules$/.test(name)) {
      files.push(...filesIn(folder + sep + name, wanted, depth - 1, true));
    }
  }
  return files;
}

/** Whether a file may hold settings or rules, going by its name. */
export function isData(name: string): boolean {
  return DATA.test(name) && !NOT_DATA.test(name);
}

/** The text of a small file; none if it is large or cannot be read. */
export function peek(path: string): string {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= MAX_SNIFFED_BYTES ? readTextFile(path) : '';
  } catch {
    return '';
  }
}

/** Goes by the keys that the text mentions, since a file that nothing reads need not parse. */
export function kindOfFile(path: string, text = peek(path)): FileKind | undefined {
  const name = basename(path);
  const has = (keys: string) => new RegExp(`(?:^|[\\s{,"'])(?:${keys})["']?[ \\t]*[:=]`).test(text);
  if (/^\.?apcore\b(?!.*\b(acl|policy|binding))/i.test(name) && !has('\\$schema|callers')) return 'config';
  if (has('properties') && has('\\$schema|openapi|swagger') && !has('input_schema')) return undefined;
  if ((has('callers') && has('targets')) || (has('rules') && has('default_effect'))) return 'acl';
  if (/^global[-_]?acls?\b/i.test(name)) return 'acl';
  if (has('rules|budgets') && has('modules') && has('effect|limit')) return 'policy';
  if (has('module_id') && (has('bindings') || (has('modules') && has('target')))) return 'bindings';
  if (has('input_schema') && has('output_schema')) return 'schema';
  if (has('separate_approver|gate_destructive')) return 'config';
  if (has('requires_approval|requiresApproval') || (/meta\b/i.test(name) && has('annotations|description'))) {
    return 'meta';
  }
  return undefined;
}

/** Whether there is anything at a path, even a link that leads nowhere or something that cannot be read. */
export function isOccupied(path: string): boolean {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return true;
  }
}
