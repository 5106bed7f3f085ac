// The root package's scripts. Each does all its own set-up.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { pack } from './pack/pack.mjs';
import { build, cargoVersion, install, nx, root, run } from './workspace.mjs';

const [name = '', ...args] = process.argv.slice(2);

/**
 * @param {string} file
 * @param {string[]} rest
 */
const node = (file, ...rest) => run(process.execPath, [join(root, file), ...rest]);

/** @param {string[]} cargoArgs */
function cargo(...cargoArgs) {
  if (cargoVersion()) return run('cargo', cargoArgs);
  console.error(`skipped: cargo ${cargoArgs[0]} (needs cargo)`);
  if (process.env.CI) process.exit(1);
}

/** @type {Record<string, () => Promise<void>>} */
const tasks = {
  install,
  async start() {
    await build(['bundle'], 'demo');
    node('apps/demo/dist/js/main.js', ...args);
  },
  async build() {
    await build(['bundle', 'types']);
  },
  async test() {
    await build(['bundle', 'types']);
    cargo('test', '--locked', '-p', 'apcore-engine');
    nx(['run-many', '-t', 'test', '--parallel=1', ...args]);
  },
  async lint() {
    await install();
    run('biome', ['ci', '--error-on-warnings', '.']);
    run('tsc', ['-p', 'scripts']);
    node('scripts/checks/imports.mjs');
    node('scripts/checks/layers.mjs');
    nx(['run-many', '-t', 'types']);
    node('scripts/checks/api.mjs');
    cargo('fmt', '--all', '--check');
    cargo('clippy', '--locked', '--workspace', '--all-targets', '--', '-D', 'warnings');
  },
  async api() {
    await build(['types'], '@apcore/*');
    node('scripts/checks/api.mjs', '--update');
  },
  async pack() {
    const { release } = parseArgs({ args, options: { release: { type: 'string' } } }).values;
    await build(['bundle', 'types'], '@apcore/*');
    const out = join(root, 'dist', 'packages');
    for (const { file } of pack(out, { releaseAddons: release })) console.log(`dist/packages/${file}`);
    if (!release)
      console.error(`To install some, run this in your project: node ${join(out, 'install.mjs')} <package>...`);
  },
  async docs() {
    await build(['types'], '@apcore/*');
    // Not through Nx, which would first build the Rust engine. The site needs only the declarations.
    run(process.execPath, ['../../scripts/bundle.mjs', 'main'], { cwd: join(root, 'apps', 'docs') });
    node('apps/docs/dist/js/main.js');
  },
  async changeset() {
    await install();
    run('changeset', args);
  },
  async bench() {
    await build(['bundle'], 'bench');
    node('apps/bench/dist/js/main.js', ...args);
  },
  async 'conformance:mcp'() {
    await install();
    nx(['run', '@apcore/mcp:conformance']);
  },
};

const task = tasks[name];
if (!task) throw new Error(`No task is called "${name}". Choose from: ${Object.keys(tasks).join(', ')}.`);
await task();
