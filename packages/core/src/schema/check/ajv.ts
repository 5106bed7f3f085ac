import type { Ajv2020 } from 'ajv/dist/2020.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { Budget } from '../regex/budget.js';
import { Pattern } from '../regex/pattern.js';
import { forEachSubschema } from '../walk.js';
import { requireAjvFile } from './ajv-files.js';
import { findDuplicate, isMultipleOf } from './compare.js';
import { matchesFormat } from './formats.js';

/** Gives the verdict on a snapshot. */
export type Verdict = (value: unknown) => boolean;

/** Ajv's generated code for a normal schema, or `undefined` where it would be wrong or is not to be had. */
export function compileWithAjv(schema: unknown): Verdict | undefined {
  if (!isRecord(schema) || !suitsAjv(schema)) return undefined;
  const library = requireAjvFile('2020.js') as { Ajv2020: typeof Ajv2020 } | undefined;
  if (library === undefined) return undefined;
  let budget = new Budget();
  const regExp = (source: string) => {
    const pattern = Pattern.of(source);
    return { test: (text: string) => pattern.test(text, budget), toString: () => source };
  };
  try {
    // An instance keeps all it has compiled, so each schema gets its own and is freed with it.
    const ajv = new library.Ajv2020({
      meta: false,
      validateSchema: false,
      strict: false,
      logger: false,
      messages: false,
      inlineRefs: false,
      code: { regExp: Object.assign(regExp, { code: 'pattern' }) },
    });
    // Ajv's own are quadratic, inexact and absent, in that order.
    for (const keyword of ['uniqueItems', 'multipleOf', 'format']) ajv.removeKeyword(keyword);
    ajv.addKeyword({
      keyword: 'uniqueItems',
      type: 'array',
      errors: false,
      validate: (on: boolean, items: unknown[]) => !on || !findDuplicate(items),
    });
    ajv.addKeyword({
      keyword: 'multipleOf',
      type: 'number',
      errors: false,
      validate: (step: number, value: number) => isMultipleOf(value, step),
    });
    ajv.addKeyword({ keyword: 'format', type: 'string', errors: false, validate: matchesFormat });
    const validate = ajv.compile(schema);
    return (value) => {
      budget = new Budget();
      return validate(value);
    };
  } catch {
    // The runtime forbids generated code.
    return undefined;
  }
}

/** Whether Ajv is known to be right about a schema. */
function suitsAjv(schema: JsonObject): boolean {
  // Ajv loses track of what was evaluated, and lets an empty array pass `contains` after a tuple or an earlier array.
  if (['unevaluatedItems', 'unevaluatedProperties', 'contains', 'prefixItems'].some((keyword) => keyword in schema))
    return false;
  // It takes inherited members for properties and never misses the empty name. Its deep comparison calls a value's `valueOf` and `toString`.
  const names = [
    schema.required ?? [],
    Object.entries(schema.dependentRequired ?? {}),
    Object.keys(schema.properties ?? {}),
    Object.keys(schema.dependentSchemas ?? {}),
    Object.keys(schema.patternProperties ?? {}),
  ];
  if (names.flat(3).some((name) => name === '' || String(name) in Object.prototype)) return false;
  const allowed = [schema.const, ...((schema.enum as unknown[] | undefined) ?? [])];
  if (allowed.some((value) => typeof value === 'object' && value !== null)) return false;
  let suits = !Array.isArray(schema.enum) || schema.enum.length > 0;
  forEachSubschema(schema, (subschema) => {
    suits &&= suitsAjv(subschema);
  });
  return suits;
}
