import ts from 'typescript';
import { markOf } from '../fingerprint.js';
import { shownPath } from './program.js';

/** Marks, by file, the head of a function and each of the project's types that its parameters lead to. */
export function markDeclarations(
  program: ts.Program,
  node: ts.Node,
  signature: ts.Signature,
  base: string,
): Record<string, string[]> {
  const checker = program.getTypeChecker();
  const marks: Record<string, string[]> = {};
  const mark = (declaration: ts.Node, end = declaration.end) => {
    const { fileName, text } = declaration.getSourceFile();
    const file = shownPath(fileName, base);
    marks[file] = [...(marks[file] ?? []), markOf(text.slice(declaration.getStart(), end))];
  };
  const seen = new Set<ts.Node>();
  const follow = (part: ts.Node): void => {
    for (const declaration of declarationsNamedBy(part, checker)) {
      if (seen.has(declaration) || declaration.getSourceFile().fileName.includes('/node_modules/')) continue;
      seen.add(declaration);
      mark(declaration);
      follow(declaration);
    }
    if (!ts.isBlock(part)) ts.forEachChild(part, follow);
  };

  const head = signature.declaration;
  const body = head && 'body' in head && ts.findAncestor(head, (above) => above === node) ? head.body : undefined;
  mark(node, body?.getStart());
  for (const parameter of head?.parameters ?? []) follow(parameter);
  if (ts.isVariableDeclaration(node) && node.type) follow(node.type);
  return marks;
}

function declarationsNamedBy(node: ts.Node, checker: ts.TypeChecker): readonly ts.Declaration[] {
  let name: ts.Node | undefined;
  if (ts.isTypeReferenceNode(node)) name = node.typeName;
  else if (ts.isTypeQueryNode(node)) name = node.exprName;
  else if (ts.isExpressionWithTypeArguments(node)) name = node.expression;
  const symbol = name && checker.getSymbolAtLocation(name);
  return (
    (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
  );
}
