import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { APCore } from '@apcore/core';
import { expect, it, onTestFinished, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { writeBindings } from '../bindings/write-bindings.js';
import { stillDeclared } from './fingerprint.js';
import { scanTypeScript } from './scan-typescript.js';

const PATIENTLY = { timeout: 30_000 };

async function served() {
  const logger = { debug() {}, info() {}, warn: vi.fn(), error() {} };
  const projectDir = tempProject({
    'tsconfig.json': JSON.stringify({ compilerOptions: { lib: ['es2022'], module: 'preserve', types: [] } }),
    'src/fee.ts': 'export const fee = 1;\nexport interface Item { price: number }',
    'src/pay.ts': `import { fee, type Item } from './fee';
export function move(from: string, to: string): string { return from + '>' + to; }
export const total = (items: Item[], extra: bigint): number => items.length + fee + Number(extra);`,
    'src/store.ts': 'const row = { id: 1 };\nexport default row;',
    'src/user.ts': "import row from './store';\nexport const get = () => row;",
  });
  const scan = async () => {
    const result = await scanTypeScript(join(projectDir, 'src'), { projectDir });
    await writeBindings(result, { projectDir });
    return result.modules.slice(0, 2).map(({ metadata }) => metadata.function.scanned.declarations);
  };
  const marks = await scan();
  const app = await APCore.load(projectDir, { logger });
  onTestFinished(() => app.close());
  const edit = (file, from, to) => {
    const path = join(projectDir, 'src', file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  };
  const unchanged = () => marks.map((declarations) => stillDeclared(declarations, projectDir));
  return { app, edit, scan, unchanged, logger };
}

it('serves an edited body, or an edited import, while watching, with no need of the compiler', async () => {
  const { app, edit, unchanged } = await served();
  await app.registry.watch();
  edit('pay.ts', "'>'", "' to '");
  await expect.poll(() => app.call('pay.move', { from: 'a', to: 'b' }), PATIENTLY).toEqual({ result: 'a to b' });
  edit('fee.ts', '= 1', '= 20');
  await expect.poll(() => app.call('pay.total', { items: [], extra: 3 }), PATIENTLY).toEqual({ result: 23 });
  expect(unchanged()).toEqual([true, true]);
});

it('refuses to load a function whose parameters have changed, until it is scanned again', async () => {
  const { app, edit, scan } = await served();
  edit('pay.ts', 'from: string, to: string', 'to: string, from: string');
  await expect(app.registry.reload('pay.move')).rejects.toThrow('signature of move in src/pay.ts has changed');
  await scan();
  await app.registry.reload('pay.move');
  expect(await app.call('pay.move', { from: 'a', to: 'b' })).toEqual({ result: 'a>b' });
});

it.each([
  ['pay.move', 'pay.ts', '): string {', '): string | null {', 'result type of move'],
  ['user.get', 'store.ts', 'id: 1', "id: 'a'", 'result type of get'],
  ['pay.move', 'pay.ts', 'export function', '/** @requiresApproval */ export function', 'TSDoc tags of move'],
  ['pay.total', 'pay.ts', 'export const', '/** @internal */ export const', 'TSDoc tags of total'],
])('refuses to load %s after %s changes %j to %j', async (id, file, from, to, message) => {
  const { app, edit } = await served();
  edit(file, from, to);
  await expect(app.registry.reload(id)).rejects.toThrow(message);
});

it('notices a changed type in another file, and only warns of a new comment', async () => {
  const { app, edit, unchanged, logger } = await served();
  edit('fee.ts', 'price', '\n/** In cents. */\nprice');
  expect(unchanged()).toEqual([true, false]);
  await app.registry.reload('pay.total');
  expect(logger.warn.mock.calls.join()).toContain('description of total in src/pay.ts has changed');
  edit('fee.ts', 'number', 'number; count: number');
  await expect(app.registry.reload('pay.total')).rejects.toThrow('signature of total');
});

it('gives a new function the prefix of the last scan', async () => {
  const tsconfig = JSON.stringify({ compilerOptions: { lib: ['es5'], types: [] } });
  const projectDir = tempProject({ 'tsconfig.json': tsconfig, 'src/a.ts': 'export const one = () => 1;' });
  const scan = async (prefix) =>
    writeBindings(await scanTypeScript(join(projectDir, 'src'), { projectDir, prefix }), { projectDir });
  await scan('shop');
  writeFileSync(join(projectDir, 'src/b.ts'), 'export const two = () => 2;');
  expect((await scan(undefined)).modules.map(({ moduleId }) => moduleId)).toEqual(['shop.a.one', 'shop.b.two']);
});
