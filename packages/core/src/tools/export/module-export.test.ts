import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { createAnnotations } from '../../model/module/annotations.js';
import { described, object } from '../../views/fixtures/descriptor.js';
import { exportModule, serializeExport } from '../../views/module-export.js';

const to = { type: 'string', description: 'Recipient', 'x-llm-description': 'One address' };
const input = object({ to, 'x-id': { type: 'integer', default: 1 }, default: { enum: ['a'] } }, ['to']);
const module = described(input, {
  description: 'Send mail v1.2 now. It costs money.',
  documentation: 'Long text',
  examples: [{ title: 'Plain', inputs: { to: 'a@example.com' } }],
  annotations: createAnnotations({ destructive: true, paginated: true }),
});

it('generic keeps the schemas', () => {
  expect(exportModule(module, { profile: 'generic' })).toEqual({
    module_id: 'mail.send',
    description: module.description,
    input_schema: input,
    output_schema: { type: 'object' },
    definitions: {},
  });
});

it('mcp has the hints', () => {
  expect(exportModule(module, { profile: 'mcp' })).toEqual({
    name: 'mail.send',
    description: module.description,
    inputSchema: input,
    annotations: { readOnlyHint: false, destructiveHint: true, idempotentHint: false, openWorldHint: true },
    _meta: { paginated: true, paginationStyle: 'cursor' },
  });
});

it('openai is strict and uses the description for models', () => {
  const { type, function: tool } = exportModule(module, { profile: 'openai' });
  expect([type, tool.name, tool.strict]).toEqual(['function', 'mail_send', true]);
  expect(tool.parameters.properties.to).toEqual({ type: 'string', description: 'One address' });
});

it('anthropic keeps defaults and has the examples', () => {
  expect(exportModule(module, { profile: 'anthropic' })).toMatchObject({
    name: 'mail_send',
    input_schema: { properties: { 'x-id': { default: 1 } }, required: ['to'] },
    input_examples: [{ to: 'a@example.com' }],
  });
});

it('gemini gets names that it accepts', () => {
  expect(Object.keys(exportModule(module, { profile: 'gemini' }).parameters.properties)).toEqual([
    'to',
    'x_id',
    'default',
  ]);
});

it('strict removes keywords, not properties of the same name', () => {
  expect(exportModule(module, { strict: true }).input_schema).toEqual({
    type: 'object',
    properties: {
      to: { type: 'string', description: 'Recipient' },
      'x-id': { type: ['integer', 'null'] },
      default: { anyOf: [{ enum: ['a'] }, { type: 'null' }] },
    },
    required: ['default', 'to', 'x-id'],
    additionalProperties: false,
  });
});

it('strict sorts by code point and reaches definitions', () => {
  const schema = { $defs: { D: { properties: { '😀': {}, '～': {}, a: {}, Z: {} } } } };
  expect(exportModule(described(schema), { strict: true }).input_schema.$defs.D.required).toEqual([
    'Z',
    'a',
    '～',
    '😀',
  ]);
});

it('compact keeps the first sentence and no extras', () => {
  const compact = exportModule(module, { compact: true });
  expect(compact.description).toBe('Send mail v1.2 now.');
  expect(JSON.stringify(compact)).not.toMatch(/x-llm|Long text|example\.com/);
});

it.each(['generic', 'mcp', 'openai', 'anthropic', 'gemini', undefined])(
  "the %s export is the caller's own",
  (profile) => {
    const spoil = (value) => {
      if (typeof value !== 'object' || value === null) return;
      Object.values(value).forEach(spoil);
      value.spoiled = true;
    };
    spoil(exportModule(module, { profile }));
    expect(JSON.stringify(exportModule(module, { profile }))).not.toContain('spoiled');
  },
);

it('writes the same data as JSON and YAML, and names what it does not know', () => {
  const data = exportModule(module);
  expect(parse(serializeExport(data, 'yaml'))).toEqual(data);
  expect(JSON.parse(serializeExport(data, 'json'))).toEqual(data);
  expect(() => serializeExport(data, 'xml')).toThrow('Unknown export format "xml"');
  expect(() => exportModule(module, { profile: 'antropic' })).toThrow('Did you mean "anthropic"?');
});
