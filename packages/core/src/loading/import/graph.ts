import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { type Evidence, evidenceChecker, stampOf } from '../../base/files/stamp.js';
import { readTextFile } from '../../base/files/text.js';
import { type Exports, isOwnEntry, seesRunningCopy } from './packages.js';
import { programOf } from './program-cache.js';
import { manifestOf, type Resolution, requirePath, resolveImport } from './resolve.js';
import { forgetScopes, isModuleScope, typeScriptSettings } from './scope.js';
import { needsCompiling, type Program, SourceError } from './transpile.js';

/** One version of one of the user's files. An edit makes a new node; the old one keeps what it was made from. */
export interface SourceFile {
  readonly path: string;
  readonly fallbacks: readonly string[];
  readonly evidence: Evidence;
  readonly links: Map<string, Resolution>;
  readonly imports: Set<SourceFile>;
  /** Null for a file that is not compiled: JSON, an addon, or JavaScript while there is no compiler. */
  program?: Program | null;
  /** Node loads it, as it would for the host program. */
  native?: boolean;
  /** Present from the moment it starts to run. */
  module?: { exports: unknown };
  namespace?: Exports;
  finished?: Promise<void>;
  waitingFor?: SourceFile;
  failure?: { error: unknown };
}

/** Like Node's own cache, this is one for the process, so that all who import a file share its state. */
const files = new Map<string, SourceFile>();
/** Paths of which Node holds an outdated version for good. */
const outdated = new Set<string>();

/** The current node of a real path. */
export function sourceFile(path: string, fallbacks: readonly string[]): SourceFile {
  const file = files.get(path) ?? {
    path,
    fallbacks,
    evidence: new Map([[path, stampOf(path)]]),
    links: new Map(),
    imports: new Set(),
  };
  files.set(path, file);
  return file;
}

/** Resolves one import of a file, and records the edge. */
export function link(file: SourceFile, specifier: string): Resolution {
  const found = file.links.get(specifier) ?? resolveImport(specifier, file.path, file.fallbacks, file.evidence);
  file.links.set(specifier, found);
  if (found.kind === 'file') file.imports.add(sourceFile(found.path, file.fallbacks));
  return found;
}

/** Compiles a file and resolves the imports that it names. */
export function compile(file: SourceFile): Program | null {
  if (file.program !== undefined) return file.program;
  const { path } = file;
  let program: Program | undefined;
  if (needsCompiling(path)) {
    const { emit, evidence } = typeScriptSettings(dirname(path));
    for (const [source, stamp] of evidence) file.evidence.set(source, stamp);
    program = programOf(path, readTextFile(path, 'MODULE_LOAD_ERROR'), emit);
    if (!program)
      throw new SourceError(
        path,
        undefined,
        'Loading TypeScript needs the `esbuild` package. Install it, with its optional dependencies.',
      );
  } else if (/\.[cm]?js$/.test(path)) {
    program = programOf(path, readTextFile(path, 'MODULE_LOAD_ERROR'), {});
  }
  for (const specifier of program ? [...program.imports, ...program.dynamicImports, ...program.requires] : []) {
    link(file, specifier);
  }
  file.program = program ?? null;
  return file.program;
}

/** A file and all that it imports. */
export function closure(root: SourceFile): Set<SourceFile> {
  const reached = new Set([root]);
  for (const file of reached) {
    for (const imported of file.imports) reached.add(imported);
  }
  return reached;
}

/** Whether Node could run this one file as it is written, and find the same imports. */
function suitsNode(file: SourceFile): boolean {
  if (file.native !== undefined) return file.native;
  if (needsCompiling(file.path) || outdated.has(file.path)) return false;
  let program: Program | null;
  try {
    program = compile(file);
  } catch {
    return false;
  }
  if (!program) return true;
  if (program.esm !== isModuleScope(file.path)) return false;
  return [...file.links].every(([specifier, found]) => {
    if (isOwnEntry(specifier)) return seesRunningCopy(file.path);
    if (found.kind === 'package') return found.from === file.path;
    if (program.requires.includes(specifier)) return true;
    return found.kind === 'file' && found.exact && (program.attributes || !found.path.endsWith('.json'));
  });
}

/** Leaves a file to Node if it and all its imports suit Node. The host program then shares its state. */
export function isNative(root: SourceFile): boolean {
  if (root.native !== undefined) return root.native;
  const reached = new Set([root]);
  for (const file of reached) {
    if (!suitsNode(file)) {
      root.native = false;
      return false;
    }
    if (!file.native) for (const imported of file.imports) reached.add(imported);
  }
  for (const file of reached) file.native = true;
  return true;
}

/** The stamps of a file and all it imports; with `packages`, also of the packages that they name. */
export function evidenceOf(root: SourceFile, packages = false): Evidence {
  const evidence: Evidence = new Map();
  for (const file of closure(root)) {
    for (const [path, stamp] of file.evidence) evidence.set(path, stamp);
    for (const [specifier, found] of packages ? file.links : []) {
      if (found.kind !== 'package' || isBuiltin(specifier) || isOwnEntry(specifier)) continue;
      for (const [path, stamp] of packageEvidence(specifier, found.from)) evidence.set(path, stamp);
    }
  }
  return evidence;
}

const packageStamps = new Map<string, Evidence>();

/** The stamps of a package's manifest and entry file, from when it was first asked for: Node never reloads it. */
export function packageEvidence(specifier: string, from: string): Evidence {
  const manifest = manifestOf(specifier, from);
  const key = `${manifest}\n${specifier}`;
  let evidence = packageStamps.get(key);
  if (!evidence) {
    const paths = [manifest, requirePath(specifier, from)].filter((path) => path !== undefined);
    evidence = new Map(paths.map((path) => [path, stampOf(path)]));
    packageStamps.set(key, evidence);
  }
  return evidence;
}

/** Forgets the files that changed or failed, the file `force`, and all that import one of them. */
export function refreshFiles(force?: string): void {
  forgetScopes();
  const holds = evidenceChecker();
  const stale = new Set<SourceFile>();
  const importers = new Map<SourceFile, SourceFile[]>();
  for (const file of files.values()) {
    if (file.failure || file.path === force || !holds(file.evidence)) stale.add(file);
    for (const imported of file.imports) {
      const list = importers.get(imported) ?? [];
      list.push(file);
      importers.set(imported, list);
    }
  }
  for (const file of stale) {
    files.delete(file.path);
    if (file.native) outdated.add(file.path);
    for (const importer of importers.get(file) ?? []) stale.add(importer);
  }
}
