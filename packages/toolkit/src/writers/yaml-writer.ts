import { resolve } from 'node:path';
import { planBindings } from '../bindings/plan.js';
import { renderBinding } from '../bindings/render.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { YAMLVerifier } from '../verify/verifiers.js';
import { saveFile, WriteError } from './save-file.js';
import { resultOf, type WriteOptions, type WriteResult } from './write-result.js';

/** Writes one `.binding.yaml` file for each module. Writing again keeps the user's edits. */
export class YAMLWriter {
  /** Throws a `WriteError`, before writing anything, if a module would replace a binding that the user wrote. */
  write(modules: ScannedModule[], outputDir: string, options: WriteOptions = {}): WriteResult[] {
    const scan = { source: 'writer:yaml', modules };
    const { placements, skipped } = planBindings(scan, resolve(outputDir));
    if (skipped[0]) throw new WriteError(outputDir, new Error(skipped[0].reason));
    return placements.map((placement) => {
      const { text, action } = renderBinding(placement, scan);
      if (!options.dryRun && action !== 'unchanged') saveFile(placement.path, text);
      return resultOf(placement.module.moduleId, placement.path, new YAMLVerifier(), options);
    });
  }
}
