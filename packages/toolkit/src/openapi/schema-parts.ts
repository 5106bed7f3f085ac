import { asList, asRecord, isRecord, type JsonRecord } from '../json/records.js';
import type { Lookup } from './references.js';
import { mend } from './schema-mends.js';

/** A schema and all that its `allOf` brings in, mended, with references followed. */
export function partsOf(node: unknown, lookup: Lookup): JsonRecord[] {
  const nodes = new Set([node]);
  const parts: JsonRecord[] = [];
  for (const written of nodes) {
    if (!isRecord(written)) continue;
    const part = mend(written).node;
    parts.push(part);
    if (typeof part.$ref === 'string') nodes.add(lookup(part.$ref));
    for (const branch of asList(part.allOf)) nodes.add(branch);
  }
  return parts;
}

/** The alternatives that the unions among some parts offer. */
export const branchesIn = (parts: JsonRecord[]): unknown[] =>
  parts.flatMap((part) => [...asList(part.anyOf), ...asList(part.oneOf)]);

/** Every schema that a value may have to match, looking through `allOf` and into unions at any depth. */
export function formsOf(node: unknown, lookup: Lookup): JsonRecord[] {
  const forms = new Set(partsOf(node, lookup));
  for (const form of forms)
    for (const branch of branchesIn([form])) for (const part of partsOf(branch, lookup)) forms.add(part);
  return [...forms];
}

export const propertiesIn = (parts: JsonRecord[]): [name: string, schema: unknown][] =>
  parts.flatMap((part) => Object.entries(asRecord(part.properties)));

export const namesIn = (parts: JsonRecord[]): string[] => propertiesIn(parts).map(([name]) => name);

/** Properties by name. One that is declared several times gets all of its schemas, under `keyword`. */
export function joined(properties: [string, unknown][], keyword: 'allOf' | 'anyOf'): Map<string, unknown> {
  const schemas = new Map<string, Set<unknown>>();
  for (const [name, schema] of properties) schemas.set(name, (schemas.get(name) ?? new Set()).add(schema));
  return new Map(Array.from(schemas, ([name, [...all]]) => [name, all.length > 1 ? { [keyword]: all } : all[0]]));
}
