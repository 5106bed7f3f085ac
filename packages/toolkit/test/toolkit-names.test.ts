import { join } from 'node:path';
import { APCore } from '@apcore/core';
import { expect, it, onTestFinished } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { BindingLoadError, BindingLoader, ConventionScanner, YAMLWriter } from '../src/index.js';

const commands = (files) => {
  const projectDir = tempProject({ 'tsconfig.json': '{"compilerOptions":{"types":[],"lib":["es2022"]}}', ...files });
  return {
    projectDir,
    scan: (options) => new ConventionScanner().scan(join(projectDir, 'commands'), { projectDir, ...options }),
  };
};

it('scans a folder of commands by convention, into bindings that run and that read back', async () => {
  const { projectDir, scan } = commands({
    'commands/ship.ts': `export const MODULE_PREFIX = 'ops';
      export const CLI_GROUP = 'operations';
      const TAGS = ['infra'] as const;
      /** Ships a build. */
      export function ship(stage: string, build = 'newest') { return { shipped: stage + ' ' + build }; }
      export function _check() { return { ok: true }; }`,
    'commands/mail/queue.ts': 'export const queue = () => ({ size: 0 });\nexport const flushAll = () => ({ size: 0 });',
    'commands/_shared.ts': 'export const hidden = () => ({ size: 0 });',
  });
  const modules = await scan({ exclude: 'flush' });
  expect(modules.map(({ moduleId }) => moduleId).sort()).toEqual(['mail.queue.queue', 'ops.ship']);
  await new YAMLWriter().write(modules, join(projectDir, 'bindings'));
  const read = new BindingLoader().load(join(projectDir, 'bindings'), { strict: true });
  expect(read.find(({ moduleId }) => moduleId === 'ops.ship')).toMatchObject({
    description: 'Ships a build.',
    tags: ['infra'],
    metadata: { cli_group: 'operations' },
  });
  const app = await APCore.load(projectDir, { resolveFrom: [import.meta.url] });
  onTestFinished(() => app.close());
  expect(await app.call('ops.ship', { stage: 'test' })).toEqual({ shipped: 'test newest' });
});

it('refuses a convention that only running the file could tell', async () => {
  const { scan } = commands({
    'commands/ship.ts': "export const TAGS = ['a'].concat('b');\nexport const go = () => ({ ok: true });",
  });
  await expect(scan()).rejects.toThrow('commands/ship.ts: TAGS must be written out as a list of strings.');
});

it('reads a modules list, and says what a binding lacks', () => {
  const dir = tempProject({ 'a.binding.yaml': 'modules: [{ module_id: cli.ls, target: "exec:///bin/ls" }]' });
  expect(new BindingLoader().load(dir)).toMatchObject([{ moduleId: 'cli.ls', target: 'exec:///bin/ls' }]);
  const strictly = () => new BindingLoader().load(dir, { strict: true });
  expect(strictly).toThrow(BindingLoadError);
  expect(strictly).toThrow(
    expect.objectContaining({
      filePath: join(dir, 'a.binding.yaml'),
      moduleId: 'cli.ls',
      missingFields: ['description', 'input_schema', 'output_schema'],
    }),
  );
});
