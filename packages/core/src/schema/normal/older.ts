import type { JsonObject } from '../../base/values/record.js';
import type { Dialect } from './dialect.js';
import { refuseKeyword } from './forms.js';

const BOUNDS = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const;

/** One schema with the spellings of older drafts replaced by those of 2020-12; the same object if it has none. */
export function upgrade(schema: JsonObject, { draft, assumed }: Dialect, path: () => string): JsonObject {
  if (draft < 2019 && schema.$ref !== undefined) return { $ref: schema.$ref };
  let result = schema;
  // Zod writes the empty tuple with an empty list, which says nothing.
  const empty = Array.isArray(schema.prefixItems) && schema.prefixItems.length === 0;
  if (empty || (draft < 2020 && schema.prefixItems !== undefined)) result = { ...result, prefixItems: undefined };
  if (Array.isArray(schema.items) && (draft < 2020 || assumed)) {
    if (result.prefixItems !== undefined)
      refuseKeyword(path(), 'items', 'must be one schema when "prefixItems" is given');
    result = {
      ...result,
      prefixItems: schema.items.length > 0 ? schema.items : undefined,
      items: schema.additionalItems,
    };
  }
  if (draft !== 4 && !assumed) return result;
  for (const [exclusive, bound] of BOUNDS) {
    if (schema[exclusive] === true) result = { ...result, [exclusive]: schema[bound], [bound]: undefined };
    else if (schema[exclusive] === false) result = { ...result, [exclusive]: undefined };
  }
  return result;
}

/** Adds a further condition to a normal schema. */
export function addPart(schema: JsonObject, part: JsonObject): void {
  schema.allOf = [...((schema.allOf as unknown[] | undefined) ?? []), part];
}

/** Keywords that can refuse `null` whatever `type` says. */
const BEYOND_TYPE = ['enum', 'const', '$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'if'];

/** OpenAPI 3.0's `nullable: true`, applied to a normal schema. */
export function allowNull(schema: JsonObject): JsonObject {
  if (BEYOND_TYPE.some((keyword) => keyword in schema)) return { anyOf: [schema, { type: 'null' }] };
  return schema.type === undefined ? schema : { ...schema, type: [...new Set([schema.type, 'null'].flat())] };
}
