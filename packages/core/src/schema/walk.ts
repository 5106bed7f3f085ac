import { isRecord, setOwn } from '../base/values/record.js';
import { fromPointer } from './issue.js';
import type { JsonSchema } from './json-schema.js';

/** Keywords that hold a schema or a list of schemas. */
const DIRECT = new Set([
  ...['items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains'],
  ...['additionalProperties', 'unevaluatedProperties', 'propertyNames', 'contentSchema'],
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'],
]);
/** Keywords that map names to schemas. */
const NAMED = new Set(['properties', 'patternProperties', 'dependentSchemas', 'dependencies', '$defs', 'definitions']);

/**
 * Calls `visit` for each direct subschema that is an object, with the keyword that holds it and its name or index
 * there. It does not recurse or follow `$ref`, and never takes data (`default`, `enum`) or a name for a keyword.
 */
export function forEachSubschema(
  schema: JsonSchema,
  visit: (subschema: JsonSchema, keyword: string, key?: string | number) => void,
): void {
  for (const keyword of Object.keys(schema)) {
    const held = schema[keyword];
    if (DIRECT.has(keyword)) {
      if (isRecord(held)) visit(held, keyword);
      else if (Array.isArray(held))
        for (const [index, item] of held.entries()) if (isRecord(item)) visit(item, keyword, index);
    } else if (NAMED.has(keyword) && isRecord(held)) {
      for (const [name, item] of Object.entries(held)) if (isRecord(item)) visit(item, keyword, name);
    }
  }
}

/** A shallow copy of `schema` in which each subschema that {@link forEachSubschema} visits is replaced by `map`'s result. */
export function mapSubschemas(
  schema: JsonSchema,
  map: (subschema: JsonSchema, keyword: string, key?: string | number) => JsonSchema | boolean,
): JsonSchema {
  const copy: JsonSchema = {};
  for (const keyword of Object.keys(schema)) {
    let held = schema[keyword];
    if (DIRECT.has(keyword)) {
      if (isRecord(held)) held = map(held, keyword);
      else if (Array.isArray(held))
        held = held.map((item, index) => (isRecord(item) ? map(item, keyword, index) : item));
    } else if (NAMED.has(keyword) && isRecord(held)) {
      held = Object.fromEntries(
        Object.entries(held).map(([name, item]) => [name, isRecord(item) ? map(item, keyword, name) : item]),
      );
    }
    setOwn(copy, keyword, held);
  }
  return copy;
}

/**
 * The schema inside `root` that `ref` names: `#`, a pointer such as `#/$defs/User`, an anchor such as `#user`, or the
 * `$id` of an embedded schema. A target of `true` is given as `{}`, and `false` as `{ not: {} }`.
 */
export function resolveLocalRef(root: JsonSchema, ref: string): JsonSchema | undefined {
  const [id, fragment] = splitRef(ref);
  const resource = id === '' ? root : find(root, (schema) => schema.$id === id || schema.$id === `${id}#`);
  if (resource === undefined || fragment === '') return resource;
  if (!fragment.startsWith('/')) {
    return find(
      resource,
      (schema) => (schema.$anchor ?? schema.$dynamicAnchor) === fragment || schema.$id === `#${fragment}`,
    );
  }
  const target = fromPointer(fragment).reduce<unknown>(child, resource);
  if (typeof target === 'boolean') return target ? {} : { not: {} };
  return isRecord(target) ? target : undefined;
}

/** The address and the decoded fragment of a reference. */
export function splitRef(ref: string): [address: string, fragment: string] {
  const hash = ref.indexOf('#');
  if (hash < 0) return [ref, ''];
  const fragment = ref.slice(hash + 1);
  try {
    return [ref.slice(0, hash), decodeURIComponent(fragment)];
  } catch {
    return [ref.slice(0, hash), fragment];
  }
}

/** The own member `key` of an object or array. */
export function child(parent: unknown, key: PropertyKey): unknown {
  return typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key)
    ? Reflect.get(parent, key)
    : undefined;
}

function find(root: JsonSchema, matches: (schema: JsonSchema) => boolean): JsonSchema | undefined {
  const queue = new Set([root]);
  for (const schema of queue) {
    if (matches(schema)) return schema;
    forEachSubschema(schema, (subschema) => queue.add(subschema));
  }
  return undefined;
}
