import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

interface Entry {
  specifier: string;
  types: string;
  code: string;
}

function entriesOf(checkout: string): Entry[] {
  return readdirSync(join(checkout, 'packages')).flatMap((id) => {
    const dir = join(checkout, 'packages', id);
    const { name, exports } = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));
    return Object.entries<string | { types: string; default: string }>(exports ?? {}).flatMap(([subpath, target]) =>
      typeof target === 'string'
        ? []
        : { specifier: name + subpath.slice(1), types: join(dir, target.types), code: join(dir, target.default) },
    );
  });
}

/** The names of a type's public members that the workspace declares, and not Node or a library. */
function membersOf(type: ts.Type): string[] {
  const isOurs = (declaration: ts.Declaration) =>
    !declaration.getSourceFile().fileName.includes('/node_modules/') &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private);
  return type
    .getProperties()
    .filter(({ name, declarations }) => /^(?!__[@#]|#)/.test(name) && (declarations?.some(isOurs) ?? true))
    .map(({ name }) => name);
}

/**
 * What each entry point of a built checkout offers: for each export, `value` if it exists at run time, its members as
 * `#name`, and its static members and keys as `.name`. The keys of `ErrorCodes` are the error codes.
 */
export async function exportsOf(checkout: string): Promise<Record<string, string[]>> {
  const entries = entriesOf(checkout);
  const program = ts.createProgram(
    entries.map(({ types }) => types),
    { module: ts.ModuleKind.NodeNext, types: [], strict: true, lib: ['lib.es2023.d.ts'] },
  );
  const checker = program.getTypeChecker();
  const offered: Record<string, string[]> = {};
  for (const { specifier, types, code } of entries) {
    const file = program.getSourceFile(types);
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${types} is missing. Build the types first.`);
    const values = await import(pathToFileURL(code).href);
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isValue = exported.name in values;
      offered[`${specifier} ${exported.name}`] = [
        ...(isValue ? ['value', ...membersOf(checker.getTypeOfSymbol(symbol)).map((name) => `.${name}`)] : []),
        ...membersOf(checker.getDeclaredTypeOfSymbol(symbol)).map((name) => `#${name}`),
      ];
    }
  }
  return offered;
}
