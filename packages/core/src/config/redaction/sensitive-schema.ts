import { isRecord } from '../../base/values/record.js';
import type { JsonSchema } from '../../schema/json-schema.js';
import { resolveLocalRef } from '../../schema/walk.js';

const MARK = 'x-sensitive';
const SAME_VALUE = ['allOf', 'anyOf', 'oneOf', 'if', 'then', 'else'];
const marks = new WeakMap<JsonSchema, { hides: boolean; shows: boolean }>();

/** Whether a schema has `x-sensitive: true` anywhere, and whether it has `x-sensitive: false`. */
export function marksOf(schema: JsonSchema): { hides: boolean; shows: boolean } {
  let found = marks.get(schema);
  if (found === undefined) {
    const text = JSON.stringify(schema);
    found = { hides: text.includes(`"${MARK}":true`), shows: text.includes(`"${MARK}":false`) };
    marks.set(schema, found);
  }
  return found;
}

function tupleOf({ items, prefixItems }: JsonSchema): unknown[] {
  return Array.isArray(items) ? items : Array.isArray(prefixItems) ? prefixItems : [];
}

/**
 * Every subschema that could describe one place in a value. No branch is ruled out, so a field that any branch marks
 * as sensitive is hidden.
 */
export class SchemaPlace {
  private readonly root: JsonSchema;
  private readonly nodes = new Set<JsonSchema>();
  readonly sensitive: boolean;
  /** The places below, so that each row of a long list does not work them out again. */
  private readonly below = new Map<string | number | undefined, SchemaPlace | undefined>();
  private declared: Set<string> | undefined;
  private tupleLength: number | undefined;

  private constructor(root: JsonSchema, candidates: unknown[]) {
    this.root = root;
    for (const candidate of candidates) this.add(candidate);
    this.sensitive = [...this.nodes].some((node) => node[MARK] === true);
  }

  /** Undefined if the schema marks nothing. */
  static rootOf(schema: JsonSchema | undefined): SchemaPlace | undefined {
    if (schema === undefined) return undefined;
    const { hides, shows } = marksOf(schema);
    return hides || shows ? new SchemaPlace(schema, [schema]) : undefined;
  }

  /** Whether the property of exactly this name has `x-sensitive: false`, so that its name does not hide it. */
  unmasks(key: string): boolean {
    if (!marksOf(this.root).shows) return false;
    const named = this.descend(({ properties }) =>
      isRecord(properties) && Object.hasOwn(properties, key) ? [properties[key]] : [],
    );
    return named !== undefined && [...named.nodes].some((node) => node[MARK] === false);
  }

  property(key: string): SchemaPlace | undefined {
    this.declared ??= new Set(
      [...this.nodes].flatMap(({ properties }) => (isRecord(properties) ? Object.keys(properties) : [])),
    );
    const step = this.declared.has(key) ? key : undefined;
    if (this.below.has(step)) return this.below.get(step);
    const place = this.descend(({ properties, patternProperties, additionalProperties, unevaluatedProperties }) => [
      // Patterns are not run on keys that a caller chose: each is taken to match.
      ...Object.values(isRecord(patternProperties) ? patternProperties : {}),
      ...(isRecord(properties) && Object.hasOwn(properties, key)
        ? [properties[key]]
        : [additionalProperties, unevaluatedProperties]),
    ]);
    this.below.set(step, place);
    return place;
  }

  item(index: number): SchemaPlace | undefined {
    this.tupleLength ??= Math.max(...[...this.nodes].map((node) => tupleOf(node).length));
    const step = Math.min(index, this.tupleLength);
    if (this.below.has(step)) return this.below.get(step);
    const place = this.descend((node) =>
      index < tupleOf(node).length
        ? [tupleOf(node)[index], node.contains]
        : [node.items, node.additionalItems, node.unevaluatedItems, node.contains],
    );
    this.below.set(step, place);
    return place;
  }

  private descend(childrenOf: (node: JsonSchema) => unknown[]): SchemaPlace | undefined {
    const place = new SchemaPlace(this.root, [...this.nodes].flatMap(childrenOf));
    return place.nodes.size > 0 ? place : undefined;
  }

  private add(node: unknown): void {
    if (Array.isArray(node)) for (const branch of node) this.add(branch);
    if (!isRecord(node) || this.nodes.has(node)) return;
    this.nodes.add(node);
    for (const ref of [node.$ref, node.$dynamicRef, node.$recursiveRef]) {
      if (typeof ref === 'string') this.add(resolveLocalRef(this.root, ref));
    }
    for (const keyword of SAME_VALUE) this.add(node[keyword]);
    for (const map of [node.dependentSchemas, node.dependencies]) if (isRecord(map)) this.add(Object.values(map));
  }
}
