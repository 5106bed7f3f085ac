import { createRequire, Module } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readTextFile } from '../../base/files/text.js';
import { compile, isNative, link, type SourceFile, sourceFile } from './graph.js';
import { runAs } from './installed.js';
import {
  type Exports,
  fromCommonJs,
  fromNamespace,
  importPackage,
  loadOwnEntry,
  nativeImport,
  requirePackage,
} from './packages.js';
import { requirePath } from './resolve.js';
import { isModuleScope } from './scope.js';
import { needsCompiling, type Program, SourceError } from './transpile.js';

type Body = Generator<string, void, unknown>;

/** The name under which a compiled file runs. A stack frame that still bears it has not been mapped. */
export function compiledName(path: string): string {
  return `${path}.compiled.js`;
}

/** The source map of a compiled file. Its first line is the wrapper's. */
export function sourceMapOf(path: string, program: Program) {
  return { version: 3, sources: [pathToFileURL(path).href], names: [], mappings: `;${program.mappings}` };
}

function enableSourceMaps(): void {
  if (process.sourceMapsEnabled) return;
  const { setSourceMapsSupport } = Module as { setSourceMapsSupport?: (enabled: boolean) => void };
  if (setSourceMapsSupport) setSourceMapsSupport(true);
  else process.setSourceMapsEnabled(true);
}

function importError(file: SourceFile, specifier: string, reason: string, cause?: unknown): Error {
  const lines = readTextFile(file.path).split('\n');
  const index = lines.findIndex((line) => line.includes(`'${specifier}'`) || line.includes(`"${specifier}"`));
  const error = new SourceError(file.path, index + 1 || undefined, `Cannot import '${specifier}': ${reason}`, {
    cause,
  });
  // Code that tries an optional import looks for Node's code.
  return Object.assign(error, { code: (cause as { code?: string } | undefined)?.code ?? 'MODULE_NOT_FOUND' });
}

/** Prepares a compiled file. `deferred` is its body if it awaits at the top level, known once the generator ends. */
function instantiate(file: SourceFile, program: Program, module: { exports: unknown }) {
  const { path } = file;
  const url = pathToFileURL(path).href;
  const native = createRequire(path);
  const require = Object.assign((specifier: string) => requireFrom(file, specifier), native);
  const instance: { body: Body; deferred?: () => Promise<void> } = { body: [].values() as unknown as Body };
  const runtime = {
    meta: {
      url,
      filename: path,
      dirname: dirname(path),
      resolve: (specifier: string) =>
        /^\.{0,2}\//.test(specifier) ? new URL(specifier, url).href : new URL(native.resolve(specifier), url).href,
    },
    import: (specifier: unknown) => importFrom(file, String(specifier)),
    defer: (body: () => Promise<void>) => {
      instance.deferred = body;
    },
    expose: (getters: Record<string, () => unknown>) => {
      Object.defineProperty(module.exports, '__esModule', { value: true });
      for (const [name, get] of Object.entries(getters)) {
        Object.defineProperty(module.exports, name, { get, enumerable: true });
      }
    },
  };
  const strict = program.esm || needsCompiling(path) ? '"use strict";' : '';
  const map = Buffer.from(JSON.stringify(sourceMapOf(path, program))).toString('base64');
  enableSourceMaps();
  const factory = runAs(
    compiledName(path),
    `module.exports = (exports, require, module, __filename, __dirname, __apcore, __apcoreRequire) => function* () {${strict}\n` +
      `${program.code}\n};\n//# source${'MappingURL'}=data:application/json;base64,${map}`,
  ) as (...scope: unknown[]) => () => Body;
  instance.body = factory(module.exports, require, module, path, dirname(path), runtime, require).call(module.exports);
  return instance;
}

function readJson(path: string): unknown {
  const text = readTextFile(path, 'MODULE_LOAD_ERROR');
  try {
    return JSON.parse(text);
  } catch (cause) {
    const position = /at position (\d+)/.exec(String(cause))?.[1];
    const line = position ? text.slice(0, Number(position)).split('\n').length : undefined;
    throw new SourceError(path, line, String(cause), { cause });
  }
}

async function evaluate(file: SourceFile, module: { exports: unknown }): Promise<void> {
  const program = compile(file);
  if (!program) {
    module.exports = file.path.endsWith('.json') ? readJson(file.path) : createRequire(file.path)(file.path);
    return;
  }
  if (program.requires.length > 0) await loadOwnEntry('@apcore/core');
  const instance = instantiate(file, program, module);
  for (let step = instance.body.next(); !step.done; ) {
    step = instance.body.next(await importFrom(file, step.value));
  }
  await instance.deferred?.();
}

function waitsFor(file: SourceFile | undefined, other: SourceFile): boolean {
  return file !== undefined && (file === other || waitsFor(file.waitingFor, other));
}

/** Runs a file once, and gives its exports. In a cycle, `importer` gets them as far as they exist. */
export async function run(file: SourceFile, importer?: SourceFile): Promise<Exports> {
  const likeNode = importer !== undefined && isModuleScope(importer.path);
  try {
    if (file.failure) throw file.failure.error;
    if (!file.path.endsWith('.json') && isNative(file)) {
      file.namespace ??= await nativeImport(pathToFileURL(file.path).href, file.path);
      return fromNamespace(file.namespace, likeNode);
    }
    if (!file.module) {
      const module = { exports: {} };
      file.module = module;
      file.finished = Promise.resolve().then(() => evaluate(file, module));
    }
    if (!importer) await file.finished;
    else if (!waitsFor(file, importer)) {
      importer.waitingFor = file;
      await file.finished?.finally(() => {
        importer.waitingFor = undefined;
      });
    }
    const { exports } = file.module;
    return file.program?.esm ? (exports as Exports) : fromCommonJs(exports, likeNode);
  } catch (error) {
    file.failure = { error };
    throw error;
  }
}

async function importFrom(file: SourceFile, specifier: string): Promise<Exports> {
  const found = link(file, specifier);
  if (found.kind === 'missing') throw importError(file, specifier, 'there is no such file.');
  if (found.kind === 'file') return run(sourceFile(found.path, file.fallbacks), file);
  try {
    return await importPackage(specifier, found.from, isModuleScope(file.path));
  } catch (error) {
    const { code, message = '' } = (error ?? {}) as NodeJS.ErrnoException;
    // A package of the same workspace may point straight at its TypeScript.
    const entry = code === 'ERR_UNKNOWN_FILE_EXTENSION' ? /" for (.+\.[cm]?tsx?)$/.exec(message)?.[1] : undefined;
    if (entry && entry === (requirePath(specifier, found.from) ?? entry)) return importFrom(file, entry);
    const name = /^Cannot find package '([^']+)'/.exec(message)?.[1];
    if (name && specifier.startsWith(name)) throw importError(file, specifier, `install the package ${name}.`, error);
    throw code?.startsWith?.('ERR_') ? importError(file, specifier, message, error) : error;
  }
}

function runNow(file: SourceFile): unknown {
  if (file.failure) throw file.failure.error;
  if (file.module) return file.module.exports;
  if (isNative(file)) return createRequire(file.path)(file.path);
  const module = { exports: {} as unknown };
  file.module = module;
  try {
    const program = compile(file);
    if (!program) module.exports = readJson(file.path);
    else {
      const instance = instantiate(file, program, module);
      for (let step = instance.body.next(); !step.done; ) step = instance.body.next(requireFrom(file, step.value));
      if (instance.deferred)
        throw new SourceError(file.path, undefined, 'It awaits at the top level, so import it; do not require it.');
    }
    return module.exports;
  } catch (error) {
    file.failure = { error };
    throw error;
  }
}

function requireFrom(file: SourceFile, specifier: string): unknown {
  const found = link(file, specifier);
  if (found.kind === 'missing') throw importError(file, specifier, 'there is no such file.');
  return found.kind === 'file' ? runNow(sourceFile(found.path, file.fallbacks)) : requirePackage(specifier, found.from);
}
