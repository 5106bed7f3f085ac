import ts from 'typescript';
import { Inexpressible } from './program.js';
import { isUnresolved } from './simple-types.js';
import { commentOf } from './tsdoc.js';

/** An exported value, or a member of one. */
export interface Exported {
  /** `name`, or the path to a member, as in `api.orders.list`. */
  name: string;
  symbol: ts.Symbol;
  /** Where the scanned file exports it. */
  site: ts.Node;
}

/** An export that is not a module, and why. */
export interface Refused {
  name?: string;
  reason: string | Inexpressible;
}

const MAX_MEMBER_DEPTH = 4;
const HIDING_TAGS = ['internal', 'private', 'ignore', 'hidden'];
const NOT_INSTALLED = 'the compiler cannot find it; is its package installed?';

/** What an import or a re-export stands for. */
export function resolveAlias(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** Where a value is declared. A member of a mapped type has only the declaration that it was mapped from. */
export function declarationOf(symbol: ts.Symbol): ts.Declaration | undefined {
  return symbol.valueDeclaration ?? symbol.declarations?.[0];
}

/** Whether a declaration belongs to a package or to the platform. */
export function isForeign(node: ts.Node): boolean {
  return node.getSourceFile().fileName.includes('/node_modules/');
}

/** The tag that keeps a declaration from becoming a module, if it has one. */
export function hidingTag(node: ts.Node | undefined): string | undefined {
  return commentOf(node).tags.find(({ tag }) => HIDING_TAGS.includes(tag))?.tag;
}

/** Finds the functions among the exports of the scanned files. Every other exported value gets a reason. */
export class ExportWalk {
  private readonly checker: ts.TypeChecker;
  /** Values that a scanned file declares and exports. They are described there, however often they are re-exported. */
  private readonly homes = new Map<ts.Symbol, ts.SourceFile>();

  constructor(program: ts.Program, files: readonly string[]) {
    this.checker = program.getTypeChecker();
    for (const file of files.flatMap((path) => program.getSourceFile(path) ?? [])) {
      for (const exported of this.exportsOf(file)) {
        const symbol = resolveAlias(exported, this.checker);
        if (symbol.valueDeclaration?.getSourceFile() === file) this.homes.set(symbol, file);
      }
    }
  }

  *read(file: ts.SourceFile): Generator<Exported | Refused> {
    const wholePackages = new Set<ts.Symbol>();
    for (const statement of file.statements) {
      if (ts.isExportAssignment(statement) && statement.isExportEquals) {
        yield { reason: new Inexpressible(statement, '`export =` is not read; use named exports') };
        return;
      }
      if (!ts.isExportDeclaration(statement) || statement.exportClause || statement.isTypeOnly) continue;
      const from = statement.moduleSpecifier && this.checker.getSymbolAtLocation(statement.moduleSpecifier);
      const source = from && declarationOf(from);
      if (source && !isForeign(source)) continue;
      for (const symbol of from ? this.checker.getExportsOfModule(from) : []) wholePackages.add(symbol);
      const reason = source ? 'it re-exports a whole package; name the functions that you want' : NOT_INSTALLED;
      yield { name: `* from ${statement.moduleSpecifier?.getText()}`, reason: new Inexpressible(statement, reason) };
    }
    for (const exported of this.exportsOf(file)) {
      const symbol = resolveAlias(exported, this.checker);
      const site = exported.declarations?.find((node) => node.getSourceFile() === file);
      const isType = exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
      if (isType || wholePackages.has(exported) || (this.homes.get(symbol) ?? file) !== file) continue;
      // What comes through `export *` from a package is reported by the file that names the package.
      if (!site && exported.declarations?.every(isForeign)) continue;
      yield* this.visit({ name: exported.name, symbol, site: site ?? declarationOf(exported) ?? file }, []);
    }
  }

  private exportsOf(file: ts.SourceFile): ts.Symbol[] {
    const module = this.checker.getSymbolAtLocation(file);
    return module ? this.checker.getExportsOfModule(module) : [];
  }

  private *visit(found: Exported, owners: ts.Type[]): Generator<Exported | Refused> {
    const { name, symbol, site } = found;
    const node = declarationOf(symbol);
    const refuse = (reason: string) => ({
      name,
      reason: new Inexpressible(node && !isForeign(node) ? node : site, reason),
    });
    if (!node) return yield refuse(NOT_INSTALLED);
    if (!(symbol.flags & ts.SymbolFlags.Value)) return;
    const type = this.checker.getTypeOfSymbol(symbol);
    const hiding = hidingTag(node) ?? hidingTag(site);
    if (hiding) return yield refuse(`it is marked @${hiding}`);
    if (symbol.flags & ts.SymbolFlags.Class)
      return yield refuse('it is a class; export an instance, or a function that calls it');
    if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient && !node.getSourceFile().isDeclarationFile)
      return yield refuse('it is only declared');
    if (type.flags & ts.TypeFlags.Any) return yield refuse(isUnresolved(type) ? NOT_INSTALLED : "its type is 'any'");

    const isFunction = type.getCallSignatures().length > 0;
    if (isFunction) yield found;
    const members = owners.includes(type) ? [] : this.membersOf(type);
    if (members.length > 0 && owners.length >= MAX_MEMBER_DEPTH)
      return yield refuse(`its members are nested more than ${MAX_MEMBER_DEPTH} deep`);
    let offered = isFunction;
    for (const member of members) {
      const inner = { name: `${name}.${member.name}`, symbol: resolveAlias(member, this.checker), site };
      if (this.homes.has(this.originOf(inner.symbol))) offered = true;
      else if (member.name.includes('.'))
        yield { ...refuse('the name of a member cannot have a dot'), name: inner.name };
      else {
        for (const result of this.visit(inner, [...owners, type])) {
          offered = true;
          yield result;
        }
      }
    }
    // Plain data inside an object is no candidate for a module, so only whole exports are reported.
    if (!offered && owners.length === 0)
      yield { name, reason: 'it is not a function, and holds no function that the project declares' };
  }

  /** The public members that the project declares. Those of a database client or a Zod schema are not operations. */
  private membersOf(type: ts.Type): ts.Symbol[] {
    return type.getProperties().filter((member) => {
      const node = declarationOf(member);
      if (!node || isForeign(node) || /^(?:__@|#)/.test(member.name)) return false;
      return !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
    });
  }

  /** The value that a member merely names, as in `{ add }` or `{ plus: add }`. */
  private originOf(member: ts.Symbol): ts.Symbol {
    const node = member.valueDeclaration;
    let origin: ts.Symbol | undefined;
    if (node && ts.isShorthandPropertyAssignment(node)) origin = this.checker.getShorthandAssignmentValueSymbol(node);
    else if (node && ts.isPropertyAssignment(node) && ts.isIdentifier(node.initializer))
      origin = this.checker.getSymbolAtLocation(node.initializer);
    return resolveAlias(origin ?? member, this.checker);
  }
}
