import type { JsonSchema } from '@apcore/core';
import { asList, asRecord, asStrings, isRecord, type JsonRecord, mapValues } from '../json/records.js';
import { dereference, type Lookup, pointerSteps } from './references.js';
import { type Direction, orNull, plainKeywords, usablePattern } from './schema-keywords.js';

export const DEFS = '#/$defs/';
const SINGLE = [
  'additionalProperties',
  'unevaluatedProperties',
  'items',
  'contains',
  'propertyNames',
  'not',
  'if',
  'then',
  'else',
];
const MAX_NESTING = 100;

/** Where a schema stands: in which definition, and whether it still describes that definition's own value. */
interface Position {
  within?: unknown;
  depth: number;
  /** Properties that this direction leaves out, as declared anywhere in the enclosing `allOf`. */
  hidden?: Set<string>;
}

/**
 * Turns OpenAPI schemas into JSON Schema 2020-12, for requests or for responses. References become `#/$defs/Name`,
 * and each definition is converted once, when first asked for.
 */
export class SchemaConverter {
  readonly #lookup: Lookup;
  readonly #direction: Direction;
  readonly #names = new Map<unknown, string>();
  readonly #sources = new Map<string, unknown>();
  readonly #converted = new Map<string, JsonSchema>();

  constructor(lookup: Lookup, direction: Direction) {
    this.#lookup = lookup;
    this.#direction = direction;
  }

  convert(node: unknown): JsonSchema {
    return this.#convert(node, { depth: 0 });
  }

  definition(name: string): JsonSchema {
    const source = this.#sources.get(name);
    const schema = this.#converted.get(name) ?? this.#convert(source, { within: source, depth: 0 });
    this.#converted.set(name, schema);
    return schema;
  }

  /** A schema and all that its `allOf` brings in, with references followed. */
  partsOf(node: unknown): JsonRecord[] {
    const nodes = new Set([node]);
    const parts: JsonRecord[] = [];
    for (const part of nodes) {
      if (!isRecord(part)) continue;
      parts.push(part);
      if (typeof part.$ref === 'string') nodes.add(this.#lookup(part.$ref));
      for (const branch of asList(part.allOf)) nodes.add(branch);
    }
    return parts;
  }

  /** Whether a property exists only in the other direction. */
  isHidden(property: unknown): boolean {
    const mark = this.#direction === 'input' ? 'readOnly' : 'writeOnly';
    return this.partsOf(property).some((part) => part[mark] === true);
  }

  #nameOf(ref: string, target: unknown): string {
    const known = this.#names.get(target);
    if (known) return known;
    const [file = '', fragment = ''] = ref.split('#');
    const last = pointerSteps(fragment).at(-1) ?? (fragment || file.replace(/^.*\/|\.\w+$/g, ''));
    const base = last.replace(/[^A-Za-z0-9_.-]+/g, '_').replace(/^_+/, '') || 'Schema';
    let name = base;
    for (let n = 2; this.#sources.has(name); n++) name = `${base}${n}`;
    this.#names.set(target, name);
    this.#sources.set(name, target);
    return name;
  }

  /** Whether checking a value against `from` would check that same value against `to`. */
  #leadsTo(from: unknown, to: unknown, keywords: string[]): boolean {
    const nodes = new Set([from]);
    for (const node of nodes) {
      if (node === to) return true;
      if (!isRecord(node)) continue;
      if (typeof node.$ref === 'string') nodes.add(this.#lookup(node.$ref));
      for (const keyword of keywords) for (const branch of asList(node[keyword])) nodes.add(branch);
    }
    return false;
  }

  /**
   * A parent that lists its children in `oneOf`, while each child includes the parent in `allOf`, would be checked
   * for ever. The child gets the parent's own keywords instead.
   */
  #branch(node: unknown, keyword: string, at: Position): JsonSchema {
    const through = keyword === 'allOf' ? ['allOf', 'anyOf', 'oneOf'] : ['anyOf', 'oneOf'];
    const loops = at.within && isRecord(node) && node.$ref && this.#leadsTo(node, at.within, through);
    if (!loops) return this.#convert(node, { ...at, depth: at.depth + 1 });
    const { allOf, anyOf, oneOf, ...ownKeywords } = dereference(node, this.#lookup);
    return this.#convert(ownKeywords, { depth: at.depth + 1, hidden: at.hidden });
  }

  #convert(node: unknown, at: Position): JsonSchema {
    if (!isRecord(node)) return node === false ? { not: {} } : {};
    if (at.depth > MAX_NESTING) throw new Error(`a schema is nested more than ${MAX_NESTING} levels deep`);
    const inner = (child: unknown) => this.#convert(child, { depth: at.depth + 1 });
    let schema = plainKeywords(node, this.#direction);

    if (typeof node.$ref === 'string') {
      dereference(node, this.#lookup);
      schema.$ref = DEFS + this.#nameOf(node.$ref, this.#lookup(node.$ref));
    }
    const hidden = new Set(at.hidden);
    if (node.properties || node.required || node.allOf) {
      const declared = this.partsOf(node).flatMap((part) => Object.entries(asRecord(part.properties)));
      for (const [name, property] of declared) if (this.isHidden(property)) hidden.add(name);
    }
    if (isRecord(node.properties)) {
      const shown = Object.entries(node.properties).filter(([name]) => !hidden.has(name));
      schema.properties = mapValues(Object.fromEntries(shown), inner);
    }
    const required = [...new Set(asStrings(node.required))].filter((name) => !hidden.has(name));
    if (required.length > 0) schema.required = required;

    for (const keyword of SINGLE) {
      const child = node[keyword];
      if (isRecord(child)) schema[keyword] = inner(child);
      else if (typeof child === 'boolean') schema[keyword] = child;
    }
    const tuple = Array.isArray(node.items) ? node.items : asList(node.prefixItems);
    if (tuple.length > 0) schema.prefixItems = tuple.map(inner);
    if (isRecord(node.patternProperties)) {
      if (Object.keys(node.patternProperties).every(usablePattern))
        schema.patternProperties = mapValues(node.patternProperties, inner);
      else delete schema.additionalProperties;
    }
    if (isRecord(node.dependentSchemas)) schema.dependentSchemas = mapValues(node.dependentSchemas, inner);
    if (isRecord(node.dependentRequired)) schema.dependentRequired = mapValues(node.dependentRequired, asStrings);

    for (const keyword of ['allOf', 'anyOf', 'oneOf']) {
      const branches = asList(node[keyword]).map((branch) => this.#branch(branch, keyword, { ...at, hidden }));
      // Generators write `oneOf` for branches that overlap, and only the API's own discriminator tells them apart.
      if (branches.length > 0) schema[keyword === 'oneOf' && !schema.anyOf ? 'anyOf' : keyword] = branches;
    }
    const { allOf, ...rest } = schema;
    const [only, another] = asList(allOf);
    if (isRecord(only) && !another && isAnnotation(rest)) schema = { ...only, ...rest };
    return node.nullable === true || node['x-nullable'] === true ? orNull(schema) : schema;
  }
}

const ANNOTATIONS = new Set(['description', 'default', 'examples', 'deprecated', 'x-sensitive', 'x-llm-description']);

/** Whether a schema only describes, and so can be laid over another. */
export const isAnnotation = (schema: JsonSchema): boolean => Object.keys(schema).every((key) => ANNOTATIONS.has(key));
