import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import type { Config } from '@apcore/core';
import type { Session } from '../session/session.js';

const KEPT_VARIABLES = ['LANG', 'LC_ALL', 'TZ', 'NODE_ENV', 'NO_COLOR', 'SystemRoot'];
const DEFAULT_MEMORY_MB = 512;

const ownRequire = createRequire(import.meta.url);
const packageDir = (name: string) => dirname(ownRequire.resolve(`${name}/package.json`));

export function compilerFile(): string {
  return createRequire(join(packageDir('@apcore/core'), 'package.json')).resolve('esbuild');
}

function ancestors(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...ancestors(dirname(folder))];
}

/** Node's flags for a list of paths. One path inside another, or named twice, upsets Node 20. */
function allow(flag: string, paths: string[]): string[] {
  const all = [...new Set(paths.flatMap((path) => (existsSync(path) ? [path, realpathSync(path)] : path)))];
  return all.filter((path) => !all.some((other) => path.startsWith(other + sep))).map((path) => `${flag}=${path}`);
}

/** What it takes to load the project's modules and the packages that they and we import. */
function codePaths({ place }: Session, config: Config): string[] {
  const ours = ['cli', 'core', 'toolkit'].map((name) => packageDir(`@apcore/${name}`));
  const configured = ['extensions.root', 'bindings.dir', 'schema.root', 'acl.root'].flatMap(
    (key) => config.resolvePath(key) ?? [],
  );
  const roots = [place.dir, place.extensionsDir ?? [], ...configured].flat();
  const folders = [...new Set([...roots, ...ours].flatMap(ancestors))];
  const beside = (name: string) => folders.map((folder) => join(folder, name)).filter(existsSync);
  const installed = beside('node_modules');
  return [
    ...roots,
    ...ours,
    ...installed,
    ...installed.flatMap(linkedPackages),
    ...beside('package.json'),
    ...beside('tsconfig.json'),
  ];
}

/** The packages in a `node_modules` that are links to some other place, as those of a workspace are. */
function linkedPackages(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isSymbolicLink()) return existsSync(path) ? [realpathSync(path)] : [];
    return entry.isDirectory() && entry.name.startsWith('@') ? linkedPackages(path) : [];
  });
}

/** Starts the sandboxed process, which ends with the session. */
export function launch(session: Session, config: Config): ChildProcess {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'apcore-sandbox-')));
  const listed = (key: string) => config.get<string[]>(`sandbox.${key}`, []);
  const paths = (key: string) => listed(key).map((path) => resolve(config.projectDir, path));
  const kept = [...KEPT_VARIABLES, ...listed('env')].flatMap((name) =>
    name in process.env ? [[name, process.env[name]]] : [],
  );
  const flags = process.allowedNodeEnvironmentFlags;
  const args = [
    flags.has('--permission') ? '--permission' : '--experimental-permission',
    ...allow('--allow-fs-read', [scratch, ...codePaths(session, config), ...paths('read'), ...paths('write')]),
    ...allow('--allow-fs-write', [scratch, ...paths('write')]),
    // Only the newest Node can close the network. A module is to behave the same on each.
    ...(flags.has('--allow-net') ? ['--allow-net'] : []),
    `--max-old-space-size=${Math.ceil(config.get('sandbox.max_memory_mb', DEFAULT_MEMORY_MB))}`,
    '--no-warnings',
    join(packageDir('@apcore/cli'), 'dist', 'js', 'sandbox', 'child.js'),
  ];
  const child = spawn(process.execPath, args, {
    env: {
      ...Object.fromEntries(kept),
      HOME: scratch,
      TMPDIR: scratch,
      APCORE_CACHE_DIR: scratch,
      APCORE_ENGINE: 'js',
    },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
  });
  const remove = () => {
    child.kill('SIGKILL');
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  };
  process.once('exit', remove);
  session.onClose(() => {
    process.off('exit', remove);
    remove();
  });
  return child;
}
