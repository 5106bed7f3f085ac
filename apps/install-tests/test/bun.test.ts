import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { needs } from '../../../test-support/extras.js';
import { bunBinary, bunPackage } from './runtimes.js';
import { addon, emptyProject, installer, run } from './user.js';

needs('a Bun binary from npm', bunPackage)('under Bun', () => {
  const project = emptyProject({ 'package.json': '{ "dependencies": { "zod": "4" } }' });
  let bun: string;
  beforeAll(async () => {
    bun = await bunBinary();
    await run(project, installer('cli'));
    cpSync(join(import.meta.dirname, '../jobs'), join(project, 'jobs'), { recursive: true });
    cpSync(join(import.meta.dirname, '../first-project'), project, { recursive: true });
  });

  it('the command runs a TypeScript module that imports Zod', async () => {
    const output = await run(project, [bun, 'node_modules/.bin/apcore', 'notes.read', '--title', 'draft']);
    expect(JSON.parse(output)).toEqual({ file: 'draft.md' });
  });

  it.each(['core', 'toolkit', 'store', 'http', 'mcp', 'a2a'])('%s does its job', async (id) => {
    const output = await run(project, [bun, 'jobs/run.mjs', id, 'import']);
    expect(output.split('\n').at(-1)).toBe(addon ? 'native' : 'js');
  });
});
