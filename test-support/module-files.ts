import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The text of a module file that returns `{ value }`. `value` and `more` are code; `before` goes above the export. */
export function moduleFile(value = '1', more = '', before = ''): string {
  return `${before}
export default { description: 'Gives a value', inputSchema: { type: 'object' }, outputSchema: { type: 'object' },
  execute: async (inputs, context) => ({ value: ${value} }), ${more} };`;
}

/** Writes files into a project that exists. */
export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** A logger that keeps its warnings and errors in `lines`. */
export function recordingLogger() {
  const lines: string[] = [];
  const keep = (message: string) => void lines.push(message);
  return { lines, debug() {}, info() {}, warn: keep, error: keep };
}
