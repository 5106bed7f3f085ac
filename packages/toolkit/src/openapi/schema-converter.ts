import type { JsonSchema } from '@apcore/core';
import { asList, asRecord, asStrings, isRecord, type JsonRecord, mapValues } from '../json/records.js';
import { DefinitionNames } from './definition-names.js';
import { Findings } from './findings.js';
import { dereference, type Lookup } from './references.js';
import { type Direction, isAnnotation, orNull, plainKeywords, usablePattern } from './schema-keywords.js';
import { mend, SUBSCHEMAS } from './schema-mends.js';
import { formsOf, namesIn, partsOf, propertiesIn } from './schema-parts.js';
import { parentIn, ruleSchema, Subtypes } from './subtypes.js';

export const DEFS = '#/$defs/';
const MAX_NESTING = 100;

/** Where a schema stands. */
interface Position {
  /** Its name in the report. */
  place: string;
  depth: number;
  /** The definition whose own value it still describes. */
  within?: unknown;
  /** Set while it is one of several schemas that describe one object. */
  object?: Composition;
}

/** What all the schemas of one object say about its properties. */
interface Composition {
  /** The properties that this direction leaves out. */
  hidden: Set<string>;
  /** The others. */
  declared: Set<string>;
}

/** What a converter knows of its document. */
export interface ConverterSources {
  lookup: Lookup;
  document: JsonRecord;
  /** Where the document is, so that the names of definitions do not depend on it. */
  url?: URL;
  findings?: Findings;
}

/**
 * Turns OpenAPI schemas into JSON Schema 2020-12, for requests or for responses. References become `#/$defs/Name`,
 * and each definition is converted once, when first asked for.
 */
export class SchemaConverter {
  readonly lookup: Lookup;
  readonly direction: Direction;
  readonly findings: Findings;
  readonly subtypes: Subtypes;
  readonly #names: DefinitionNames;
  readonly #converted = new Map<string, JsonSchema>();

  constructor({ lookup, document, url, findings = new Findings() }: ConverterSources, direction: Direction) {
    this.lookup = lookup;
    this.direction = direction;
    this.findings = findings;
    this.subtypes = new Subtypes(document, lookup, findings);
    this.#names = new DefinitionNames(url);
  }

  /** `name` is that of the argument, for the report. */
  convert(node: unknown, name = ''): JsonSchema {
    return this.#convert(node, { place: `${this.findings.operation} ${name}`.trim(), depth: 0 });
  }

  /** The definition of a name that a converted schema refers to. */
  definition(name: string): JsonSchema {
    const source = this.#names.schemaOf(name);
    const schema = this.#converted.get(name) ?? this.#convert(source, { place: name, within: source, depth: 0 });
    this.#converted.set(name, schema);
    return schema;
  }

  /** Whether a property exists only in the other direction. */
  isHidden(property: unknown): boolean {
    const mark = this.direction === 'input' ? 'readOnly' : 'writeOnly';
    return partsOf(property, this.lookup).some((part) => part[mark] === true);
  }

  /** Whether checking a value against `from` would check that same value against `to`. */
  #leadsTo(from: unknown, to: unknown, keywords: string[]): boolean {
    const nodes = new Set([from]);
    for (const node of nodes) {
      if (node === to) return true;
      if (!isRecord(node)) continue;
      if (typeof node.$ref === 'string') nodes.add(this.lookup(node.$ref));
      for (const keyword of keywords) for (const branch of asList(mend(node).node[keyword])) nodes.add(branch);
    }
    return false;
  }

  /** Whether a named schema, as it stands alone, would refuse or misdescribe the object that it is a part of. */
  #dependsOn(node: unknown, { hidden, declared }: Composition): boolean {
    const parts = partsOf(node, this.lookup);
    const names = namesIn(parts);
    const isExtended = [...declared].some((name) => !names.includes(name));
    const hiddenElsewhere = (name: string) =>
      hidden.has(name) && !propertiesIn(parts).some(([other, schema]) => other === name && this.isHidden(schema));
    return (
      (isExtended && (parentIn(parts) !== undefined || parts.some((part) => part.additionalProperties === false))) ||
      parts.some((part) => asStrings(part.required).some(hiddenElsewhere))
    );
  }

  #branch(node: unknown, keyword: string, at: Position): JsonSchema {
    const deeper = { ...at, depth: at.depth + 1 };
    if (!isRecord(node) || !node.$ref) return this.#convert(node, deeper);
    // A parent that lists its children in `oneOf`, while each child includes the parent in `allOf`, would be checked
    // for ever. The child gets the parent's own keywords instead.
    const through = keyword === 'allOf' ? ['allOf', 'anyOf', 'oneOf'] : ['anyOf', 'oneOf'];
    const loops = this.#leadsTo(node, at.within, through);
    const target = dereference(node, this.lookup);
    if (at.within && loops) {
      const { allOf, anyOf, oneOf, ...ownKeywords } = target;
      return this.#convert(ownKeywords, { ...deeper, within: undefined });
    }
    if (!at.object || !this.#dependsOn(node, at.object)) return this.#convert(node, deeper);
    return this.#convert(target, { ...deeper, within: at.within ?? this.lookup(String(node.$ref)) });
  }

  /** Adds `properties` and `required`, and gives what the node's branches need to know of them. */
  #describeObject(node: JsonRecord, schema: JsonSchema, at: Position): Composition {
    const parts = partsOf(node, this.lookup);
    const hidden = new Set(at.object?.hidden);
    for (const [name, property] of propertiesIn(parts)) if (this.isHidden(property)) hidden.add(name);
    const isShown = (name: string) => !hidden.has(name);
    const declared = new Set([...(at.object?.declared ?? []), ...namesIn(parts)].filter(isShown));
    const properties = new Map(Object.entries(asRecord(node.properties)));
    const required = [...new Set(asStrings(node.required))].filter(isShown);

    const additions = at.object || this.direction === 'output' ? undefined : this.subtypes.additionsTo(parts);
    for (const [name, property] of additions?.properties ?? []) {
      if (this.isHidden(property)) hidden.add(name);
      else declared.add(name);
      properties.set(name, property);
    }
    const rules = additions?.rules.map((rule) => ruleSchema({ ...rule, required: rule.required.filter(isShown) }));
    if (rules?.length) schema.allOf = rules;
    // In JSON Schema a closed object refuses what only its other parts declare, which no author means.
    if (node.additionalProperties === false) {
      for (const name of [...declared, ...namesIn(formsOf(node, this.lookup)), ...required])
        if (!properties.has(name)) properties.set(name, {});
    }
    if (node.properties || properties.size > 0) {
      schema.properties = mapValues(
        Object.fromEntries([...properties].filter(([name]) => isShown(name))),
        (child, name) => this.#convert(child, { place: `${at.place}.${name}`, depth: at.depth + 1 }),
      );
    }
    if (required.length > 0) schema.required = required;
    return { hidden, declared };
  }

  #convert(written: unknown, at: Position): JsonSchema {
    if (!isRecord(written)) return written === false ? { not: {} } : {};
    if (at.depth > MAX_NESTING) throw new Error(`a schema is nested more than ${MAX_NESTING} levels deep`);
    const { node, problems } = mend(written);
    for (const problem of problems) this.findings.add(problem, at.place);
    const inner = (child: unknown) => this.#convert(child, { place: at.place, depth: at.depth + 1 });
    let schema = plainKeywords(node, this.direction);

    if (typeof node.$ref === 'string') {
      dereference(node, this.lookup);
      schema.$ref = DEFS + this.#names.nameOf(node.$ref, this.lookup(node.$ref));
    }
    const describesObject = node.properties || node.required || node.allOf || node.additionalProperties === false;
    const object = describesObject ? this.#describeObject(node, schema, at) : at.object;

    const isOlderTuple = Array.isArray(node.items);
    for (const keyword of SUBSCHEMAS) {
      const child = keyword === 'items' && isOlderTuple ? node.additionalItems : node[keyword];
      if (isRecord(child)) schema[keyword] = inner(child);
      else if (typeof child === 'boolean') schema[keyword] = child;
    }
    const tuple = asList(isOlderTuple ? node.items : node.prefixItems);
    if (tuple.length > 0) schema.prefixItems = tuple.map(inner);
    if (isRecord(node.patternProperties)) {
      if (Object.keys(node.patternProperties).every(usablePattern))
        schema.patternProperties = mapValues(node.patternProperties, inner);
      else {
        delete schema.additionalProperties;
        this.findings.add(
          '`patternProperties` has a key that JavaScript reads otherwise, so any key is taken',
          at.place,
        );
      }
    }
    const dependencies = [node.dependencies, node.dependentSchemas, node.dependentRequired].flatMap((map) =>
      Object.entries(asRecord(map)),
    );
    for (const [name, needs] of dependencies) {
      const [keyword, value] = Array.isArray(needs)
        ? ['dependentRequired', asStrings(needs)]
        : ['dependentSchemas', inner(needs)];
      schema[keyword] = { ...asRecord(schema[keyword]), [name]: value };
    }

    for (const keyword of ['allOf', 'anyOf', 'oneOf']) {
      const branches = asList(node[keyword]).map((branch) => this.#branch(branch, keyword, { ...at, object }));
      if (branches.length === 0) continue;
      // Generators write `oneOf` for branches that overlap, and only the API's own discriminator tells them apart.
      if (keyword !== 'allOf' && !schema.anyOf) schema.anyOf = branches;
      else schema.allOf = [...asList(schema.allOf), ...(keyword === 'allOf' ? branches : [{ anyOf: branches }])];
    }
    const { allOf, ...rest } = schema;
    const [only, another] = asList(allOf);
    if (isRecord(only) && !another && isAnnotation(rest)) schema = { ...only, ...rest };
    return node.nullable === true || node['x-nullable'] === true ? orNull(schema) : schema;
  }
}
