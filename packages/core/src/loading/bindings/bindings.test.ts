import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { moduleFile, recordingLogger } from '../../../../../test-support/module-files.js';
import { tempProject } from '../../../../../test-support/project.js';
import { APCore, BindingLoader, Config, Executor, Registry } from '../../index.js';

const ANY = 'input_schema: {}, output_schema: {}';
const bindings = (...entries) =>
  `spec_version: "1.0"\nbindings:\n${entries.map((entry) => `  - {${entry}}\n`).join('')}`;
const SOURCES = {
  'src/math.ts': `import { z } from 'zod';
    export const add = ({ a, b }) => a + b;
    export const addInputSchema = z.object({ a: z.number(), b: z.number().default(10), note: z.string().min(1).optional() });
    export const addOutputSchema = z.object({ result: z.number() });
    export class Counter { n = 1; async next() { return { n: ++this.n } } static zero() { return [0] } }
    export const nothing = () => {};
    export async function* rows() {}
    export const pi = 3;`,
  'src/broken.ts': '\nthrow new Error("no key");',
};

function project(files) {
  const dir = tempProject({ ...SOURCES, ...files });
  rmSync(join(dir, 'node_modules/@apcore'));
  return dir;
}

describe('a project', () => {
  it('binds functions and methods with each source of schemas', async () => {
    const dir = project({
      'bindings/a.binding.yaml': bindings(
        'module_id: add, target: "./src/math.ts:add", description: Adds, tags: [math], annotations: {readonly: true}',
        'module_id: next, target: "src/math.js:Counter.next", schema_ref: shapes/next.yaml',
        'module_id: zero, target: "src.math:Counter.zero", input_schema: {$ref: "shapes/next.yaml#/input_schema"}, output_schema: {}',
        `module_id: nothing, target: "./src/math:nothing", ${ANY}`,
      ),
      'bindings/shapes/next.yaml':
        'description: Counts\ninput_schema: {additionalProperties: false}\noutput_schema: {}',
      'bindings/deeper/b.binding.yaml': 'not read',
    });
    const app = await APCore.load(dir);
    expect(app.registry.failures).toEqual([]);
    expect(await app.call('add', { a: 5 })).toEqual({ result: 15 });
    expect(await Promise.all(['next', 'zero', 'nothing'].map((id) => app.call(id, {})))).toEqual([
      { n: 2 },
      { result: [0] },
      {},
    ]);
    await expect(app.call('zero', { a: 1 })).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
    expect(app.registry.getDefinition('add')).toMatchObject({
      description: 'Adds',
      tags: ['math'],
      annotations: { readonly: true },
    });
    expect(app.registry.getDefinition('next').description).toBe('Counts');
  });

  it('calls a factory for each entry, and infers from types, with packages that only the tool has', async () => {
    const toolkit = 'node_modules/@apcore/toolkit';
    const tool = join(
      tempProject({
        [`tool/${toolkit}/package.json`]: '{"type": "module", "exports": {"./typescript": "./types.js"}}',
        [`tool/${toolkit}/types.js`]: `export const inferSchemas = (file, name) => ({ inputSchema: {}, outputSchema: {},
          description: name + ' in ' + file.slice(-8), adapt: (fn) => ({ word }) => fn(word) });`,
      }),
      'tool',
    );
    const dir = project({
      'src/greet.ts': `import { bindingFactory } from '@apcore/core/kit';
        export const shout = (word: string) => word.toUpperCase();
        export const greet = bindingFactory((entry, { projectDir }) => ({
          fillDefaults: false,
          execute: (inputs) => ({ word: entry.metadata.word, projectDir, inputs }),
          preview: () => ({ changes: [{ action: 'say', target: 't', summary: 's' }] }),
        }));`,
      'bindings/a.binding.yaml': bindings(
        'module_id: hello, target: "./src/greet.ts:greet", metadata: {word: hi}, input_schema: {properties: {a: {default: 1}}}, output_schema: {}',
        'module_id: shout, target: "./src/greet.ts:shout", auto_schema: true',
      ),
    });
    const app = await APCore.load(dir, { resolveFrom: [tool] });
    expect(await app.call('hello', {})).toEqual({ word: 'hi', projectDir: dir, inputs: {} });
    expect((await app.validate('hello', {})).predictedChanges).toHaveLength(1);
    expect(await app.call('shout', { word: 'a' })).toEqual({ result: 'A' });
    expect(app.registry.getDefinition('shout').description).toBe('shout in greet.ts');
  });

  it('lays entries without a target over files and plugins', async () => {
    const dir = project({
      'apcore.yaml': 'plugins: [./plugin.ts]',
      'plugin.ts': "import m from './extensions/a.ts'; export const register = (app) => app.register('p', { ...m });",
      'extensions/a.ts': moduleFile(),
      'extensions/a_meta.yaml': 'annotations: {requires_approval: true}\nmetadata: {kept: 1}',
      'bindings/a.binding.yaml': bindings(
        'module_id: a, annotations: {requires_approval: false}, display: {alias: first, mcp: {alias: one, guidance: Careful}}',
        'module_id: p, description: Laid over',
        'module_id: none, description: d',
      ),
    });
    const { registry } = await APCore.load(dir, { logger: recordingLogger() });
    expect(registry.getDefinition('a')).toMatchObject({
      annotations: { requiresApproval: true },
      metadata: {
        kept: 1,
        display: { cli: { alias: 'first', description: 'Gives a value' }, mcp: { alias: 'one', guidance: 'Careful' } },
      },
    });
    expect(registry.getDefinition('p').description).toBe('Laid over');
    expect(registry.failures).toMatchObject([{ moduleId: 'none', error: { code: 'MODULE_NOT_FOUND' } }]);
  });

  it.each([
    bindings('module_id: a, anotations: {requires_approval: true}'),
    'bindings:\n  - module_id: a\n    annotations: {requires_approval: true',
  ])('holds back a module whose overlay is broken, and loads the others', async (text) => {
    const dir = project({
      'extensions/a.ts': moduleFile(),
      'extensions/b.ts': moduleFile(),
      'bindings/a.binding.yaml': text,
    });
    const { registry } = await APCore.load(dir, { logger: recordingLogger() });
    expect(registry.list()).toEqual(['b']);
    expect(registry.failures).toMatchObject([{ moduleId: 'a', error: { code: 'BINDING_FILE_INVALID' } }]);
  });
});

describe('BindingLoader', () => {
  it.each([
    [`target: "./src/math.ts", ${ANY}`, 'BINDING_INVALID_TARGET', 'path:function'],
    [`target: "./src/../src/math.ts:add", ${ANY}`, 'BINDING_INVALID_TARGET', '".."'],
    [`target: "file:///src/math.ts:add", ${ANY}`, 'BINDING_INVALID_TARGET', 'not a URL'],
    [`target: "./lib/math.ts:add", ${ANY}`, 'BINDING_INVALID_TARGET', 'trusted prefixes'],
    [`target: "./src/none.ts:add", ${ANY}`, 'BINDING_MODULE_NOT_FOUND', 'names no file'],
    [`target: "./src/broken.ts:add", ${ANY}`, 'BINDING_MODULE_NOT_FOUND', 'broken.ts:2: no key'],
    [`target: "./src/math.ts:addd", ${ANY}`, 'BINDING_CALLABLE_NOT_FOUND', 'Did you mean "add"'],
    [`target: "./src/math.ts:Counter.nxt", ${ANY}`, 'BINDING_CALLABLE_NOT_FOUND', 'Did you mean "next"'],
    [`target: "./src/math.ts:rows", ${ANY}`, 'BINDING_NOT_CALLABLE', 'is a generator'],
    [`target: "./src/math.ts:pi", ${ANY}`, 'BINDING_NOT_CALLABLE', 'not a function'],
    [`target: "./src/math.ts:add", auto_schema: true, ${ANY}`, 'BINDING_SCHEMA_MODE_CONFLICT', 'Keep one'],
    ['target: "./src/math.ts:add", input_schema: {}', 'BINDING_FILE_INVALID', 'half of a pair'],
    ['target: "./src/math.ts:nothing"', 'BINDING_SCHEMA_INFERENCE_FAILED', 'nothingInputSchema'],
    ['target: "./src/math.ts:add", auto_schema: strict', 'BINDING_STRICT_SCHEMA_INCOMPATIBLE', 'note/minLength'],
    ['target: "./src/math.ts:add", descripton: d', 'BINDING_FILE_INVALID', 'Did you mean "description"'],
    ['target: "./src/math.ts:add", display: {mcp: {alias: "a b"}}', 'BINDING_FILE_INVALID', 'display.mcp.alias'],
    ['target: "./src/math.ts:add", description: Far too long', 'BINDING_FILE_INVALID', 'longer than 5'],
    ['target: "./src/math.ts:add", schema_ref: none.yaml', 'SCHEMA_NOT_FOUND', 'none.yaml'],
  ])('refuses {%s} and registers nothing', async (entry, code, words) => {
    const projectDir = project({
      'a.yaml': bindings('module_id: good, target: "./src/math.ts:add"', `module_id: bad, ${entry}`),
    });
    const config = new Config({ validation: { binding: { description_max_length: 5 } } });
    const registry = new Registry();
    const loader = new BindingLoader({ projectDir, config, trustedPackagePrefixes: ['./src/'] });
    const error = await loader.loadBindings('a.yaml', registry).catch((thrown) => thrown);
    expect(error.code).toBe(code);
    expect(error.message).toContain('a.yaml:4: ');
    expect(error.message).toContain(words);
    expect(registry.count).toBe(0);
  });

  it('loads folders and entries in memory, and resolves a target alone', async () => {
    const loader = new BindingLoader({
      projectDir: project({ 'b/x.yml': bindings('module_id: add, target: "./src/math.ts:add"') }),
    });
    const registry = new Registry();
    expect(await loader.loadBindingDir('b', registry, '*.yml')).toHaveLength(1);
    await loader.loadEntries([{ module_id: 'again', target: './src/math.ts:add' }], registry);
    expect(await new Executor({ registry }).call('again', { a: 1, b: 2 })).toEqual({ result: 3 });
    expect((await loader.resolveTarget('node:path:extname'))('a.ts')).toBe('.ts');
    await expect(loader.loadBindingDir('none', registry)).rejects.toMatchObject({ code: 'BINDING_FILE_INVALID' });
  });
});
