import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import type { APCore } from '@apcore/core';
import { checkOptions, moduleFiles, type OptionNames } from '@apcore/core/kit';
import { idFilter } from '../scan/filters.js';
import type { ScannedModule, ScanProgress, ScanResult } from '../scan/scanned-module.js';
import { loadProblem } from '../verify/load-check.js';
import { runVerifierChain, type Verifier } from '../verify/verifier.js';
import { proposeAcl } from './acl-proposal.js';
import { withEarlierOptions } from './earlier-options.js';
import { surveyFolder } from './folder.js';
import { moduleIn } from './merge.js';
import { planBindings } from './plan.js';
import { readBindings } from './read-bindings.js';
import type { BindingOutcome, ScanReport } from './report.js';
import { saveBindings } from './save-bindings.js';

/** How a scan is written into a project. */
export interface WriteBindingsOptions {
  /** The project's folder; by default the working folder. */
  projectDir?: string;
  /** The folder for binding files, relative to the project; by default `bindings`. */
  dir?: string;
  /** Report what would happen, and change nothing. */
  dryRun?: boolean;
  /** Write only the modules whose ID matches this regular expression. */
  include?: string | RegExp;
  /** Leave out the modules whose ID matches this regular expression. */
  exclude?: string | RegExp;
  /** Load each binding as a server would, and compile its schemas. No module is called. */
  verify?: boolean;
  /** Further checks to run on each file when `verify` is set. */
  verifiers?: Verifier[];
  /** Remove the bindings of operations that are gone, unless the user has edited them. */
  prune?: boolean;
  /** `propose` (the default) writes rules for review; `activate` makes them the ACL of a project that has none. */
  acl?: 'propose' | 'activate' | 'none';
  /** The project's `acl.root`; by default `acl`. */
  aclDir?: string;
  /** The loaded project. With it, a scanned module never takes the ID of one in `extensions/` or from a plugin. */
  app?: APCore;
  /** Called after each file. */
  onProgress?: (progress: ScanProgress) => void;
}

const WRITE_BINDINGS_OPTIONS: OptionNames<WriteBindingsOptions> = {
  projectDir: true,
  dir: true,
  dryRun: true,
  include: true,
  exclude: true,
  verify: true,
  verifiers: true,
  prune: true,
  acl: true,
  aclDir: true,
  app: true,
  onProgress: true,
};

/**
 * Writes a scan into a project, one binding file a module. A rescan keeps IDs and the user's edits, and a file
 * that no scan wrote is never changed.
 *
 * @example
 * const report = await writeBindings(await scanOpenApi('openapi.yaml'), { verify: true });
 */
export async function writeBindings(result: ScanResult, options: WriteBindingsOptions = {}): Promise<ScanReport> {
  checkOptions('writeBindings', options, WRITE_BINDINGS_OPTIONS);
  const { dryRun = false, verify = false, acl = 'propose', onProgress } = options;
  const projectDir = resolve(options.projectDir ?? '.');
  const dir = resolve(projectDir, options.dir ?? 'bindings');
  const passes = idFilter(options.include, options.exclude);
  const files = surveyFolder(dir);
  const scan = withEarlierOptions(result, files);
  const inCode = Array.from(options.app ? moduleFiles(options.app) : []).filter(([, path]) => !/\.ya?ml$/.test(path));
  const plan = planBindings(scan, dir, files, new Set(inCode.map(([id]) => id)));
  const chosen = plan.placements.filter(({ module }) => passes(module.moduleId));
  const scratch = dryRun && verify ? mkdtempSync(join(tmpdir(), 'apcore-scan-')) : undefined;
  const removed = plan.stale.filter(
    ({ ids: [moduleId = ''], edited, problem }) => options.prune === true && !edited && !problem && passes(moduleId),
  );
  const modules: BindingOutcome[] = [];
  const keptDefinitions: string[] = [];
  const asEdited = new Map<string, ScannedModule>();

  try {
    const saved = saveBindings(chosen, scan, { dir, files, removed, dryRun, scratch, onProgress });
    for (const { module, key, path, action, kept, conflicts, existing, text } of saved.bindings) {
      modules.push({ moduleId: module.moduleId, key, path, action, kept, conflicts, warnings: module.warnings ?? [] });
      if (existing?.edited) asEdited.set(key, moduleIn({ ...existing.edited, text }));
    }
    for (const { name, kept } of saved.definitions)
      if (kept.length > 0) keptDefinitions.push(`Your edits in ${name} were kept: ${kept.join(', ')}.`);
    for (const [index, module] of verify ? modules.entries() : []) {
      const path = scratch ? join(scratch, basename(module.path)) : module.path;
      const problem =
        (await loadProblem(path, module.moduleId, projectDir)) ??
        runVerifierChain(options.verifiers ?? [], path, module.moduleId).error;
      if (problem !== undefined) module.verificationError = problem;
      onProgress?.({ phase: 'verify', done: index + 1, total: modules.length, item: module.moduleId });
    }
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }

  for (const { path } of dryRun ? [] : removed) rmSync(path);
  const stale = plan.stale.map((file) => ({
    moduleId: file.ids[0] ?? '',
    path: file.path,
    removed: removed.includes(file),
  }));
  // The rules cover every binding of this source that the project has, with the annotations the user gave it.
  const present = plan.placements
    .filter(({ module, existing }) => existing || passes(module.moduleId))
    .map(({ module, existing, key }) => asEdited.get(key) ?? (existing?.edited ? moduleIn(existing.edited) : module));
  present.push(...plan.spared.flatMap(({ path, problem }) => (problem ? [] : readBindings(path))));
  const spared = plan.spared.length;
  const aclRoot = resolve(projectDir, options.aclDir ?? 'acl');

  return {
    ok:
      (modules.length > 0 || (spared > 0 && scan.modules.length > plan.placements.length)) &&
      modules.every((module) => module.verificationError === undefined),
    source: scan.source,
    dir,
    dryRun,
    verified: verify,
    modules,
    filtered: plan.placements.map(({ module }) => module.moduleId).filter((id) => !passes(id)),
    skipped: [...(scan.skipped ?? []), ...plan.skipped],
    stale,
    acl:
      acl === 'none' || modules.length === 0
        ? undefined
        : proposeAcl(scan.source, present, { root: aclRoot, activate: acl === 'activate', dryRun }),
    warnings: [...(scan.warnings ?? []), ...plan.warnings],
    notes: [
      ...(spared > 0
        ? [
            `Left as ${spared === 1 ? 'it was' : 'they were'}, since this scan did not read as far: ${spared} earlier binding${spared === 1 ? '' : 's'}.`,
          ]
        : []),
      ...keptDefinitions,
      ...(scan.notes ?? []),
    ],
  };
}
