import { expect, it } from 'vitest';
import { forEachSubschema, mapSubschemas, resolveLocalRef } from './walk.js';

const schema = {
  properties: { items: { type: 'string' }, open: true },
  anyOf: [{ $anchor: 'first' }],
  default: { properties: { a: {} } },
  $defs: { 'a/b c': { $id: 'Named', not: { type: 'null' } }, none: false },
};

it('visits direct subschemas, not data or names', () => {
  const places = [];
  forEachSubschema(schema, (_, keyword, key) => places.push([keyword, key]));
  expect(places).toEqual([
    ['properties', 'items'],
    ['anyOf', 0],
    ['$defs', 'a/b c'],
  ]);
});

it('maps them in a copy', () => {
  const before = structuredClone(schema);
  expect(mapSubschemas(schema, () => ({}))).toEqual({
    ...schema,
    properties: { items: {}, open: true },
    anyOf: [{}],
    $defs: { 'a/b c': {}, none: false },
  });
  expect(schema).toEqual(before);
});

it.each([
  ['#', schema],
  ['#/$defs/a~1b%20c', schema.$defs['a/b c']],
  ['#first', schema.anyOf[0]],
  ['Named#/not', { type: 'null' }],
  ['#/$defs/none', { not: {} }],
  ['#/__proto__', undefined],
  ['other.json', undefined],
])('resolves %s', (ref, target) => {
  expect(resolveLocalRef(schema, ref)).toEqual(target);
});
