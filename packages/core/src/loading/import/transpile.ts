import { extname } from 'node:path';
import type { Loader, Message, TransformOptions } from 'esbuild';
import { ownRequire } from './installed.js';
import { deferBody } from './top-level-await.js';

/** A source file as the body of a generator, which yields each static import and is sent its exports. */
export interface Program {
  code: string;
  /** The `mappings` of its source map. */
  mappings: string;
  /** The file uses ES module syntax. */
  esm: boolean;
  imports: string[];
  dynamicImports: string[];
  requires: string[];
  /** Its imports carry attributes, as Node demands for JSON. */
  attributes: boolean;
}

/** The `compilerOptions` that change what a file compiles to. */
export type EmitOptions = Record<string, unknown>;

/** A fault at a known line of a source file. */
export class SourceError extends Error {
  constructor(
    readonly file: string,
    readonly line: number | undefined,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Whether a path names a TypeScript or JSX file, which Node 20 cannot run. */
export function needsCompiling(path: string): boolean {
  return /\.([cm]?ts|[jt]sx)$/.test(path);
}

let library: typeof import('esbuild') | null | undefined;

/** The compiler. It runs a program of its own, so a bundle cannot hold it and may have to do without. */
function compiler(): typeof import('esbuild') | null {
  if (library === undefined) {
    try {
      library = ownRequire()('esbuild') as typeof import('esbuild');
      // Its program is an optional dependency, which an install may have left out.
      library.transformSync('');
    } catch {
      library = null;
    }
  }
  return library;
}

const LITERAL = String.raw`("(?:[^"\\\n]|\\.)*")`;
const STATIC_IMPORT = new RegExp(
  String.raw`^(var \S+ = (?:__toESM\d*\()?|__reExport\d*\(\S+ )require\(${LITERAL}\)`,
  'gm',
);
const DYNAMIC_IMPORT = new RegExp(
  String.raw`Promise\.resolve\(\)\.then\(\(\) => __toESM\d*\(require\((?=(?:\s*${LITERAL})?)`,
  'g',
);
const REQUIRE = new RegExp(String.raw`__apcoreRequire\(${LITERAL}\)`, 'g');

/** Each replacement is as long as what it replaces, which keeps the columns of the source map. */
function toProgram(output: { code: string; map: string }, source: string): Program {
  const imports: string[] = [];
  const dynamicImports: string[] = [];
  const note = (list: string[], literal: string | undefined) => {
    if (literal && !literal.includes('\\x')) list.push(JSON.parse(literal));
  };
  const code = output.code
    .replace(/^#!.*/, '')
    .replace(STATIC_IMPORT, (_match, start: string, literal: string) => {
      note(imports, literal);
      return `${start}(yield  ${literal})`;
    })
    .replace(DYNAMIC_IMPORT, (match, literal?: string) => {
      note(dynamicImports, literal);
      return '__apcore.import((('.padEnd(match.length);
    });
  const requires: string[] = [];
  for (const [, literal] of code.matchAll(REQUIRE)) note(requires, literal);
  const esm = imports.length > 0 || /^module\.exports = __toCommonJS|__apcore\.(meta|defer)/m.test(code);
  const { mappings } = JSON.parse(output.map) as { mappings: string };
  return { code, mappings, esm, imports, dynamicImports, requires, attributes: /\bwith\s*\{\s*type\b/.test(source) };
}

function firstMessage(error: unknown): Message | undefined {
  return (error as { errors?: Message[] }).errors?.[0];
}

function convert(esbuild: typeof import('esbuild'), source: string, loader: Loader, compilerOptions: EmitOptions) {
  const common: TransformOptions = {
    target: 'node20.19',
    charset: 'utf8',
    legalComments: 'none',
    sourcesContent: false,
    logLevel: 'silent',
    // Tree shaking is what makes esbuild hoist imports above the body, as ES modules require.
    treeShaking: true,
    ignoreAnnotations: true,
  };
  // Without template literals no string spans lines, so the start of a line is always code.
  const supported = { 'template-literal': false };
  const first: TransformOptions = { ...common, loader, tsconfigRaw: { compilerOptions } };
  const last: TransformOptions = {
    format: 'cjs',
    sourcemap: 'external',
    supported: { ...supported, 'dynamic-import': false },
    define: { require: '__apcoreRequire', 'import.meta': '__apcore.meta' },
  };
  try {
    return esbuild.transformSync(source, { ...first, ...last });
  } catch (error) {
    if (!firstMessage(error)?.text.startsWith('Top-level await')) throw error;
    const plain = esbuild.transformSync(source, { ...first, format: 'esm', sourcemap: 'inline', supported });
    return esbuild.transformSync(deferBody(plain.code), { ...common, ...last });
  }
}

/** Compiles one file. The result is undefined if the compiler is not installed. */
export function transpile(path: string, source: string, options: EmitOptions): Program | undefined {
  const esbuild = compiler();
  if (!esbuild) return undefined;
  const loader = extname(path).replace(/^\.[cm]?/, '') as Loader;
  try {
    return toProgram(convert(esbuild, source, loader, options), source);
  } catch (error) {
    const message = firstMessage(error);
    if (!message) throw error;
    // Only legacy decorators can stand on a parameter, so such a file has said which kind it uses.
    if (message.text.startsWith('Parameter decorators only work') && !options.experimentalDecorators) {
      return transpile(path, source, { ...options, experimentalDecorators: true });
    }
    throw new SourceError(path, message.location?.line, `SyntaxError: ${message.text}`);
  }
}
