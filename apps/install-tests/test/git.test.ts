import { chmodSync, cpSync, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { findProgram, needs, repoRoot } from '../../../test-support/extras.js';
import { attempt, doJob, emptyProject, run, strangerDownloads } from './user.js';

/** A new repository that holds the working tree as it is now, committed or not. */
async function snapshot(): Promise<string> {
  const clone = emptyProject();
  const files = await run(repoRoot, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of files.split('\0').filter((file) => file && existsSync(join(repoRoot, file)))) {
    cpSync(join(repoRoot, file), join(clone, file));
  }
  await run(clone, ['git', 'init']);
  await run(clone, ['git', 'add', '--all', '--', '.', ':!.npmrc']);
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  await run(clone, ['git', ...author, 'commit', '--no-verify', '--message=Snapshot']);
  return clone;
}

needs('a git checkout', findProgram('git') && existsSync(join(repoRoot, '.git')))('an install from git', () => {
  it('gives a working command on a machine without Rust', async () => {
    const noCargo = emptyProject({ cargo: '#!/bin/sh\nexit 127\n' });
    chmodSync(join(noCargo, 'cargo'), 0o755);
    const project = emptyProject({ 'package.json': '{}' });
    // In the environment, the scope's registry also governs the installs that npm starts in its clone.
    const env = {
      PATH: noCargo + delimiter + process.env.PATH,
      'npm_config_@apcore:registry': await run(project, ['npm', 'config', 'get', '@apcore:registry']),
    };
    await run(project, ['npm', 'install', '--ignore-scripts=false', `git+${pathToFileURL(await snapshot())}`], { env });
    expect(strangerDownloads).toEqual([]);
    expect(await doJob(project, 'cli', 'import')).toBe('js');
  });
});

it('a command that was never built says why', async () => {
  const project = emptyProject();
  cpSync(join(repoRoot, 'scripts/git-install'), join(project, 'scripts/git-install'), { recursive: true });
  const { code, stderr } = await attempt(project, ['node', 'scripts/git-install/apcore.mjs', 'list']);
  expect([code, stderr]).toEqual([1, expect.stringContaining('"prepare" script did not run')]);
});
