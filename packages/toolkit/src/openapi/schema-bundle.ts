import type { JsonSchema } from '@apcore/core';
import { forEachSubschema, mapSubschemas } from '@apcore/core/kit';
import { DEFS, isAnnotation, type SchemaConverter } from './schema-converter.js';

const MAX_INLINE_DEPTH = 6;

const nameIn = (schema: JsonSchema) => (typeof schema.$ref === 'string' ? schema.$ref.slice(DEFS.length) : undefined);

function countUses(root: JsonSchema, converter: SchemaConverter): Map<string, number> {
  const uses = new Map<string, number>();
  const count = (schema: JsonSchema) => {
    const name = nameIn(schema);
    if (name) uses.set(name, (uses.get(name) ?? 0) + 1);
    forEachSubschema(schema, count);
  };
  count(root);
  for (const name of uses.keys()) count(converter.definition(name));
  return uses;
}

function isSmall(schema: JsonSchema): boolean {
  let leaf = schema.$ref === undefined;
  forEachSubschema(schema, () => {
    leaf = false;
  });
  return leaf && JSON.stringify(schema).length <= 200;
}

/**
 * Makes a schema self-contained, with the definitions it reaches and no others. One that is small or used once is
 * written in place. Below `describedDepth`, descriptions are left out.
 */
export function bundle(
  root: JsonSchema,
  converter: SchemaConverter,
  describedDepth = Number.POSITIVE_INFINITY,
): JsonSchema {
  const uses = countUses(root, converter);
  const shared = new Set<string>();

  function place(schema: JsonSchema, depth: number): JsonSchema {
    const name = nameIn(schema);
    if (name) {
      const { $ref, ...siblings } = schema;
      const target = converter.definition(name);
      const fits = isSmall(target) || (uses.get(name) === 1 && depth <= MAX_INLINE_DEPTH);
      if (fits && isAnnotation(siblings)) return place({ ...target, ...siblings }, depth);
      shared.add(name);
    }
    const { description, ...undescribed } = schema;
    return mapSubschemas(depth > describedDepth ? undescribed : schema, (child) => place(child, depth + 1));
  }

  const placed = place(root, 0);
  const definitions: [string, JsonSchema][] = [];
  for (const name of shared) definitions.push([name, place(converter.definition(name), 3)]);
  return definitions.length > 0 ? { ...placed, $defs: Object.fromEntries(definitions) } : placed;
}
