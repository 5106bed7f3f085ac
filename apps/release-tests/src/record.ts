// Records what a release offers and stores: node dist/js/record.js <built checkout> <name> <empty PostgreSQL database>
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from './command.js';
import { exportsOf } from './exports.js';
import { flagsOf } from './flags.js';
import { routesOf } from './routes.js';
import { fillStore, writeProject } from './stored.js';

const [given, name, postgres] = process.argv.slice(2);
if (!given || !name || !postgres) throw new Error('Give a built checkout, a name, and the URL of an empty database.');
const checkout = resolve(given);
const out = fileURLToPath(new URL(`../../releases/${name}`, import.meta.url));
const project = mkdtempSync(join(tmpdir(), 'apcore-release-'));
const save = (file: string, text: string) => writeFileSync(join(out, file), text);
/** One line for each name, so that a difference between two releases can be read. */
const saveList = (file: string, list: Record<string, string[]>) =>
  save(
    file,
    Object.entries(list)
      .map(([key, words]) => `${key}\t${words.join(' ')}\n`)
      .join(''),
  );

mkdirSync(out, { recursive: true });
const local = new Command(checkout, project);
await writeProject(local, project);
cpSync(project, join(out, 'project'), {
  recursive: true,
  filter: (path) => !/[\\/]\.(apcore|vscode|gitignore)/.test(path),
});
saveList('exports.tsv', await exportsOf(checkout));
saveList('flags.tsv', await flagsOf(local));
saveList('routes.tsv', await routesOf(new Command(checkout, project, { APCORE_STORE_URL: 'scratch.db' })));

const stored = {
  sqlite: await fillStore(local),
  postgres: await fillStore(new Command(checkout, project, { APCORE_STORE_URL: postgres })),
};
save('stored.json', `${JSON.stringify(stored, null, 2)}\n`);
cpSync(join(project, '.apcore'), join(out, 'sqlite'), {
  recursive: true,
  filter: (path) => /(\.apcore|\.db|-wal)$/.test(path),
});
const dump = execFileSync('pg_dump', ['--inserts', '--no-owner', '--no-privileges', postgres], { encoding: 'utf8' });
save('postgres.sql', dump.replace(/^(--|\\).*\n/gm, '').replace(/\n{3,}/g, '\n\n'));
rmSync(project, { recursive: true });
