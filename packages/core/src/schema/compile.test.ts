import { expect, it } from 'vitest';
import { compiledCount, compileSchema, MAX_IDLE } from './compile.js';

it('compiles equal schemas once, whatever their annotations', () => {
  const before = compiledCount();
  for (let copy = 0; copy < 5; copy++) compileSchema({ description: `Copy ${copy}`, type: 'string', minLength: 77 });
  expect(compiledCount()).toBe(before + 1);
});

it('keeps a bounded number that nobody holds, and never drops a held one', () => {
  const [held, twin] = [compileSchema({ minimum: -1 }), compileSchema({ minimum: -1 })];
  twin.dispose();
  twin.dispose();
  const before = compiledCount();
  for (let minimum = 0; minimum < 3 * MAX_IDLE; minimum++) compileSchema({ minimum }).dispose();
  expect(compiledCount()).toBeLessThanOrEqual(before + MAX_IDLE);
  const after = compiledCount();
  compileSchema({ minimum: -1 });
  expect(compiledCount()).toBe(after);
  expect(held.check(-2)).toHaveLength(1);
});

it('still answers for a call that outlives its module', () => {
  const compiled = compileSchema({ maximum: 5 });
  compiled.dispose();
  for (let maximum = 6; maximum < 2 * MAX_IDLE; maximum++) compileSchema({ maximum }).dispose();
  expect([compiled.check(5), compiled.check(6)?.[0].keyword]).toEqual([undefined, 'maximum']);
});

it('is not affected by later changes to the schema or the value', () => {
  const schema = { properties: { a: { enum: [1] } } };
  const compiled = compileSchema(schema);
  schema.properties.a.enum.push(2);
  const value = { a: 1 };
  expect(compiled.check(value)).toBeUndefined();
  value.a = 2;
  expect(compiled.check(value)).toHaveLength(1);
  expect(compileSchema(schema).check(value)).toBeUndefined();
});

it('does not share between different resources or options', () => {
  const verdict = (options) =>
    compileSchema({ items: { $ref: 'item.json' }, minItems: 1 }, options).check([['x']]) === undefined;
  const resources = { 'item.json': { items: { format: 'date' } } };
  expect(verdict({ resources })).toBe(true);
  expect(verdict({ resources: { 'item.json': { type: 'string' } } })).toBe(false);
  expect(verdict({ resources, assertFormats: true })).toBe(false);
  expect(verdict({ resources, maxDepth: 1 })).toBe(false);
  expect(() => verdict({ resources, maxDepth: 0 })).toThrow(/maxDepth/);
});
