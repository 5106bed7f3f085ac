import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { scanProgram } from './scan-program.js';

/** A program that logs how it was run. `list` has help, `deploy` ignores --help and `hang` never ends. */
function careless() {
  const folder = tempProject({
    tool: `#!/bin/sh
echo "$*|$PWD|$SCAN_SECRET" >> "$(dirname "$0")/runs"
case "$1" in
  --help) printf 'Usage: tool <command>\\n\\nCommands:\\n  list    List things\\n  deploy  Ship it\\n  hang    Wait\\n' >&2; exit 2;;
  list) printf 'Usage: tool list [options]\\n\\n  --limit <n>  at most n\\n';;
  deploy) touch deployed; echo done;;
  hang) sleep 60;;
esac
`,
  });
  chmodSync(join(folder, 'tool'), 0o755);
  const runs = () =>
    readFileSync(join(folder, 'runs'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split('|'));
  return { folder, program: join(folder, 'tool'), runs };
}

it('reads help on stderr with a failing exit code, and runs no subcommand without consent', async () => {
  const { program, runs } = careless();
  const scan = await scanProgram(program);
  expect(runs().map(([args]) => args)).toEqual(['--help']);
  expect(scan.modules.map((module) => [module.moduleId, module.annotations.requiresApproval])).toEqual([
    ['cli.tool.list', true],
    ['cli.tool.deploy', true],
    ['cli.tool.hang', true],
  ]);
  expect(scan.modules[0].metadata.program.path).toBe(program);
});

it('asks once, and takes no for an answer', async () => {
  const { program, runs } = careless();
  const probe = vi.fn(() => false);
  await scanProgram(program, { probe });
  expect(probe.mock.calls).toEqual([[{ program, commands: ['tool list', 'tool deploy', 'tool hang'] }]]);
  expect(runs()).toHaveLength(1);
});

it('probes in a scratch folder, without secrets, and reports what gave no help', async () => {
  vi.stubEnv('SCAN_SECRET', 'hidden');
  const { program, runs } = careless();
  const seen = [];
  const scan = await scanProgram(program, {
    probe: true,
    commands: ['list', 'deploy'],
    onProgress: ({ item }) => seen.push(item),
  });
  vi.unstubAllEnvs();
  expect(scan.modules).toMatchObject([{ moduleId: 'cli.tool.list', annotations: { readonly: true } }]);
  expect(scan.modules[0].inputSchema.properties.limit.type).toBe('integer');
  expect(scan.skipped).toMatchObject([{ item: 'tool deploy', reason: expect.stringContaining('printed no usage') }]);
  expect(seen.sort()).toEqual(['tool', 'tool deploy', 'tool list']);
  expect(runs()).toHaveLength(3);
  for (const [, cwd, secret] of runs())
    expect([cwd.includes('apcore-scan-'), existsSync(cwd), secret]).toEqual([true, false, '']);
});

it('gives a probe a deadline', async () => {
  const { folder, program } = careless();
  const helpFiles = { tool: join(tempProject({ help: 'Usage: tool <command>\n\nCommands:\n  hang  Wait\n' }), 'help') };
  const scan = await scanProgram(program, { probe: true, helpFiles, probeTimeoutMs: 200, cwd: folder });
  expect(scan.skipped).toMatchObject([{ reason: "'tool hang --help' did not finish within 200 ms" }]);
});

it('runs nothing when probing is forbidden', async () => {
  const { folder, program } = careless();
  await expect(scanProgram(program, { probe: false })).rejects.toThrow('running it was not allowed');
  expect(existsSync(join(folder, 'runs'))).toBe(false);
});

it('names a program that is missing, and a subcommand that is an option', async () => {
  await expect(scanProgram('no-such-program-here')).rejects.toThrow("No executable 'no-such-program-here'");
  await expect(scanProgram(careless().program, { commands: ['--force'] })).rejects.toThrow(
    'not the name of a subcommand',
  );
});
