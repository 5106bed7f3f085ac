import { dirname, join, resolve } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import type { Evidence } from '../../base/files/stamp.js';
import { describeFault, locate, reasonOf } from './fault.js';
import { evidenceOf, packageEvidence, type SourceFile, sourceFile } from './graph.js';
import { type Exports, importPackage } from './packages.js';
import { anchorOf, findFile, isPath, manifestOf, requirePath, resolveImport } from './resolve.js';
import { run } from './run.js';

/** How a file's imports are resolved. */
export interface ImportOptions {
  /** Files, folders or `file:` URLs from which to resolve a package that the project has not installed. */
  resolveFrom?: readonly string[];
}

/** Collects what one piece of loading read, whether or not it succeeded. */
export class Trail {
  /** Data files, and places that were looked at in vain. */
  readonly files: Evidence = new Map();
  readonly sources = new Set<SourceFile>();
  readonly packages: [specifier: string, from: string][] = [];

  /** All of it, as it stands now: a file may import more while it runs. */
  evidence(withPackages = false): Evidence {
    const parts = [this.files, ...[...this.sources].map((source) => evidenceOf(source, withPackages))];
    if (withPackages) parts.push(...this.packages.map((entry) => packageEvidence(...entry)));
    return new Map(parts.flatMap((part) => [...part]));
  }
}

/** What was imported, and the file it came from if that is known. */
export interface Imported {
  exports: Exports;
  path: () => string | undefined;
}

async function importSource(path: string, fallbacks: readonly string[], trail: Trail): Promise<Imported> {
  const file = sourceFile(path, fallbacks);
  trail.sources.add(file);
  try {
    const exports = await run(file);
    return { exports, path: () => path };
  } catch (error) {
    const fault = locate(error, file);
    const details = { file: fault.file, line: fault.line };
    throw fail('MODULE_LOAD_ERROR', describeFault(fault), { details, cause: fault.cause });
  }
}

/**
 * Imports what a line of YAML names: a path from `projectDir`, or a package. Undefined if there is no such thing.
 * A bare name that is no package is tried as a path too, so `src/mail` and `src.mail` both work.
 */
export async function importNamed(
  specifier: string,
  projectDir: string,
  options: ImportOptions,
  trail = new Trail(),
): Promise<Imported | undefined> {
  const fallbacks = (options.resolveFrom ?? []).map(anchorOf);
  const fromPath = (path: string) => {
    const found = findFile(resolve(projectDir, path), false, trail.files);
    return found.kind === 'file' ? importSource(found.path, fallbacks, trail) : undefined;
  };
  if (isPath(specifier)) return fromPath(specifier);
  const found = resolveImport(specifier, join(projectDir, 'index.js'), fallbacks, trail.files);
  if (found.kind === 'missing') return undefined;
  if (found.kind === 'file') return importSource(found.path, fallbacks, trail);
  try {
    const exports = await importPackage(specifier, found.from, true);
    trail.packages.push([specifier, found.from]);
    return { exports, path: () => requirePath(specifier, found.from) };
  } catch (cause) {
    const { code } = (cause ?? {}) as { code?: string };
    const unresolved = code === 'ERR_MODULE_NOT_FOUND' || code === 'ERR_INVALID_MODULE_SPECIFIER';
    if (unresolved && !manifestOf(specifier, found.from))
      return fromPath(specifier) ?? fromPath(specifier.replaceAll('.', '/'));
    throw fail('MODULE_LOAD_ERROR', `Cannot import '${specifier}': ${reasonOf(cause)}`, { cause });
  }
}

/** Imports a file that must exist. */
export async function importPath(path: string, options: ImportOptions, trail = new Trail()): Promise<Exports> {
  const imported = await importNamed(path, dirname(path), options, trail);
  if (!imported) throw fail('MODULE_LOAD_ERROR', `${path}: there is no such file.`, { details: { file: path } });
  return imported.exports;
}

/**
 * Imports a TypeScript or JavaScript file the way modules are imported, with no build step.
 * A fault is `MODULE_LOAD_ERROR`, with the file and line.
 */
export function importFile(path: string, options: ImportOptions = {}): Promise<Record<string, unknown>> {
  return importPath(resolve(path), options);
}
