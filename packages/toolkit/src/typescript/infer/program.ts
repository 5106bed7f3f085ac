import { statSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { fail } from '@apcore/core/kit';
import ts from 'typescript';

const MAX_CACHED_FILES = 500;
/** The compiler's codes for a file named by `extends` that cannot be read. */
const MISSING_BASE = [5083, 6053];
const WITHOUT_CONFIG: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  resolveJsonModule: true,
  types: ['*'],
};
/** Without strict null checks the compiler forgets which values may be missing. */
const ALWAYS: ts.CompilerOptions = {
  strictNullChecks: true,
  noImplicitAny: true,
  allowJs: true,
  noEmit: true,
  allowImportingTsExtensions: true,
};

/** Parsing the standard library is most of the work, and each `auto_schema` binding asks anew. */
const declarations = new Map<string, { stamp: string; file: ts.SourceFile }>();

/** Compiles `files` with the options of `tsconfig`, or of the nearest `tsconfig.json`. No code of theirs runs. */
export function createProgram(files: string[], folder: string, tsconfig?: string): ts.Program {
  const configPath = tsconfig ?? ts.findConfigFile(folder, ts.sys.fileExists);
  const config = configPath === undefined ? undefined : readConfig(configPath);
  const options = { ...(config ? { types: ['*'], ...config.options } : WITHOUT_CONFIG), ...ALWAYS };
  const host = ts.createCompilerHost(options, true);
  const read = host.getSourceFile;
  host.getCurrentDirectory = () => (configPath ? dirname(configPath) : folder);
  host.getSourceFile = (path, language, ...rest) => {
    if (!path.includes('/node_modules/')) return read(path, language, ...rest);
    const stamp = `${statSync(path, { throwIfNoEntry: false })?.mtimeMs} ${JSON.stringify(language)}`;
    const cached = declarations.get(path);
    if (cached?.stamp === stamp) return cached.file;
    const file = read(path, language, ...rest);
    if (file && declarations.size < MAX_CACHED_FILES) declarations.set(path, { stamp, file });
    return file;
  };
  const ambient = config?.fileNames.filter((name) => name.endsWith('.d.ts')) ?? [];
  return ts.createProgram([...files, ...ambient], options, host);
}

/** Lets the parsed libraries go. */
export function forgetDeclarations(): void {
  declarations.clear();
}

function readConfig(path: string): ts.ParsedCommandLine {
  const { config, error } = ts.readConfigFile(path, ts.sys.readFile);
  if (error) throw fail('CONFIG_INVALID', describeDiagnostic(error, path));
  const parsed = ts.parseJsonConfigFileContent(config, ts.sys, dirname(path), undefined, path);
  // An option that this compiler does not know, or no longer has, seldom changes a type.
  const missingBase = parsed.errors.find(({ code }) => MISSING_BASE.includes(code));
  if (missingBase) throw fail('CONFIG_INVALID', describeDiagnostic(missingBase, path));
  return parsed;
}

/** A compiler message with its file and line. */
export function describeDiagnostic({ file, start, messageText }: ts.Diagnostic, path: string): string {
  const line = file && start !== undefined ? `:${file.getLineAndCharacterOfPosition(start).line + 1}` : '';
  return `${path}${line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
}

/** A path from `base`, with forward slashes. */
export function shownPath(path: string, base: string): string {
  return relative(base, path).split(sep).join('/');
}

/** A fault in the source that keeps one function from becoming a module. */
export class Inexpressible extends Error {
  readonly node: ts.Node;

  constructor(node: ts.Node, message: string) {
    super(message);
    this.node = node;
  }

  /** The message, after `file:line`. */
  located(base: string): string {
    const file = this.node.getSourceFile();
    return `${shownPath(file.fileName, base)}:${file.getLineAndCharacterOfPosition(this.node.getStart()).line + 1}: ${this.message}`;
  }
}
