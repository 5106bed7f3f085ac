import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { median, type Row } from '../measure.js';

const BIN = fileURLToPath(new URL('bin/apcore.js', import.meta.resolve('@apcore/cli/package.json')));
const ROUNDS = 15;
/** Until a file is this old, the caches check its content and not just its time. */
const SETTLE_MS = 3000;
const COMMANDS = { 'math.add --a 1 --b 2': '"sum": 3', list: '"math.add"' };
const SMALL = 200;
const SIZES = [SMALL, 2000];

const moduleText = (description: string) => `import { defineModule } from '@apcore/core';

export default defineModule({
  description: '${description}',
  inputSchema: { type: 'object', properties: { a: { type: 'number' }, b: { type: 'number' } }, required: ['a', 'b'] },
  outputSchema: { type: 'object', properties: { sum: { type: 'number' } }, required: ['sum'] },
  execute: ({ a, b }: { a: number; b: number }) => ({ sum: a + b }),
});
`;

function writeProject(dir: string, size: number): void {
  const files = [
    ['apcore.yaml', 'project: { name: bench }\n'],
    ['acl/global_acl.yaml', 'rules:\n  - { callers: ["@external"], targets: ["*"], effect: allow }\n'],
    ['extensions/math/add.ts', moduleText('Add two numbers')],
    ...Array.from({ length: size - 1 }, (_, at) => [
      `extensions/group${Math.floor(at / 20)}/task${at}.ts`,
      moduleText(`Task ${at}`),
    ]),
  ];
  for (const [path = '', text = ''] of files) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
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
    for (const size of SIZES) writeProject(join(home, String(size)), size);
    await sleep(SETTLE_MS);
    const cases = Object.entries(COMMANDS).flatMap(([line, expected]) =>
      SIZES.map((size) => ({
        line,
        size,
        samples: [] as number[],
        run: () => time([BIN, ...line.split(' ')], join(home, String(size)), expected),
      })),
    );
    for (const { run } of [...cases, ...cases]) run();
    const bare: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      bare.push(time(['-e', '0'], home, ''));
      for (const { run, samples } of cases) samples.push(run());
    }
    return cases.map(({ line, size, samples }) => {
      const small = cases.find((other) => other.line === line && other.size === SMALL)?.samples ?? [];
      const [peer, base, most] =
        size === SMALL ? ['node -e 0', median(bare), 5] : [`${SMALL} modules`, median(small), 2];
      const ratio = median(samples) / base;
      return {
        case: `apcore ${line}, ${size} modules`,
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
