import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { APCore } from '@apcore/core';
import { expect, it, onTestFinished } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { writeBindings } from '../bindings/write-bindings.js';
import { stillDeclared } from './fingerprint.js';
import { scanTypeScript } from './scan-typescript.js';

const logger = { debug() {}, info() {}, warn() {}, error() {} };
const PATIENTLY = { timeout: 30_000 };

async function served() {
  const projectDir = tempProject({
    'tsconfig.json': JSON.stringify({ compilerOptions: { lib: ['es2022'], module: 'preserve', types: [] } }),
    'src/fee.ts': 'export const fee = 1;\nexport interface Item { price: number }',
    'src/pay.ts': `import { fee, type Item } from './fee';
export function move(from: string, to: string) { return from + '>' + to; }
export const total = (items: Item[], extra: bigint) => items.length + fee + Number(extra);`,
  });
  const scan = async () => {
    const result = await scanTypeScript(join(projectDir, 'src'), { projectDir });
    await writeBindings(result, { projectDir });
    return result.modules.map(({ metadata }) => metadata.function.scanned.declarations);
  };
  const marks = await scan();
  const app = await APCore.load(projectDir, { logger });
  onTestFinished(() => app.close());
  const edit = (file, from, to) => {
    const path = join(projectDir, 'src', file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  };
  const unchanged = () => marks.map((declarations) => stillDeclared(declarations, projectDir));
  return { app, edit, scan, unchanged };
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

it('notices a changed type in another file, and lets a new comment pass', async () => {
  const { app, edit, unchanged } = await served();
  edit('fee.ts', 'price', '\n/** In cents. */\nprice');
  expect(unchanged()).toEqual([true, false]);
  await app.registry.reload('pay.total');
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
