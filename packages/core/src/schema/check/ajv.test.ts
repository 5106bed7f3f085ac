import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, expect, it } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'apcore-ajv-'));
afterAll(() => rmSync(folder, { recursive: true }));

const program = join(folder, 'program.cjs');
buildSync({
  stdin: {
    resolveDir: import.meta.dirname,
    contents: `
      import { Checker } from './checker.js';
      const schema = { type: 'string' };
      const checker = new Checker({ schema }, JSON.stringify(schema), 128, undefined);
      checker.check('a');
      const early = Object.keys(require.cache).some((file) => file.endsWith('2020.js'));
      for (let round = 0; round < 100; round++) checker.check('a');
      console.log(JSON.stringify([early, checker.engine, !checker.check('a'), !checker.check(1)]));`,
  },
  outfile: program,
  bundle: true,
  platform: 'node',
  logLevel: 'error',
});

const installed = join(import.meta.dirname, '../../../node_modules');

it.each([
  ['loads Ajv only for a schema that is in use', [], installed, 'ajv'],
  [
    'interprets where generated code is forbidden',
    ['--disallow-code-generation-from-strings'],
    installed,
    'interpreter',
  ],
  ['interprets in a bundle without Ajv', [], '', 'interpreter'],
])('%s', (_, flags, NODE_PATH, engine) => {
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, program], { env: { NODE_PATH }, encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual([false, engine, true, false]);
});
