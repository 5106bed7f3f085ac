import type { JsonSchema } from '@apcore/core';
import { fail, resolveLocalRef } from '@apcore/core/kit';
import { asStrings } from '../../json/records.js';
import { asSchema, schemaAt } from './revive.js';

const MAX_DEPTH = 128;

/**
 * A copy of a result as JSON data. Of a class instance, only what its type shows is copied, so private fields stay in.
 * With `declaredOnly` the same holds for plain objects, which TypeScript lets have more than their type says.
 */
export function serialise(result: unknown, root: JsonSchema, declaredOnly: boolean): unknown {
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

    const part = (item: unknown, key: string | number, owners: JsonSchema[]) => {
      const inner =
        typeof item === 'object' ? new Set(owners.flatMap((schema) => alternatives(schemaAt(schema, key)))) : [];
      return copy(item, [...inner], depth + 1);
    };
    if (Array.isArray(value) || value instanceof Set)
      return Array.from(value, (item, index) => part(item, index, schemas) ?? null);
    const shapes = shapesOf(value, schemas);
    const entries = entriesOf(value, shapes, declaredOnly).map(([key, item]) => [key, part(item, key, shapes)]);
    return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  };
  return copy(result, alternatives(root), 0);
}

/** The members of a union that an object can be, judged by their required properties and literal values. */
function shapesOf(value: object, schemas: JsonSchema[]): JsonSchema[] {
  if (schemas.length < 2) return schemas;
  const objects = schemas.filter(({ type = 'object' }) => [type].flat().includes('object'));
  const fitting = objects.filter((schema) =>
    asStrings(schema.required).every((key) => {
      const [given, allowed] = [Reflect.get(value, key), schemaAt(schema, key)?.enum];
      return Array.isArray(allowed) ? allowed.includes(given) : given !== undefined;
    }),
  );
  return fitting.length > 0 ? fitting : objects;
}

function entriesOf(value: object, shapes: JsonSchema[], declaredOnly: boolean): [string, unknown][] {
  if (value instanceof Map) return [...value];
  const shown = new Set(shapes.flatMap((schema) => Object.keys(schema.properties ?? {})));
  const isClosed = shapes.length > 0 && shapes.every((schema) => schema.properties && !schema.additionalProperties);
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null)
    return Object.entries(value).filter(([key]) => !declaredOnly || !isClosed || shown.has(key));
  return shown.size > 0 || isClosed ? [...shown].map((key) => [key, Reflect.get(value, key)]) : Object.entries(value);
}
