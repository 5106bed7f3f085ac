import type { JsonSchema } from '@apcore/core';

type Translate = (constraints: unknown[]) => JsonSchema;

const text =
  (format?: string): Translate =>
  () => ({ type: 'string', ...(format && { format }) });

/** The values of a TypeScript enum, without the names that a numeric one maps back to. */
function enumValues(entity: unknown): unknown[] {
  return Object.entries(entity as object).flatMap(([key, value]) =>
    Array.isArray(entity) || Number.isNaN(Number(key)) ? [value] : [],
  );
}

/** JSON Schema patterns are Unicode patterns without flags. Any other is left to class-validator. */
function patternOf(given: unknown, modifiers: unknown): JsonSchema {
  const { source, flags } = given instanceof RegExp ? given : new RegExp(String(given), String(modifiers ?? ''));
  try {
    new RegExp(source, 'u');
  } catch {
    return {};
  }
  return /[imsv]/.test(flags) || /\(\?<?[=!]|\\[1-9k]/.test(source) ? {} : { pattern: source };
}

/** What class-validator's decorators say in JSON Schema, by the name that each registers. */
export const CONSTRAINTS: Record<string, Translate> = {
  isString: text(),
  isInt: () => ({ type: 'integer' }),
  isNumber: () => ({ type: 'number' }),
  isBoolean: () => ({ type: 'boolean' }),
  isArray: () => ({ type: 'array' }),
  isObject: () => ({ type: 'object' }),
  isDate: text('date-time'),
  isDateString: text(),
  isIso8601: text(),
  isRFC3339: text('date-time'),
  isEmail: text('email'),
  isUrl: text('uri'),
  isUuid: text('uuid'),
  isFqdn: text('hostname'),
  isNumberString: text(),
  isEnum: ([entity]) => ({ enum: enumValues(entity) }),
  isIn: ([values]) => ({ enum: values }),
  isNotIn: ([values]) => ({ not: { enum: values } }),
  equals: ([value]) => ({ const: value }),
  min: ([minimum]) => ({ minimum }),
  max: ([maximum]) => ({ maximum }),
  isPositive: () => ({ exclusiveMinimum: 0 }),
  isNegative: () => ({ exclusiveMaximum: 0 }),
  isDivisibleBy: ([multipleOf]) => ({ multipleOf }),
  minLength: ([minLength]) => ({ type: 'string', minLength }),
  maxLength: ([maxLength]) => ({ type: 'string', maxLength }),
  isLength: ([minLength, maxLength]) => ({ type: 'string', minLength, ...(maxLength !== undefined && { maxLength }) }),
  matches: ([pattern, modifiers]) => ({ type: 'string', ...patternOf(pattern, modifiers) }),
  arrayMinSize: ([minItems]) => ({ type: 'array', minItems }),
  arrayMaxSize: ([maxItems]) => ({ type: 'array', maxItems }),
  arrayNotEmpty: () => ({ type: 'array', minItems: 1 }),
  arrayUnique: () => ({ type: 'array', uniqueItems: true }),
};

const BUILT_IN = new Map<unknown, JsonSchema>([
  [String, { type: 'string' }],
  [Number, { type: 'number' }],
  [Boolean, { type: 'boolean' }],
  [Array, { type: 'array' }],
  [Date, { type: 'string', format: 'date-time' }],
]);

/** The schema of a type that the compiler emitted, if it is a built-in one. */
export const builtInSchema = (type: unknown): JsonSchema | undefined => BUILT_IN.get(type);

/** Whether an emitted type is a class of the application. Interfaces and unions are emitted as `Object`. */
export function isOwnClass(type: unknown): type is new () => object {
  return typeof type === 'function' && type !== Object && !BUILT_IN.has(type) && !('~standard' in type);
}
