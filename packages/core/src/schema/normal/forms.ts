import { fail } from '../../base/errors/module-error.js';
import { nearest } from '../../base/text/nearest.js';
import { isRecord } from '../../base/values/record.js';
import { flagsOf } from '../regex/syntax.js';
import type { Form } from './dialect.js';

const TYPES = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null'];

/** Refuses a schema. `path` is the place of the schema that holds `keyword`. */
export function refuseKeyword(path: string, keyword: string, reason: string): never {
  throw fail('SCHEMA_PARSE_ERROR', `Invalid schema at ${path}: "${keyword}" ${reason}.`, {
    details: { path, keyword },
  });
}

/** What is wrong with the value of a keyword, if anything. Subschemas are not looked into. */
export function faultOf(form: Form, value: unknown): string | undefined {
  switch (form) {
    case 'type':
      if (!Array.isArray(value)) return typeFault(value);
      return value.length === 0 ? 'must name at least one type' : value.map(typeFault).find(Boolean);
    case 'number':
      return Number.isFinite(value) ? undefined : 'must be a number';
    case 'positive':
      return Number.isFinite(value) && Number(value) > 0 ? undefined : 'must be a number above 0';
    case 'count':
      return Number.isInteger(value) && Number(value) >= 0 ? undefined : 'must be a whole number, 0 or more';
    case 'boolean':
      return typeof value === 'boolean' ? undefined : 'must be true or false';
    case 'names':
      if (Array.isArray(value) && value.every((name) => typeof name === 'string')) return undefined;
      return `must be a list of property names${typeof value === 'boolean' ? ', on the object that has the property' : ''}`;
    case 'list':
      return Array.isArray(value) ? faultOf('any', value) : 'must be a list';
    case 'any':
      return isJson(value, 0) ? undefined : 'must hold only JSON values';
    case 'schemas':
      return Array.isArray(value) && value.length > 0 ? undefined : 'must be a list of at least one schema';
    case 'named':
    case 'dependencies':
      return isRecord(value) ? undefined : 'must be an object';
    case 'pattern':
      return typeof value === 'string' ? patternFault(value) : 'must be a string';
    case 'format':
    case 'ref':
      return typeof value === 'string' ? undefined : 'must be a string';
    case 'schema':
      return undefined;
  }
}

function typeFault(type: unknown): string | undefined {
  if (typeof type === 'string' && TYPES.includes(type)) return undefined;
  const guess =
    typeof type === 'string'
      ? (TYPES.find((name) => name.startsWith(type)) ?? nearest(type, TYPES))
      : type === null && 'null';
  return `must be one of ${TYPES.join(', ')}; got ${JSON.stringify(type)}${guess ? ` (did you mean "${guess}"?)` : ''}`;
}

function patternFault(pattern: string): string | undefined {
  try {
    flagsOf(pattern);
    return undefined;
  } catch (error) {
    return `is not a valid ECMAScript regular expression (${(error as Error).message.replace('Invalid regular expression: ', '')})`;
  }
}

function isJson(value: unknown, depth: number): boolean {
  if (typeof value !== 'object')
    return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
  return value === null || (depth < 256 && Object.values(value).every((member) => isJson(member, depth + 1)));
}
