import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Config } from '@apcore/core';
import { afterEach, expect, it, vi } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { direct, newSqlite, open } from '../test/backends.js';
import { all, eventually, record, start } from '../test/samples.js';
import { locate } from './database/location.js';
import { MIGRATIONS } from './database/migrations.js';
import { openStore } from './open.js';

afterEach(() => vi.unstubAllEnvs());

it('takes the option, then the environment, then the configuration, then the default', async () => {
  const dir = tempProject();
  const config = new Config({ store: { url: 'sqlite:configured.db' } });
  const where = async (options) => {
    const store = await openStore({ dir, ...options });
    await store.close();
    return store.location;
  };
  vi.stubEnv('APCORE_STORE_URL', '');
  expect(await where({})).toBe(join(dir, '.apcore/state.db'));
  expect(await where({ config })).toBe(join(dir, 'configured.db'));
  vi.stubEnv('APCORE_STORE_URL', 'a b/é.db');
  expect(await where({ config })).toBe(join(dir, 'a b/é.db'));
  expect(await where({ config, url: pathToFileURL(join(dir, 'c d.db')).href })).toBe(join(dir, 'c d.db'));
  expect(await where({ url: ':memory:' })).toBe(':memory:');
  expect(existsSync(join(dir, ':memory:'))).toBe(false);
  expect(readFileSync(join(dir, '.apcore/.gitignore'), 'utf8')).toBe('*\n');
  expect(existsSync(join(dir, '.gitignore'))).toBe(false);
  if (process.platform !== 'win32') expect(statSync(join(dir, '.apcore/state.db')).mode & 0o777).toBe(0o600);
});

it.each([
  ['mysql://root:hunter2@db/x', 'scheme "mysql"'],
  ['postgres://root:hunter2@db:port/x', 'not a valid URL'],
  ['postgres:root:hunter2@db', 'not a valid URL'],
  ['"postgres://root:hunter2@db/x"', 'neither a URL nor a path'],
  ['host=db password=hunter2', 'neither a URL nor a path'],
  ['sqlite:', 'names no file'],
])('refuses %s without repeating it', (url, message) => {
  expect(() => locate(url, '.', 'store.url')).toThrow(message);
  expect(() => locate(url, '.', 'store.url')).not.toThrow('hunter2');
});

it('shows a server without its credentials', () => {
  expect(locate('postgresql://u:hunter2@db:5433/x?password=hunter2', '.', '').shown).toBe('postgres://db:5433/x');
});

it('names a file that is no database, and leaves it alone', async () => {
  const url = await newSqlite();
  writeFileSync(url, 'Notes, not a database.'.repeat(50));
  await expect(openStore({ url })).rejects.toThrow(`${url} could not be opened: file is not a database`);
  expect(readFileSync(url, 'utf8')).toBe('Notes, not a database.'.repeat(50));
});

it('refuses a folder', async () => {
  await expect(openStore({ url: tempProject() })).rejects.toThrow('it is a folder');
});

it('writes batched records by itself and on closing, and refuses work afterwards', async () => {
  const url = await newSqlite();
  const [writer, reader] = [await open(url), await open(url)];
  writer.audit.write(record(1), false);
  await eventually(async () => expect(await all(reader.audit.list())).toHaveLength(1));
  writer.audit.write(record(2), false);
  await writer.close();
  expect(await all(reader.audit.list())).toHaveLength(2);
  await expect(writer.audit.begin(start(3))).rejects.toThrow('closed');
  await expect(writer.ping()).rejects.toThrow('closed');
});

it('waits for a lock without stopping the event loop', async () => {
  const url = await newSqlite();
  const { audit } = await open(url);
  let begun;
  await direct(url).transaction(null, async () => {
    begun = audit.begin(start(1));
    await new Promise((resolve) => setTimeout(resolve, 50));
  });
  await begun;
  expect((await audit.head()).seq).toBe(1);
});

it('reports a statement that fails, and rolls its transaction back', async () => {
  const url = await newSqlite();
  await open(url);
  const database = direct(url);
  const failing = database.transaction(null, async (session) => {
    await session.execute('update apcore_schema set version = 5');
    await session.query('insert into apcore_schema values ($1) returning version', [null]);
  });
  await expect(failing).rejects.toThrow('NOT NULL');
  expect(await database.query('select version from apcore_schema')).toEqual([{ version: MIGRATIONS.length }]);
});
