import { basename, join } from 'node:path';
import type { ScanProgress, ScanResult } from '../scan/scanned-module.js';
import { saveFile } from '../writers/save-file.js';
import { type DefinitionsFile, planDefinitions, saveDefinitions, usesIn } from './definitions.js';
import type { ExistingFile } from './folder.js';
import type { Placement } from './plan.js';
import { type Rendered, renderBinding } from './render.js';

/** Where bindings go, and what is there. */
export interface Destination {
  dir: string;
  files: ExistingFile[];
  /** Those of `files` that are about to be removed. */
  removed?: ExistingFile[];
  dryRun?: boolean;
  /** A folder that gets every file in place of `dir`, to verify a dry run. */
  scratch?: string;
  onProgress?: (progress: ScanProgress) => void;
}

/** Writes the files of some modules, after the definitions that they refer to. A fault in reading writes nothing. */
export function saveBindings(
  placements: Placement[],
  scan: ScanResult,
  { dir, files, removed = [], dryRun, scratch, onProgress }: Destination,
): { bindings: (Placement & Rendered)[]; definitions: DefinitionsFile[] } {
  const bindings = placements.map((placement, index) => {
    const rendered = renderBinding(placement, scan);
    onProgress?.({ phase: 'write', done: index + 1, total: placements.length, item: placement.module.moduleId });
    return { ...placement, ...rendered };
  });
  const replaced = new Set([...removed, ...placements.flatMap(({ existing }) => existing ?? [])]);
  const definitions = planDefinitions(
    dir,
    placements.map(({ module }) => module),
    [
      ...bindings.flatMap(({ text }) => usesIn(text)),
      ...files.flatMap((file) => (replaced.has(file) ? [] : file.uses)),
    ],
    [...replaced].flatMap(({ uses }) => uses),
  );
  const isWritten = (changed: boolean) => scratch !== undefined || (changed && !dryRun);
  for (const file of definitions) if (isWritten(file.changed)) saveDefinitions(scratch ?? dir, file);
  for (const { path, text, action } of bindings)
    if (isWritten(action !== 'unchanged')) saveFile(scratch ? join(scratch, basename(path)) : path, text);
  return { bindings, definitions };
}
