// Reads the imports of a package's source, without its tests.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import ts from 'typescript';

/**
 * @param {string} dir The package's folder.
 * @returns {Generator<{ file: string, line: number, specifier: string }>}
 */
export function* importsOf(dir) {
  for (const path of readdirSync(join(dir, 'src'), { recursive: true, encoding: 'utf8' })) {
    if (!/(?<!\.test|\.test-d)\.[cm]?tsx?$/.test(path) || path.split(sep).includes('fixtures')) continue;
    const file = join(dir, 'src', path);
    const text = readFileSync(file, 'utf8');
    for (const { fileName, pos } of ts.preProcessFile(text).importedFiles) {
      yield { file, line: text.slice(0, pos).split('\n').length, specifier: fileName };
    }
  }
}
