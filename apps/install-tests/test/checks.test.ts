import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { repoRoot } from '../../../test-support/extras.js';
import { attempt, emptyProject } from './user.js';

const manifest = (id, dependencies = {}) =>
  JSON.stringify({
    name: `@apcore/${id}`,
    type: 'module',
    exports: { '.': { types: './index.d.ts', default: './index.js' } },
    dependencies,
  });
const check = (script, ...args) => attempt(repoRoot, ['node', `scripts/checks/${script}.mjs`, ...args]);

it('the import check names each wrong import and its line', async () => {
  const workspace = emptyProject({
    'apps/.keep': '',
    'packages/core/package.json': manifest('core', { '@apcore/mcp': '*' }),
    'packages/core/src/a.ts': "import 'node:fs';\nimport type { A } from '@apcore/mcp';",
    'packages/core/src/a.test.ts': "import '@apcore/mcp';",
    'packages/mcp/package.json': manifest('mcp', { '@apcore/core': '*' }),
    'packages/mcp/src/b.ts': [
      "import '@apcore/core';",
      "export * from '@apcore/core/src/a.js';",
      "import '../../core/src/a.js';",
      "await import('yaml');",
    ].join('\n'),
  });
  const { code, stderr } = await check('imports', workspace);
  expect(code).toBe(1);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/core\/package.json: "@apcore\/mcp" points the wrong way/),
    expect.stringMatching(/a\.ts:2: .+ points the wrong way/),
    expect.stringMatching(/b\.ts:2: .+ not an entry point/),
    expect.stringMatching(/b\.ts:3: .+ leaves the package/),
    expect.stringMatching(/b\.ts:4: .+ not among the dependencies/),
  ]);
});

it('the layer check names an import that points up, a folder without a layer, and a large circle', async () => {
  const circle = Array.from({ length: 11 }, (_, n) => [`packages/cli/src/f${n}.ts`, `import './f${(n + 1) % 11}.js';`]);
  const workspace = emptyProject({
    'packages/cli/package.json': manifest('cli'),
    ...Object.fromEntries(circle),
    'packages/core/package.json': manifest('core'),
    'packages/core/src/app/a.ts': "import '../base/b.js';\nimport '../other/c.js';",
    'packages/core/src/base/b.ts': "import type { A } from '../app/a.js';\nawait import('../index.js');",
  });
  const { code, stderr } = await check('layers', workspace);
  expect(code).toBe(1);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/^11 files of cli import each other/),
    expect.stringMatching(/src\/other has no place/),
    expect.stringMatching(/b\.ts:1: .+ points up/),
    expect.stringMatching(/b\.ts:2: .+ points up/),
  ]);
});

describe('the API check', () => {
  const TYPES = `interface Hidden { size: number }
/** A box. */
export declare class Box {
  private secret;
  open(hidden: Hidden): void;
}`;
  const INDEX = "export { Box } from './box.js';";

  it.each([
    ['a comment or a private member', 0, 'box', TYPES.replace('A box', 'Box').replace('secret', 'other')],
    ['a method', 1, 'box', TYPES.replace('open', 'shut')],
    ['a type that is only mentioned', 1, 'box', TYPES.replace('number', 'string')],
    ['a class into a type', 1, 'index', INDEX.replace('{', 'type {')],
  ])('after a change of %s exits with %i', async (_change, expected, file, text) => {
    const workspace = emptyProject({
      'packages/core/package.json': manifest('core'),
      'packages/core/index.d.ts': INDEX,
      'packages/core/box.d.ts': `${TYPES}\nexport {};`,
    });
    await check('api', '--update', workspace);
    expect(readFileSync(join(workspace, 'api/core.md'), 'utf8')).toContain('open(hidden: Hidden): void;');
    writeFileSync(join(workspace, `packages/core/${file}.d.ts`), `${text}\nexport {};`);
    expect((await check('api', workspace)).code).toBe(expected);
  });
});
