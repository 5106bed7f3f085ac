import type { Json } from '../../wire.js';

/** Deeper than this, a value is edited as JSON; it also ends schemas that refer to themselves. */
export const MAX_FORM_DEPTH = 5;

export type Kind = 'enum' | 'string' | 'number' | 'boolean' | 'object' | 'array' | 'json';

export interface Property {
  name: string;
  schema: Json;
  required: boolean;
}

interface Union {
  tag: string;
  variants: { values: unknown[]; schema: Json }[];
}

/** A symbol, so that no schema can have this key. */
const UNION = Symbol('union');

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
export const own = (object: unknown, key: string): unknown =>
  isObject(object) && Object.hasOwn(object, key) ? object[key] : undefined;
export const pointer = (parent: string, key: string | number): string =>
  `${parent}/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;

/** Follows local references, joins `allOf`, and reads "X or null" as X. The server still checks the whole schema. */
export function simplify(node: unknown, root: Json, hops = 0): Json {
  if (!isObject(node) || hops > 8) return {};
  const { $ref, allOf, ...rest } = node;
  const parts = [...listOf(allOf)];
  if (typeof $ref === 'string' && /^#(\/|$)/.test($ref)) parts.push(follow($ref, root));
  for (const keyword of ['anyOf', 'oneOf']) {
    const [only, ...others] = listOf(rest[keyword]).filter((variant) => own(variant, 'type') !== 'null');
    if (only === undefined || others.length > 0) continue;
    parts.push(only);
    delete rest[keyword];
  }
  const joined = [...parts.map((part) => simplify(part, root, hops + 1)), rest].reduce(merge);
  return withUnion(joined, root, hops);
}

/** A discriminated union becomes an object with only its tag, and lists its variants under `UNION`. */
function withUnion(schema: Json, root: Json, hops: number): Json {
  const { anyOf, oneOf, ...rest } = schema;
  const variants = listOf(oneOf ?? anyOf)
    .filter((variant) => own(variant, 'type') !== 'null')
    .map((variant) => simplify(variant, root, hops + 1));
  const valuesOf = (variant: Json, name: string): unknown[] => {
    const property = own(variant.properties, name);
    const reference = textOf(own(property, '$ref'));
    const target = reference ? follow(reference, root) : property;
    return (isObject(target) && optionsOf(target)) || [];
  };
  const tag = Object.keys(variants[0]?.properties ?? {}).find((name) => {
    const values = variants.map((variant) => valuesOf(variant, name));
    return values.every((each) => each.length > 0) && new Set(values.flat()).size === values.flat().length;
  });
  if (tag === undefined) return schema;
  const union: Union = { tag, variants: variants.map((each) => ({ values: valuesOf(each, tag), schema: each })) };
  const choice = { enum: union.variants.flatMap(({ values }) => values) };
  return merge(rest, { type: 'object', properties: { [tag]: choice }, required: [tag], [UNION]: union });
}

export const unionOf = (schema: Json): Union | undefined => Reflect.get(schema, UNION);

/** An object's schema, with the fields of the variant that the value's tag chooses. */
export function narrow(schema: Json, value: unknown): Json {
  const union = unionOf(schema);
  const chosen = union?.variants.find(({ values }) => values.includes(own(value, union.tag)));
  if (!union || !chosen) return schema;
  return [schema, chosen.schema, { properties: { [union.tag]: own(schema.properties, union.tag) } }].reduce(merge);
}

function follow(reference: string, root: Json): unknown {
  const decoded = (key: string): string => key.replace(/(%[0-9a-f]{2})+/gi, (code) => safeDecode(code));
  const keys = reference.split('/').slice(1);
  return keys.reduce<unknown>((node, key) => {
    const name = decoded(key).replaceAll('~1', '/').replaceAll('~0', '~');
    return Array.isArray(node) ? node[Number(name)] : own(node, name);
  }, root);
}

function safeDecode(code: string): string {
  try {
    return decodeURIComponent(code);
  } catch {
    return code;
  }
}

function merge(a: Json, b: Json): Json {
  const merged = { ...a, ...b };
  if (isObject(a.properties) && isObject(b.properties)) merged.properties = { ...a.properties, ...b.properties };
  if (a.required && b.required) merged.required = [...listOf(a.required), ...listOf(b.required)];
  return merged;
}

export function propertiesOf(schema: Json, root: Json): Property[] {
  const required = listOf(schema.required);
  return Object.entries(isObject(schema.properties) ? schema.properties : {}).map(([name, child]) => ({
    name,
    schema: simplify(child, root),
    required: required.includes(name),
  }));
}

/** The values that a schema allows, if it lists them. */
export function optionsOf(schema: Json): unknown[] | undefined {
  if (Array.isArray(schema.enum)) return schema.enum;
  if ('const' in schema) return [schema.const];
  const variants = listOf(schema.anyOf ?? schema.oneOf);
  const values = variants.map((variant) => (own(variant, 'type') === 'null' ? null : own(variant, 'const')));
  return values.length > 0 && !values.includes(undefined) ? values : undefined;
}

function typesOf(schema: Json): unknown[] {
  return [schema.type ?? (schema.properties ? 'object' : [])].flat().filter((type) => type !== 'null');
}

export function kindOf(schema: Json): Kind {
  if (optionsOf(schema)) return 'enum';
  const [type, ...others] = typesOf(schema);
  // An integer that may be too long for a number is also allowed as a string of digits.
  const isLong = others.length === 1 && 'pattern' in schema && [type, ...others].sort().join() === 'integer,string';
  if (others.length > 0) return isLong ? 'number' : 'json';
  if (type === 'string' || type === 'boolean') return type;
  if (type === 'number' || type === 'integer') return 'number';
  if (type === 'array') return isObject(schema.items) && !schema.prefixItems ? 'array' : 'json';
  return type === 'object' && Object.keys(schema.properties ?? {}).length > 0 ? 'object' : 'json';
}

export const isSecret = (schema: Json): boolean => schema['x-sensitive'] === true || schema.format === 'password';

export function typeLabel(schema: Json, root: Json, depth = 0): string {
  const types = typesOf(schema);
  if (types[0] === 'array' && isObject(schema.items) && depth < 3) {
    return `${typeLabel(simplify(schema.items, root), root, depth + 1)}[]`;
  }
  if (types.length > 0) return types.join(' | ');
  if (optionsOf(schema)) return 'enum';
  const variants = depth < 3 ? listOf(schema.anyOf ?? schema.oneOf) : [];
  return [...new Set(variants.map((each) => typeLabel(simplify(each, root), root, depth + 1)))].join(' | ') || 'any';
}

/** The limits of a schema, as short phrases. */
export function constraintsOf(schema: Json): string[] {
  // Schema libraries write the bounds of safe integers where the author set none.
  const bound = (key: string): number | undefined => {
    const value = schema[key];
    return typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER ? value : undefined;
  };
  const span = (low: string, high: string, unit = ''): string | undefined => {
    const [least, most] = [bound(low), bound(high)];
    const noun = unit && ` ${unit}${(most ?? least) === 1 ? '' : 's'}`;
    if (least === undefined) return most === undefined ? undefined : `at most ${most}${noun}`;
    return most === undefined ? `at least ${least}${noun}` : `${least} to ${most}${noun}`;
  };
  const phrases = [
    schema.format
      ? `format ${schema.format}`
      : schema.pattern && kindOf(schema) !== 'number'
        ? `matches ${schema.pattern}`
        : undefined,
    span('minimum', 'maximum'),
    bound('exclusiveMinimum') === undefined ? undefined : `above ${schema.exclusiveMinimum}`,
    bound('exclusiveMaximum') === undefined ? undefined : `below ${schema.exclusiveMaximum}`,
    span('minLength', 'maxLength', 'character'),
    span('minItems', 'maxItems', 'item'),
  ];
  return phrases.filter((phrase) => phrase !== undefined);
}

/** What a required value starts as. Defaults are left to the server, so only what the user gives is sent. */
export function blankValue(schema: Json, root: Json, depth = 0): unknown {
  if (schema.default !== undefined && depth > 0) return undefined;
  if ('const' in schema) return schema.const;
  const kind = depth > MAX_FORM_DEPTH ? 'json' : kindOf(schema);
  if (kind === 'boolean') return false;
  if (kind === 'array') return [];
  if (kind !== 'object') return undefined;
  const entries = propertiesOf(schema, root)
    .filter((property) => property.required)
    .map((property) => [property.name, blankValue(property.schema, root, depth + 1)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The value after its tag has changed. It keeps the fields that the new variant has too. */
export function switchVariant(schema: Json, root: Json, value: Json): Json {
  const narrowed = narrow(schema, value);
  const kept = Object.entries(value).filter(([name]) => own(narrowed.properties, name) !== undefined);
  return { ...(blankValue(narrowed, root) as Json), ...Object.fromEntries(kept) };
}

/** Text that is not a number, or would lose digits as one, is sent as typed for the server to judge. */
export function parseNumber(text: string): unknown {
  const trimmed = text.trim();
  if (trimmed === '') return undefined;
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(trimmed) ? Number(trimmed) : Number.NaN;
  const exact = Number.isFinite(value) && (Number.isSafeInteger(value) || !/^[+-]?\d+$/.test(trimmed));
  return exact ? value : trimmed;
}

/** Parses JSON as the server does: an integer beyond 2^53 keeps its digits, as a string. */
export function parseExactly(text: string): unknown {
  JSON.parse(text);
  const quoted = text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
  );
  return JSON.parse(quoted);
}
