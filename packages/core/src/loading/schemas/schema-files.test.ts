import { describe, expect, it } from 'vitest';
import { moduleFile, recordingLogger } from '../../../../../test-support/module-files.js';
import { tempProject } from '../../../../../test-support/project.js';
import { APCore, Config, SchemaLoader, SchemaValidator } from '../../index.js';

const file = (input, more = '') => `description: From the file\noutput_schema: {}\ninput_schema: ${input}\n${more}`;
const read = (files) => new SchemaLoader(new Config(), tempProject(files)).load('a.b').inputSchema;

describe('$ref', () => {
  it('resolves every form, file root first', () => {
    const input = `
  definitions: {Id: {type: integer}, Own: {type: boolean}}
  properties:
    id: {$ref: "#/definitions/Id", description: Mine}
    own: {$ref: "#/definitions/Own"}
    near: {$ref: "../shared.schema.yaml#/definitions/Near"}
    far: {$ref: "apcore://c.d/Far"}
    $ref: {default: {$ref: data}}`;
    expect(
      read({
        'a/b.schema.yaml': file(input, 'definitions: {Id: {type: string, description: Theirs}}'),
        'shared.schema.yaml': 'definitions: {Near: {$ref: "#/definitions/Id"}, Id: {type: number}}',
        'c.d.schema.yaml': 'Far: {type: "null"}',
      }).properties,
    ).toEqual({
      id: { type: 'string', description: 'Mine' },
      own: { type: 'boolean' },
      near: { type: 'number' },
      far: { type: 'null' },
      $ref: { default: { $ref: 'data' } },
    });
  });

  it('keeps recursion across files, and constraints beside a reference', () => {
    const schema = read({
      'a.b.schema.yaml': file(
        '{properties: {tree: {$ref: "./t.yaml#/Node"}, short: {$ref: "./t.yaml#/Name", maxLength: 9}}}',
      ),
      't.yaml':
        'Name: {type: string, maxLength: 2}\nNode: {properties: {name: {$ref: "#/Name"}, next: {$ref: "#/Node"}}}',
    });
    const valid = (value) => new SchemaValidator().validate(value, schema).valid;
    expect(
      [{ tree: { next: { next: { name: 'a' } } } }, { tree: { next: { next: { name: 1 } } } }, { short: 'abc' }].map(
        valid,
      ),
    ).toEqual([true, false, false]);
  });

  it('stays small when references multiply', () => {
    const levels = Array.from(
      { length: 30 },
      (_, n) => `L${n}: {allOf: [{$ref: "#/L${n + 1}"}, {$ref: "#/L${n + 1}"}]}`,
    );
    expect(
      JSON.stringify(read({ 'a.b.schema.yaml': file('{$ref: "#/L0"}', `${levels.join('\n')}\nL30: {}`) })).length,
    ).toBeLessThan(100_000);
  });

  const chain = Array.from({ length: 40 }, (_, n) => `L${n}: {$ref: "#/L${n + 1}"}`).join('\n');
  it.each([
    ['SCHEMA_CIRCULAR_REF', file('{$ref: "#/A"}', 'A: {$ref: "#/B"}\nB: {$ref: "#/A"}')],
    ['SCHEMA_MAX_DEPTH_EXCEEDED', file('{$ref: "#/L0"}', `${chain}\nL40: {}`)],
    ['SCHEMA_NOT_FOUND', file('{$ref: "#/none"}')],
    ['SCHEMA_NOT_FOUND', file('{$ref: "./none.yaml#/A"}')],
    ['SCHEMA_PARSE_ERROR', 'description: d\ninput_schema: {}'],
    ['VERSION_INCOMPATIBLE', file('{}', 'version: 3.0.0')],
  ])('gives %s with the line', (code, text) => {
    expect(() => read({ 'a.b.schema.yaml': text })).toThrow(
      expect.objectContaining({ code, message: expect.stringMatching(/a.b.schema.yaml:\d+: /) }),
    );
  });
});

it.each([
  ['yaml_first', { both: 'From the file', code: 'Gives a value', file: 'From the file' }],
  ['native_first', { both: 'Gives a value', code: 'Gives a value', file: 'From the file' }],
  ['yaml_only', { both: 'From the file', file: 'From the file' }],
])('follows the strategy %s', async (strategy, descriptions) => {
  const dir = tempProject({
    'apcore.yaml': `schema: {strategy: ${strategy}}`,
    'extensions/both.ts': moduleFile(),
    'extensions/code.ts': moduleFile(),
    'extensions/file.ts': 'export default { execute: () => ({}) };',
    'schemas/both.schema.yaml': file('{required: [a]}'),
    'schemas/file.schema.yaml': file('{required: [a]}'),
  });
  const app = await APCore.load(dir, { logger: recordingLogger() });
  expect(Object.fromEntries(app.registry.list().map((id) => [id, app.registry.getDefinition(id).description]))).toEqual(
    descriptions,
  );
  expect((await app.validate('both', {})).valid).toBe(strategy === 'native_first');
  await expect(app.call('file', {})).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
});

it('points at the line of an invalid schema, in a schema file and in a binding', async () => {
  const dir = tempProject({
    'extensions/a.ts': moduleFile(),
    'schemas/a.schema.yaml': file('\n  properties:\n    id: {type: text}'),
    'bindings/b.binding.yaml':
      'bindings:\n- module_id: b\n  target: node:path:extname\n  input_schema: {}\n  output_schema: {type: text}',
  });
  const { registry } = await APCore.load(dir, { logger: recordingLogger() });
  expect(registry.failures.map(({ error }) => /\w+\.\w+\.yaml:\d+/.exec(error.message)?.[0])).toEqual([
    'a.schema.yaml:5',
    'b.binding.yaml:5',
  ]);
});
