import { SchemaValidator } from '@apcore/core';
import { expect, it } from 'vitest';
import { connect, documentOf, jsonContent } from '../../test/upstream.js';
import { scanOpenApi } from './scan-openapi.js';

const text = { type: 'string' };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const schemas = {
  Closed: { properties: { a: text }, additionalProperties: false },
  Base: { properties: { id: text }, required: ['id'] },
};

async function scanField(value) {
  const post = { requestBody: jsonContent({ properties: { value } }) };
  const { modules, warnings } = await scanOpenApi(documentOf({ '/a': { post } }, { components: { schemas } }));
  return {
    warnings,
    accepts: (given) => new SchemaValidator().validate({ value: given }, modules[0].inputSchema).valid,
  };
}

it.each([
  [{ type: 'integer', maximum: '10' }, 10, 11],
  [{ type: 'Int' }, 1, true],
  [{ ...text, nullable: 'true' }, null, 1],
  [{ type: 'integer', enum: ['1', '2'] }, 1, 3],
  [{ type: 'boolean', enum: ['true'] }, true, false],
  [{ type: 'array', items: text, enum: ['a'] }, ['a'], ['b']],
  [{ type: 'array', items: 'string' }, ['a'], [1]],
  [{ ...text, pattern: '/^\\d+$/' }, '12', 'a'],
  [{ ...text, format: 'int-or-string' }, 80, true],
  [{ properties: { a: { ...text, required: true } } }, { a: '' }, {}],
  [{ properties: { a: text, required: ['a'] } }, { a: '' }, {}],
  [{ properties: { a: text }, required: 'a' }, { a: '' }, {}],
  [{ type: 'object', oneOf: [text, { type: 'object' }] }, 'a', 1],
  [{ oneOf: [text, { ...text, minLength: 1 }], anyOf: [text] }, 'a', 1],
  [{ allOf: ref('Base') }, { id: '' }, {}],
  [{ allOf: [ref('Closed'), { properties: { b: text } }] }, { a: '', b: '' }, { c: '' }],
  [{ ...schemas.Closed, oneOf: [{ properties: { b: text } }] }, { b: '' }, { c: '' }],
  [{ ...schemas.Closed, required: ['b'] }, { b: 1 }, {}],
  [{ allOf: [ref('Base'), { properties: { id: { readOnly: true }, a: text } }] }, {}, { a: 1 }],
  [{ dependencies: { a: ['b'] } }, { a: 1, b: 1 }, { a: 1 }],
  [{ items: [text], additionalItems: false }, ['a'], ['a', 'b']],
  [{ contains: text, minContains: 2 }, ['a', 'b'], ['a']],
])('mends %j', async (field, good, bad) => {
  const { accepts, warnings } = await scanField(field);
  expect([accepts(good), accepts(bad), warnings]).toEqual([true, false, []]);
});

it.each([
  [{ ...text, pattern: '(?i)^abc$' }, 'ABC', '`pattern`'],
  [{ ...text, pattern: '/^abc$/i' }, 'ABC', '`pattern`'],
  [{ type: 'money' }, 1, '`type` is "money"'],
  [{ type: 'integer', minimum: 5, maximum: 1 }, 3, '`minimum` is above maximum'],
  [{ type: 'object', enum: ['a'] }, 'a', '`type` rules out'],
  [{ ...text, maxLength: 'short' }, 'abc', '`maxLength` is not a whole number'],
  [{ ...text, enum: 'a, b' }, 'a', '`enum` is not a list'],
  [{ ...text, maxlength: 1 }, 'abc', '`maxlength` is not a keyword'],
])('reports what it leaves out of %j', async (field, good, problem) => {
  const { accepts, warnings } = await scanField(field);
  expect(accepts(good)).toBe(true);
  expect(warnings[0]).toContain(`POST /a value: ${problem}`);
});

it('reads parameters that are written as in Swagger', async () => {
  const parameters = [
    { name: 'limit', in: 'query', type: 'integer', maximum: 5, required: 'true' },
    { name: 'pet', in: 'body', schema: { properties: { name: text } } },
  ];
  const api = await connect(documentOf({ '/pets': { post: { parameters } } }));
  expect(await api.sent({ limit: 5, name: 'a' })).toMatchObject({ url: '/pets?limit=5', text: '{"name":"a"}' });
  for (const inputs of [{}, { limit: 6 }])
    await expect(api.call(inputs)).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
});
