// Describes the public API of packages from their declaration files, without comments or private members.
import { join, sep } from 'node:path';
import ts from 'typescript';

/** @import { Package } from '../packages.mjs' */

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** @param {ts.Declaration} declaration */
function print(declaration) {
  const text = printer.printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile());
  const deprecated = ts.getJSDocDeprecatedTag(declaration) ? '// deprecated\n' : '';
  const lines = (ts.isVariableDeclaration(declaration) ? `const ${text};` : text)
    .replace(/^(export )?(default )?(declare )?/, '')
    // The file that a type lives in is no part of the API.
    .replace(/import\(["']\.[^"']*["']\)\./g, '')
    // The compiler writes an inferred union in double quotes, in an order that depends on what it checked before.
    .replace(/"[\w-]*"(?: \| "[\w-]*")+/g, (union) => union.split(' | ').sort().join(' | '))
    .split('\n')
    .filter((line) => !/^\s*(#private;|private (?!constructor))/.test(line));
  return deprecated + lines.map((line) => line.replace(/^ +/, (indent) => indent.slice(indent.length / 2))).join('\n');
}

/** @type {(a: [string, unknown], b: [string, unknown]) => number} */
const byName = ([a], [b]) => (a < b ? -1 : Number(a > b));

/**
 * @param {Package} pkg
 * @param {ts.Program} program
 */
function report({ dir, manifest, entries }, program) {
  const checker = program.getTypeChecker();
  /** @type {(symbol: ts.Symbol) => ts.Symbol} */
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  /** @type {(symbol: ts.Symbol) => ts.Declaration[]} */
  const ownDeclarations = (symbol) =>
    (symbol.declarations ?? []).filter((declaration) => {
      const topLevel =
        ts.isVariableDeclaration(declaration) || (declaration.parent && ts.isSourceFile(declaration.parent));
      return topLevel && join(declaration.getSourceFile().fileName).startsWith(dir + sep);
    });
  /** @type {(title: string, items: [string, string][]) => string} */
  const section = (title, items) =>
    `## ${title}\n\n\`\`\`ts\n${items
      .sort(byName)
      .map(([, text]) => `${text}\n`)
      .join('\n')}\`\`\`\n`;

  /** @type {Set<ts.Symbol>} */
  const seen = new Set();
  const sections = entries.map(({ specifier, types }) => {
    const file = program.getSourceFile(join(dir, types));
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${join(dir, types)} is missing. Build the types first.`);
    return section(
      specifier,
      checker.getExportsOfModule(module).map((exported) => {
        const symbol = resolve(exported);
        seen.add(symbol);
        const own = ownDeclarations(symbol).map(print);
        const notes = [
          own.length === 0 && `// ${exported.name} is exported from another package`,
          exported.name !== symbol.name && `// exported as ${exported.name}`,
          symbol.flags & ts.SymbolFlags.Value &&
            !checker.getTypeOfSymbol(module).getProperty(exported.name) &&
            '// exported as a type only',
        ];
        return [exported.name, [...notes.filter(Boolean), ...own].join('\n')];
      }),
    );
  });

  /** @type {[string, string][]} */
  const mentioned = [];
  /** @param {ts.Node} node */
  const follow = (node) => {
    const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const symbol = found && resolve(found);
    if (symbol && !seen.has(symbol) && ownDeclarations(symbol).length > 0) {
      seen.add(symbol);
      const text = ownDeclarations(symbol).map(print).join('\n');
      mentioned.push([`${symbol.name} ${text}`, text]);
    }
    ts.forEachChild(node, follow);
  };
  for (const symbol of seen) ownDeclarations(symbol).forEach(follow);
  if (mentioned.length > 0) sections.push(section('Not exported, but part of the types above', mentioned));

  return [`# ${manifest.name}\n`, 'Written by `npm run api`, and compared by `npm run lint`.\n', ...sections].join(
    '\n',
  );
}

/**
 * The report of each package that has entry points, by folder name.
 * @param {Package[]} packages
 */
export function apiReports(packages) {
  const files = packages.flatMap(({ dir, entries }) => entries.map(({ types }) => join(dir, types)));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
  return new Map(packages.filter(({ entries }) => entries.length > 0).map((pkg) => [pkg.id, report(pkg, program)]));
}
