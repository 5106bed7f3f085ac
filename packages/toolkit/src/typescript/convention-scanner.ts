import { relative, resolve } from 'node:path';
import { checkOptions, fail, isModuleId } from '@apcore/core/kit';
import { asRecord } from '../json/records.js';
import { idFilter } from '../scan/filters.js';
import { toIdSegment, toModuleId } from '../scan/module-ids.js';
import type { ScannedModule } from '../scan/scanned-module.js';

/** Options of {@link ConventionScanner.scan}. */
export interface ConventionScanOptions {
  /** Keeps only the IDs that match this regular expression. */
  include?: string | RegExp;
  /** Leaves out the IDs that match this regular expression. */
  exclude?: string | RegExp;
  /** The folder that bindings give their paths from. The default is the working folder. */
  projectDir?: string;
}

/** The scanner skips these too, and here that is what their author wants. */
const SKIPPED_ON_PURPOSE = /#(MODULE_PREFIX|CLI_GROUP|TAGS)$|(^|[/#])_[^/]*$/;

function conventionsOf(file: string, constants: ReadonlyMap<string, unknown>) {
  const read = <T>(name: string, expected: string, fits: (value: unknown) => boolean): T | undefined => {
    const value = constants.get(name);
    if (value === undefined || fits(value)) return value as T | undefined;
    throw fail('GENERAL_INVALID_INPUT', `${file}: ${name} must be written out as ${expected}.`);
  };
  return {
    prefix: read<string>('MODULE_PREFIX', 'a string of lower-case segments, such as "ops"', isModuleId),
    group: read<string>('CLI_GROUP', 'a string', (value) => typeof value === 'string'),
    tags: read<string[]>('TAGS', 'a list of strings', Array.isArray) ?? [],
  };
}

/**
 * `scanTypeScript` with apcore-toolkit's conventions: `rollback` in `deploy.ts` is `deploy.rollback`, names that start
 * with `_` are private, and a file may set `MODULE_PREFIX`, `TAGS` and `CLI_GROUP`.
 */
export class ConventionScanner {
  /** Describes the exported functions of a folder without running them. A warning names each that cannot be a module. */
  async scan(commandsDir: string, options: ConventionScanOptions = {}): Promise<ScannedModule[]> {
    checkOptions('ConventionScanner.scan', options, { include: true, exclude: true, projectDir: true });
    const { projectDir = '.' } = options;
    const passes = idFilter(options.include, options.exclude);
    const { scanTypeScript } = await import('./scan-typescript.js');
    const { readConstants } = await import('./infer/constants.js');
    const { modules, skipped = [], warnings = [] } = await scanTypeScript(commandsDir, { projectDir });
    const lost = skipped.filter(({ item }) => !SKIPPED_ON_PURPOSE.test(item));
    for (const warning of [...warnings, ...lost.map(({ item, reason }) => `${item} was skipped: ${reason}`)])
      console.warn(warning);

    return modules.flatMap((module) => {
      const { file, export: name } = asRecord(module.metadata?.function) as { file: string; export: string };
      const path = resolve(projectDir, file);
      const segments = relative(commandsDir, path)
        .replace(/\.\w+$/, '')
        .split(/[\\/]/)
        .filter(Boolean);
      const members = name.split('.').filter((member) => member !== 'default');
      if ([...segments, ...members].some((word) => word.startsWith('_'))) return [];
      const { prefix, group, tags } = conventionsOf(file, readConstants(path));
      const moduleId = toModuleId([...(prefix?.split('.') ?? segments), ...members].map((word) => toIdSegment(word)));
      if (!passes(moduleId)) return [];
      const metadata = { ...module.metadata, ...(group && { cli_group: group }) };
      return { ...module, moduleId, tags: [...new Set([...tags, ...(module.tags ?? [])])], metadata };
    });
  }
}
