import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { repoRoot } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { parseMarkdown } from '../src/markdown.js';

const blocks = parseMarkdown(readFileSync(join(repoRoot, 'README.md'), 'utf8'))
  .filter(({ type }) => type === 'fence')
  .map(({ content }) => content);

it("does what the README's first example says", () => {
  const cwd = tempProject();
  const env = { ...process.env, APCORE_CACHE_DIR: join(cwd, 'cache') };
  const apcore = (args) =>
    spawnSync(process.execPath, [join(repoRoot, 'packages/cli/bin/apcore.js'), ...args.split(' ')], {
      cwd,
      env,
      encoding: 'utf8',
    });
  expect(apcore('init').status).toBe(0);
  for (const block of blocks) {
    const path = /^(?:\/\/|#) (\S+)\n/.exec(block)?.[1];
    if (!path) continue;
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), block);
  }

  const commands = [...blocks.join('').matchAll(/^npx apcore (?!serve)(.+?) +#/gm)];
  const [small, large, overBudget, audit] = commands.map(([, args]) => apcore(args));
  expect(JSON.parse(small.stdout)).toEqual({ refunded: 60 });
  expect(large.stderr).toContain('APPROVAL_PENDING');
  expect(overBudget.stderr).toContain('"daily-refunds" refuses');
  expect(JSON.parse(audit.stdout).map(({ outcome }) => outcome)).toEqual(['denied', 'held', 'success']);
});
