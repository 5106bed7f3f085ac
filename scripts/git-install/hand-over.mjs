// npm installs one package from a repository, and a project needs several, with one copy of core among them.
// So `apcore init` replaces that package with the tarballs in it. Later installs then need no clone and no build.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CARRIER = 'apcore-workspace';
const dist = fileURLToPath(new URL('../../dist', import.meta.url));

/** @type {(path: string) => any} */
const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')) : {});

/**
 * The nearest folder whose package.json lists this package.
 * @param {string} folder
 * @returns {string | undefined}
 */
function findProject(folder) {
  const { dependencies, devDependencies } = readJson(join(folder, 'package.json'));
  if (dependencies?.[CARRIER] ?? devDependencies?.[CARRIER]) return folder;
  return dirname(folder) === folder ? undefined : findProject(dirname(folder));
}

/**
 * The manifest of a package that the project has installed.
 * @type {(project: string, name: string) => string | undefined}
 */
const manifestOf = (project, name) =>
  createRequire(join(project, 'index.js'))
    .resolve.paths(name)
    ?.map((folder) => join(folder, name, 'package.json'))
    .find(existsSync);

/**
 * Whether the project's frameworks are of versions that a package supports. npm would refuse the whole install if not.
 * @param {string} project
 * @param {import('../pack/pack.mjs').Tarball} tarball
 */
function fits(project, { name, peers = {} }) {
  const { satisfies } = createRequire(join(dist, 'command', 'index.js'))('semver');
  return Object.entries(peers).every(([peer, range]) => {
    const { version } = readJson(manifestOf(project, peer) ?? '');
    if (!version || satisfies(version, range)) return true;
    console.error(`${name} is left out, because it needs ${peer} ${range} and the project has ${version}.`);
    return false;
  });
}

/** Installs the packages, and gives the manifest of the project's own command. A global install has no project. */
export function handOver() {
  const project = findProject(process.cwd());
  const installer = join(dist, 'packages', 'install.mjs');
  if (!project) {
    console.error(`To import the packages in your own code, run this in your project: node ${installer} core`);
    return undefined;
  }
  /** @type {{ tarballs: import('../pack/pack.mjs').Tarball[] }} */
  const { tarballs } = readJson(join(dist, 'packages', 'tarballs.json'));
  const names = tarballs.filter((tarball) => !tarball.system && fits(project, tarball)).map(({ name }) => name);
  console.error(`Installing the apcore packages in ${project}…`);
  // Standard output is kept for the command's own result.
  const { status } = spawnSync(process.execPath, [installer, ...names], { cwd: project, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
  return manifestOf(project, '@apcore/cli');
}
