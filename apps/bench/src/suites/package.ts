import { execFileSync } from 'node:child_process';
import { lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, type Row } from '../measure.js';

const PEER = '@modelcontextprotocol/server';
const ROUNDS = 21;
const root = fileURLToPath(new URL('../../../../..', import.meta.resolve('#suites/any.js')));

function run(cwd: string, command: string, ...args: string[]): string {
  const env = { ...process.env, npm_config_ignore_scripts: 'true' };
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** The bytes of all files, each counted once. */
function megabytes(project: string, part = ''): number {
  const folder = join(project, 'node_modules', part);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => lstatSync(join(folder, path)));
  return files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0) / 1e6;
}

/** Milliseconds inside a new process, which leaves Node's own start out. */
function importTime(project: string): number {
  return Number(run(project, process.execPath, 'import.mjs'));
}

function row(name: string, ours: number, peer: number, unit: string, [less, more]: [string, string]): Row {
  const ratio = ours < peer ? `${(peer / ours).toFixed(1)}× ${less}` : `${(ours / peer).toFixed(1)}× ${more}`;
  return { case: name, ours: `${ours.toFixed(1)} ${unit}`, peer: `MCP SDK ${peer.toFixed(1)} ${unit}`, ratio };
}

/** Core as a user installs it, beside the official MCP server package. */
export default async function packageSuite(): Promise<Row[]> {
  run(root, process.execPath, 'scripts/tasks.mjs', 'pack');
  const projects = ['@apcore/core', '@apcore/core', PEER].map((name) => {
    const project = mkdtempSync(join(tmpdir(), 'apcore-bench-'));
    const program = `const start = performance.now(); await import('${name}'); console.log(performance.now() - start);`;
    writeFileSync(join(project, 'import.mjs'), program);
    writeFileSync(join(project, 'package.json'), '{}');
    return project;
  });
  const [full = '', bare = '', peer = ''] = projects;
  try {
    const installer = join(root, 'dist/packages/install.mjs');
    run(full, process.execPath, installer, 'core');
    run(bare, process.execPath, installer, 'core', '--no-install');
    run(bare, 'npm', 'install', '--omit=optional');
    const { version } = JSON.parse(readFileSync(join(root, 'apps/bench/node_modules', PEER, 'package.json'), 'utf8'));
    run(peer, 'npm', 'install', `${PEER}@${version}`);

    const times = Array.from({ length: ROUNDS }, () => ({ ours: importTime(full), peer: importTime(peer) }));
    const size = (name: string, ours: number, theirs: number) => row(name, ours, theirs, 'MB', ['smaller', 'larger']);
    return [
      row('Import core', median(times.map(({ ours }) => ours)), median(times.map((time) => time.peer)), 'ms', [
        'faster',
        'slower',
      ]),
      size('The package alone', megabytes(full, '@apcore/core'), megabytes(peer, PEER)),
      size('Installed, without the addon and esbuild binaries', megabytes(bare), megabytes(peer)),
      size('Installed, with both', megabytes(full), megabytes(peer)),
    ];
  } finally {
    for (const project of projects) rmSync(project, { recursive: true, force: true });
  }
}
