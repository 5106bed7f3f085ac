import { statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { checkOptions, fail } from '@apcore/core/kit';
import { withoutUndefined } from '../json/records.js';
import type { ScanProgress, ScanResult, Skipped } from '../scan/scanned-module.js';
import { type FunctionPlace, functionModule } from './function-module.js';
import type { ExportedFunction } from './infer/exports.js';
import { SOURCE, sourcesIn } from './source-files.js';

/** Options of {@link scanTypeScript}. */
export interface TypeScriptScanOptions {
  /** The folder that bindings give their paths from. The default is the working folder. */
  projectDir?: string;
  /** What IDs start with. */
  prefix?: string;
  /** The compiler's options. The default is the nearest `tsconfig.json`. */
  tsconfig?: string;
  /** Cancels the scan. */
  signal?: AbortSignal;
  /** Told of each file that has been read. */
  onProgress?: (progress: ScanProgress) => void;
}

/**
 * Describes a module for each function that the TypeScript files in a folder export. Runs none of their code and
 * writes nothing.
 *
 * @example
 * ```ts
 * await writeBindings(await scanTypeScript('src/services'));
 * ```
 */
export async function scanTypeScript(path: string, options: TypeScriptScanOptions = {}): Promise<ScanResult> {
  checkOptions('scanTypeScript', options, {
    projectDir: true,
    prefix: true,
    tsconfig: true,
    signal: true,
    onProgress: true,
  });
  const projectDir = resolve(options.projectDir ?? '.');
  const root = resolve(path);
  const stats = statSync(root, { throwIfNoEntry: false });
  if (!stats) throw fail('GENERAL_INVALID_INPUT', `${path} does not exist`);
  if (stats.isFile() && !SOURCE.test(root)) throw fail('GENERAL_INVALID_INPUT', `${path} is not a TypeScript file`);
  const from = (base: string, file: string) => relative(base, file).split(sep).join('/');
  const origin = from(projectDir, root) || '.';
  if (origin.split('/')[0] === '..') {
    throw fail(
      'GENERAL_INVALID_INPUT',
      `${path} is outside the project folder ${projectDir}, so no binding could load it`,
      {
        suggestion: 'Scan from a folder that contains it.',
      },
    );
  }
  const folder = stats.isFile() ? dirname(root) : root;
  const { files, passedOver } = stats.isFile() ? { files: [root], passedOver: [] } : sourcesIn(root);

  const settings = options.tsconfig ? resolve(options.tsconfig) : undefined;
  const tsconfig = settings && from(projectDir, settings);

  const { readFiles } = await import('./infer/exports.js');
  const functions: [ExportedFunction, Omit<FunctionPlace, 'prefix'>][] = [];
  const skipped: Skipped[] = passedOver.map(({ path, reason }) => ({ item: from(projectDir, path), reason }));
  let done = 0;
  for (const [absolute, found] of readFiles(files, folder, projectDir, settings)) {
    const file = from(projectDir, absolute);
    const segments = from(folder, absolute).replace(SOURCE, '').split('/');
    for (const fn of found.functions) functions.push([fn, { file, segments, tsconfig }]);
    for (const { name, reason } of found.skipped) {
      const item = name ? `${file}#${name}` : file;
      skipped.push({ item, reason, key: item });
    }
    options.onProgress?.({ phase: 'scan', done: ++done, total: files.length, item: file });
    await setImmediate();
    if (options.signal?.aborted) throw fail('EXECUTION_CANCELLED', 'The scan was cancelled');
  }
  const warnings = files.length === 0 ? [`${origin} has no TypeScript files`] : [];
  const withOptions = ({ prefix }: TypeScriptScanOptions): ScanResult => {
    const start = prefix?.split('.').filter(Boolean) ?? [];
    const modules = functions.map(([fn, place]) => functionModule(fn, { ...place, prefix: start }));
    return {
      source: `ts:${origin}`,
      origin,
      modules,
      skipped,
      warnings,
      remember: withoutUndefined({ prefix }),
      withOptions,
    };
  };
  return withOptions(options);
}
