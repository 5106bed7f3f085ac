import { dirname } from 'node:path';
import { fail } from '@apcore/core/kit';
import ts from 'typescript';
import { markDeclarations } from './declarations.js';
import { createProgram, describeDiagnostic, forgetDeclarations, Inexpressible, shownPath } from './program.js';
import { readSignature, type Signature } from './signature.js';
import { commentOf, unwrap } from './tsdoc.js';

/** An exported function, in plain data that outlives the compiler. */
export interface ExportedFunction extends Pick<Signature, 'inputSchema' | 'outputSchema' | 'plan'> {
  name: string;
  summary: string;
  remarks: string;
  /** The text of each block tag. */
  tags: Map<string, string>;
  warnings: string[];
  /** What its inputs were inferred from, by file. */
  declarations: Record<string, string[]>;
}

/** The functions of one file, and the exports that cannot be modules. */
export interface FileExports {
  functions: ExportedFunction[];
  skipped: { name?: string; reason: string }[];
}

const HIDING_TAGS = ['internal', 'private', 'ignore', 'hidden'];

/** Reads the functions that each file declares and exports. Messages give paths from `base`. */
export function* readFiles(
  files: string[],
  folder: string,
  base: string,
  tsconfig?: string,
): Generator<[string, FileExports]> {
  try {
    const program = createProgram(files, folder, tsconfig);
    for (const path of files) yield [path, readFile(program, path, base)];
  } finally {
    forgetDeclarations();
  }
}

function readFile(program: ts.Program, path: string, base: string): FileExports {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path);
  const problem = syntaxProblem(program, file, shownPath(path, base));
  const found: FileExports = { functions: [], skipped: problem ? [{ reason: problem }] : [] };
  const module = file && !problem && checker.getSymbolAtLocation(file);
  for (const exported of module ? checker.getExportsOfModule(module) : []) {
    const { name } = exported;
    const symbol = resolveAlias(exported, checker);
    const node = symbol.valueDeclaration;
    // A re-export is scanned in the file that declares it.
    if (!node || node.getSourceFile() !== file) continue;
    try {
      if (ts.isClassDeclaration(node)) throw new Inexpressible(node, 'it is a class; export a function that calls it');
      const hiding = commentOf(node).tags.find(({ tag }) => HIDING_TAGS.includes(tag));
      if (checker.getTypeOfSymbol(symbol).getCallSignatures().length === 0) continue;
      if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient)
        throw new Inexpressible(node, 'it is only declared');
      if (hiding) throw new Inexpressible(node, `it is marked @${hiding.tag}`);
      found.functions.push(readFunction(program, name, symbol, node, base));
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      found.skipped.push({ name, reason: error.located(base) });
    }
  }
  return found;
}

/** Reads one export, `name` or `Class.method`, and lists the project's files that its types may come from. */
export function readExport(
  path: string,
  exportName: string,
  base: string,
  tsconfig?: string,
): ExportedFunction & { files: string[] } {
  const program = createProgram([path], dirname(path), tsconfig);
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path);
  const refuse = (message: string) =>
    fail('BINDING_SCHEMA_INFERENCE_FAILED', message, {
      suggestion: 'Change the type, or give the binding an input_schema and an output_schema.',
    });
  const problem = syntaxProblem(program, file, shownPath(path, base));
  if (problem) throw refuse(problem);

  const [name = '', member] = exportName.split('.');
  const module = file && checker.getSymbolAtLocation(file);
  const exported = module && checker.getExportsOfModule(module).find((candidate) => candidate.name === name);
  let symbol = exported && resolveAlias(exported, checker);
  if (symbol && member) {
    symbol =
      checker.getDeclaredTypeOfSymbol(symbol).getProperty(member) ??
      checker.getTypeOfSymbol(symbol).getProperty(member);
  }
  const node = symbol?.valueDeclaration;
  if (!symbol || !node) throw refuse(`${shownPath(path, base)} exports no '${exportName}'`);
  try {
    const files = program.getSourceFiles().map(({ fileName }) => fileName);
    return {
      ...readFunction(program, exportName, symbol, node, base),
      files: files.filter((n) => !n.includes('/node_modules/')),
    };
  } catch (error) {
    throw error instanceof Inexpressible ? refuse(error.located(base)) : error;
  }
}

function readFunction(
  program: ts.Program,
  name: string,
  symbol: ts.Symbol,
  node: ts.Node,
  base: string,
): ExportedFunction {
  const signatures = program.getTypeChecker().getTypeOfSymbol(symbol).getCallSignatures();
  const [signature] = signatures;
  if (!signature) throw new Inexpressible(node, `'${name}' is not a function`);
  if (signature.thisParameter) throw new Inexpressible(node, `'${name}' needs a 'this', which no caller can give`);
  const own = commentOf(node);
  const comment = own.text || own.tags.length > 0 ? own : commentOf(signature.declaration);
  const { inputSchema, outputSchema, plan, omitted } = readSignature(program, signature, comment, node);
  const [summary = '', ...paragraphs] = comment.text.split(/\n\s*\n/);
  const tags = new Map(comment.tags.map(({ tag, text }) => [tag, text]));
  const warnings = omitted.map((problem) => `${problem.located(base)}; it is optional and was left out`);
  if (signatures.length > 1) warnings.push(`only the first of its ${signatures.length} overloads is offered`);
  const remarks = [...paragraphs, tags.get('remarks')].filter(Boolean).join('\n\n');
  return {
    name,
    inputSchema,
    outputSchema,
    plan,
    summary: unwrap(summary),
    remarks,
    tags,
    warnings: [...new Set(warnings)],
    declarations: markDeclarations(program, node, signature, base),
  };
}

function resolveAlias(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function syntaxProblem(program: ts.Program, file: ts.SourceFile | undefined, shown: string): string | undefined {
  if (!file) return `${shown} cannot be read`;
  const [diagnostic] = program.getSyntacticDiagnostics(file);
  return diagnostic && describeDiagnostic(diagnostic, shown);
}
