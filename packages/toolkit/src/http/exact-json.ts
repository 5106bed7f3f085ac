import type { JsonSchema } from '@apcore/core';
import { resolveLocalRef } from '@apcore/core/kit';
import { asList, asRecord, isRecord, own } from '../json/records.js';

/** A 64-bit integer may be too large for a JavaScript number, so it may also travel as a string that matches this. */
export const LONG_INTEGER = '^-?(0|[1-9][0-9]{0,19})$';
const DIGITS = new RegExp(LONG_INTEGER);

const takesLong = ({ type, pattern }: JsonSchema) => pattern === LONG_INTEGER && asList(type).includes('integer');

/** Every schema that a value may have to match, through references and into unions. */
export function branchesOf(schemas: unknown[], root: JsonSchema): JsonSchema[] {
  const found = new Set(schemas.filter(isRecord));
  for (const { $ref, allOf, anyOf, oneOf } of found) {
    const target = typeof $ref === 'string' ? resolveLocalRef(root, $ref) : undefined;
    for (const next of [target, ...asList(allOf), ...asList(anyOf), ...asList(oneOf)])
      if (isRecord(next)) found.add(next);
  }
  return [...found];
}

function write(value: unknown, schemas: unknown[], root: JsonSchema): string {
  const branches = branchesOf(schemas, root);
  if (Array.isArray(value)) {
    const items = branches.map((branch) => branch.items);
    return `[${value.map((item) => write(item, items, root)).join(',')}]`;
  }
  if (isRecord(value)) {
    const members = Object.entries(value).map(([key, member]) => {
      const inner = branches.map((branch) => own(asRecord(branch.properties), key) ?? branch.additionalProperties);
      return `${JSON.stringify(key)}:${write(member, inner, root)}`;
    });
    return `{${members.join(',')}}`;
  }
  const isLong = typeof value === 'string' && DIGITS.test(value);
  return isLong && branches.some(takesLong) ? value : JSON.stringify(value);
}

/** JSON text in which the long integers that `schema` takes as strings are numbers again, digit for digit. */
export function exactJson(value: unknown, schema: unknown, root: JsonSchema): string {
  const text = JSON.stringify(value);
  return /"-?\d{1,20}"/.test(text) ? write(JSON.parse(text), [schema], root) : text;
}
