import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { repoRoot } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import * as core from '../src/index.js';

const home = join(repoRoot, 'packages/core');

describe('programs written for apcore-js, with only the import changed', () => {
  const cwd = tempProject({ 'package.json': '{"type": "module"}' }, { link: home });
  cpSync(join(home, 'test/fixtures/ported'), cwd, { recursive: true });
  const node = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    return status === 0 ? stdout : `${stdout}${stderr}`;
  };

  it('runs a JavaScript project with its YAML files', () => {
    expect(node('project.js')).toBe('project ok\n');
  });

  it('compiles and runs a strict TypeScript client', () => {
    const flags =
      '--strict --noImplicitOverride --skipLibCheck --module nodenext --target es2023 --lib es2023 --types node';
    const tsc = [
      join(repoRoot, 'node_modules/typescript/bin/tsc'),
      '--typeRoots',
      join(repoRoot, 'node_modules/@types'),
    ];
    expect(node(...tsc, ...flags.split(' '), 'client.ts')).toBe('');
    expect(node('client.js')).toBe('client ok\n');
  });
});

it('keeps the entry point small', () => {
  expect(Object.keys(core).length).toBeLessThan(140);
});
