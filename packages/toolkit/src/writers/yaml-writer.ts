import { resolve } from 'node:path';
import { surveyFolder } from '../bindings/folder.js';
import { planBindings } from '../bindings/plan.js';
import { saveBindings } from '../bindings/save-bindings.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { YAMLVerifier } from '../verify/verifiers.js';
import { WriteError } from './save-file.js';
import { resultOf, type WriteOptions, type WriteResult } from './write-result.js';

/** Writes one `.binding.yaml` file for each module. Writing again keeps the user's edits. */
export class YAMLWriter {
  /** Throws a `WriteError`, before writing anything, if a module would replace a binding that the user wrote. */
  write(modules: ScannedModule[], outputDir: string, options: WriteOptions = {}): WriteResult[] {
    const scan = { source: 'writer:yaml', modules };
    const dir = resolve(outputDir);
    const files = surveyFolder(dir);
    const { placements, skipped } = planBindings(scan, dir, files);
    if (skipped[0]) throw new WriteError(outputDir, new Error(skipped[0].reason));
    saveBindings(placements, scan, { dir, files, dryRun: options.dryRun });
    return placements.map(({ module, path }) => resultOf(module.moduleId, path, new YAMLVerifier(), options));
  }
}
