import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fail } from '@apcore/core/kit';

/** The extensions of TypeScript files. */
export const SOURCE = /\.(?:[cm]?ts|tsx)$/;
const JAVASCRIPT = /\.(?:[cm]?js|jsx)$/;
const NOT_SOURCE = /\.(?:d|test|test-d|spec|config|stories)\.[cm]?[jt]sx?$/;
const NOT_SOURCE_FOLDER = /^(?:dist|coverage|tests?)$/;
const MAX_FILES = 10_000;

/** The TypeScript files to scan, and the files and folders that may hold functions and are left out. */
export interface SourceFiles {
  files: string[];
  passedOver: { path: string; reason: string }[];
}

/** Lists a folder and those below it, in the order of their names. */
export function sourcesIn(folder: string, found: SourceFiles = { files: [], passedOver: [] }): SourceFiles {
  for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const { name } = entry;
    const mayHoldCode = SOURCE.test(name) || JAVASCRIPT.test(name) || !entry.isFile();
    if (!mayHoldCode || name.startsWith('.') || name === 'node_modules') continue;
    const path = join(folder, name);
    const reason = whyPassedOver(entry);
    if (reason) found.passedOver.push({ path, reason });
    else if (entry.isDirectory()) sourcesIn(path, found);
    else if (entry.isFile() && found.files.push(path) > MAX_FILES)
      throw fail('GENERAL_INVALID_INPUT', `There are more than ${MAX_FILES} TypeScript files; scan a smaller folder`);
  }
  return found;
}

function whyPassedOver(entry: Dirent): string | undefined {
  if (entry.name.startsWith('_')) return 'its name starts with an underscore';
  if (entry.isSymbolicLink()) return 'it is a symbolic link';
  if ((entry.isDirectory() ? NOT_SOURCE_FOLDER : NOT_SOURCE).test(entry.name))
    return 'its name marks it as tests, declarations, settings or build output';
  return entry.isFile() && JAVASCRIPT.test(entry.name) ? 'it is JavaScript' : undefined;
}
