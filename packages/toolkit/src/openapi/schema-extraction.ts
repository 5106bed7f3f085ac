import type { JsonSchema } from '@apcore/core';
import { fail, mapSubschemas, messageOf } from '@apcore/core/kit';
import { asRecord, asText, isRecord, mapValues, own } from '../json/records.js';
import { readInputs } from './inputs.js';
import { readOperation } from './operations.js';
import { readOutputs } from './outputs.js';
import { dereference, type Lookup, lookupIn } from './references.js';
import { Bundler } from './schema-bundle.js';
import { SchemaConverter } from './schema-converter.js';

const MAX_EXPANSION_DEPTH = 16;
const MAX_EXPANDED_REFS = 10_000;

/** Runs `work` with the references of one document, and gives its faults a code. */
function within<T>(document: object, work: (lookup: Lookup) => T): T {
  try {
    return work(lookupIn(new Map([['', document]])));
  } catch (cause) {
    throw fail('SCHEMA_PARSE_ERROR', `${messageOf(cause)}.`, { cause });
  }
}

const inCurrentForm = (operation: object, document: object, lookup: Lookup) =>
  readOperation({ method: '', path: '', item: {}, operation: asRecord(operation) }, asRecord(document), lookup);

/** The object at a local reference such as `#/components/schemas/Pet`. It throws if there is none. */
export function resolveRef(ref: string, document: object): JsonSchema {
  return resolveSchema({ $ref: ref }, document);
}

/** The schema itself or, if it is a reference, what that leads to. */
export function resolveSchema(schema: JsonSchema, document: object): JsonSchema {
  return within(document, (lookup) => dereference(schema, lookup));
}

/** Replaces references by their targets, to 16 levels. Deeper ones, and those that recur, stay references. */
export function deepResolveRefs(schema: JsonSchema, document: object): JsonSchema {
  let budget = MAX_EXPANDED_REFS;
  const expand = (node: JsonSchema, trail: string[], lookup: Lookup): JsonSchema => {
    const { $ref } = node;
    if (typeof $ref !== 'string') return mapSubschemas(node, (child) => expand(child, trail, lookup));
    if (trail.includes($ref) || trail.length >= MAX_EXPANSION_DEPTH || budget-- <= 0) return node;
    return expand(dereference(node, lookup), [...trail, $ref], lookup);
  };
  return within(document, (lookup) => expand(schema, [], lookup));
}

/** One self-contained JSON Schema for an operation's parameters and body. */
export function extractInputSchema(operation: object, document: object = {}): JsonSchema {
  return within(document, (lookup) => {
    const bundler = new Bundler(new SchemaConverter({ lookup, document: asRecord(document) }, 'input'));
    return readInputs(inCurrentForm(operation, document, lookup), { bundler }).schema;
  });
}

/** A self-contained JSON Schema for an operation's successful response. What is no object stands under `result`. */
export function extractOutputSchema(operation: object, document: object = {}): JsonSchema {
  return within(document, (lookup) => {
    const bundler = new Bundler(new SchemaConverter({ lookup, document: asRecord(document) }, 'output'));
    return readOutputs(inCurrentForm(operation, document, lookup), bundler).schema ?? { type: 'object' };
  });
}

/** A copy of the schema in which properties without a description get one, or all of them if `overwrite`. */
export function enrichSchemaDescriptions(
  schema: JsonSchema,
  descriptions: Record<string, string>,
  { overwrite = false }: { overwrite?: boolean } = {},
): JsonSchema {
  if (!isRecord(schema.properties)) return schema;
  const properties = mapValues(schema.properties, (property, name) => {
    const description = own(descriptions, name);
    return description && isRecord(property) && (overwrite || !asText(property.description))
      ? { ...property, description }
      : property;
  });
  return { ...schema, properties };
}
