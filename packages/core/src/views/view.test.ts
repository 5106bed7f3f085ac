import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { Redactor } from '../config/redaction/redactor.js';
import { createAnnotations } from '../model/module/annotations.js';
import { described, object } from './fixtures/descriptor.js';
import { toolView } from './view.js';

const CLIENTS = ['mcp', 'openai', 'anthropic', 'gemini', 'cursor'];
const text = { type: 'string' };
const integer = { type: 'integer' };
const view = (schema, client) => toolView(described(schema), client);
const shape = object({ kind: { const: 'circle' }, radius: integer }, ['kind', 'radius']);
const box = object({ kind: { const: 'box' }, width: integer, label: text }, ['kind', 'width']);

describe.each(CLIENTS)('for %s', (client) => {
  it.each(['anyOf', 'oneOf'])('a root %s becomes one object with the rule in words', (keyword) => {
    const { inputSchema, losses } = view({ [keyword]: [shape, box] }, client);
    expect(inputSchema.type).toBe('object');
    expect(inputSchema).not.toHaveProperty(keyword);
    expect(Object.keys(inputSchema.properties)).toEqual(['kind', 'radius', 'width', 'label']);
    expect(inputSchema.properties.kind).toEqual({ type: 'string', enum: ['circle', 'box'] });
    expect(inputSchema.description).toContain('(kind = "circle", radius) or (kind = "box", width, optionally label)');
    expect(losses).toContainEqual(expect.objectContaining({ path: '', keyword }));
  });

  it('a root allOf is merged, and a root if is described', () => {
    const condition = { if: { properties: { country: { const: 'US' } } }, then: object({ zip: text }, ['zip']) };
    const { inputSchema } = view(
      { allOf: [object({ country: text }, ['country']), object({ n: integer }), condition] },
      client,
    );
    expect(Object.keys(inputSchema.properties).sort()).toEqual(['country', 'n', 'zip']);
    expect(Object.keys(inputSchema).filter((key) => ['allOf', 'if', 'then'].includes(key))).toEqual([]);
    expect(inputSchema.description).toBe('If country = "US", give zip.');
  });

  it('type, properties and items are always there', () => {
    expect(view({}, client).inputSchema).toMatchObject({ type: 'object', properties: {} });
    expect(view(object({ list: { type: 'array' } }, ['list']), client).inputSchema.properties.list.items).toBeTypeOf(
      'object',
    );
  });

  it('unsafe keys get aliases, which are mapped back at every level', () => {
    const keys = {
      'ids[]': { type: 'array', items: object({ $top: integer }, ['$top']) },
      ids: text,
      'due<': text,
      'due>': text,
    };
    const tool = view(object(keys, Object.keys(keys)), client);
    expect(Object.keys(tool.inputSchema.properties)).toEqual(['ids_2', 'ids', 'due_lt', 'due_gt']);
    expect(tool.inputSchema.required.toSorted()).toEqual(['due_gt', 'due_lt', 'ids', 'ids_2']);
    const real = { 'ids[]': [{ $top: 5 }], ids: 'x', 'due<': 'a', 'due>': 'b' };
    expect(tool.restore({ ids_2: [{ top: 5 }], ids: 'x', due_lt: 'a', due_gt: 'b' })).toEqual(real);
    expect(tool.restore({ ids_2: '[{"top":"5"}]', ids: 'x', due_lt: 'a', due_gt: 'b' })).toEqual(real);
    expect(tool.restore(real)).toBe(real);
  });

  it('properties named like keywords stay properties', () => {
    const names = ['type', 'properties', 'default', 'const', 'items', 'required', 'anyOf', '__proto__'];
    const schema = object(Object.fromEntries(names.map((name) => [name, text])), names);
    const { properties } = view(schema, client).inputSchema;
    expect(Object.entries(properties)).toEqual(names.map((name) => [name, text]));
  });

  it('a $ref parameter is inlined, keeping what stands beside it', () => {
    const schema = object({ to: { $ref: '#/$defs/Address', description: 'Where' } }, ['to'], {
      $defs: { Address: object({ city: text }, ['city']) },
    });
    const { inputSchema } = view(schema, client);
    expect(inputSchema.properties.to).toMatchObject({
      type: 'object',
      description: 'Where',
      properties: { city: text },
    });
    expect(JSON.stringify(inputSchema)).not.toMatch(/\$ref|\$defs/);
  });

  it('definitions that all refer to each other stay small and resolvable', () => {
    const names = Array.from({ length: 30 }, (_, index) => `d${index}`);
    const links = Object.fromEntries(names.map((name) => [name, { $ref: `#/$defs/${name}` }]));
    const { inputSchema } = view(
      object(links, [], { $defs: Object.fromEntries(names.map((name) => [name, object(links)])) }),
      client,
    );
    const json = JSON.stringify(inputSchema);
    expect(json.length).toBeLessThan(400_000);
    expect(Object.keys(inputSchema.properties)).toEqual(names);
    const refs = new Set([...json.matchAll(/"#\/\$defs\/(\w+)"/g)].map(([, name]) => name));
    expect([...refs].sort()).toEqual(Object.keys(inputSchema.$defs ?? {}).sort());
  });

  it('a schema that cannot be simplified still gives a tool', () => {
    const broken = object({});
    broken.properties.self = broken;
    const tool = view(broken, client);
    expect(tool.inputSchema).toEqual({ type: 'object', properties: {} });
    expect(tool.losses[0].message).toContain('could not be simplified');
  });
});

describe('OpenAI strict mode', () => {
  it('closes objects, makes optional properties nullable, and undoes those nulls', () => {
    const rows = { type: 'array', items: object({ id: integer, note: text }, ['id']) };
    const tool = view(
      object({ rows, unit: { type: 'string', enum: ['c', 'f'], default: 'c' }, limit: { ...integer, 'x-a': 1 } }, [
        'rows',
      ]),
      'openai',
    );
    expect(tool.strict).toBe(true);
    expect(tool.inputSchema).toEqual({
      type: 'object',
      properties: {
        rows: {
          type: 'array',
          items: object({ id: integer, note: { type: ['string', 'null'] } }, ['id', 'note'], {
            additionalProperties: false,
          }),
        },
        unit: { anyOf: [{ type: 'string', enum: ['c', 'f'] }, { type: 'null' }] },
        limit: { type: ['integer', 'null'] },
      },
      required: ['limit', 'rows', 'unit'],
      additionalProperties: false,
    });
    expect(tool.restore({ rows: [{ id: 1, note: null }], unit: null, limit: null })).toEqual({ rows: [{ id: 1 }] });
  });

  it("drops the nulls of another branch's properties", () => {
    const tool = view({ oneOf: [shape, box] }, 'openai');
    expect(tool.restore({ kind: 'circle', radius: 2, width: null, label: null })).toEqual({
      kind: 'circle',
      radius: 2,
    });
  });

  it.each([
    ['an open map', { type: 'object', additionalProperties: text }],
    ['a bare object', { type: 'object' }],
    ['any value', {}],
    ['a long enum', { enum: Array.from({ length: 1001 }, (_, index) => `v${index}`) }],
  ])('is turned off by %s', (_name, schema) => {
    const tool = view(object({ value: schema, other: text }), 'openai');
    expect(tool.strict).toBe(false);
    expect(tool.inputSchema.required).toBeUndefined();
    expect(tool.losses[0].message).toMatch(/^strict is off/);
  });

  it('keeps a null that the schema allows, and stays off where that null would erase data', () => {
    const schema = object({ note: { type: ['string', 'null'] } });
    expect(view(schema, 'openai').restore({ note: null })).toEqual({ note: null });
    expect(toolView(described(schema, { metadata: { http: { method: 'patch' } } }), 'openai').strict).toBe(false);
  });

  it('describes the keywords that it refuses', () => {
    const { inputSchema, losses } = view(
      object({ url: { ...text, format: 'uri', minLength: 3 }, pin: { ...text, pattern: '^(?!0)' } }, ['url', 'pin']),
      'openai',
    );
    expect(inputSchema.properties.url).toEqual({ type: 'string', description: '(format: "uri", minLength: 3)' });
    expect(inputSchema.properties.pin).not.toHaveProperty('pattern');
    expect(losses.map(({ path, keyword }) => `${path} ${keyword}`)).toEqual([
      '/url format',
      '/url minLength',
      '/pin pattern',
    ]);
  });

  it('lets a model resume a held call', () => {
    const tool = toolView(
      described(object({ id: integer }, ['id']), { annotations: createAnnotations({ requiresApproval: true }) }),
      'openai',
    );
    expect(tool.inputSchema.required).toContain('_approval_token');
    expect(tool.restore({ id: 1, _approval_token: null })).toEqual({ id: 1 });
    expect(tool.restore({ id: '1', _approval_token: '123' })).toEqual({ id: 1, _approval_token: '123' });
  });
});

describe("Gemini's subset", () => {
  const properties = {
    fixed: { const: 'a' },
    maybe: { type: ['string', 'null'] },
    either: { type: ['string', 'integer'], minLength: 1, minimum: 0, description: 'Either' },
    level: { type: 'integer', enum: [1, 2] },
    map: { type: 'object', additionalProperties: integer },
    count: { type: 'integer', exclusiveMinimum: 0 },
    optional: { anyOf: [object({ a: text }, ['a', 'ghost'], { additionalProperties: false }), { type: 'null' }] },
  };
  const tool = view(object(properties, [], { additionalProperties: false }), 'gemini');

  it('has no const, type lists, non-string enums or additionalProperties', () => {
    expect(tool.inputSchema).toEqual(
      object(
        {
          fixed: { type: 'string', enum: ['a'] },
          maybe: { type: 'string', nullable: true },
          either: {
            anyOf: [
              { type: 'string', minLength: 1, description: 'Either' },
              { type: 'integer', minimum: 0, description: 'Either' },
            ],
          },
          level: { type: 'string', enum: ['1', '2'] },
          map: { type: 'string', description: 'A JSON object of integer values, written as text.' },
          count: { type: 'integer', minimum: 1 },
          optional: object({ a: text }, ['a'], { nullable: true }),
        },
        [],
      ),
    );
  });

  it('gets back what was turned into text', () => {
    expect(tool.restore({ level: '2', map: '{"a":1}', either: '7' })).toEqual({ level: 2, map: { a: 1 }, either: '7' });
  });
});

describe('the generic MCP view', () => {
  it('leaves an ordinary schema as it is', () => {
    const schema = object({ n: { ...integer, default: 1, 'x-note': 'a' }, u: { oneOf: [text, integer] } }, ['u'], {
      additionalProperties: false,
    });
    expect(view(schema, 'mcp')).toMatchObject({ inputSchema: schema, losses: [], strict: false });
  });

  it('keeps recursion exact', () => {
    const Tree = z.object({
      name: z.string(),
      get children() {
        return z.array(Tree).optional();
      },
    });
    const check = new Ajv2020().compile(view(z.toJSONSchema(Tree), 'mcp').inputSchema);
    expect(check({ name: 'a', children: [{ name: 'b', children: [{ name: 'c' }] }] })).toBe(true);
    expect(check({ name: 'a', children: [{ name: 'b', children: [{ name: 1 }] }] })).toBe(false);
  });

  it('writes a draft-07 tuple in 2020-12', () => {
    const pair = { type: 'array', items: [text, integer], additionalItems: false };
    const { inputSchema } = view(object({ pair }, [], { $schema: 'http://json-schema.org/draft-07/schema#' }), 'mcp');
    expect(inputSchema).toEqual(
      object({ pair: { type: 'array', prefixItems: [text, integer], items: {}, maxItems: 2 } }, []),
    );
  });
});

describe('the output schema', () => {
  const output = (outputSchema) => toolView(described({}, { outputSchema })).outputSchema;

  it('is absent when the module promises nothing', () => {
    expect([{}, { type: 'object' }, object({})].map(output)).toEqual([undefined, undefined, undefined]);
  });

  it('wraps an array or scalar as the value is wrapped', () => {
    expect(output({ type: 'array', items: text })).toEqual(
      object({ result: { type: 'array', items: text } }, ['result']),
    );
  });

  it('accepts the redacted result, and formats that were never enforced', () => {
    const secret = { type: 'integer', 'x-sensitive': true };
    const schema = object({
      pin: secret,
      pins: { type: 'array', items: secret, uniqueItems: true },
      at: { ...text, format: 'date' },
      n: integer,
    });
    const check = new Ajv2020({ strict: false, formats: { date: /^\d{4}-/ } }).compile(output(schema));
    expect(check(Redactor.standard().redactMarked({ pin: 1234, pins: [1, 2], at: 'soon', n: 1 }, schema))).toBe(true);
    expect(check({ n: 'one' })).toBe(false);
  });
});
