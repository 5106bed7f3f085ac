import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { describe, expect, it } from 'vitest';
import { addonTargets } from '../../../scripts/pack/addons.mjs';
import { shippedManifest } from '../../../scripts/pack/manifest.mjs';
import { pack } from '../../../scripts/pack/pack.mjs';
import { needs, repoRoot } from '../../../test-support/extras.js';
import { addon, emptyProject, packages, packed, run, tarballs } from './user.js';

const extract = (file, path) => run(packed, ['tar', '-xzOf', file, `package/${path}`]);
const attw = join(import.meta.dirname, '../node_modules/.bin/attw');

describe.each(tarballs)('$name', ({ file, system }) => {
  it('passes publint', async () => {
    const tarball = new Uint8Array(readFileSync(join(packed, file))).buffer;
    expect((await publint({ pack: { tarball }, level: 'warning' })).messages).toEqual([]);
  });

  if (!system) {
    it('has the right types for every way of loading it', async () => {
      expect(await run(packed, [attw, '--no-definitely-typed', file])).toContain('No problems found');
    });
  }

  it('has a licence and a README, and no scripts, tests or workspace ranges', async () => {
    const files = (await run(packed, ['tar', '-tzf', file])).split('\n');
    expect(files).toEqual(expect.arrayContaining(['package/LICENSE', 'package/README.md']));
    expect(files.filter((path) => /\.test\.|\.tsbuildinfo|^package\/src\//.test(path))).toEqual([]);
    expect(await extract(file, 'package.json')).not.toMatch(/"scripts"|workspace:/);
  });
});

it("credits the Explorer's library", async () => {
  const { file } = tarballs.find(({ name }) => name === '@apcore/http');
  expect(await extract(file, 'THIRD-PARTY-NOTICES')).toMatch(/preact \d[\s\S]+Permission is hereby granted/);
});

it('credits a library that is compiled into the CommonJS copy', async () => {
  const { file } = tarballs.find(({ name }) => name === '@apcore/http');
  expect(await extract(file, 'THIRD-PARTY-NOTICES')).toMatch(/^jose \d.+ \(MIT\)$/m);
});

needs('the addon', addon)("the addon's tarball", () => {
  it('credits the crates', async () => {
    expect(await extract(addon.file, 'THIRD-PARTY-NOTICES')).toMatch(/^jsonschema \d.+ \(MIT\)$/m);
  });

  it("passes the release workflow's load test", async () => {
    const platform = addon.name.replace('@apcore/native-', '');
    const script = join(repoRoot, 'scripts/pack/load-test.mjs');
    expect(await run(packed, ['node', script, '.', platform])).toContain('works');
  });
});

describe('a release', () => {
  const native = packages.find(({ id }) => id === 'native');
  const targets = addonTargets(native);

  it('is refused while an addon is missing', () => {
    expect(() => pack(emptyProject(), { releaseAddons: emptyProject() })).toThrow(
      /needs every addon.+win32-arm64-msvc/,
    );
  });

  it('makes the addons optional dependencies', () => {
    const addons = targets.map(({ name }) => name);
    const { optionalDependencies, peerDependencies } = shippedManifest(native, { addons, release: true });
    expect(Object.keys(optionalDependencies)).toEqual(addons);
    expect(peerDependencies).toBeUndefined();
  });

  it('builds and loads every target', () => {
    const workflow = readFileSync(join(repoRoot, '.github/workflows/release.yml'), 'utf8');
    expect(targets).toHaveLength(8);
    for (const { target, platform } of targets) {
      expect(workflow).toContain(`target: ${target},`);
      expect(workflow).toContain(`platform: ${platform},`);
    }
  });
});
