import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { layOut } from '../src/layout.js';
import { planFor } from '../src/plan.js';
import { prepareSchema } from '../src/schema.js';
import { borrowTape, returnTape } from '../src/tape.js';
import { engine, judge, withAddon } from './engine.js';

const nest = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 1);
const recursive = { items: { $ref: '#' }, additionalProperties: { $ref: '#' } };

withAddon('JavaScript values', () => {
  class Point {
    x = 1;
    get y() {
      return 2;
    }
  }

  it.each([
    ['absent properties', { a: undefined, b() {}, c: Symbol('c'), [Symbol('d')]: 1, e: null }],
    ['holes', Object.assign(new Array(3), { 1: undefined, 2: () => 1 })],
    ['dates', { good: new Date(0), bad: new Date(Number.NaN) }],
    ['toJSON and its key', { a: { toJSON: (key) => [key] }, b: [{ toJSON: (key) => key }], c: { toJSON() {} } }],
    ['one toJSON only', { toJSON: () => ({ a: 1, toJSON: () => 2 }) }],
    ['class instances', [new Point(), new Map([[1, 2]]), Object.create({ inherited: 1 }), Object.create(null)]],
    ['boxed primitives', [Object(1), Object('a'), Object(false)]],
    ['a __proto__ key', JSON.parse('{"__proto__": {"a": 1}, "constructor": 2}')],
    ['proxies', new Proxy({ a: new Proxy([1], {}) }, {})],
    ['long and wide text', { ['é'.repeat(20_000)]: '😀'.repeat(20_000), short: 'aé😀' }],
  ])('sees %s as JSON.stringify does', (_name, value) => {
    const json = JSON.parse(JSON.stringify(value));
    expect([judge({ const: json }, value), judge({ const: [json] }, value)]).toEqual([true, false]);
  });

  it('copies any JSON value faithfully', () => {
    const faithful = (value, other) => {
      expect(judge({ const: value }, value)).toBe(true);
      expect(judge({ uniqueItems: true }, [value, other, structuredClone(value)])).toBe(false);
      expect(judge({ uniqueItems: true }, [value, [value]])).toBe(true);
    };
    const json = fc.jsonValue({ stringUnit: 'binary' });
    fc.assert(fc.property(json, json, faithful), { seed: 7, numRuns: 500 });
  });

  it.each([
    ['NaN', Number.NaN],
    ['Infinity', -Infinity],
    ['a BigInt', 1n],
    ['a boxed BigInt', Object(1n)],
    ['a lone surrogate', '\ud800'],
    ['a toJSON that throws', { toJSON: () => JSON.parse('') }],
  ])('gives no verdict on %s, unless the schema ignores it', (_name, odd) => {
    const schema = { properties: { read: { pattern: '.' } } };
    expect([judge(schema, { read: odd }), judge(schema, { unread: odd })]).toEqual([undefined, true]);
  });

  it('gives no verdict on a root that JSON leaves out', () => {
    expect([undefined, () => 1].map((value) => judge(true, value))).toEqual([undefined, undefined]);
  });

  it('runs a getter once, and only if the schema reads it', () => {
    const [read, unread] = [vi.fn(() => 1), vi.fn()];
    const getters = { read: { get: read, enumerable: true }, unread: { get: unread, enumerable: true } };
    const schema = { required: ['read'], allOf: [{ properties: { read: { type: 'number' } } }] };
    expect(judge(schema, Object.defineProperties({}, getters))).toBe(true);
    expect([read.mock.calls.length, unread.mock.calls.length]).toEqual([1, 0]);
  });

  it('lets a getter validate with the same schema, or dispose it', () => {
    const compiled = engine.compileSchema({
      properties: { a: { const: 'a' }, b: { const: false }, c: { const: 'c' } },
    });
    const value = (work) => Object.defineProperty({ a: 'a', b: 0, c: 'c' }, 'b', { get: work });
    expect(compiled.isValid(value(() => compiled.isValid({ c: 'other', a: 'x' })))).toBe(true);
    expect(compiled.isValid(value(() => compiled.dispose()))).toBeUndefined();
  });

  it('counts characters exactly, whether or not it copies them', () => {
    const texts = ['a', 'é', '😀'].flatMap((unit) => [0, 1, 2, 3, 4, 5, 6, 7].map((count) => unit.repeat(count)));
    for (const [minLength, maxLength] of [
      [0, 0],
      [1, 6],
      [2, 4],
      [3, 3],
      [5, 2],
    ]) {
      const within = texts.map((text) => [...text].length >= minLength && [...text].length <= maxLength);
      const fused = { items: { type: 'string', minLength, maxLength } };
      const apart = { items: { not: { anyOf: [{ not: { minLength } }, { minLength: maxLength + 1 }] } } };
      for (const schema of [fused, apart]) expect(texts.map((text) => judge(schema, [text]))).toEqual(within);
    }
  });

  it('follows rows that change shape', () => {
    const items = { properties: { a: { type: 'number' }, b: { type: 'string' } }, required: ['a'] };
    const rows = [{ a: 1, b: '' }, { b: '', a: 1 }, { x: 0, a: 1 }, { a: 1 }];
    expect([judge({ items }, rows), judge({ items }, [...rows, { b: 1, a: '' }])]).toEqual([true, false]);
  });
});

withAddon('limits', () => {
  it('stops at the depth limit and at cycles', () => {
    const cycle = {};
    cycle.self = cycle;
    expect([nest(128), nest(129), cycle].map((value) => judge(recursive, value))).toEqual([true, undefined, undefined]);
    expect(judge(recursive, nest(200), { maxDepth: 200 })).toBe(true);
    expect(judge(recursive, nest(100_000), { maxDepth: Infinity })).toBeUndefined();
  });

  it('refuses a vast sparse array, and still knows its length', () => {
    const vast = new Array(2 ** 32 - 1);
    expect([judge({ items: { type: 'null' } }, vast), judge({ maxItems: 9 }, vast)]).toEqual([undefined, false]);
  });

  it('finds one repeat among 100,000 objects', () => {
    const rows = Array.from({ length: 100_000 }, (_, id) => ({ id, tags: ['a'] }));
    expect(judge({ uniqueItems: true }, rows)).toBe(true);
    expect(judge({ uniqueItems: true }, [...rows, { tags: ['a'], id: 5 }])).toBe(false);
  });

  it('ends on a union whose branches each recurse', () => {
    const branch = (kind) => ({ allOf: [{ properties: { next: { $ref: '#' } } }, { required: [kind] }] });
    const value = Array.from({ length: 100 }).reduce((next) => ({ next, b: 1 }), { b: 1 });
    expect(judge({ oneOf: ['a', 'b', 'c'].map(branch), unevaluatedProperties: true }, value)).not.toBe(false);
  });

  it('answers for more schemas than stay compiled', () => {
    const schemas = Array.from({ length: 5000 }, (_, id) =>
      engine.compileSchema({ properties: { id: { const: id } } }),
    );
    expect(schemas.every((schema, id) => schema.isValid({ id }) && schema.isValid({ id: -1 }) === false)).toBe(true);
    for (const schema of schemas) schema.dispose();
  });

  it('gives no verdict when the addon throws', () => {
    const check = vi
      .fn()
      .mockImplementationOnce(() => JSON.parse(''))
      .mockReturnValue(1);
    const schema = prepareSchema({ compileSchema: () => 0, releaseSchema() {}, check }, true)();
    expect([schema.isValid(1), schema.isValid(1)]).toEqual([undefined, true]);
  });

  it('copies only what the schema reads', () => {
    const tape = borrowTape();
    const { layout } = layOut(planFor({ properties: { a: { minLength: 1 }, b: { maxItems: 5 }, c: { const: 'c' } } }));
    tape.write({ a: 'long'.repeat(99), b: [1, 2, 3], c: 'c', d: { e: 'unread' } }, layout, 9);
    expect([tape.cells, tape.text.length]).toEqual([4, 1]);
  });

  it('keeps the tape between values, but not after a huge one', () => {
    const { layout } = layOut(planFor({ pattern: 'a' }));
    const use = (text) => {
      const tape = borrowTape();
      expect(tape.write(text, layout, 1)).toBe(true);
      returnTape(tape);
      return tape;
    };
    const first = use('a');
    expect(use('a'.repeat(10_000_000))).toBe(first);
    expect(use('a').byteLength).toBeLessThan(100_000);
  });
});
