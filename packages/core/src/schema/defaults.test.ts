import { expect, it } from 'vitest';
import { compileDefaults } from './defaults.js';

const row = { properties: { size: { default: 1 } } };

it('is absent for a schema without defaults', () => {
  expect(compileDefaults({ properties: { default: { type: 'string' } } })).toBeUndefined();
  expect(compileDefaults({ default: {} })).toBeUndefined();
});

it('copies only what it changes, and keeps what was given', () => {
  const fill = compileDefaults({ properties: { rows: { items: row } } });
  const given = { rows: [{ size: null }, { size: undefined }, {}], other: {} };
  const before = structuredClone(given);
  const filled = fill(given);
  expect(filled.rows).toEqual([{ size: null }, { size: 1 }, { size: 1 }]);
  expect(given).toStrictEqual(before);
  expect(filled.rows[0]).toBe(given.rows[0]);
  expect(fill(filled)).toBe(filled);
});

it('gives each call its own copy of a default, with the defaults inside it', () => {
  const fill = compileDefaults({ properties: { options: { ...row, default: { tags: [] } } } });
  fill({}).options.tags.push('changed');
  expect(fill({})).toEqual({ options: { tags: [], size: 1 } });
});

it('follows references, allOf, tuples, maps and a nullable object, but does not guess a branch', () => {
  const fill = compileDefaults({
    $defs: { row, unit: { default: 'cm' } },
    allOf: [{ properties: { unit: { $ref: '#/$defs/unit' } } }],
    properties: {
      maybe: { anyOf: [{ $ref: '#/$defs/row' }, { type: 'null' }] },
      either: { anyOf: [row, { type: 'object' }] },
      pair: { prefixItems: [true, row] },
      map: { properties: { own: true }, additionalProperties: row },
    },
  });
  expect(fill({ maybe: {}, either: {}, pair: [{}, {}, {}], map: { own: {}, a: {} } })).toEqual({
    unit: 'cm',
    maybe: { size: 1 },
    either: {},
    pair: [{}, { size: 1 }, {}],
    map: { own: {}, a: { size: 1 } },
  });
});

it('leaves out a default of the wrong type', () => {
  const fill = compileDefaults({
    properties: { a: { type: 'string', default: null }, b: { type: 'string', nullable: true, default: null } },
  });
  expect(fill({})).toEqual({ b: null });
});

it('treats __proto__ and constructor as ordinary names', () => {
  const fill = compileDefaults(
    JSON.parse('{"properties":{"__proto__":{"default":{"x":1}},"constructor":{"default":2}}}'),
  );
  expect(JSON.stringify(fill({}))).toBe('{"__proto__":{"x":1},"constructor":2}');
});

it('ends on recursive defaults, cycles and doubled recursion', () => {
  expect(compileDefaults({ properties: { next: { $ref: '#', default: {} } } })({})).toEqual({ next: {} });
  const part = () => ({ properties: { next: { $ref: '#' }, size: { default: 1 } } });
  const fill = compileDefaults({ allOf: [part(), part()] });
  const loop = {};
  loop.next = loop;
  expect(fill(loop)).toBe(loop);
  const deep = JSON.parse(`${'{"next":'.repeat(100)}{}${'}'.repeat(100)}`);
  expect(JSON.stringify(fill(deep)).match(/size/g)).toHaveLength(101);
});
