import { fail } from '../base/errors/module-error.js';
import { isRecord, type JsonObject, setOwn } from '../base/values/record.js';
import { toPointer } from './issue.js';
import type { JsonSchema } from './json-schema.js';
import { typeOf } from './json-type.js';
import { type Parsed, parserOf, type StandardProps, standardOf } from './libraries/standard.js';
import { isTypeBox, modernise } from './libraries/typebox.js';
import { type Refined, type Refinement, refinementsOf } from './libraries/typebox-refine.js';
import { valibotOptions } from './libraries/valibot.js';
import { zodOptions } from './libraries/zod.js';

export type { Parsed };

/** A schema in the form that the engine and the surfaces use. */
export interface ResolvedSchema {
  /** Plain JSON Schema, in a copy that shares nothing with the source. */
  json: JsonSchema;
  /**
   * The library's own parse, which fills in its defaults too. On input it runs after `json` is checked. On output it
   * runs before, because `json` then describes its result.
   */
  parse?: (value: unknown) => Parsed | Promise<Parsed>;
}

const MAX_NESTING = 400;
/** Keywords whose values are data, not schemas. */
const DATA = /^(default|examples?|const|enum|x-.*)$/;
const LIBRARY_OPTIONS = new Map([
  ['zod', zodOptions],
  ['valibot', valibotOptions],
]);

/** Reads JSON Schema, TypeBox, or a Standard Schema that offers its JSON Schema (Zod, ArkType, wrapped Valibot). */
export function resolveSchema(source: unknown, io: 'input' | 'output'): ResolvedSchema {
  if (typeof source === 'boolean') return { json: source ? {} : { not: {} } };
  const standard = standardOf(source);
  if (standard === undefined) {
    const refined: Refined = new Map();
    const json = copySchema(source, refined);
    return refined.size === 0 ? { json } : { json, parse: refinementsOf(json, refined) };
  }
  // What `z.toJSONSchema()` returns is JSON Schema as it stands, and carries the parse as well.
  const written = isRecord(source) && typeof source.$schema === 'string';
  return { json: copySchema(written ? { ...source } : convert(standard, io), new Map()), parse: parserOf(standard) };
}

function convert({ vendor, jsonSchema }: StandardProps, io: 'input' | 'output'): unknown {
  if (typeof jsonSchema?.[io] !== 'function') {
    const advice =
      vendor === 'valibot'
        ? 'Wrap it in toStandardJsonSchema() from @valibot/to-json-schema'
        : `Use a version that implements Standard JSON Schema${vendor === 'zod' ? ' (Zod 3, or 4.2 and later, but not Mini)' : ''}`;
    throw fail(
      'SCHEMA_PARSE_ERROR',
      `This ${vendor} schema cannot describe itself as JSON Schema. ${advice}, or pair the two with withJsonSchema(schema, jsonSchema).`,
    );
  }
  try {
    return jsonSchema[io]({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS.get(vendor)?.(io) });
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw fail(
      'SCHEMA_PARSE_ERROR',
      `This ${vendor} schema cannot be turned into JSON Schema (${reason}). Give its JSON Schema with withJsonSchema(schema, jsonSchema).`,
      { cause },
    );
  }
}

function copySchema(source: unknown, refined: Refined): JsonSchema {
  const json = isRecord(source) ? copy(source, [], refined) : source;
  if (isRecord(json)) return json;
  throw fail(
    'SCHEMA_PARSE_ERROR',
    `A schema must be JSON Schema, TypeBox or a Standard Schema such as Zod; got ${typeOf(json)}.`,
  );
}

function copy(value: unknown, steps: PropertyKey[], refined: Refined): unknown {
  if (typeof value !== 'object' && typeof value !== 'function') {
    if (typeof value === 'bigint') refuse(steps, 'a BigInt is not JSON');
    return value;
  }
  if (value === null) return null;
  const library = standardOf(value)?.vendor;
  if (library !== undefined && !('$schema' in value)) {
    refuse(
      steps,
      `a ${library} schema cannot stand inside JSON Schema. Write the whole schema with ${library}, as in z.object({ … })`,
    );
  }
  if (typeof value === 'function') return undefined;
  if (value instanceof Date) return value.toJSON();
  if (value instanceof RegExp) refuse(steps, 'a RegExp is not JSON. Give its source as a string');
  if (isForeign(value) && !steps.some((step, index) => DATA.test(String(step)) && steps[index - 1] !== 'properties')) {
    const advice = 'Use JSON Schema, Zod, TypeBox or another Standard Schema';
    refuse(steps, `this is an object of another library, and read as JSON Schema it would check nothing. ${advice}`);
  }
  if (steps.length > MAX_NESTING)
    refuse(steps.slice(0, 8), 'it contains itself or is nested too deeply. Use "$ref" for recursion');

  if (Array.isArray(value)) return value.map((item, index) => copyMember(item, index, steps, refined) ?? null);
  const result: JsonObject = {};
  for (const key of Object.keys(value)) {
    const member = copyMember((value as JsonObject)[key], key, steps, refined);
    if (member !== undefined) setOwn(result, key, member);
  }
  if (isTypeBox(value)) {
    if ('~refine' in value) refined.set(result, value['~refine'] as Refinement[]);
    modernise(result);
  }
  return result;
}

/** An instance of a class, such as a Joi schema, or a builder. An object from another realm is still plain. */
function isForeign(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return 'isFluentSchema' in value;
  return !Array.isArray(value) && !isTypeBox(value);
}

function copyMember(value: unknown, key: PropertyKey, steps: PropertyKey[], refined: Refined): unknown {
  if (typeof value === 'string') return value;
  steps.push(key);
  const result = copy(value, steps, refined);
  steps.pop();
  return result;
}

function refuse(steps: PropertyKey[], reason: string): never {
  const path = `#${toPointer(steps)}`;
  throw fail('SCHEMA_PARSE_ERROR', `Invalid schema at ${path}: ${reason}.`, { details: { path } });
}
