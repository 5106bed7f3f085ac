import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { needs } from '../../../test-support/extras.js';
import { NODE_VERSIONS, nodeBinary, nodePackage } from './runtimes.js';
import {
  addon,
  attempt,
  doJob,
  emptyProject,
  installer,
  neededPeers,
  packages,
  packed,
  run,
  strangerDownloads,
  tarballs,
} from './user.js';

needs('a Node binary from npm', nodePackage)('each package alone', () => {
  const nodes: string[] = [];
  beforeAll(async () => {
    for (const version of NODE_VERSIONS) {
      const node = await nodeBinary(version);
      expect(await run(packed, ['node', '--version'], { node })).toBe(`v${version}`);
      nodes.push(node);
    }
  });

  describe.each(packages.map((pkg, index) => ({ ...pkg, index })))('$id', ({ id, manifest, index }) => {
    // The Node versions rotate from one package to the next, so that each client installs with each of them.
    describe.each(['npm', 'pnpm'])('installed with %s', (client) => {
      const order = () => nodes.map((_, at) => nodes[(at + index + Number(client === 'pnpm')) % nodes.length]);
      let project: string;
      beforeAll(async () => {
        const peers = neededPeers(id, manifest);
        project = emptyProject({ 'package.json': JSON.stringify({ dependencies: peers }) });
        await run(project, installer(id, ...(client === 'pnpm' ? ['--pnpm'] : [])), { node: order()[0] });
        return () => rmSync(project, { recursive: true });
      });

      it('takes nothing in our scope from the registry', () => {
        expect(strangerDownloads.splice(0)).toEqual([]);
      });

      needs('the addon', addon)('with the addon', () => {
        it('works on the native engine', async () => {
          expect(await doJob(project, id, 'import', { node: order()[0] })).toBe('native');
          expect(await doJob(project, id, 'require', { node: order()[1] })).toBe('native');
        });
      });

      it('works on the fallback once the addon is gone', async () => {
        if (addon) rmSync(dirname(createRequire(join(project, 'x.js')).resolve(addon.name)), { recursive: true });
        expect(await doJob(project, id, 'import', { node: order()[2] })).toBe('js');
      });
    });
  });
});

describe.each(['npm', 'pnpm'])('tarballs given straight to %s', (client) => {
  const add = (...ids: string[]) => [
    client,
    'add',
    ...ids.map((id) => join(packed, tarballs.find(({ name }) => name === `@apcore/${id}`).file)),
  ];

  it('work without the addon and optional dependencies, and without the registry', async () => {
    const project = emptyProject({ 'package.json': '{}' });
    await run(project, [
      ...add('native', 'core', 'http', 'mcp'),
      client === 'npm' ? '--omit=optional' : '--no-optional',
    ]);
    expect(strangerDownloads.splice(0)).toEqual([]);
    expect(await doJob(project, 'mcp', 'require')).toBe('js');
  });

  it('send it to the registry if one is left out, as the manual warns', async () => {
    expect((await attempt(emptyProject({ 'package.json': '{}' }), add('core'))).code).not.toBe(0);
    expect(strangerDownloads.splice(0)).toContain('@apcore/native.tgz');
  });
});
