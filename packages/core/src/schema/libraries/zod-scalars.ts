import type { JsonObject } from '../../base/values/record.js';
import { checksOf, type ZodDefinition, type ZodSchema } from './zod.js';

/** The formats whose whole check is their pattern. */
const PATTERN_FORMATS = ['regex', 'email', 'uuid', 'guid', 'datetime', 'date'];
/** Sources that mean something else with the `u` flag, which JSON Schema's patterns have. */
const NEEDS_SAME_FLAGS = /\\[pPu]|[^\0-\x7f]/;
/** Sources that can match half of a surrogate pair. */
const READS_SURROGATES = /(?<!\\)(?:\\\\)*\.|\[\^|\\[SWDB]/;

const isNumber = (bound: unknown): bound is number => Number.isFinite(bound);

/** A condition on the `length` of `item`. Zod has counted a string's units or its characters, and this suits both. */
export function lengthTest({ check, minimum, maximum }: ZodDefinition, unitsEach = 1): string | undefined {
  if (check === 'max_length' && isNumber(maximum)) return `item.length <= ${maximum}`;
  if (check !== 'min_length' || !isNumber(minimum)) return undefined;
  const enough = `item.length >= ${minimum}`;
  if (unitsEach === 1 || minimum <= 1) return enough;
  return `(item.length >= ${minimum * unitsEach} || (${enough} && !SURROGATE.test(item)))`;
}

/** The engine matches the pattern, if the JSON Schema has it. This is what else must hold for Zod to agree. */
function patternTest({ check, format = '', pattern }: ZodDefinition, json: JsonObject): string | undefined {
  if (check !== 'string_format' || !PATTERN_FORMATS.includes(format)) return undefined;
  if (pattern === undefined || json.pattern !== pattern.source) return undefined;
  if (pattern.flags === 'u') return 'true';
  if (pattern.flags !== '' || NEEDS_SAME_FLAGS.test(pattern.source)) return undefined;
  return READS_SURROGATES.test(pattern.source) ? '!SURROGATE.test(item)' : 'true';
}

function numberTest({ check, format, value, inclusive }: ZodDefinition): string | undefined {
  if (check === 'number_format') return format === 'safeint' ? 'Number.isSafeInteger(item)' : undefined;
  const operator = check === 'less_than' ? '<' : check === 'greater_than' ? '>' : undefined;
  return operator && isNumber(value) ? `item ${operator}${inclusive ? '=' : ''} ${value}` : undefined;
}

function choiceTest(values: readonly unknown[]): string | undefined {
  const isJson = (value: unknown) => value === null || isNumber(value) || ['string', 'boolean'].includes(typeof value);
  if (values.length === 0 || !values.every(isJson)) return undefined;
  return `(${values.map((value) => `item === ${JSON.stringify(value)}`).join(' || ')})`;
}

/**
 * A condition on `item` under which Zod gives `item` back, provided that it also satisfies `json`. Undefined if the
 * schema is no scalar, or does something that only Zod can.
 */
export function scalarTest(schema: ZodSchema, json: JsonObject): string | undefined {
  const { def, values } = schema._zod;
  const checks = checksOf(def);
  const all = (...tests: (string | undefined)[]) => (tests.includes(undefined) ? undefined : tests.join(' && '));
  if (def.coerce) return undefined;
  if (def.type === 'string')
    return all("typeof item === 'string'", ...checks.map((check) => lengthTest(check, 2) ?? patternTest(check, json)));
  if (def.type === 'number') return all('Number.isFinite(item)', ...checks.map(numberTest));
  if (checks.length > 0) return undefined;
  if (def.type === 'boolean') return "typeof item === 'boolean'";
  if (def.type === 'null') return 'item === null';
  return def.type === 'enum' || def.type === 'literal' ? choiceTest([...(values ?? [])]) : undefined;
}
