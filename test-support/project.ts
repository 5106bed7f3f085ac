import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { repoRoot } from './extras.js';

const made: string[] = [];
afterAll(() => {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/**
 * Writes files into a new temporary folder, which is removed after the test file. The folder can import `@apcore/*`
 * and `zod`; with `link`, it can import what that workspace package can.
 */
export function tempProject(files: Record<string, string | Uint8Array> = {}, { link }: { link?: string } = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'apcore-test-')));
  made.push(folder);
  const modules = join(folder, 'node_modules');
  mkdirSync(modules);
  const targets = new Map([
    ['zod', join(repoRoot, 'packages/core/node_modules/zod')],
    ...(link ? readdirSync(join(link, 'node_modules')) : [])
      .filter((name) => !name.startsWith('.'))
      .map((name): [string, string] => [name, join(link ?? '', 'node_modules', name)]),
    ['@apcore', join(repoRoot, 'packages')],
  ]);
  for (const [name, target] of targets) symlinkSync(target, join(modules, name), 'junction');
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
