// Runs when npm installs this repository as a dependency. It builds the command and installs it, with all that it
// needs, into dist/command, which is then all that the root package ships.
import { mkdirSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pack } from '../pack/pack.mjs';
import { build, root, run } from '../workspace.mjs';

// A plain install in the checkout runs this script too. npm makes one itself, before it packs a clone.
if (realpathSync(process.env.INIT_CWD ?? root) !== realpathSync(root)) {
  // The outer npm passes its settings down, and these would send our own installs to its destination.
  for (const name of Object.keys(process.env)) {
    if (/^npm_config_(global|location|omit|include|production|save.*|package_lock_only|dry_run)$/i.test(name)) {
      delete process.env[name];
    }
  }
  const tarballs = join(root, '.cache', 'command-tarballs');
  const command = join(root, 'dist', 'command');
  build(['bundle'], '@apcore/cli');
  pack(tarballs, { only: '@apcore/cli', types: false });
  rmSync(command, { recursive: true, force: true });
  mkdirSync(command, { recursive: true });
  run(process.execPath, [join(tarballs, 'install.mjs'), '--no-install', 'cli'], { cwd: command });
  run('npm', ['install', '--prefix=.', '--ignore-scripts', '--no-package-lock'], { cwd: command });
}
