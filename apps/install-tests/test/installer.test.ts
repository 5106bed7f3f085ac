import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { addon, attempt, emptyProject, installer, run } from './user.js';

const manifestText = (project) => readFileSync(join(project, 'package.json'), 'utf8');
const listed = (project, field) => Object.keys(JSON.parse(manifestText(project))[field] ?? {}).sort();

it('lists a package with those it needs, and the addon as optional', async () => {
  const project = emptyProject();
  await run(project, installer('--no-install', 'mcp'));
  expect(listed(project, 'dependencies')).toEqual(['@apcore/core', '@apcore/http', '@apcore/mcp', '@apcore/native']);
  expect(listed(project, 'optionalDependencies')).toEqual(addon ? [addon.name] : []);

  await run(project, installer('--no-install', '--no-addon'));
  expect(listed(project, 'optionalDependencies')).toEqual([]);
  expect(readdirSync(join(project, 'vendor/apcore'))).toHaveLength(4);
});

it("updates what the project has, and keeps the manifest's content and style", async () => {
  const old = 'vendor/apcore/apcore-store-0.0.1-00000000.tgz';
  const manifest = { name: 'shop', devDependencies: { '@apcore/store': `file:${old}`, zod: '^4' } };
  const project = emptyProject({
    'package.json': `\uFEFF${JSON.stringify(manifest, null, '\t').replaceAll('\n', '\r\n')}`,
    [old]: '',
  });
  await run(project, installer('--no-install', '@apcore/core'));
  expect(manifestText(project)).toContain('{\r\n\t"name": "shop",\r\n');
  expect(listed(project, 'devDependencies')).toEqual(['@apcore/store', 'zod']);
  const { devDependencies } = JSON.parse(manifestText(project));
  expect(existsSync(join(project, devDependencies['@apcore/store'].slice('file:'.length)))).toBe(true);
  expect(existsSync(join(project, old))).toBe(false);
});

it.each([
  [['mpc'], '{}', 'No package is called "mpc"'],
  [[], '{}', 'Name at least one package'],
  [['--yarn', 'core'], '{}', "Unknown option '--yarn'"],
  [['core'], '{,}', 'package.json is not valid JSON'],
  [['core'], '{"name":"apcore-workspace"}', 'Run it in your own project'],
])('refuses %j with the manifest %s, and changes nothing', async (args, text, message) => {
  const project = emptyProject({ 'package.json': text });
  expect(await attempt(project, installer(...args))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
  expect(manifestText(project)).toBe(text);
  expect(existsSync(join(project, 'vendor'))).toBe(false);
});
