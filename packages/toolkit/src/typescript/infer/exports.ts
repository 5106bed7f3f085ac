import { dirname } from 'node:path';
import { fail } from '@apcore/core/kit';
import ts from 'typescript';
import { markDeclarations } from './declarations.js';
import { declarationOf, type Exported, ExportWalk, hidingTag, type Refused, resolveAlias } from './export-walk.js';
import { createProgram, describeDiagnostic, forgetDeclarations, Inexpressible, shownPath } from './program.js';
import { readSignature, type Signature } from './signature.js';
import { commentOf, unwrap } from './tsdoc.js';

/** An exported function, in plain data that outlives the compiler. */
export interface ExportedFunction extends Pick<Signature, 'inputSchema' | 'outputSchema' | 'plan'> {
  /** `name`, or the path to a member of an exported object or namespace. */
  name: string;
  /** The tag, such as `internal`, that keeps it from being a module. */
  hiddenBy?: string;
  summary: string;
  remarks: string;
  /** The text of each block tag. */
  tags: Map<string, string>;
  warnings: string[];
  /** What all this was inferred from, by file. */
  declarations: Record<string, string[]>;
}

/** The functions of one file, and the exports that cannot be modules. */
export interface FileExports {
  functions: ExportedFunction[];
  skipped: { name?: string; reason: string }[];
}

/** Reads the functions that each file exports. Messages give paths from `base`. */
export function* readFiles(
  files: string[],
  folder: string,
  base: string,
  tsconfig?: string,
): Generator<[string, FileExports]> {
  try {
    const program = createProgram(files, folder, tsconfig);
    const walk = new ExportWalk(program, files);
    for (const path of files) yield [path, readFile(program, walk, path, base)];
  } finally {
    forgetDeclarations();
  }
}

function readFile(program: ts.Program, walk: ExportWalk, path: string, base: string): FileExports {
  const file = program.getSourceFile(path);
  const problem = syntaxProblem(program, file, shownPath(path, base));
  const found: FileExports = { functions: [], skipped: problem ? [{ reason: problem }] : [] };
  const skip = ({ name, reason }: Refused) =>
    found.skipped.push({ name, reason: typeof reason === 'string' ? reason : reason.located(base) });
  for (const exported of file && !problem ? walk.read(file) : []) {
    try {
      if ('reason' in exported) skip(exported);
      else {
        const fn = readFunction(program, exported, base);
        if (fn.hiddenBy) throw new Inexpressible(exported.site, `it is marked @${fn.hiddenBy}`);
        found.functions.push(fn);
      }
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      skip({ name: exported.name, reason: error });
    }
  }
  return found;
}

/** Reads one export, `name`, `Class.method` or `object.member`, and lists the project's files that its types may come from. */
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

  const [name = '', ...members] = exportName.split('.');
  const module = file && checker.getSymbolAtLocation(file);
  const exported = module && checker.getExportsOfModule(module).find((candidate) => candidate.name === name);
  let symbol = exported && resolveAlias(exported, checker);
  for (const member of members) {
    const ofInstances =
      symbol && symbol.flags & ts.SymbolFlags.Class ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
    symbol = ofInstances?.getProperty(member) ?? (symbol && checker.getTypeOfSymbol(symbol).getProperty(member));
    symbol &&= resolveAlias(symbol, checker);
  }
  const site = exported && declarationOf(exported);
  if (!symbol || !site) throw refuse(`${shownPath(path, base)} exports no '${exportName}'`);
  try {
    const files = program.getSourceFiles().map(({ fileName }) => fileName);
    return {
      ...readFunction(program, { name: exportName, symbol, site }, base),
      files: files.filter((n) => !n.includes('/node_modules/')),
    };
  } catch (error) {
    throw error instanceof Inexpressible ? refuse(error.located(base)) : error;
  }
}

function readFunction(program: ts.Program, { name, symbol, site }: Exported, base: string): ExportedFunction {
  const node = declarationOf(symbol) ?? site;
  const signatures = program.getTypeChecker().getTypeOfSymbol(symbol).getCallSignatures();
  const [signature] = signatures;
  if (!signature) throw new Inexpressible(node, `'${name}' is not a function`);
  if (signature.thisParameter) throw new Inexpressible(node, `'${name}' needs a 'this', which no caller can give`);
  const isReExport = ts.isExportSpecifier(site) && !name.includes('.');
  const sources = [...(isReExport ? [site.parent.parent] : []), node, signature.declaration];
  const comments = sources.map(commentOf);
  // A remark on a re-export or on a member must not hide the function's own `@requiresApproval`.
  const comment = {
    text: comments.find(({ text }) => text)?.text ?? '',
    tags: [...new Map(comments.flatMap(({ tags }) => tags).map((tag) => [tag.node, tag])).values()],
  };
  const { inputSchema, outputSchema, plan, omitted } = readSignature(program, signature, comment, node);
  const [summary = '', ...paragraphs] = comment.text.split(/\n\s*\n/);
  const tags = new Map(comment.tags.map(({ tag, text }) => [tag, text]));
  const warnings = omitted.map((problem) => `${problem.located(base)}; it is optional and was left out`);
  if (signatures.length > 1) warnings.push(`only the first of its ${signatures.length} overloads is offered`);
  const remarks = [...paragraphs, tags.get('remarks')].filter(Boolean).join('\n\n');
  return {
    name,
    hiddenBy: sources.map(hidingTag).find(Boolean),
    inputSchema,
    outputSchema,
    plan,
    summary: unwrap(summary),
    remarks,
    tags,
    warnings: [...new Set(warnings)],
    declarations: markDeclarations(program, [node, signature.declaration ?? node, ...(isReExport ? [site] : [])], base),
  };
}

function syntaxProblem(program: ts.Program, file: ts.SourceFile | undefined, shown: string): string | undefined {
  if (!file) return `${shown} cannot be read`;
  const [diagnostic] = program.getSyntacticDiagnostics(file);
  return diagnostic && describeDiagnostic(diagnostic, shown);
}
