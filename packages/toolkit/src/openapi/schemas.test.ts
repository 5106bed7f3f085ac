import { SchemaValidator } from '@apcore/core';
import { describe, expect, it } from 'vitest';
import { jsonContent } from '../../test/upstream.js';
import {
  deepResolveRefs,
  enrichSchemaDescriptions,
  extractInputSchema,
  extractOutputSchema,
  resolveRef,
} from './index.js';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const text = { type: 'string' };
const inputOf = (schema, schemas = {}) =>
  extractInputSchema({ requestBody: { required: true, ...jsonContent(schema) } }, { components: { schemas } });
const outputOf = (schema, schemas = {}) =>
  extractOutputSchema({ responses: { 200: jsonContent(schema) } }, { components: { schemas } });
const passes = (schema, value) => new SchemaValidator().validate(value, schema).valid;
const verdicts = (field, values, schemas?) =>
  values.map((value) => passes(inputOf({ properties: { value: field } }, schemas), { value }));

describe('OpenAPI schemas as JSON Schema', () => {
  it.each([
    [{ ...text, nullable: true }, [null, 'a', 1], [true, true, false]],
    [{ ...text, nullable: false }, [null, 'a'], [false, true]],
    [{ ...text, enum: ['a'], nullable: true }, [null, 'a', 'b'], [true, true, false]],
    [{ allOf: [ref('Word')], nullable: true }, [null, 'a', 1], [true, true, false]],
    [{ ...ref('Word'), nullable: true }, [null, 'a', 1], [true, true, false]],
    [{ type: ['string', 'null'] }, [null, 1], [true, false]],
    [{ minimum: 0, exclusiveMinimum: true }, [0, 1], [false, true]],
    [{ exclusiveMaximum: 5 }, [4, 5], [true, false]],
    [{ ...text, enum: [1, true] }, ['1', 'true', 'x'], [true, true, false]],
    [{ ...text, pattern: '^\\d\\-\\d$' }, ['1-2', 'x'], [true, false]],
    [{ ...text, pattern: '\\A\\w+\\z', required: true, maxLength: '3' }, ['abc', 'word', 1], [true, false, false]],
    [
      { oneOf: [{ properties: { a: text } }, { properties: { b: text } }] },
      [{ a: 'x' }, { a: 1, b: 1 }],
      [true, false],
    ],
  ])('%j', (field, values, expected) => {
    expect(verdicts(field, values, { Word: text })).toEqual(expected);
  });

  it('drops read-only fields from requests and write-only ones from responses, at any depth', () => {
    const schemas = {
      Id: { type: 'integer', readOnly: true },
      Base: { properties: { id: ref('Id'), pin: { ...text, writeOnly: true } } },
      User: { allOf: [ref('Base'), { required: ['id', 'pin'] }] },
    };
    expect(inputOf(ref('User'), schemas)).toMatchObject({
      properties: { pin: { 'x-sensitive': true } },
      required: ['pin'],
    });
    expect(inputOf(ref('User'), schemas).properties).not.toHaveProperty('id');
    expect(verdicts(ref('User'), [{ pin: 'x' }, {}], schemas)).toEqual([true, false]);
    expect([{ id: 1 }, {}].map((value) => passes(outputOf(ref('User'), schemas), value))).toEqual([true, false]);
  });

  it('keeps fields that are named like keywords', () => {
    const properties = { type: text, nullable: text, properties: text, $ref: text, example: text };
    expect(inputOf({ properties }).properties).toEqual(properties);
  });

  it('ends on circular references, with the definitions it reaches and no others', () => {
    const schemas = {
      Alias: ref('Tree'),
      Tree: { type: 'object', properties: { children: { type: 'array', items: ref('Alias') }, owner: ref('Owner') } },
      Owner: { type: 'object', properties: { name: text, tree: ref('Tree') } },
      Unused: { type: 'object', properties: { marker: text } },
    };
    const schema = inputOf(ref('Alias'), schemas);
    expect(JSON.stringify(schema)).not.toMatch(/Unused|marker|components/);
    expect(['a', 1].map((name) => passes(schema, { children: [{ owner: { tree: { owner: { name } } } }] }))).toEqual([
      true,
      false,
    ]);
  });

  it('checks a child that includes the parent which lists it', () => {
    const schemas = {
      Pet: { required: ['kind'], oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
      Cat: { allOf: [ref('Pet'), { required: ['lives'] }] },
      Dog: { allOf: [ref('Pet'), { required: ['breed'] }] },
    };
    expect(verdicts(ref('Pet'), [{ kind: 'cat', lives: 9 }, { kind: 'cat' }, { lives: 9 }], schemas)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('follows a long chain, and names a loop of bare references', () => {
    const chain = Object.fromEntries(
      Array.from({ length: 3000 }, (_, n) => [`S${n}`, { properties: { next: n < 2999 ? ref(`S${n + 1}`) : text } }]),
    );
    expect(Object.keys(inputOf(ref('S0'), chain).$defs).length).toBeGreaterThan(400);
    expect(() => inputOf({ properties: { a: ref('A') } }, { A: ref('B'), B: ref('A') })).toThrow(
      /leads only to itself/,
    );
  });

  it('puts a list under result', () => {
    expect(outputOf({ type: 'array', items: text })).toEqual({
      type: 'object',
      properties: { result: { type: 'array', items: text } },
    });
  });
});

describe('schema tools', () => {
  const document = {
    components: { schemas: { 'a/b': text, Node: { properties: { name: ref('a~1b'), next: ref('Node') } } } },
  };

  it('resolves one reference, or says it cannot', () => {
    expect(resolveRef('#/components/schemas/a~1b', document)).toEqual(text);
    expect(() => resolveRef('#/components/constructor', document)).toThrow(
      '$ref #/components/constructor points at nothing',
    );
  });

  it('expands references until one recurs', () => {
    expect(deepResolveRefs(ref('Node'), document)).toEqual({ properties: { name: text, next: ref('Node') } });
  });

  it('fills in missing descriptions on a copy', () => {
    const schema = { properties: { a: {}, b: { description: 'kept' } } };
    expect(enrichSchemaDescriptions(schema, { a: 'new', b: 'new' }).properties).toEqual({
      a: { description: 'new' },
      b: { description: 'kept' },
    });
    expect(enrichSchemaDescriptions(schema, { b: 'new' }, { overwrite: true }).properties.b).toEqual({
      description: 'new',
    });
    expect(schema.properties.a).toEqual({});
  });
});
