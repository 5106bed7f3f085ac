import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { moduleFile, recordingLogger, writeFiles } from '../../../../test-support/module-files.js';
import { tempProject } from '../../../../test-support/project.js';
import { APCore } from '../index.js';

const soon = (read) => expect.poll(read, { timeout: 30_000 });

async function watched(files, options = {}) {
  const dir = tempProject(files);
  const app = await APCore.load(dir, { logger: recordingLogger(), ...options });
  onTestFinished(() => app.close());
  await app.registry.watch();
  const value = (id) =>
    app.call(id, {}).then(
      (output) => output.value ?? output.result,
      (error) => error.code,
    );
  return { dir, registry: app.registry, value, write: (more) => writeFiles(dir, more) };
}

it.each([false, true])('follows a module, its imports, its meta file and its schema file (lazy: %s)', async (lazy) => {
  const a = (suffix) => moduleFile(`n + '${suffix}'`, '', "import { n } from '../lib/n.js';");
  const { dir, registry, value, write } = await watched(
    { 'extensions/a.ts': a('a'), 'extensions/b.ts': moduleFile(), 'lib/n.ts': 'export const n = 1;' },
    { lazy },
  );
  expect([await value('a'), await value('b')]).toEqual(['1a', 1]);
  const untouched = registry.getDefinition('b');
  const changed = [];
  registry.on('file_changed', (id) => changed.push(id));
  write({ 'extensions/.draft': a('b') });
  renameSync(join(dir, 'extensions/.draft'), join(dir, 'extensions/a.ts'));
  await soon(() => value('a')).toBe('1b');
  write({ 'lib/n.ts': 'export const n = 2;' });
  await soon(() => value('a')).toBe('2b');
  write({ 'extensions/a_meta.yaml': 'tags: [new]' });
  await soon(() => registry.getDefinition('a').tags).toEqual(['new']);
  write({ 'schemas/a.schema.yaml': 'description: d\ninput_schema: {required: [x]}\noutput_schema: {}' });
  await soon(() => value('a')).toBe('SCHEMA_VALIDATION_ERROR');
  expect(new Set(changed)).toEqual(new Set(['a']));
  expect(registry.getDefinition('b')).toBe(untouched);
});

it('keeps the old module while the new one is broken, and hands its state on', async () => {
  const counter = (step) =>
    moduleFile(
      `count += ${step}`,
      'onSuspend: () => ({ count }), onResume: (state) => { count = state.count }',
      'let count = 0;',
    );
  const { registry, value, write } = await watched({ 'extensions/a.mjs': counter(1) });
  write({ 'extensions/a.mjs': `import './_later.mjs';${counter(10)}` });
  await soon(() => registry.failures[0]?.error.message).toContain("Cannot import './_later.mjs'");
  expect(await value('a')).toBe(1);
  const before = registry.get('a');
  write({ 'extensions/_later.mjs': 'export {};' });
  await soon(() => registry.get('a')).not.toBe(before);
  expect([await value('a'), registry.failures]).toEqual([11, []]);
});

it('adds and removes modules, folders and late dependencies', async () => {
  const { dir, registry, write } = await watched({});
  write({ 'extensions/a.ts': moduleFile('1', "dependencies: ['deep.er.b']") });
  await soon(() => registry.failures).toHaveLength(1);
  write({ 'extensions/deep/er/b.ts': moduleFile() });
  await soon(() => registry.list()).toEqual(['a', 'deep.er.b']);
  rmSync(join(dir, 'extensions'), { recursive: true });
  write({ 'extensions/c.ts': moduleFile() });
  await soon(() => registry.list()).toEqual(['c']);
  write({ 'extensions/d.ts': moduleFile() });
  await soon(() => registry.list()).toEqual(['c', 'd']);
});

it('follows bindings and their targets', async () => {
  const binding = (name) =>
    `spec_version: "1.0"\nbindings:\n- {module_id: a, target: "./f.ts:${name}", input_schema: {}, output_schema: {}}`;
  const { dir, registry, value, write } = await watched({
    'f.ts': 'export const f = () => 1;',
    'bindings/a.binding.yaml': binding('f'),
  });
  write({ 'f.ts': 'export const f = () => 2, g = () => 3;' });
  await soon(() => value('a')).toBe(2);
  write({ 'bindings/a.binding.yaml': 'bindings: [' });
  await soon(() => registry.failures).toHaveLength(1);
  expect(await value('a')).toBe(2);
  write({ 'bindings/a.binding.yaml': binding('g') });
  await soon(() => value('a')).toBe(3);
  rmSync(join(dir, 'bindings/a.binding.yaml'));
  await soon(() => value('a')).toBe('MODULE_NOT_FOUND');
});

it('reloads one module on request, even an unchanged one', async () => {
  const dir = tempProject({ 'extensions/a.mjs': moduleFile('++count', '', 'let count = 0;') });
  const app = await APCore.load(dir, { logger: recordingLogger() });
  await app.call('a', {});
  const reloaded = [];
  app.on('apcore.module.reloaded', ({ data }) => reloaded.push(data));
  await app.registry.reload('a');
  await soon(() => reloaded).toEqual([{ module_id: 'a', previous_version: '1.0.0', new_version: '1.0.0' }]);
  expect(await app.call('a', {})).toEqual({ value: 1 });
  writeFiles(dir, { 'extensions/a.mjs': 'export default {{' });
  await expect(app.registry.reload('a')).rejects.toMatchObject({
    code: 'RELOAD_FAILED',
    message: expect.stringContaining('a.mjs:1'),
  });
  expect(await app.call('a', {})).toEqual({ value: 2 });
});
