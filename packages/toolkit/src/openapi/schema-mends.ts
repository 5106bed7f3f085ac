import { asList, asRecord, asStrings, isRecord, type JsonRecord, own } from '../json/records.js';
import { usablePattern } from './schema-keywords.js';

/** A schema as its author meant it, and what had to be left out of it. */
export interface Mended {
  node: JsonRecord;
  problems: string[];
}

type Mend = (node: JsonRecord, drop: (keyword: string, why: string) => void) => void;

const words = (text: string) => text.split(' ');
const RANGES = [words('minimum maximum'), ...words('Length Items Properties').map((of) => [`min${of}`, `max${of}`])];
const COUNTS = [...RANGES.slice(1).flat(), 'minContains', 'maxContains'];
const NUMBERS = words('minimum maximum exclusiveMinimum exclusiveMaximum multipleOf');
const FLAGS = words('nullable x-nullable readOnly writeOnly uniqueItems deprecated');
const MAPS = words('properties patternProperties dependentSchemas dependentRequired dependencies');
const LISTS = words('allOf anyOf oneOf prefixItems');
export const SUBSCHEMAS = words(
  'additionalProperties unevaluatedProperties unevaluatedItems items contains propertyNames not if then else',
);
const KNOWN = new Set([
  ...[COUNTS, NUMBERS, FLAGS, MAPS, LISTS, SUBSCHEMAS].flat(),
  ...words('type format pattern enum const required default example examples description discriminator'),
  ...words('additionalItems contentEncoding contentMediaType $ref'),
  // These say nothing about which values are valid.
  ...words('title summary xml externalDocs contentSchema definitions $defs $id id $schema $anchor $comment'),
  ...words('allowEmptyValue collectionFormat'),
]);

/** The names that other languages have for JSON's types. */
const TYPE_NAMES: Record<string, string> = {
  string: 'string str text uuid guid date datetime date-time url uri email',
  integer: 'integer int int32 int64 long',
  number: 'number float double decimal',
  boolean: 'boolean bool',
  array: 'array list',
  object: 'object map dict hash',
  null: 'null',
};
const TYPE_BY_NAME = new Map(
  Object.entries(TYPE_NAMES).flatMap(([type, names]) => words(names).map((name) => [name, type])),
);

const typesOf = (node: JsonRecord) => asStrings([node.type].flat());
export const isTrue = (value: unknown): boolean => value === true || value === 'true';

/** A number or a boolean that was written in quotes. */
function unquoted(value: unknown): unknown {
  if (value === 'true' || value === 'false') return value === 'true';
  return typeof value === 'string' && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(value) ? Number(value) : value;
}

const keywordTypes: Mend = (node, drop) => {
  const expect = (keywords: string[], what: string, fits: (value: unknown, keyword: string) => boolean) => {
    for (const keyword of keywords.filter((each) => each in node)) {
      node[keyword] = unquoted(node[keyword]);
      if (node[keyword] === null) delete node[keyword];
      else if (!fits(node[keyword], keyword)) drop(keyword, `is not ${what}`);
    }
  };
  for (const keyword of LISTS) if (isRecord(node[keyword])) node[keyword] = [node[keyword]];
  if (typeof node.items === 'string' && TYPE_BY_NAME.has(node.items)) node.items = { type: node.items };
  if (typeof node.required === 'string' && unquoted(node.required) === node.required) node.required = [node.required];
  expect(COUNTS, 'a whole number', (value) => Number.isInteger(value) && Number(value) >= 0);
  expect(NUMBERS, 'a usable number', (value, keyword) =>
    keyword === 'multipleOf' ? Number(value) > 0 : Number.isFinite(value) || (/^ex/.test(keyword) && value === !!value),
  );
  expect(FLAGS, 'true or false', (value) => typeof value === 'boolean');
  expect(MAPS, 'a map', isRecord);
  expect([...LISTS, 'enum'], 'a list', Array.isArray);
  expect(['required'], 'a list', (value) => Array.isArray(value) || typeof value === 'boolean');
  expect(SUBSCHEMAS, 'a schema', (value, keyword) =>
    Array.isArray(value) ? keyword === 'items' : isRecord(value) || typeof value === 'boolean',
  );
  for (const keyword of Object.keys(node))
    if (!KNOWN.has(keyword) && !keyword.startsWith('x-')) drop(keyword, 'is not a keyword that a scan knows');
};

const typeNames: Mend = (node, drop) => {
  if (node.type === 'file' || node.type === 'binary' || node.format === 'file')
    Object.assign(node, { type: 'string', format: 'binary' });
  if (node.type === 'long' || node.type === 'int64') node.format ??= 'int64';
  if (node.format === 'int-or-string' || node['x-kubernetes-int-or-string'] === true) node.type = ['integer', 'string'];
  if (node['x-kubernetes-preserve-unknown-fields'] === true) node.additionalProperties ??= true;
  if (node.type == null) return;
  const types = [node.type].flat().map((name) => TYPE_BY_NAME.get(String(name).toLowerCase()));
  if (types.includes(undefined)) drop('type', `is ${JSON.stringify(node.type)}, which JSON does not have`);
  else node.type = Array.isArray(node.type) ? types : types[0];
};

/** Keywords that stand one level too high or too low. */
const misplaced: Mend = (node, drop) => {
  const properties = { ...asRecord(node.properties) };
  const required = asList(node.required).map(String);
  for (const [name, property] of Object.entries(properties)) {
    if (isRecord(property) && isTrue(property.required)) required.push(name);
    else if (name === 'required' && Array.isArray(property)) required.push(...asStrings(property));
    else if (name === 'additionalProperties' && typeof property === 'boolean') node.additionalProperties ??= property;
    else if (typeof property === 'string' && TYPE_BY_NAME.has(property)) properties[name] = { type: property };
    else if (!isRecord(property) && typeof property !== 'boolean') drop(`properties.${name}`, 'is not a schema');
  }
  if (Array.isArray(properties.required)) delete properties.required;
  if (typeof properties.additionalProperties === 'boolean') delete properties.additionalProperties;
  if (node.properties) node.properties = properties;
  if (required.length > 0) node.required = required;
  if (node.type !== 'array' || Array.isArray(node.items)) return;
  for (const keyword of ['enum', 'pattern', 'properties']) {
    if (node[keyword] === undefined || asList(node[keyword]).some(Array.isArray)) continue;
    node.items = { [keyword]: node[keyword], ...asRecord(node.items) };
    delete node[keyword];
  }
};

const pattern: Mend = (node, drop) => {
  if (node.pattern === undefined) return;
  // A whole literal, as JavaScript or PHP writes it. `/a/b/` alone may be a path, so it needs an anchor or a flag.
  const [, inner = '', flags = ''] = /^\/(.+)\/([gimsux]*)$/s.exec(String(node.pattern)) ?? [];
  const isLiteral = flags !== '' || /^\^|\$$/.test(inner);
  if (isLiteral) node.pattern = inner;
  if (/[imsx]/.test(flags) || !usablePattern(node.pattern)) drop('pattern', 'is not one that JavaScript reads alike');
};

/** YAML reads the unquoted `1` of a string enum as a number, and generators quote the numbers of an integer one. */
function asTyped(value: unknown, types: string[]): unknown {
  const fits = (candidate: unknown) =>
    types.includes(Array.isArray(candidate) ? 'array' : typeof candidate) ||
    (types.includes('integer') && Number.isInteger(candidate));
  if (value === null || types.length === 0) return value;
  return [value, unquoted(value), ...(typeof value === 'object' ? [] : [String(value)])].find(fits);
}

/** Rules that together no value can meet. */
const impossible: Mend = (node, drop) => {
  for (const [least = '', most = ''] of RANGES) {
    if (!(Number(node[least]) > Number(node[most]))) continue;
    drop(least, `is above ${most}`);
    drop(most, `is below ${least}`);
  }
  const types = typesOf(node);
  const branches = [...asList(node.anyOf), ...asList(node.oneOf)].map((branch) => typesOf(asRecord(branch)));
  const excluded = (type: string) => !types.includes(type) && !(/^(int|num)/.test(type) && /int|num/.test(`${types}`));
  if (types.length > 0 && branches.some((each) => each.length > 0 && each.every(excluded))) delete node.type;
  if (Array.isArray(node.enum)) {
    const values = node.enum.map((value) => asTyped(value, typesOf(node)));
    if (values.includes(undefined)) drop('type', 'rules out values of the enum beside it');
    else node.enum = [...new Set(values)];
  }
  for (const keyword of ['const', 'default']) {
    if (own(node, keyword) === undefined) continue;
    const value = asTyped(node[keyword], typesOf(node));
    if (value !== undefined) node[keyword] = value;
    else if (keyword === 'const') drop('type', 'rules out the const beside it');
    else delete node.default;
  }
};

const mended = new WeakMap<JsonRecord, Mended>();

/** Corrects one level of a schema whose keywords have the wrong type or place, or contradict each other. */
export function mend(written: JsonRecord): Mended {
  let result = mended.get(written);
  if (result) return result;
  const [node, problems] = [{ ...written }, [] as string[]];
  const drop = (keyword: string, why: string) => {
    delete node[keyword];
    problems.push(`\`${keyword}\` ${why}, so it is left for the API to check`);
  };
  for (const step of [keywordTypes, typeNames, misplaced, pattern, impossible]) step(node, drop);
  result = { node, problems };
  mended.set(written, result).set(node, result);
  return result;
}
