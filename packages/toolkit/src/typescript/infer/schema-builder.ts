import type { JsonSchema } from '@apcore/core';
import ts from 'typescript';
import { NATIVE } from '../call/plan.js';
import { Inexpressible } from './program.js';
import { builtInName, isAbsent, isUnresolved, membersOf, simpleSchema, unite } from './simple-types.js';
import { annotate, commentOf } from './tsdoc.js';

/** Where a type is used: the nearest declaration in the user's code, and its name in a message. */
export interface Site {
  node: ts.Node;
  label: string;
}

const MAX_DEPTH = 40;
const MAX_TYPES = 20_000;
/** A type of more parts than this is written once and referred to when it is used again. */
const INLINE_LIMIT = 30;

/** Turns the types of one function's inputs, or of its result, into JSON Schema. */
export class SchemaBuilder {
  /** Optional parts that JSON cannot express and that were left out. */
  readonly omitted: Inexpressible[] = [];
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #io: 'input' | 'output';
  readonly #open = new Set<ts.Type>();
  readonly #large = new Map<ts.Type, JsonSchema>();
  readonly #names = new Map<ts.Type, string>();
  readonly #definitions = new Map<string, JsonSchema>();
  #count = 0;

  constructor(program: ts.Program, io: 'input' | 'output') {
    this.#program = program;
    this.#checker = program.getTypeChecker();
    this.#io = io;
  }

  /** Completes the root schema with the definitions that it refers to. */
  finish(root: JsonSchema): JsonSchema {
    return this.#definitions.size > 0 ? { ...root, $defs: Object.fromEntries(this.#definitions) } : root;
  }

  /** The schema itself in place of a reference to it. */
  expand(schema: JsonSchema): JsonSchema {
    const { $ref, ...rest } = schema;
    return typeof $ref === 'string' ? { ...this.#definitions.get($ref.slice('#/$defs/'.length)), ...rest } : schema;
  }

  /** The schema of a type written as `written`, with the comments of the aliases that it is written with. */
  declared(type: ts.Type, written: ts.TypeNode | undefined, site: Site): JsonSchema {
    return this.#withAliases(this.schemaOf(type, site), written);
  }

  /** Runs `build` for an optional part, and gives nothing if it cannot be expressed. */
  optional(build: () => JsonSchema): JsonSchema | undefined {
    const known = new Set(this.#names.keys());
    try {
      return build();
    } catch (error) {
      if (!(error instanceof Inexpressible) || this.#count > MAX_TYPES) throw error;
      for (const [type, name] of this.#names) {
        if (known.has(type)) continue;
        this.#names.delete(type);
        this.#definitions.delete(name);
      }
      this.#large.clear();
      this.omitted.push(error);
      return undefined;
    }
  }

  schemaOf(type: ts.Type, site: Site): JsonSchema {
    if (++this.#count > MAX_TYPES) throw this.#refuse(type, site, `it has more than ${MAX_TYPES} parts`);
    const simple = simpleSchema(type, this.#program);
    if (simple) return simple;
    if (this.#names.has(type) || this.#open.has(type) || this.#large.has(type)) return this.#refer(type);
    if (this.#open.size >= MAX_DEPTH) throw this.#refuse(type, site, 'it expands without end');

    const before = this.#count;
    this.#open.add(type);
    try {
      const schema = this.#compound(type, site);
      const name = this.#names.get(type);
      if (name) this.#definitions.set(name, schema);
      else if (this.#count - before > INLINE_LIMIT && !schema.enum) this.#large.set(type, schema);
      return name ? this.#refer(type) : schema;
    } finally {
      this.#open.delete(type);
    }
  }

  #refer(type: ts.Type): JsonSchema {
    let name = this.#names.get(type);
    if (!name) {
      const stem = (type.aliasSymbol ?? type.getSymbol())?.name.replace(/\W|^__.*/g, '') || 'Shape';
      const taken = new Set(this.#names.values());
      name = stem;
      for (let n = 2; taken.has(name); n++) name = `${stem}${n}`;
      this.#names.set(type, name);
      const built = this.#large.get(type);
      if (built) this.#definitions.set(name, built);
    }
    return { $ref: `#/$defs/${name}` };
  }

  #compound(type: ts.Type, site: Site): JsonSchema {
    const checker = this.#checker;
    if (isUnresolved(type)) throw this.#refuse(type, site, 'the compiler cannot find it; is its package installed?');
    if (isAbsent(type)) return { not: {} };
    if (type.isUnion()) return this.#union(type, site);
    if (type.flags & ts.TypeFlags.Instantiable) {
      const awaited = type.aliasSymbol?.name === 'Awaited' ? type.aliasTypeArguments?.[0] : undefined;
      const bound = awaited ?? checker.getBaseConstraintOfType(type) ?? type.getDefault();
      if (bound && bound !== type) return this.schemaOf(bound, site);
      if (type.flags & ts.TypeFlags.TypeVariable) return {};
      throw this.#refuse(type, site, 'it depends on a type parameter');
    }
    if (type.flags & ts.TypeFlags.ESSymbolLike) throw this.#refuse(type, site, 'it is a symbol');
    if (isCallable(type)) throw this.#refuse(type, site, 'it is a function');
    if (checker.isTupleType(type)) return this.#tuple(type as ts.TupleTypeReference, site);

    const builtIn = builtInName(type, this.#program);
    const [first, second] = builtIn ? checker.getTypeArguments(type as ts.TypeReference) : [];
    const listed = checker.isArrayLikeType(type) ? type.getNumberIndexType() : undefined;
    const item = listed ?? (builtIn === 'Iterable' && this.#io === 'input' ? first : undefined);
    if (item) return { type: 'array', items: this.#item(item, site) };
    if (first && /^(?:Readonly)?Set$/.test(builtIn ?? '')) {
      return { type: 'array', items: this.#item(first, site), uniqueItems: true, [NATIVE]: 'Set' };
    }
    if (first && second && /^(?:Readonly)?Map$/.test(builtIn ?? '')) {
      if (this.schemaOf(first, site).type !== 'string') throw this.#refuse(type, site, 'its keys are not strings');
      return { type: 'object', additionalProperties: this.schemaOf(second, site), [NATIVE]: 'Map' };
    }
    const toJSON = this.#io === 'output' && type.getProperty('toJSON');
    const serialised = toJSON && checker.getTypeOfSymbol(toJSON).getCallSignatures()[0]?.getReturnType();
    return serialised ? this.schemaOf(serialised, site) : this.#object(type, site, builtIn);
  }

  #union(type: ts.UnionType, site: Site): JsonSchema {
    const present = type.types.filter((member) => !isAbsent(member) && !(member.flags & ts.TypeFlags.ESSymbolLike));
    // `Json | undefined` is a new union to the compiler, and would be written out once more for nothing.
    const named = this.#checker.getNonNullableType(type);
    if (named !== type && named.aliasSymbol && membersOf(named).length === present.length)
      return this.schemaOf(named, site);
    const schema = unite(present.map((member) => this.schemaOf(member, site)));
    const numbered = present.filter((member) => member.flags & ts.TypeFlags.EnumLiteral && member.isNumberLiteral());
    const names = numbered.map((member) => `${member.symbol.name} = ${(member as ts.NumberLiteralType).value}`);
    return names.length > 0 ? { ...schema, title: names.join(', ') } : schema;
  }

  /** JSON writes a missing item of a list as null. */
  #item(type: ts.Type, site: Site): JsonSchema {
    const schema = this.schemaOf(type, site);
    const gaps = this.#io === 'output' && type.isUnion() && type.types.some(isAbsent);
    return gaps ? unite([schema, { type: 'null' }]) : schema;
  }

  #tuple(type: ts.TupleTypeReference, site: Site): JsonSchema {
    const { elementFlags, minLength, labeledElementDeclarations } = type.target;
    const items = elementFlags.map((_, index) => {
      const element = this.#checker.getTypeArguments(type)[index];
      const title = labeledElementDeclarations?.[index]?.name.getText();
      return { ...(element && this.#item(element, site)), ...(title && { title }) };
    });
    const rest = elementFlags.findIndex((flags) => flags & ts.ElementFlags.Variable);
    const fixed = rest < 0 ? items : items.slice(0, rest);
    return {
      type: 'array',
      ...(fixed.length > 0 && { prefixItems: fixed }),
      ...(rest < 0 ? { maxItems: items.length } : { items: unite(items.slice(rest)) }),
      minItems: minLength,
    };
  }

  #object(type: ts.Type, site: Site, builtIn?: string): JsonSchema {
    const checker = this.#checker;
    const method = checker
      .getPropertiesOfType(type)
      .find(
        ({ flags, name }) =>
          flags & ts.SymbolFlags.Method && !(flags & ts.SymbolFlags.Optional) && !name.startsWith('__@'),
      );
    if (method && (builtIn || this.#io === 'input'))
      throw this.#refuse(type, site, `it has methods, such as ${method.name}()`);
    const properties: [string, JsonSchema][] = [];
    const required: string[] = [];
    for (const property of checker.getPropertiesOfType(type)) {
      const { name } = property;
      const node = property.valueDeclaration ?? property.declarations?.[0];
      const hidden = node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
      if (hidden || /^(?:__@|#)/.test(name)) continue;
      const value = checker.getTypeOfSymbol(property);
      const optional = (property.flags & ts.SymbolFlags.Optional) !== 0 || membersOf(value).some(isAbsent);
      if (membersOf(value).every(isAbsent)) continue;
      if (this.#io === 'output' && isCallable(checker.getNonNullableType(value))) continue;
      // The stack trace of an Error is for the operator alone.
      if (name === 'stack' && node && this.#program.isSourceFileDefaultLibrary(node.getSourceFile())) continue;
      const own = node && !node.getSourceFile().fileName.includes('/node_modules/');
      const inner = own ? { node, label: `property '${name}'` } : site;
      const written = node && (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)) ? node.type : undefined;
      const build = () => annotate(this.declared(value, written, inner), commentOf(node));
      const schema = optional ? this.optional(build) : build();
      if (schema) properties.push([name, schema]);
      const mayBeUndefined = this.#io === 'output' && value.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
      if (!optional && !mayBeUndefined) required.push(name);
    }
    const indexes = checker
      .getIndexInfosOfType(type)
      .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbolLike));
    const keys = indexes.length === 1 &&
      indexes[0]?.keyType.flags === ts.TypeFlags.Number && { pattern: '^-?[0-9.]+$' };
    const others = indexes.length > 0 ? unite(indexes.map((index) => this.schemaOf(index.type, site))) : undefined;
    // An unknown input is a mistake. What a result has beyond its type is dropped before it is checked.
    const showsNothing = this.#io === 'output' && type.getProperties().length > 0;
    const closed = this.#io === 'input' && properties.length > 0 ? false : undefined;
    return {
      type: 'object',
      ...((properties.length > 0 || showsNothing) && { properties: Object.fromEntries(properties) }),
      ...(required.length > 0 && { required }),
      ...(keys && properties.length === 0 && { propertyNames: keys }),
      ...((others ?? closed) !== undefined && { additionalProperties: others ?? closed }),
    };
  }

  /** The compiler forgets that `Email` was an alias of `string`, so aliases are followed in the source. */
  #withAliases(schema: JsonSchema, written: ts.TypeNode | undefined, hops = 0): JsonSchema {
    if (!written || hops > 8) return schema;
    const follow = (inner: JsonSchema, node?: ts.TypeNode) => this.#withAliases(inner, node, hops + 1);
    if (ts.isUnionTypeNode(written)) {
      const named = written.types.filter((member) => !/^(?:null|undefined)$/.test(member.getText()));
      return named.length === 1 ? follow(schema, named[0]) : schema;
    }
    if (ts.isTypeOperatorNode(written) && written.operator === ts.SyntaxKind.ReadonlyKeyword)
      return follow(schema, written.type);
    if (ts.isArrayTypeNode(written) && schema.items)
      return { ...schema, items: follow(schema.items as JsonSchema, written.elementType) };
    if (!ts.isTypeReferenceNode(written)) return schema;
    const found = this.#checker.getSymbolAtLocation(written.typeName);
    const symbol = found && found.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(found) : found;
    const declaration = symbol?.declarations?.find(
      (d) => ts.isTypeAliasDeclaration(d) || ts.isInterfaceDeclaration(d) || ts.isEnumDeclaration(d),
    );
    if (!declaration || declaration.getSourceFile().fileName.includes('/node_modules/')) return schema;
    return annotate(
      ts.isTypeAliasDeclaration(declaration) ? follow(schema, declaration.type) : schema,
      commentOf(declaration),
    );
  }

  #refuse(type: ts.Type, { node, label }: Site, reason: string): Inexpressible {
    const shown = this.#checker.typeToString(type).slice(0, 120);
    return new Inexpressible(node, `the type '${shown}' of ${label} cannot be expressed in JSON: ${reason}`);
  }
}

function isCallable(type: ts.Type): boolean {
  return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
}
