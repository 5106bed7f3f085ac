// Compares each package's public API with its report in api/. `--update` writes the reports instead.
// An argument names another workspace to check.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readPackages } from '../packages.mjs';
import { root as ownRoot } from '../workspace.mjs';
import { apiReports } from './api-report.mjs';

const { values, positionals } = parseArgs({ options: { update: { type: 'boolean' } }, allowPositionals: true });
const root = resolve(positionals[0] ?? ownRoot);
const reports = new Map([...apiReports(readPackages(root))].map(([id, text]) => [`${id}.md`, text]));

/** @type {(folder: string) => void} */
function write(folder) {
  rmSync(join(root, folder), { recursive: true, force: true });
  mkdirSync(join(root, folder), { recursive: true });
  for (const [file, text] of reports) writeFileSync(join(root, folder, file), text);
}

const committed = existsSync(join(root, 'api')) ? readdirSync(join(root, 'api')) : [];
const changed = [...new Set([...reports.keys(), ...committed])].filter(
  (file) =>
    !committed.includes(file) ||
    readFileSync(join(root, 'api', file), 'utf8').replaceAll('\r\n', '\n') !== reports.get(file),
);
const list = changed.map((file) => `api/${file}`).join(', ');

if (changed.length === 0) {
  console.log(`The public API of ${reports.size} packages is as reported.`);
} else if (values.update) {
  write('api');
  console.log(`Updated ${list}.`);
} else {
  write('.cache/api');
  const diff = ['--no-pager', 'diff', '--no-index', '--ignore-cr-at-eol', 'api', '.cache/api'];
  spawnSync('git', diff, { cwd: root, stdio: 'inherit' });
  console.error(`The public API differs from ${list}. If that is meant, run \`npm run api\` and add a changeset.`);
  process.exit(1);
}
