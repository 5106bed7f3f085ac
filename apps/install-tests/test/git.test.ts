import { chmodSync, cpSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it } from 'vitest';
import { findProgram, needs, repoRoot } from '../../../test-support/extras.js';
import { attempt, doJob, emptyProject, packages, run, strangerDownloads } from './user.js';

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
  const project = emptyProject({ 'package.json': '{}' });
  const carrier = join(emptyProject(), 'carrier.tgz');
  const init = (cwd) => attempt(cwd, ['npx', '--no', 'apcore', 'init']);
  const readManifest = (cwd) => JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));

  /** What the README promises of a project. */
  async function expectWorking() {
    const add = await run(project, ['npx', '--no', 'apcore', 'math.add', '--a', '5', '--b', '10']);
    expect(JSON.parse(add)).toEqual({ sum: 15 });
    expect(await run(project, ['node', 'script.mjs'])).toBe('15');
    expect(await run(project, ['node', 'node_modules/typescript/bin/tsc'])).toBe('');
    const cores = await run(project, ['find', '.', '-path', '*/@apcore/core/package.json']);
    expect(cores).toBe('./node_modules/@apcore/core/package.json');
    expect(strangerDownloads).toEqual([]);
  }

  beforeAll(async () => {
    const noCargo = emptyProject({ cargo: '#!/bin/sh\nexit 127\n' });
    chmodSync(join(noCargo, 'cargo'), 0o755);
    // In the environment, the scope's registry also governs the installs that npm starts in its clone.
    const env = {
      PATH: noCargo + delimiter + process.env.PATH,
      'npm_config_@apcore:registry': await run(project, ['npm', 'config', 'get', '@apcore:registry']),
    };
    const source = `git+${pathToFileURL(await snapshot())}`;
    await run(project, ['npm', 'install', '--ignore-scripts=false', source, 'zod'], { env });
    // Installing this stands for a further install from git, without another build.
    await run(project, ['tar', '-czf', carrier, '-C', 'node_modules', 'apcore-workspace']);
  });

  it('gives a working command on a machine without Rust', async () => {
    await run(project, ['npx', '--no', 'apcore', 'init', '--help']);
    expect(Object.keys(readManifest(project).dependencies)).toEqual(['apcore-workspace', 'zod']);
    expect(JSON.parse(await run(project, ['npx', '--no', 'apcore', 'list', '--format', 'json']))).toEqual([]);
  });

  it('gives every package and its types after `apcore init`', async () => {
    const { code, stdout } = await init(project);
    expect([code, JSON.parse(stdout).written]).toEqual([0, expect.arrayContaining(['tsconfig.json'])]);
    const names = packages.map(({ manifest }) => manifest.name);
    expect(Object.keys(readManifest(project).dependencies).sort()).toEqual([...names, 'zod']);
    expect(existsSync(join(project, 'node_modules/@nestjs/core'))).toBe(false);
    cpSync(join(import.meta.dirname, '../first-project'), project, { recursive: true });
    await expectWorking();
  });

  it('survives later installs, which need no clone and no scripts', async () => {
    await run(project, ['npm', 'install', 'semver']);
    await run(project, ['npm', 'ci']);
    await expectWorking();
  });

  it('is updated by the same two commands', async () => {
    await run(project, ['npm', 'install', carrier]);
    expect((await init(project)).code).toBe(0);
    await expectWorking();
    expect(await doJob(project, 'cli', 'import')).toBe('js');
  });

  it('stays a development dependency, and leaves out a package whose framework is too old', async () => {
    const other = emptyProject({ 'package.json': '{}', 'ai/package.json': '{ "name": "ai", "version": "4.0.0" }' });
    await run(other, ['npm', 'install', '--save-dev', carrier, './ai']);
    expect(await init(other)).toMatchObject({ code: 0, stderr: expect.stringContaining('@apcore/agents is left out') });
    const { dependencies, devDependencies } = readManifest(other);
    expect([dependencies, devDependencies['@apcore/agents']]).toEqual([undefined, undefined]);
    expect(devDependencies).toHaveProperty(['@apcore/cli']);
  });
});

it('a command that was never built says why', async () => {
  const project = emptyProject();
  cpSync(join(repoRoot, 'scripts/git-install'), join(project, 'scripts/git-install'), { recursive: true });
  const { code, stderr } = await attempt(project, ['node', 'scripts/git-install/apcore.mjs', 'list']);
  expect([code, stderr]).toEqual([1, expect.stringContaining('"prepare" script did not run')]);
});
