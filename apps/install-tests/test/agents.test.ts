import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { needs } from '../../../test-support/extras.js';
import { nodeBinary, nodePackage } from './runtimes.js';
import { doJob, emptyProject, installer, run } from './user.js';

const tsc = createRequire(import.meta.url).resolve('typescript/lib/tsc.js');

needs('a Node binary from npm', nodePackage)('the agents package without the other frameworks', () => {
  it.each([
    ['6', '20.19.0'],
    ['7', '22.23.3'],
  ])('runs and compiles with AI SDK %s under Node %s', async (ai, version) => {
    const node = await nodeBinary(version);
    const dependencies = { ai, zod: '4', '@types/node': '20' };
    const project = emptyProject({ 'package.json': JSON.stringify({ dependencies }) });
    await run(project, installer('agents', '--no-addon'), { node });
    expect(await doJob(project, 'agents', 'import', { node })).toBe('js');

    cpSync(join(import.meta.dirname, '../consumers/agents.mts'), join(project, 'agents.mts'));
    const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext', '--types', 'node'];
    expect(await run(project, ['node', tsc, ...flags, 'agents.mts'])).toBe('');
  });
});
