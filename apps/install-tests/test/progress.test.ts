import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { repoRoot } from '../../../test-support/extras.js';
import { attempt, emptyProject } from './user.js';

const script = (name) => JSON.stringify(pathToFileURL(join(repoRoot, 'scripts', name)).href);

/** Runs a step whose program waits until its latest line has been shown, and then ends with `status`. */
function runStep(status: number) {
  const cwd = emptyProject({
    'program.cjs': `console.log('Fetching'); console.log('  \\x1b[32mCompiling\\x1b[0m   regex\\n');
      setInterval(() => require('node:fs').existsSync('shown') && process.exit(${status}), 10);`,
    'main.mjs': `import { writeFileSync } from 'node:fs';
      import { progress } from ${script('progress.mjs')};
      import { step } from ${script('workspace.mjs')};
      progress.intervalMs = 50;
      const { write } = progress;
      progress.write = (line) => (write(line), line.includes('Compiling') && writeFileSync('shown', ''));
      await step('Building…', process.execPath, ['program.cjs'], { cwd: '.' });`,
  });
  return attempt(cwd, ['node', 'main.mjs']);
}

it('a long step shows the time taken and its latest line while it runs', async () => {
  const { code, stdout, stderr } = await runStep(0);
  expect([code, stdout]).toEqual([0, '']);
  expect(stderr).toMatch(/^Building…\n[\s\S]* {2}\d+ s: Compiling regex\n$/);
});

it('a step that fails shows all its output, and ends the script with its status', async () => {
  expect(await runStep(3)).toMatchObject({ code: 3, stderr: expect.stringMatching(/\nFetching\n[\s\S]+failed/) });
});
