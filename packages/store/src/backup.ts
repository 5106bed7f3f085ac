import { checkOptions, fail, messageOf } from '@apcore/core/kit';
import { SqliteDatabase } from './database/sqlite.js';
import { locationOf, type StoreOptions } from './open.js';

const fs = process.getBuiltinModule('node:fs');
const { dirname, resolve } = process.getBuiltinModule('node:path');

const refuse = (message: string, suggestion: string) => fail('GENERAL_INVALID_INPUT', message, { suggestion });

/** Writes what one read transaction sees, so other processes go on writing meanwhile. */
async function copy(source: string, target: string): Promise<void> {
  const descriptor = fs.openSync(target, 'wx', 0o600);
  try {
    const database = new SqliteDatabase(source);
    await database.query('vacuum into $1', [target]).finally(() => database.close());
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Copies a SQLite store, which may be in use, to a new file. The copy is one consistent moment, and opens as a store.
 * The source is not migrated, so a backup made before an upgrade suits the older release. The copying blocks the event
 * loop, so do not call this from a process that serves requests.
 *
 * @example
 * ```ts
 * const { bytes } = await backupStore('backups/monday.db', { dir: './shop' });
 * ```
 */
export async function backupStore(
  file: string,
  options: StoreOptions = {},
): Promise<{ source: string; file: string; bytes: number }> {
  checkOptions('backupStore', options, { url: true, dir: true, config: true, key: true, createKey: true });
  const { kind, shown: source } = locationOf(options);
  const target = resolve(file);
  if (kind === 'postgres') throw refuse(`The store at ${source} is not a SQLite file.`, 'Back it up with pg_dump.');
  if (!fs.existsSync(source)) {
    throw refuse(`There is no store at ${source}.`, 'Run this in the project, with the same APCORE_STORE_URL.');
  }
  if (/[\\/]$/.test(file) || fs.lstatSync(target, { throwIfNoEntry: false })) {
    throw refuse(`${target} is a folder or exists already, and a backup replaces nothing.`, 'Name a new file.');
  }
  // Under its final name, there is a whole copy or none.
  const draft = `${target}.${process.pid}.partial`;
  try {
    fs.mkdirSync(dirname(target), { recursive: true });
    await copy(source, draft);
    fs.renameSync(draft, target);
    return { source, file: target, bytes: fs.statSync(target).size };
  } catch (cause) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw fail('GENERAL_INTERNAL_ERROR', `${source} could not be copied to ${target}: ${messageOf(cause)}`, { cause });
  }
}
