import { dirname, join } from 'node:path';
import { fs, kindOf } from '../../base/files/fs.js';
import { type Evidence, stampOf } from '../../base/files/stamp.js';
import { readTextFile } from '../../base/files/text.js';
import { valueAt } from '../../base/files/tree.js';
import { isRecord } from '../../base/values/record.js';
import { ownRequire } from './installed.js';
import { type EmitOptions, SourceError } from './transpile.js';

/** What `tsconfig.json` says about a folder. */
export interface TypeScriptSettings {
  emit: EmitOptions;
  /** The paths that an alias may stand for. */
  aliases?: ((specifier: string) => string[]) | null;
  evidence: Evidence;
}

const EMIT_KEYS = [
  'experimentalDecorators',
  'useDefineForClassFields',
  'verbatimModuleSyntax',
  'target',
  'jsx',
  'jsxFactory',
  'jsxFragmentFactory',
  'jsxImportSource',
];

const found = new Map<string, string | undefined>();
const manifests = new Map<string, unknown>();
const settings = new Map<string, TypeScriptSettings>();

/** Drops what is remembered about folders, before a pass that must see the disk as it is. */
export function forgetScopes(): void {
  for (const memory of [found, manifests, settings]) memory.clear();
}

/** The nearest `name` in a folder or above it. */
export function findUp(folder: string, name: string): string | undefined {
  const key = `${folder}\n${name}`;
  if (!found.has(key)) {
    const [path, parent] = [join(folder, name), dirname(folder)];
    found.set(key, kindOf(path) ? path : parent === folder ? undefined : findUp(parent, name));
  }
  return found.get(key);
}

function readJson(path: string): unknown {
  try {
    return JSON.parse(readTextFile(path));
  } catch {
    return undefined;
  }
}

/** A field of the `package.json` that a file belongs to. */
export function packageField(path: string, field: string): unknown {
  const manifest = findUp(dirname(path), 'package.json');
  if (!manifest) return undefined;
  if (!manifests.has(manifest)) manifests.set(manifest, readJson(manifest));
  return valueAt(manifests.get(manifest), [field]);
}

/** Whether Node takes a file for an ES module, by its extension or its package. */
export function isModuleScope(path: string): boolean {
  if (/\.[cm][jt]s$/.test(path)) return path.at(-3) === 'm';
  return packageField(path, 'type') === 'module';
}

function readSettings(path: string): TypeScriptSettings {
  const evidence: Evidence = new Map([[path, stampOf(path)]]);
  let config = readJson(path);
  let aliases: TypeScriptSettings['aliases'];
  // Plain JSON that stands alone is the usual case, and needs no library.
  if (!isRecord(config) || /"(extends|paths|baseUrl)"/.test(JSON.stringify(config))) {
    const library = ownRequire()('get-tsconfig') as typeof import('get-tsconfig');
    const reads = new Map<string, string>();
    try {
      const parsed = library.parseTsconfig(path, reads);
      aliases = library.createPathsMatcher({ path, config: parsed });
      config = parsed;
    } catch (cause) {
      throw new SourceError(path, undefined, (cause as Error).message, { cause });
    }
    for (const key of reads.keys()) {
      const [, base] = /^readFileSync:(.+):utf8$/.exec(key) ?? [];
      if (base && fs.existsSync(base) && !evidence.has(base)) evidence.set(base, stampOf(base));
    }
  }
  const emit = Object.fromEntries(EMIT_KEYS.map((key) => [key, valueAt(config, ['compilerOptions', key])]));
  // JSX that is left as it is could not be run.
  if (emit.jsx === 'preserve') emit.jsx = 'react-jsx';
  return { emit, aliases, evidence };
}

/** The settings of the nearest `tsconfig.json`. */
export function typeScriptSettings(folder: string): TypeScriptSettings {
  const path = findUp(folder, 'tsconfig.json');
  if (!path) return { emit: {}, evidence: new Map() };
  const known = settings.get(path) ?? readSettings(path);
  settings.set(path, known);
  return known;
}
