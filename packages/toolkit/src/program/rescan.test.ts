import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { readBindings, writeBindings } from '../bindings/index.js';
import { scanProgram } from './scan-program.js';

function project() {
  const projectDir = tempProject({
    tool: `#!/bin/sh
case "$*" in
  --help) printf 'Usage: tool <command>\\n\\nCommands:\\n  list  List things\\n  tags  Work with tags\\n';;
  list*) printf 'Usage: tool list [options]\\n\\n  --limit <n>  at most n\\n';;
  'tags --help') printf 'Usage: tool tags <command>\\n\\nCommands:\\n  show  Show a tag\\n';;
  'tags show'*) printf 'Usage: tool tags show [options]\\n\\n  --long  say more\\n';;
esac
`,
  });
  chmodSync(join(projectDir, 'tool'), 0o755);
  return {
    projectDir,
    scan: async (options) =>
      writeBindings(await scanProgram(join(projectDir, 'tool'), options), { projectDir, prune: true }),
    bindings: () => readBindings(join(projectDir, 'bindings')),
  };
}

it.each([
  ['without consent to probe', {}],
  ['of one command', { probe: true, commands: ['list'] }],
  ['to a lesser depth', { probe: true, depth: 1 }],
])('a rescan %s loses nothing of a fuller one', async (_, options) => {
  const { scan, bindings } = project();
  await scan({ probe: true });
  const before = bindings();
  expect(before.map(({ moduleId }) => moduleId)).toEqual(['cli.tool.list', 'cli.tool.tags.show']);
  const report = await scan(options);
  expect(report).toMatchObject({ ok: true, stale: [] });
  expect(bindings()).toEqual(before);
});

it('proposes rules for the commands that a rescan passed over too', async () => {
  const { scan } = project();
  await scan({ probe: true });
  expect((await scan({ probe: true, commands: ['list'] })).acl.text).toContain('cli.tool.tags.show');
});

it('replaces a sketch with a corrected sketch, and then with the whole command', async () => {
  const { scan, bindings } = project();
  await scan({});
  await scan({ overrides: { 'tool list': { effect: 'read' } } });
  expect(bindings()[0].annotations.readonly).toBe(true);
  await scan({ probe: true });
  expect(bindings().map(({ inputSchema }) => Object.keys(inputSchema.properties))).toEqual([['limit'], ['long']]);
});

it('keeps where and how calls run when a rescan does not say', async () => {
  const { projectDir, scan, bindings } = project();
  await scan({ probe: true, cwd: projectDir, passEnv: ['TOOL_HOME'], timeoutMs: 5000 });
  await scan({ probe: true, timeoutMs: 9000 });
  expect(bindings()[0]).toMatchObject({
    metadata: { program: { cwd: projectDir, pass_env: ['TOOL_HOME'] } },
    resources: { timeout: 9000 },
  });
});
