// What every root script needs: the workspace's tools, installed on demand with nothing but Node and npm.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { showProgress } from './progress.mjs';

export const root = fileURLToPath(new URL('..', import.meta.url));

const environment = () => ({
  ...process.env,
  // Nx starts package scripts with pnpm, but first takes node_modules off the PATH. scripts/bin leads back to it.
  PATH: [join(root, 'scripts', 'bin'), join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter),
  NX_ISOLATE_PLUGINS: 'false',
});

/** @type {(command: string) => import('node:child_process').SpawnOptions} */
const defaults = (command) => ({
  cwd: root,
  env: environment(),
  // On Windows, npm and the tools it installs are batch files, which only a shell can start.
  shell: process.platform === 'win32' && command !== process.execPath,
});

/** @type {(argv: string[], status: number | null, output: unknown[], error?: Error) => never} */
function abort(argv, status, output, error) {
  console.error([...output, `${argv.join(' ')} failed. ${error?.message ?? ''}`].filter(Boolean).join('\n'));
  process.exit(status || 1);
}

/**
 * Runs a program in the workspace, and ends this script if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options = {}) {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    ...defaults(command),
    stdio: 'inherit',
    ...options,
  });
  if (status !== 0) abort([command, ...args], status, [stdout, stderr], error);
}

/**
 * Runs a long step like {@link run}, but shows its progress, and its whole output only if it fails.
 * @param {string} title
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 */
export async function step(title, command, args, options = {}) {
  const child = spawn(command, args, { ...defaults(command), ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const { status, output, error } = await showProgress(title, child);
  if (status !== 0) abort([command, ...args], status, [output], error);
}

/** The version of cargo, or undefined if there is none. */
export function cargoVersion() {
  const { status, stdout } = spawnSync('cargo', ['--version'], { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/** Installs the dependencies with the pinned pnpm, unless the lockfile is as it was at the last install. */
export async function install() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`This needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  const stamp = join(root, 'node_modules', '.installed');
  const lock = createHash('sha256')
    .update(readFileSync(join(root, 'pnpm-lock.yaml')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) return;
  const { pnpm } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).devDependencies;
  const flags = ['--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false', '--reporter=append-only'];
  const exec = ['exec', '--yes', `--package=pnpm@${pnpm}`, '--', 'pnpm', 'install', ...flags];
  await step('Installing dependencies…', 'npm', exec, { env: process.env });
  writeFileSync(stamp, lock);
}

/**
 * Runs Nx targets, with what they depend on.
 * @param {string[]} args
 */
export function nx(args) {
  run('nx', [...args, '--output-style=static']);
}

/**
 * Installs, then builds these projects, or all.
 * @param {string[]} targets
 * @param {string} [projects]
 */
export async function build(targets, projects) {
  await install();
  const engine = cargoVersion()
    ? 'Building, the Rust engine included. The first build takes a few minutes.'
    : 'Building. cargo was not found, so the Rust engine is left out and the TypeScript fallback is used.';
  const args = ['run-many', '-t', ...targets, ...(projects ? ['-p', projects] : []), '--output-style=stream'];
  await step(targets.includes('bundle') ? engine : 'Building the type declarations…', 'nx', args);
}
