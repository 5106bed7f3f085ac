import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, dirname, join } from 'node:path';
import { afterAll, inject } from 'vitest';
import { readPackages } from '../../../scripts/packages.mjs';
import { repoRoot } from '../../../test-support/extras.js';

export const packages = readPackages(repoRoot);
export const tarballs = inject('tarballs');
export const packed = join(inject('scratch'), 'packed here');
export const addon = tarballs.find(({ system }) => system);

/** The optional peers of the agents package, each of which one entry point needs. AI SDK 7 does not run on Node 20. */
export const FRAMEWORKS = { ...packages.find(({ id }) => id === 'agents').manifest.peerDependencies, ai: '6' };

/** The other packages that a user of this one has to install. */
export function neededPeers(id: string, { peerDependencies = {}, peerDependenciesMeta = {} }) {
  if (id === 'agents') return { ...FRAMEWORKS, zod: '4' };
  const needed = ([name]) => !name.startsWith('@apcore/') && !peerDependenciesMeta[name]?.optional;
  return Object.fromEntries(Object.entries(peerDependencies).filter(needed));
}

/**
 * The tarballs that clients tried to fetch from the registry of the `@apcore` scope. In these projects that is a
 * stranger on loopback, who offers every name at our version. npm reads such offers ahead of need, which is harmless.
 */
export const strangerDownloads: string[] = [];
const registry = createServer((request, response) => {
  const name = decodeURIComponent(request.url).slice(1);
  if (name.endsWith('.tgz')) {
    strangerDownloads.push(name);
    return response.writeHead(404).end('{}');
  }
  const [{ version }] = tarballs;
  const dist = { tarball: `http://${request.headers.host}/${name}.tgz`, shasum: '0'.repeat(40) };
  response.end(
    JSON.stringify({ name, 'dist-tags': { latest: version }, versions: { [version]: { name, version, dist } } }),
  );
}).listen(0, '127.0.0.1');
await once(registry, 'listening');
afterAll(() => registry.close());

/** A new folder outside the checkout. */
export function emptyProject(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(inject('scratch'), 'project-'));
  const npmrc = [
    `@apcore:registry=http://127.0.0.1:${registry.address().port}/`,
    'ignore-scripts=true',
    'prefer-offline=true',
    'audit=false',
    'fund=false',
  ];
  for (const [path, text] of Object.entries({ '.npmrc': npmrc.join('\n'), ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

// What the test runner adds to the environment would let a project find the checkout's packages.
const INHERITED = /^(NODE_PATH|NODE_ENV|INIT_CWD|APCORE_|VITEST|NX_|npm_(package|lifecycle|config_local_prefix))/;
const ownEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));

/** Runs a program as a user would, with `node` first on the PATH, and tells how it ended. */
export function attempt(cwd: string, [command, ...args]: string[], { node = process.execPath, env = {} } = {}) {
  const PATH = [dirname(node), env.PATH ?? process.env.PATH, join(repoRoot, 'node_modules/.bin')].join(delimiter);
  const options = { cwd, env: { ...ownEnv, APCORE_CACHE_DIR: join(cwd, '.cache'), ...env, PATH }, maxBuffer: 1 << 26 };
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ).stdin.end();
  });
}

/** The output of a program that must succeed. */
export async function run(cwd: string, argv: string[], options = {}): Promise<string> {
  const { code, stdout, stderr } = await attempt(cwd, argv, options);
  if (code !== 0) throw new Error(`${argv.join(' ')} ended with ${code}\n${stdout}\n${stderr}`);
  return stdout.trim();
}

export const installer = (...args: string[]) => ['node', join(packed, 'install.mjs'), ...args];

/** Runs a package's job in a project that has installed it, and gives the name of the engine that was used. */
export async function doJob(project: string, id: string, loader: 'import' | 'require', options = {}) {
  cpSync(join(import.meta.dirname, '../jobs'), join(project, 'jobs'), { recursive: true });
  return (await run(project, ['node', 'jobs/run.mjs', id, loader], options)).split('\n').at(-1);
}
