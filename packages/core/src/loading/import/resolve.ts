import { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fs, kindOf } from '../../base/files/fs.js';
import { ABSENT, type Evidence } from '../../base/files/stamp.js';
import { findUp, packageField, typeScriptSettings } from './scope.js';
import { needsCompiling } from './transpile.js';

/** What an import names. `exact` says that Node would find the same file by the same words. */
export type Resolution =
  { kind: 'file'; path: string; exact: boolean } | { kind: 'package'; from: string } | { kind: 'missing' };

/** Whether a specifier names a file and not a package. */
export function isPath(specifier: string): boolean {
  return /^\.\.?([\\/]|$)/.test(specifier) || isAbsolute(specifier);
}

function candidates(path: string, typeScriptFirst: boolean): string[] {
  const sources = /\.[cm]?js$/.test(path) ? [path.replace(/js$/, 'ts')] : [];
  if (/\.jsx?$/.test(path)) sources.push(path.replace(/jsx?$/, 'tsx'));
  const [typed, plain] = [
    ['.ts', '.tsx', '.mts'],
    ['.js', '.mjs', '.cjs', '.json'],
  ];
  const endings = typeScriptFirst ? [...typed, ...plain] : [...plain, ...typed];
  return [
    ...(typeScriptFirst ? [...sources, path] : [path, ...sources]),
    ...endings.map((ending) => path + ending),
    ...endings.map((ending) => join(path, `index${ending}`)),
  ];
}

/** The real file that a path means, by TypeScript's rules. Each place tried in vain goes into `evidence`. */
export function findFile(path: string, typeScriptFirst: boolean, evidence: Evidence): Resolution {
  for (const candidate of candidates(path, typeScriptFirst)) {
    if (kindOf(candidate) === 'file') {
      return { kind: 'file', path: fs.realpathSync.native(candidate), exact: candidate === path };
    }
    evidence.set(candidate, ABSENT);
  }
  return { kind: 'missing' };
}

/** The manifest of the package that a bare specifier names, as seen from a file. It may be the file's own. */
export function manifestOf(specifier: string, from: string): string | undefined {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const own = packageField(from, 'name') === name && packageField(from, 'exports');
  return findUp(dirname(from), own ? 'package.json' : join('node_modules', name, 'package.json'));
}

/** The file that `require` would load, if any. */
export function requirePath(specifier: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** A file to resolve packages from, given a file, a folder or a `file:` URL. */
export function anchorOf(place: string): string {
  const path = place.startsWith('file:') ? fileURLToPath(place) : resolve(place);
  return kindOf(path) === 'folder' ? join(path, 'index.js') : path;
}

/** Resolves an import of the file `from`. A package that it cannot see is looked for from each of `fallbacks`. */
export function resolveImport(
  specifier: string,
  from: string,
  fallbacks: readonly string[],
  evidence: Evidence,
): Resolution {
  const typeScript = needsCompiling(from);
  if (specifier.startsWith('file:')) return findFile(fileURLToPath(specifier), false, evidence);
  if (isPath(specifier)) return findFile(resolve(dirname(from), specifier), typeScript, evidence);
  if (isBuiltin(specifier)) return { kind: 'package', from };
  const installed = manifestOf(specifier, from) !== undefined;
  // An installed package beats an alias: the host program has that one, whatever the type checker is told.
  const aliases = typeScript && !installed ? typeScriptSettings(dirname(from)).aliases?.(specifier) : undefined;
  for (const alias of aliases ?? []) {
    const found = findFile(resolve(alias), true, evidence);
    if (found.kind === 'file') return { ...found, exact: false };
  }
  const mapped = specifier.startsWith('#') ? requirePath(specifier, from) : undefined;
  if (mapped && isAbsolute(mapped) && !mapped.includes('node_modules')) return findFile(mapped, false, evidence);
  const elsewhere = installed ? undefined : fallbacks.find((anchor) => manifestOf(specifier, anchor));
  return { kind: 'package', from: elsewhere ?? from };
}
