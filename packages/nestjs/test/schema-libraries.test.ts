import { APCore, defineModule, SchemaValidator } from '@apcore/core';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { z as z325 } from 'zod/v3';
import { z as z323 } from 'zod-3.23';
import { ApTool } from '../src/index.js';
import { start } from './application.js';

const appWith = (inputSchema, outputSchema = {}) =>
  new APCore().register('echo', { description: 'Echoes', inputSchema, outputSchema, execute: (inputs) => inputs });

describe.each([
  ['3.23', z323],
  ['3.25', z325],
])('Zod %s', (_, z) => {
  it('checks the inputs of a tool, and describes them', async () => {
    @Injectable()
    class TextService {
      @ApTool({
        description: 'Echoes',
        inputSchema: z.object({ a: z.string().describe('Any text'), n: z.number().default(2) }),
      })
      echo(inputs) {
        return inputs;
      }
    }
    const { call, registry } = await start({ providers: [TextService] });
    await expect(call('text.echo', { a: 42 })).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
    expect(await call('text.echo', { a: 'x', other: 1 })).toEqual({ a: 'x', n: 2 });
    expect(registry.getDefinition('text.echo').inputSchema).toEqual({
      type: 'object',
      properties: { a: { type: 'string', description: 'Any text' }, n: { type: 'number', default: 2 } },
      required: ['a'],
    });
  });

  const tree = z.lazy(() => z.object({ name: z.string(), children: z.array(tree).optional() }));
  const FIELDS = {
    string: z.string().min(2).max(3).regex(/^a/),
    caseless: z.string().regex(/^A/i),
    trimmed: z.string().trim().max(2),
    number: z.number().int().gt(0).lte(5),
    literal: z.literal('ab'),
    enum: z.enum(['ab', 'x']),
    nativeEnum: z.nativeEnum({ One: 1, 1: 'One' }),
    array: z.array(z.number()).min(1),
    tuple: z.tuple([z.number(), z.string()]),
    strict: z.object({ name: z.string() }).strict(),
    catchall: z.object({}).catchall(z.string()),
    record: z.record(z.number()),
    union: z.union([z.number(), z.null(), z.undefined()]),
    tagged: z.discriminatedUnion('name', [z.object({ name: z.literal('a') }), z.object({ name: z.literal('b') })]),
    both: z.object({ name: z.string() }).and(z.object({ n: z.number() })),
    nullish: z.boolean().nullish(),
    caught: z.number().catch(0),
    refined: z.number().refine((value) => value === 5),
    transformed: z
      .string()
      .transform((value) => value.length)
      .pipe(z.number().max(2)),
    preprocessed: z.preprocess(String, z.string().max(2)),
    branded: z.string().brand('id').readonly(),
    tree,
  };
  const VALUES = [
    ...[undefined, null, true, 0, 1, 1.5, 5, 6, '', 'a', 'ab', ' ab ', 'One', [], [1], [1, 'a'], {}, { n: 1 }],
    ...[{ name: 'a' }, { name: 'a', n: 1 }, { name: 'a', children: [{ name: 'b', children: [{ name: 1 }] }] }],
  ];

  it.each(Object.entries(FIELDS))('agrees with Zod about %s', (_name, field) => {
    const schema = z.object({ field });
    const inputs = VALUES.map((value) => (value === undefined ? {} : { field: value }));
    const validator = new SchemaValidator();
    expect(inputs.map((input) => validator.validate(input, schema).valid)).toEqual(
      inputs.map((input) => schema.safeParse(input).success),
    );
  });

  it('waits for an asynchronous refinement, and checks the output', async () => {
    const app = appWith(z.object({ n: z.number().refine(async (n) => n > 0) }), z.object({ n: z.number().max(5) }));
    expect(await app.call('echo', { n: 1 })).toEqual({ n: 1 });
    for (const n of [0, 6])
      await expect(app.call('echo', { n })).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
  });
});

it('types a module from a Zod 3.23 schema', () => {
  const schema = z323.object({ a: z323.string() });
  const module = defineModule({
    description: 'Echoes',
    inputSchema: schema,
    outputSchema: schema,
    execute: (inputs) => inputs,
  });
  expectTypeOf(module.execute).parameter(0).toEqualTypeOf<{ a: string }>();
  expect(module.inputSchema).toBe(schema);
});

it.each([
  [Joi.object({ a: Joi.string() }), 'at #: this is an object of another library'],
  [{ type: 'object', properties: { default: Joi.string() } }, 'at #/properties/default: this is an object'],
  [new Map(), 'another library'],
  [{ a: z323.string() }, 'cannot stand inside JSON Schema'],
])('refuses at registration a schema that would check nothing: %#', (schema, problem) => {
  expect(() => appWith(schema)).toThrow(problem);
});
