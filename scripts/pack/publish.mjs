// Publishes what a release's `npm run pack` wrote, each package after those it needs. Arguments go to `npm publish`.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../workspace.mjs';

const cwd = join(root, 'dist', 'packages');
/** @type {{ release: boolean, tarballs: import('./pack.mjs').Tarball[] }} */
const { release, tarballs } = JSON.parse(readFileSync(join(cwd, 'tarballs.json'), 'utf8'));
if (!release) throw new Error('These tarballs are for local installs. Run `npm run pack -- --release <addons>` first.');

for (const { name, version, file } of tarballs) {
  // A release that stopped halfway can be run again.
  const { status, stdout } = spawnSync('npm', ['view', `${name}@${version}`, 'version'], { encoding: 'utf8' });
  if (status === 0 && stdout.trim() === version) {
    console.log(`${name}@${version} is already published.`);
    continue;
  }
  const tag = version.includes('-') ? 'next' : 'latest';
  run('npm', ['publish', `./${file}`, '--access=public', `--tag=${tag}`, ...process.argv.slice(2)], { cwd });
}
