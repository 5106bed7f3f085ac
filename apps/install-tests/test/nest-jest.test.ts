import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { addon, attempt, emptyProject, installer, run, strangerDownloads } from './user.js';

describe('an application from `nest new`, with its Jest configuration unchanged', () => {
  const project = emptyProject();
  const edit = (path, change) => writeFileSync(join(project, path), change(readFileSync(join(project, path), 'utf8')));
  const jest = (script) =>
    attempt(project, ['npm', 'run', script, '--', '--runInBand'], {
      env: { EXPECTED_ENGINE: addon ? 'native' : 'js' },
    });

  beforeAll(async () => {
    const nest = ['npm', 'exec', '--yes', '--package=@nestjs/cli@11', '--', 'nest'];
    await run(project, [
      ...nest,
      'new',
      'shop',
      '--directory=.',
      '--package-manager=npm',
      '--skip-git',
      '--skip-install',
    ]);
    await run(project, ['npm', 'pkg', 'set', 'dependencies.zod=4']);
    await run(project, installer('nestjs', 'cli'));
    expect(strangerDownloads).toEqual([]);
    await run(project, ['node_modules/.bin/apcore', 'init']);
    edit('src/app.module.ts', (text) => {
      const imports = "imports: [ApcoreModule.forRoot({ projectDir: '.', mcp: true, a2a: true })]";
      return `import { ApcoreModule } from '@apcore/nestjs';\n${text.replace('imports: []', imports)}`;
    });
  });

  it('builds to where its scripts expect', async () => {
    await run(project, ['npm', 'run', 'build']);
    expect(existsSync(join(project, 'dist/main.js'))).toBe(true);
  });

  it('passes its own unit and e2e tests, and those that use apcore', async () => {
    const here = join(import.meta.dirname, '..');
    cpSync(join(here, 'nest-app'), project, { recursive: true });
    const entryPoints = ['core', 'store', 'toolkit', 'http', 'mcp', 'a2a'].map((id) => join(here, `jobs/${id}.mjs`));
    const output = { outdir: join(project, 'jobs'), outExtension: { '.js': '.cjs' } };
    await build({ entryPoints, ...output, bundle: true, platform: 'node' });
    expect(await jest('test')).toMatchObject({ code: 0, stderr: expect.stringContaining('2 passed, 2 total') });
    expect(await jest('test:e2e')).toMatchObject({ code: 0, stderr: expect.stringContaining('9 passed, 9 total') });
  });
});
