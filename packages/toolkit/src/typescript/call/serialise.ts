import type { JsonSchema } from '@apcore/core';
import { fail, resolveLocalRef } from '@apcore/core/kit';
import { asSchema, schemaAt } from './revive.js';

const MAX_DEPTH = 128;

/** A copy of a result as JSON data. Of a class instance, only what its type shows is copied, so private fields stay in. */
export function serialise(result: unknown, root: JsonSchema): unknown {
  const alternatives = (schema: JsonSchema | undefined): JsonSchema[] => {
    if (typeof schema?.$ref === 'string') return alternatives(asSchema(resolveLocalRef(root, schema.$ref)));
    return Array.isArray(schema?.anyOf) ? schema.anyOf.flatMap(alternatives) : schema ? [schema] : [];
  };

  const copy = (value: unknown, schemas: JsonSchema[], depth: number): unknown => {
    if (typeof value === 'bigint') return String(value);
    if (typeof value === 'function' || typeof value === 'symbol') return undefined;
    if (typeof value !== 'object' || value === null) return value;
    if (depth > MAX_DEPTH)
      throw fail('MODULE_EXECUTE_ERROR', `The result is circular, or nested more than ${MAX_DEPTH} deep`);
    if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
    if ('toJSON' in value && typeof value.toJSON === 'function') return copy(value.toJSON(), schemas, depth + 1);

    const part = (item: unknown, key: string | number) => {
      const inner =
        typeof item === 'object' ? new Set(schemas.flatMap((schema) => alternatives(schemaAt(schema, key)))) : [];
      return copy(item, [...inner], depth + 1);
    };
    if (Array.isArray(value) || value instanceof Set)
      return Array.from(value, (item, index) => part(item, index) ?? null);
    const entries = entriesOf(value, schemas).map(([key, item]) => [key, part(item, key)]);
    return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  };
  return copy(result, alternatives(root), 0);
}

function entriesOf(value: object, schemas: JsonSchema[]): [string, unknown][] {
  if (value instanceof Map) return [...value];
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return Object.entries(value);
  const shown = schemas.flatMap((schema) => Object.keys(schema.properties ?? {}));
  return shown.length > 0 ? shown.map((key) => [key, Reflect.get(value, key)]) : Object.entries(value);
}
