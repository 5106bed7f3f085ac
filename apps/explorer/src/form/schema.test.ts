import { describe, expect, it } from 'vitest';
import {
  blankValue,
  constraintsOf,
  kindOf,
  parseExactly,
  parseNumber,
  propertiesOf,
  simplify,
  typeLabel,
} from './schema.js';

describe('choosing a control', () => {
  const root = { $defs: { 'a/b c': { type: 'integer' }, loop: { $ref: '#/$defs/loop' } } };

  it.each([
    [{ type: ['string', 'null'] }, 'string'],
    [{ anyOf: [{ type: 'boolean' }, { type: 'null' }] }, 'boolean'],
    [{ anyOf: [{ const: 'a' }, { const: 'b' }] }, 'enum'],
    [{ $ref: '#/$defs/a~1b%20c' }, 'number'],
    [{ allOf: [{ properties: { a: {} } }, { required: ['a'] }] }, 'object'],
    [{ type: 'array', items: { type: 'string' } }, 'array'],
    [{ type: 'array', prefixItems: [{}], items: {} }, 'json'],
    [{ anyOf: [{ type: 'string' }, { type: 'number' }] }, 'json'],
    [{ type: 'object' }, 'json'],
    [{ $ref: '#/$defs/loop' }, 'json'],
    [{ $ref: '#/%E0%A4%A' }, 'json'],
    [true, 'json'],
    [{ type: ['integer', 'string'], pattern: '^[0-9]+$' }, 'number'],
  ])('%j is edited as %s', (schema, kind) => {
    expect(kindOf(simplify(schema, root))).toBe(kind);
  });

  it('joins the properties of allOf, and takes one named like a keyword for a property', () => {
    const schema = { allOf: [{ properties: { type: {} }, required: ['type'] }, { properties: { enum: {} } }] };
    expect(propertiesOf(simplify(schema, schema), schema)).toMatchObject([
      { name: 'type', required: true },
      { name: 'enum', required: false },
    ]);
  });
});

it('starts a form with what is required and has no default, and ends for a schema that holds itself', () => {
  const properties = {
    on: { type: 'boolean' },
    set: { type: 'boolean', default: true },
    kind: { const: 'a' },
    extra: { type: 'boolean' },
  };
  expect(blankValue({ properties, required: ['on', 'set', 'kind'] }, {})).toEqual({ on: false, kind: 'a' });
  const tree = { properties: { next: { $ref: '#' } }, required: ['next'] };
  expect(JSON.stringify(blankValue(tree, tree)).match(/next/g)).toHaveLength(5);
});

it('words types and limits', () => {
  expect(typeLabel({ type: 'array', items: { type: 'string' } }, {})).toBe('string[]');
  expect(constraintsOf({ minimum: 1, maximum: Number.MAX_SAFE_INTEGER })).toEqual(['at least 1']);
  expect(constraintsOf({ minLength: 2, maxLength: 8, format: 'email' })).toEqual(['format email', '2 to 8 characters']);
});

it('never changes the digits that were typed', () => {
  expect([' 1.50', '-2e3', '', '0x10', '1,5', '1e999', '9007199254740993'].map(parseNumber)).toEqual([
    1.5,
    -2000,
    undefined,
    '0x10',
    '1,5',
    '1e999',
    '9007199254740993',
  ]);
  expect(parseExactly('[9007199254740993, "a\\" 9007199254740993", 1e30, 7]')).toEqual([
    '9007199254740993',
    'a" 9007199254740993',
    1e30,
    7,
  ]);
});
