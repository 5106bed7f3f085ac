import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { moduleFile, recordingLogger, writeFiles } from '../../../../../test-support/module-files.js';
import { tempProject } from '../../../../../test-support/project.js';
import { APCore } from '../../index.js';
import { loadModules, readCatalog } from './module-catalog.js';

const FILES = {
  'apcore.yaml': 'project: {name: shop}',
  'acl/global_acl.yaml': 'rules: [{callers: ["*"], targets: ["*"], effect: allow}]',
  'extensions/outer.ts': moduleFile(
    "await context.executor.call('inner', {}, context)",
    "dependencies: [{ moduleId: 'base', version: '^1' }]",
  ),
  'extensions/inner.ts': moduleFile('1', 'tags', "import { tags } from '../lib/tags';"),
  'extensions/base.ts': moduleFile(),
  'extensions/hidden.ts': moduleFile('1', 'annotations: { discoverable: false }'),
  'lib/tags.js': "export const tags = ['one'];",
  'lib/f.ts': 'export const f = () => 1;',
  'bindings/a.binding.yaml':
    'spec_version: "1.0"\nbindings:\n- {module_id: bound, target: "./lib/f.ts:f", schema_ref: ../lib/f.yaml}',
  'lib/f.yaml': 'description: First\ninput_schema: {}\noutput_schema: {}',
};
const open = (dir, lazy = true) => APCore.load(dir, { lazy, logger: recordingLogger() });

it('loads only what is called, with nested calls and dependencies', async () => {
  const app = await open(tempProject({ ...FILES, 'extensions/broken.ts': '\nthrow new Error("no key")' }));
  expect(app.registry.count).toBe(0);
  expect(await Promise.all([app.call('outer', {}), app.call('outer', {})])).toEqual(
    Array(2).fill({ value: { value: 1 } }),
  );
  expect([app.registry.list(), app.registry.failures]).toEqual([['base', 'inner', 'outer'], []]);
  expect(await app.call('bound', {})).toEqual({ result: 1 });
  await expect(app.call('broken', {})).rejects.toThrow('broken.ts:2: no key');
  await expect(app.call('outer.none', {})).rejects.toMatchObject({ code: 'MODULE_NOT_FOUND' });
  await loadModules(app);
  expect(app.registry.has('hidden')).toBe(true);
});

it('runs only what changed, and always agrees with a full load', async () => {
  const dir = tempProject(FILES);
  const ran = async (edit) => {
    writeFiles(dir, edit);
    const app = await open(dir);
    expect(await readCatalog(app)).toEqual(await readCatalog(await open(dir, false)));
    return [...app.registry.iter()].map(([id]) => id).sort();
  };
  expect(await ran({})).toEqual(['base', 'bound', 'hidden', 'inner', 'outer']);
  expect(await ran({})).toEqual([]);
  expect(await ran({ 'lib/tags.js': "export const tags = ['two'];" })).toEqual(['inner']);
  expect(await ran({ 'lib/tags.ts': "export const tags = ['shadow'];" })).toEqual(['inner']);
  expect(await ran({ 'extensions/inner_meta.yaml': 'name: One' })).toEqual(['inner']);
  expect(await ran({ 'extensions/inner_meta.yaml': 'name: Two' })).toEqual(['inner']);
  expect(await ran({ 'schemas/inner.schema.yaml': FILES['lib/f.yaml'] })).toEqual(['inner']);
  expect(await ran({ 'lib/f.yaml': FILES['lib/f.yaml'].replace('First', 'Other') })).toEqual(['bound']);
  expect(await ran({ 'bindings/b.binding.yaml': 'bindings: [{module_id: hidden, tags: [x]}]' })).toEqual(['hidden']);
  expect(await ran({ 'extensions/base_meta.yaml': 'version: 2.0.0' })).toEqual(['base']);
  rmSync(join(dir, 'extensions/outer.ts'));
  expect(await ran({ 'extensions/added.ts': moduleFile() })).toEqual(['added']);
  expect(await ran({ '.apcore/cache/catalog-2.json': '{"basis' })).toHaveLength(5);
});

it('loads neither the compiler nor the YAML parser when the caches are warm', () => {
  const main = `import { createRequire } from 'node:module';
    import { APCore } from '@apcore/core';
    import { readCatalog } from '@apcore/core/kit';
    const app = await APCore.load('.', { lazy: true });
    const { length } = await readCatalog(app);
    await app.call('inner', {});
    await app.call('bound', {});
    const loaded = Object.keys(createRequire(import.meta.url).cache).join();
    console.log(JSON.stringify([length, ['esbuild', 'yaml'].filter((name) => loaded.includes(name))]));`;
  const dir = tempProject({ ...FILES, 'main.mjs': main });
  const env = { ...process.env, APCORE_CACHE_DIR: join(dir, 'programs') };
  const run = () => JSON.parse(execFileSync(process.execPath, ['main.mjs'], { cwd: dir, env, encoding: 'utf8' }));
  expect(run()).toEqual([5, ['esbuild', 'yaml']]);
  expect(run()).toEqual([5, []]);
});
