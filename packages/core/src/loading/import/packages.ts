import { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { OWN_ENTRIES } from '#libraries';
import { fs } from '../../base/files/fs.js';
import { ownRequire, runAs } from './installed.js';
import { manifestOf, requirePath } from './resolve.js';

/** What a file or package exports, by name. */
export type Exports = Record<string, unknown>;

const ownExports = new Map<string, Exports>();

/** Whether a specifier names this package. Such an import always gets the running copy. */
export function isOwnEntry(specifier: string): boolean {
  return OWN_ENTRIES.has(specifier);
}

/** Whether Node, resolving this package from a file, would arrive at the running copy. */
export function seesRunningCopy(from: string): boolean {
  try {
    const manifest = manifestOf('@apcore/core', from);
    return !!manifest && fs.realpathSync(manifest) === ownRequire().resolve('@apcore/core/package.json');
  } catch {
    return false;
  }
}

/** Makes an entry of the running copy ready for `requirePackage`. */
export async function loadOwnEntry(specifier: string): Promise<Exports | undefined> {
  const exports = ownExports.get(specifier) ?? (await OWN_ENTRIES.get(specifier)?.());
  if (exports) ownExports.set(specifier, exports);
  return exports;
}

function isObject(value: unknown): value is Exports {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

function isNamespace(value: unknown): boolean {
  return isObject(value) && Reflect.get(value, Symbol.toStringTag) === 'Module';
}

function expose(target: Exports, source: Exports): void {
  for (const key of Object.keys(source)) {
    if (!(key in target)) Object.defineProperty(target, key, { get: () => source[key], enumerable: true });
  }
}

function emptyExports(): Exports {
  return Object.create(null, { __esModule: { value: true } });
}

/**
 * CommonJS exports as an importer sees them. Node makes the whole object the default; code compiled for CommonJS
 * expects the `default` of a compiled ES module.
 */
export function fromCommonJs(value: unknown, likeNode: boolean): Exports {
  const exports = emptyExports();
  if (likeNode || !isObject(value) || !value.__esModule) exports.default = value;
  if (isObject(value)) expose(exports, value);
  return exports;
}

const views = [new WeakMap<object, Exports>(), new WeakMap<object, Exports>()] as const;

/** A module namespace as compiled code expects it, with every name of a CommonJS package, not only those Node detects. */
export function fromNamespace(namespace: Exports, likeNode: boolean): Exports {
  const cache = views[likeNode ? 1 : 0];
  let exports = cache.get(namespace);
  if (exports) return exports;
  const main = 'default' in namespace ? namespace.default : undefined;
  // Bun lists ES modules in `require.cache` too, and the default export of Zod is the namespace of one.
  const commonJs =
    isObject(main) &&
    !isNamespace(main) &&
    Object.values(ownRequire().cache).some((loaded) => loaded?.exports === main);
  exports = commonJs ? fromCommonJs(main, likeNode) : emptyExports();
  if (!commonJs) expose(exports, namespace);
  cache.set(namespace, exports);
  return exports;
}

const importers = new Map<string, (specifier: string) => Promise<Exports>>();

/** Node's own `import()`, as if it were written in `from`. */
export function nativeImport(specifier: string, from: string): Promise<Exports> {
  const folder = dirname(from);
  const importer =
    importers.get(folder) ??
    (runAs(from, 'module.exports = (specifier) => import(specifier);') as (specifier: string) => Promise<Exports>);
  importers.set(folder, importer);
  return importer(specifier);
}

/** Imports a package through Node, so that the host program and a module share one instance. */
export async function importPackage(specifier: string, from: string, likeNode: boolean): Promise<Exports> {
  const own = await loadOwnEntry(specifier);
  if (own) return fromNamespace(own, likeNode);
  if (isBuiltin(specifier)) return fromCommonJs(process.getBuiltinModule(specifier), true);
  // A package may ship two builds. In a CommonJS project, the one that the host has required is the one to share.
  const required = likeNode ? undefined : ownRequire().cache[requirePath(specifier, from) ?? ''];
  if (required?.loaded && !isNamespace(required.exports)) return fromCommonJs(required.exports, false);
  try {
    return fromNamespace(await nativeImport(specifier, from), likeNode);
  } catch (error) {
    // `pkg/sub` without an extension, or a package that offers only `require`.
    const unresolved = /NOT_FOUND|DIR_IMPORT|NOT_EXPORTED|ATTRIBUTE_MISSING|TYPE_MISSING/.test(
      String((error as { code?: string })?.code),
    );
    if (!unresolved || !manifestOf(specifier, from) || !requirePath(specifier, from)) throw error;
    return fromCommonJs(requirePackage(specifier, from), likeNode);
  }
}

/** The synchronous counterpart, for `require`. */
export function requirePackage(specifier: string, from: string): unknown {
  if (isOwnEntry(specifier)) return ownExports.get(specifier) ?? ownRequire()(specifier);
  return createRequire(from)(specifier);
}
