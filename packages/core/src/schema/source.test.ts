import { Type as Type0 } from '@sinclair/typebox';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { Type } from 'typebox';
import * as v from 'valibot';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { withJsonSchema } from './libraries/standard.js';
import { resolveSchema } from './source.js';
import { SchemaValidator } from './validator.js';

const errorsOf = (value, schema) => new SchemaValidator().validate(value, schema).errors;
const refusal = (message) =>
  expect.objectContaining({ code: 'SCHEMA_PARSE_ERROR', message: expect.stringMatching(message) });

describe('JSON Schema', () => {
  it('is copied, with a property named __proto__ intact', () => {
    const source = JSON.parse('{"properties":{"__proto__":{"type":"string"}}}');
    const { json, parse } = resolveSchema(source, 'input');
    expect(JSON.stringify(json)).toBe(JSON.stringify(source));
    expect(json.properties).not.toBe(source.properties);
    expect(parse).toBeUndefined();
  });

  it('refuses what would otherwise check nothing', () => {
    const loop = { properties: {} };
    loop.properties.self = loop;
    expect(() => resolveSchema({ name: z.string() }, 'input')).toThrow(refusal(/#\/name.*z\.object/));
    expect(() => resolveSchema({ pattern: /a/ }, 'input')).toThrow(refusal(/#\/pattern.*RegExp/));
    expect(() => resolveSchema(loop, 'input')).toThrow(refusal(/contains itself/));
    expect(() => resolveSchema('string', 'input')).toThrow(refusal(/got string/));
    expect(() => resolveSchema(class User {}, 'input')).toThrow(refusal(/got function/));
  });
});

describe('TypeBox', () => {
  it.each([
    ['0.34', Type0, Type0.Recursive((self) => Type0.Object({ next: Type0.Optional(self) }))],
    ['1', Type, Type.Cyclic({ Link: Type.Object({ next: Type.Optional(Type.Ref('Link')) }) }, 'Link')],
  ])('%s gives 2020-12, with tuples and a recursive type used twice', (_, T, link) => {
    const schema = T.Object({ pair: T.Tuple([T.String(), T.Number()]), first: link, last: link });
    expect(resolveSchema(schema, 'input').json.properties.pair).toMatchObject({
      prefixItems: [{ type: 'string' }, { type: 'number' }],
      items: false,
    });
    expect(errorsOf({ pair: ['a', 1], first: { next: {} }, last: {} }, schema)).toEqual([]);
    expect(
      errorsOf({ pair: ['a', 'b'], first: {}, last: { next: { next: 1 } } }, schema).map(({ path }) => path),
    ).toEqual(['/pair/1', '/last/next/next']);
  });

  it('reads the Date and RegExp types of 0.34', () => {
    const schema = Type0.Object({ at: Type0.Date(), code: Type0.RegExp(/^a+$/) });
    expect(errorsOf({ at: new Date(), code: 'b' }, schema)).toMatchObject([{ path: '/code', keyword: 'pattern' }]);
  });

  it('enforces refinements, in arrays, records and unions too', () => {
    const even = Type.Refine(
      Type.Number(),
      (n) => n % 2 === 0,
      (n) => `${n} is odd`,
    );
    const schema = Type.Object({
      list: Type.Array(Type.Union([even, Type.Null()])),
      map: Type.Record(Type.String(), even),
    });
    expect(errorsOf({ list: [2, null], map: { a: 4 } }, schema)).toEqual([]);
    expect(errorsOf({ list: [2, 37], map: { a: 5 } }, schema)).toEqual(
      ['/list/1', '/map/a'].map((path) => ({ path, keyword: 'refinement', message: '[value] is odd' })),
    );
    expect(() => resolveSchema(Type.Cyclic({ Even: even }, 'Even'), 'input')).toThrow(refusal(/Refine.*\$defs/));
  });
});

describe('Zod', () => {
  it('describes what goes in and what comes out, and keeps transforms', () => {
    const schema = z.object({ size: z.number().default(10), tag: z.string().transform((text) => text.length) });
    const { json, parse } = resolveSchema(schema, 'input');
    expect(json.required).toEqual(['tag']);
    expect(resolveSchema(schema, 'output').json.required).toEqual(['size', 'tag']);
    expect(parse({ tag: 'abc' })).toEqual({ value: { size: 10, tag: 3 } });
  });

  it('is not made stricter by its JSON Schema', () => {
    const schema = z.object({
      code: z.string().regex(/^ab$/i),
      name: z.string().trim().max(2).regex(/^\w+$/),
      at: z.coerce.date(),
    });
    expect(errorsOf({ code: 'AB', name: '  ab  ', at: '2030-01-01T00:00:00Z' }, schema)).toEqual([]);
    expect(errorsOf({ code: 'x', name: 'abc', at: new Date() }, schema).map(({ path }) => path)).toEqual([
      '/code',
      '/name',
    ]);
  });

  it('awaits an asynchronous refinement, which SchemaValidator cannot', async () => {
    const schema = z.object({ 'a/b': z.string().refine(async () => false, 'is taken') });
    expect(await resolveSchema(schema, 'input').parse({ 'a/b': 'x' })).toEqual({
      issues: [{ path: '/a~1b', keyword: 'refinement', message: 'is taken' }],
    });
    expect(() => errorsOf({ 'a/b': 'x' }, schema)).toThrow(/asynchronous/);
  });
});

describe('other Standard Schemas', () => {
  const json = { type: 'object', properties: { pin: { type: 'string' } } };
  const small = mini.object({ pin: mini.string().check(mini.refine(() => false)) });

  it.each([
    [
      'Zod',
      z
        .object({ pin: z.string() })
        .refine(() => false, { error: ({ input }) => `${JSON.stringify(input)} is refused` }),
    ],
    ['Valibot', toStandardJsonSchema(v.object({ pin: v.pipe(v.string(), v.email()) }))],
    ['ArkType', type({ pin: type('string').narrow((_, context) => context.mustBe('known')) })],
    ['Zod 3', withJsonSchema(z3.object({ pin: z3.enum(['a']) }), json)],
    ['Zod Mini', withJsonSchema(small, json)],
    ['the result of toJSONSchema', mini.toJSONSchema(small, { io: 'input' })],
  ])('reports the refinements of %s without the value', (_, schema) => {
    const errors = errorsOf({ pin: 'hunter"2' }, schema);
    expect(errors).toMatchObject([{ keyword: 'refinement' }]);
    expect(errors[0].message).not.toContain('hunter');
    expect(errorsOf({ pin: 1 }, schema)).toMatchObject([{ path: '/pin', keyword: 'type' }]);
  });

  it('leaves to Valibot’s parse what JSON Schema cannot say', () => {
    const schema = toStandardJsonSchema(
      v.object({
        code: v.pipe(
          v.string(),
          v.regex(/^ab$/i),
          v.check((code) => code !== 'ab'),
        ),
        name: v.pipe(v.string(), v.trim(), v.maxLength(1)),
      }),
    );
    expect(errorsOf({ code: 'AB', name: ' a ' }, schema)).toEqual([]);
    expect(errorsOf({ code: 'ab', name: 'ab' }, schema).map(({ path }) => path)).toEqual(['/code', '/name']);
  });

  it('does not describe the output of a Valibot transform by its input', () => {
    const schema = toStandardJsonSchema(v.object({ size: v.pipe(v.string(), v.minLength(1), v.transform(Number)) }));
    expect(resolveSchema(schema, 'input').json.properties).toEqual({ size: { type: 'string', minLength: 1 } });
    expect(resolveSchema(schema, 'output').json.properties).toEqual({ size: {} });
  });

  it('takes ArkType as it is', () => {
    expect(errorsOf({ age: -1 }, type({ age: 'number >= 0' }))).toMatchObject([{ path: '/age', keyword: 'minimum' }]);
  });

  it('says what to do when a library gives no JSON Schema', () => {
    expect(() => resolveSchema(v.object({}), 'input')).toThrow(refusal(/toStandardJsonSchema/));
    expect(() => resolveSchema(mini.object({}), 'input')).toThrow(refusal(/withJsonSchema/));
    const converter = { input: () => JSON.parse('{') };
    expect(() => resolveSchema({ '~standard': { vendor: 'other', jsonSchema: converter } }, 'input')).toThrow(
      refusal(/other.*withJsonSchema/s),
    );
  });

  it('keeps the library’s types', () => {
    expectTypeOf(withJsonSchema(small, json)['~standard']).toEqualTypeOf(small['~standard']);
    expect(resolveSchema(withJsonSchema(small, json), 'output').json).toEqual(json);
  });
});
