import type { ErrorCode } from '../errors/codes.js';
import { fail } from '../errors/module-error.js';
import { didYouMean } from '../text/nearest.js';
import { isRecord, type JsonObject } from '../values/record.js';
import type { YamlDocument } from './yaml.js';

type TypeName = 'string' | 'number' | 'integer' | 'boolean' | 'object' | 'array' | 'null';

/**
 * The part of JSON Schema that describes our own file formats. The same data goes to editors and to `checkShape`,
 * which needs no compiled validator at start-up and can suggest the key that was meant.
 */
export type Shape = {
  type?: TypeName | TypeName[];
  description?: string;
  default?: unknown;
  deprecated?: boolean;
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  minLength?: 1;
  items?: Shape;
  required?: string[];
  properties?: Record<string, Shape>;
  additionalProperties?: false | Shape;
};

/** One thing wrong in a file. */
export interface Fault {
  path: (string | number)[];
  message: string;
  /** The key is not part of the format. */
  unknown?: true;
}

const TYPE_WORDS: Record<TypeName, string> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  object: 'a mapping',
  array: 'a list',
  null: 'empty',
};

function typeOf(value: unknown): TypeName {
  if (value === null || value === undefined) return 'null';
  if (Array.isArray(value)) return 'array';
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number';
  if (typeof value === 'string') return 'string';
  return typeof value === 'boolean' ? 'boolean' : 'object';
}

/** A path as people write it: `bindings[2].target`. */
export function pathText(path: readonly (string | number)[]): string {
  const text = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return text.replace(/^\./, '') || 'the file';
}

function valueFault(value: unknown, shape: Shape): string | undefined {
  const { type, minimum = -Infinity, maximum = Infinity } = shape;
  const actual = typeOf(value);
  if (shape.enum && !shape.enum.includes(value)) {
    const hint = typeof value === 'string' ? didYouMean(value, shape.enum.map(String)) : '';
    return `must be one of ${[...new Set(shape.enum.map(String))].join(', ')}.${hint}`;
  }
  if (type && type !== actual) {
    const allowed = [type].flat();
    if (!allowed.includes(actual) && !(actual === 'integer' && allowed.includes('number'))) {
      return `must be ${allowed.map((name) => TYPE_WORDS[name]).join(' or ')}, but is ${TYPE_WORDS[actual]}.`;
    }
  }
  if (typeof value === 'number' && !(value >= minimum && value <= maximum)) {
    return `must be ${maximum === Infinity ? `at least ${minimum}` : `from ${minimum} to ${maximum}`}, but is ${value}.`;
  }
  return shape.minLength && value === '' ? 'must not be empty.' : undefined;
}

function checkMapping(value: JsonObject, shape: Shape, path: Fault['path'], faults: Fault[]): void {
  const { properties = {}, required = [] } = shape;
  for (const [key, item] of Object.entries(value)) {
    const known = Object.hasOwn(properties, key) ? properties[key] : shape.additionalProperties;
    // A key with nothing after it counts as left out.
    if (known && item !== null && item !== undefined) checkShape(item, known, [...path, key], faults);
    if (!known && shape.additionalProperties === false) {
      const message = `unknown key \`${pathText([...path, key])}\`.${didYouMean(key, Object.keys(properties))}`;
      faults.push({ path: [...path, key], message, unknown: true });
    }
  }
  for (const key of required) {
    if (typeOf(value[key]) === 'null') faults.push({ path, message: `\`${pathText([...path, key])}\` is required.` });
  }
}

/** Every way in which `value` departs from `shape`. */
export function checkShape(value: unknown, shape: Shape, path: Fault['path'] = [], faults: Fault[] = []): Fault[] {
  const fault = valueFault(value, shape);
  if (fault) faults.push({ path, message: `${path.length ? `\`${pathText(path)}\`` : 'the file'} ${fault}` });
  else if (isRecord(value)) checkMapping(value, shape, path, faults);
  else if (Array.isArray(value) && shape.items) {
    for (const [index, item] of value.entries()) checkShape(item, shape.items, [...path, index], faults);
  }
  return faults;
}

/** The error for faults in one file, each on its own line with its place. */
export function faultError(code: ErrorCode, document: YamlDocument, file: string, faults: readonly Fault[]): Error {
  const lines = faults.slice(0, 20).map(({ path, message }) => `${document.where(path)}: ${message}`);
  if (faults.length > lines.length) lines.push(`and ${faults.length - lines.length} more.`);
  return fail(code, lines.join('\n'), { details: { file, line: document.lineOf(faults[0]?.path ?? []) } });
}

/** A mapping with exactly these keys. */
export function closed(properties: Record<string, Shape>, description?: string): Shape {
  return { type: 'object', ...(description && { description }), properties, additionalProperties: false };
}

/** A text value. */
export function text(description: string, more?: Shape): Shape {
  return { type: 'string', description, ...more };
}

/** A list of text values. */
export function texts(description: string): Shape {
  return { type: 'array', description, items: { type: 'string' } };
}

/** A true or false value. */
export function flag(description: string, byDefault?: boolean): Shape {
  return { type: 'boolean', description, ...(byDefault !== undefined && { default: byDefault }) };
}
