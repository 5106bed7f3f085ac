import { readTextFile } from '@apcore/core/kit';
import ts from 'typescript';

function literalOf(node: ts.Expression | undefined): string | string[] | null {
  if (!node) return null;
  if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) return literalOf(node.expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  const items = ts.isArrayLiteralExpression(node) ? node.elements.map(literalOf) : [null];
  return items.every((item) => typeof item === 'string') ? items : null;
}

/** A file's top-level variables, without running it. One that is not a literal string or list of strings is null. */
export function readConstants(path: string): Map<string, string | string[] | null> {
  const { statements } = ts.createSourceFile(path, readTextFile(path, 'GENERAL_INVALID_INPUT'), ts.ScriptTarget.Latest);
  const declarations = statements.filter(ts.isVariableStatement).flatMap((each) => each.declarationList.declarations);
  return new Map(
    declarations.flatMap(({ name, initializer }) =>
      ts.isIdentifier(name) ? [[name.text, literalOf(initializer)]] : [],
    ),
  );
}
