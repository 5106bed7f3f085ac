import { resolve } from 'node:path';
import { readTextFile } from '@apcore/core/kit';
import { asRecord } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';

/** The text of the function behind a module from `scanTypeScript`, and nothing else of its file. */
export function functionSource(module: ScannedModule, projectDir: string): string | undefined {
  const { file, export: name } = asRecord(module.metadata?.function);
  if (typeof file !== 'string' || typeof name !== 'string' || !/^\w+$/.test(name)) return undefined;
  const declares =
    name === 'default'
      ? /^export default /
      : new RegExp(`^(?:export )?(?:async )?(?:function\\*?|const|let) ${name}\\b`);
  const lines = readTextFile(resolve(projectDir, file)).split(/\r?\n/);
  const start = lines.findIndex((line) => declares.test(line));
  if (start < 0) return undefined;
  const end = lines.findIndex((line, index) => index > start && /^[^\s)\]}>]/.test(line));
  return lines
    .slice(start, end < 0 ? undefined : end)
    .join('\n')
    .trim();
}
