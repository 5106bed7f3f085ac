// Runs when npm installs this repository as a dependency. It packs every package into dist/packages, for
// `apcore init`, and installs the command with all that it needs into dist/command. The root package ships these two.
import { mkdirSync, openSync, realpathSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { pack } from '../pack/pack.mjs';
import { progress } from '../progress.mjs';
import { build, root, run, step } from '../workspace.mjs';

/** npm hides what this script prints, so progress goes straight to the terminal, if there is one. */
function reportToTerminal() {
  if (process.stderr.isTTY || process.env.npm_config_loglevel === 'silent') return;
  try {
    const terminal = openSync(process.platform === 'win32' ? '\\\\.\\CONOUT$' : '/dev/tty', 'w');
    // The carriage return overwrites npm's spinner.
    progress.write = (line) => writeSync(terminal, `\rapcore: ${line}\n`);
  } catch {
    // Without a terminal, `npm install --foreground-scripts` shows it.
  }
}

// A plain install in the checkout runs this script too. npm makes one itself, before it packs a clone.
if (realpathSync(process.env.INIT_CWD ?? root) !== realpathSync(root)) {
  // The outer npm passes its settings down, and these would send our own installs to its destination.
  for (const name of Object.keys(process.env)) {
    if (/^npm_config_(global|location|omit|include|production|save.*|package_lock_only|dry_run)$/i.test(name)) {
      delete process.env[name];
    }
  }
  const tarballs = join(root, 'dist', 'packages');
  const command = join(root, 'dist', 'command');
  reportToTerminal();
  await build(['bundle', 'types'], '@apcore/*');
  progress.write('Packing…');
  pack(tarballs);
  rmSync(command, { recursive: true, force: true });
  mkdirSync(command, { recursive: true });
  run(process.execPath, [join(tarballs, 'install.mjs'), '--no-install', 'cli'], { cwd: command });
  const flags = ['--prefix=.', '--ignore-scripts', '--no-package-lock'];
  await step('Installing the command…', 'npm', ['install', ...flags], { cwd: command });
}
