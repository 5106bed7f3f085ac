import type { JsonSchema } from '@apcore/core';
import { LONG_INTEGER } from '../http/exact-json.js';
import { asStrings, asText, type JsonRecord } from '../json/records.js';

export type Direction = 'input' | 'output';

const COUNTS = [
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'minProperties',
  'maxProperties',
  'minContains',
  'maxContains',
];

function isPattern(source: unknown): source is string {
  // Other languages' anchors and POSIX classes compile here too, but to something else.
  if (typeof source !== 'string' || /(?<!\\)\\[AZzhQ]|\[:[a-z]+:\]/.test(source)) return false;
  return (/\\p\{/i.test(source) ? ['u'] : ['u', '']).some((flags) => {
    try {
      return Boolean(new RegExp(source, flags));
    } catch {
      return false;
    }
  });
}

export const usablePattern = (source: unknown): string | undefined => (isPattern(source) ? source : undefined);

function bounds(node: JsonRecord): JsonSchema {
  const schema: JsonSchema = {};
  for (const [inclusive, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ] as const) {
    if (Number.isFinite(node[inclusive])) schema[node[exclusive] === true ? exclusive : inclusive] = node[inclusive];
    if (Number.isFinite(node[exclusive])) schema[exclusive] = node[exclusive];
  }
  if (typeof node.multipleOf === 'number' && node.multipleOf > 0) schema.multipleOf = node.multipleOf;
  for (const name of COUNTS) if (Number.isSafeInteger(node[name]) && Number(node[name]) >= 0) schema[name] = node[name];
  if (node.uniqueItems === true) schema.uniqueItems = true;
  return schema;
}

/**
 * Python frameworks give no format to an integer of any size, so an argument without one may be long too. One with a
 * default is a count or a page, and stays plain.
 */
function mayExceedNumber(node: JsonRecord, direction: Direction): boolean {
  if (node.enum || node.const !== undefined) return false;
  if ([node.maximum, node.exclusiveMaximum].some((top) => typeof top === 'number' && top <= Number.MAX_SAFE_INTEGER))
    return false;
  if (node.format !== undefined) return /^(u?int64|u?long|bigint|snowflake)$/.test(String(node.format));
  return direction === 'input' && typeof node.default !== 'number';
}

/** The keywords of a mended OpenAPI schema that hold no other schema, as JSON Schema 2020-12. */
export function plainKeywords(node: JsonRecord, direction: Direction): JsonSchema {
  const schema: JsonSchema = {};
  const types = asStrings([node.type].flat());
  const mayBeLong = types.includes('integer') && !types.includes('string') && mayExceedNumber(node, direction);
  if (types.length > 0)
    schema.type = mayBeLong ? [...types, 'string'] : types.length === 1 ? types[0] : [...new Set(types)];
  if (asText(node.format)) schema.format = node.format;
  if (mayBeLong) schema.pattern = LONG_INTEGER;
  else if (isPattern(node.pattern)) schema.pattern = node.pattern;
  if (Array.isArray(node.enum) && node.enum.length > 0) schema.enum = node.enum;
  if (node.const !== undefined) schema.const = node.const;
  Object.assign(schema, bounds(node));
  if (asText(node.description)) schema.description = asText(node.description);
  if (node.deprecated === true) schema.deprecated = true;
  const isSecret = node.format === 'password' || (node.writeOnly === true && types.includes('string'));
  if (node['x-sensitive'] === true || isSecret) schema['x-sensitive'] = true;
  if (direction === 'output') return schema;

  if (node.format === 'byte') schema.contentEncoding = 'base64';
  else if (asText(node.contentEncoding)) schema.contentEncoding = node.contentEncoding;
  if (asText(node['x-llm-description'])) schema['x-llm-description'] = node['x-llm-description'];
  // A secret's default or example may be a real one.
  if (schema['x-sensitive']) return schema;
  if (node.default !== undefined) schema.default = node.default;
  const examples = Array.isArray(node.examples) ? node.examples : node.example === undefined ? [] : [node.example];
  const brief = examples.filter((example) => typeof example !== 'object').slice(0, 3);
  if (brief.length > 0) schema.examples = brief;
  return schema;
}

/** Lets null through a schema, whatever else it says. */
export function orNull(schema: JsonSchema): JsonSchema {
  if (['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'const'].some((keyword) => keyword in schema)) {
    const { description, ...rest } = schema;
    return { ...(description ? { description } : {}), anyOf: [rest, { type: 'null' }] };
  }
  return {
    ...schema,
    ...(schema.type ? { type: [...new Set([schema.type, 'null'].flat())] } : {}),
    ...(Array.isArray(schema.enum) ? { enum: [...new Set([...schema.enum, null])] } : {}),
  };
}

const ANNOTATIONS = new Set(['description', 'default', 'examples', 'deprecated', 'x-sensitive', 'x-llm-description']);

/** Whether a schema only describes, and so can be laid over another. */
export const isAnnotation = (schema: JsonSchema): boolean => Object.keys(schema).every((key) => ANNOTATIONS.has(key));
