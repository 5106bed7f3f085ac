import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BIN } from '../load/served-command.js';
import { writeProject, zodModule } from '../load/zod-project.js';
import { median, type Row } from '../measure.js';

const ROUNDS = 15;
/** Until a file is this old, the caches check its content and not just its time. */
const SETTLE_MS = 3000;
const COMMANDS = { 'math.add --a 1 --b 2': '"sum": 3', list: '"math.add"' };
const SMALL = 200;

const moduleText = (description: string) => `import { defineModule } from '@apcore/core';

export default defineModule({
  description: '${description}',
  inputSchema: { type: 'object', properties: { a: { type: 'number' }, b: { type: 'number' } }, required: ['a', 'b'] },
  outputSchema: { type: 'object', properties: { sum: { type: 'number' } }, required: ['sum'] },
  execute: ({ a, b }: { a: number; b: number }) => ({ sum: a + b }),
});
`;

const PROJECTS = [
  { size: SMALL, form: 'JSON Schema', text: moduleText },
  { size: SMALL, form: 'Zod', text: zodModule },
  { size: 2000, form: 'JSON Schema', text: moduleText },
];

function modulesOf({ size, text }: (typeof PROJECTS)[number]): Record<string, string> {
  const others = Array.from({ length: size - 1 }, (_, at) => [
    `group${Math.floor(at / 20)}/task${at}.ts`,
    text(`Task ${at}`),
  ]);
  return { 'math/add.ts': text('Add two numbers'), ...Object.fromEntries(others) };
}

/**
 * The wall time of the whole command, with the ACL, the store and the audit file on. The small project is set beside
 * a Node that does nothing, and the large one beside the small.
 */
export default async function cli(): Promise<Row[]> {
  const home = mkdtempSync(join(tmpdir(), 'apcore-bench-'));
  const time = (args: string[], cwd: string, expected: string): number => {
    const start = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, args, {
      cwd,
      env: { HOME: home },
      encoding: 'utf8',
      maxBuffer: 1 << 26,
    });
    if (!stdout.includes(expected)) throw new Error(`${args.join(' ')} failed: ${stderr}`);
    return performance.now() - start;
  };
  try {
    const projects = PROJECTS.map((project, at) => ({
      ...project,
      dir: writeProject(join(home, String(at)), modulesOf(project)),
    }));
    await sleep(SETTLE_MS);
    const cases = Object.entries(COMMANDS).flatMap(([line, expected]) =>
      projects.map(({ size, form, dir }) => ({
        line,
        size,
        form,
        samples: [] as number[],
        run: () => time([BIN, ...line.split(' ')], dir, expected),
      })),
    );
    for (const { run } of [...cases, ...cases]) run();
    const bare: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      bare.push(time(['-e', '0'], home, ''));
      for (const { run, samples } of cases) samples.push(run());
    }
    return cases.map(({ line, size, form, samples }) => {
      const small = cases.find((other) => other.line === line && other.size === SMALL)?.samples ?? [];
      const [peer, base, most] =
        size === SMALL ? ['node -e 0', median(bare), 3] : [`${SMALL} modules`, median(small), 2];
      const ratio = median(samples) / base;
      return {
        case: `apcore ${line}, ${size} ${form} modules`,
        ours: `${median(samples).toFixed(0)} ms`,
        peer: `${peer}: ${base.toFixed(0)} ms`,
        ratio: `${ratio.toFixed(1)}× as long`,
        target: `at most ${most}×`,
        met: ratio <= most,
      };
    });
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
