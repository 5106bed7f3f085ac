import ts from 'typescript';
import { markOf } from '../fingerprint.js';
import { isForeign, resolveAlias } from './export-walk.js';
import { shownPath } from './program.js';

/**
 * Marks, by file, the project's text that a function's schemas and description come from: the declarations in `roots`
 * with their comments, and all that they name. A body counts only if the result type is inferred from it.
 */
export function markDeclarations(program: ts.Program, roots: ts.Node[], base: string): Record<string, string[]> {
  const checker = program.getTypeChecker();
  const marks = new Map<string, Set<string>>();
  const marked = new Set<ts.Node>();

  const visit = (declaration: ts.Node): void => {
    const node = withComment(declaration);
    if (ts.isSourceFile(node) || isForeign(node) || ts.findAncestor(node, (above) => marked.has(above))) return;
    marked.add(node);
    const { fileName, text } = node.getSourceFile();
    const file = shownPath(fileName, base);
    const end = irrelevantPart(declaration)?.getStart() ?? node.end;
    marks.set(file, (marks.get(file) ?? new Set<string>()).add(markOf(text, node.pos, end)));
    follow(declaration);
  };
  const follow = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) {
      const shorthand = ts.isShorthandPropertyAssignment(node.parent) ? node.parent : undefined;
      const symbol = checker.getShorthandAssignmentValueSymbol(shorthand) ?? checker.getSymbolAtLocation(node);
      for (const declaration of (symbol && resolveAlias(symbol, checker).declarations) ?? []) visit(declaration);
    }
    const skipped = irrelevantPart(node);
    ts.forEachChild(node, (child) => void (child !== skipped && follow(child)));
  };

  for (const root of roots) visit(root);
  return Object.fromEntries([...marks].map(([file, inFile]) => [file, [...inFile]]));
}

/** The comment of a variable or of a re-export stands before its statement. */
function withComment(node: ts.Node): ts.Node {
  const isPart = ts.isVariableDeclaration(node) || ts.isExportSpecifier(node);
  return isPart ? node.parent.parent : node;
}

/** The body of a function whose result type is written out. */
function irrelevantPart(node: ts.Node): ts.Node | undefined {
  if (ts.isFunctionLike(node)) return node.type && 'body' in node ? node.body : undefined;
  const value = ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node) ? node.initializer : undefined;
  return value && irrelevantPart(value);
}
