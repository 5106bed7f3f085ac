// Writes the tarballs of the built packages, with the script that installs them.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readManifest, readPackages, SCOPE } from '../packages.mjs';
import { root, run } from '../workspace.mjs';
import { addonTargets, stageAddon } from './addons.mjs';
import { stagePackage } from './stage.mjs';

/**
 * @typedef {object} Tarball
 * @property {string} name
 * @property {string} version
 * @property {string} file
 * @property {string[]} needs The other packages that must be installed with it.
 * @property {Record<string, string>} [peers] The versions of other people's frameworks that it works with.
 * @property {{ os: string[], cpu: string[], libc?: string[] }} [system] Where an addon runs.
 */

/**
 * @param {string} out Emptied first.
 * @param {object} [options]
 * @param {string} [options.releaseAddons] A folder with every platform's addon. It makes tarballs for the registry.
 * @returns {Tarball[]} Each after those it needs.
 */
export function pack(out, { releaseAddons } = {}) {
  const release = releaseAddons !== undefined;
  const packages = readPackages(root);
  if (new Set(packages.map(({ manifest }) => manifest.version)).size > 1) {
    const versions = packages.map(({ manifest }) => `${manifest.name} ${manifest.version}`);
    throw new Error(`The packages must share one version: ${versions.join(', ')}.`);
  }
  const targets = packages.flatMap((pkg) => addonTargets(pkg, releaseAddons).map((addon) => ({ pkg, addon })));
  const missing = targets.filter(({ addon }) => !addon.built).map(({ addon }) => addon.file);
  if (release && missing.length > 0) throw new Error(`A release needs every addon. Missing: ${missing.join(', ')}.`);

  const stages = mkdtempSync(join(tmpdir(), 'apcore-pack-'));
  try {
    /** @type {Map<string, Tarball & { stage: string }>} */
    const staged = new Map();
    /** @type {(stage: string, needs: string[], system?: Tarball['system']) => void} */
    const record = (stage, needs, system) => {
      const { name, version, peerDependencies = {} } = readManifest(join(stages, stage));
      const peers = Object.fromEntries(Object.entries(peerDependencies).filter(([peer]) => !peer.startsWith(SCOPE)));
      const file = `${name.slice(1).replace('/', '-')}-${version}.tgz`;
      staged.set(name, { name, version, file, needs, peers, system, stage });
    };
    for (const { pkg, addon } of targets.filter(({ addon }) => addon.built)) {
      stageAddon(pkg, addon, join(stages, addon.platform));
      record(addon.platform, [], addon.system);
    }
    /** @param {import('../packages.mjs').Package} pkg */
    const visit = (pkg) => {
      const { name, dependencies, peerDependencies, peerDependenciesMeta } = pkg.manifest;
      if (staged.has(name)) return;
      const needs = Object.keys({ ...dependencies, ...peerDependencies }).filter(
        (other) => other.startsWith(SCOPE) && !peerDependenciesMeta?.[other]?.optional,
      );
      packages.filter(({ manifest }) => needs.includes(manifest.name)).forEach(visit);
      stagePackage(pkg, join(stages, pkg.id), { release, addons: targets.map(({ addon }) => addon.name) });
      record(pkg.id, needs);
    };
    packages.forEach(visit);

    const folders = [...staged.values()].map(({ stage }) => `./${stage}`);
    run('npm', ['pack', '--ignore-scripts', ...folders], { cwd: stages, stdio: 'pipe' });
    rmSync(out, { recursive: true, force: true });
    mkdirSync(out, { recursive: true });
    const tarballs = [...staged.values()].map(({ stage, ...tarball }) => tarball);
    for (const { file } of tarballs) cpSync(join(stages, file), join(out, file));
    writeFileSync(join(out, 'tarballs.json'), `${JSON.stringify({ format: 1, release, tarballs }, null, 2)}\n`);
    if (!release) cpSync(new URL('install.mjs', import.meta.url), join(out, 'install.mjs'));
    return tarballs;
  } finally {
    rmSync(stages, { recursive: true, force: true });
  }
}
