import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { direct, newSqlite, open } from '../test/backends.js';
import { all, range, record } from '../test/samples.js';
import { backupStore } from './backup.js';
import { MIGRATIONS, migrate } from './database/migrations.js';

it('copies what is committed, from the log too, while another connection is writing', async () => {
  const url = await newSqlite();
  const { audit } = await open(url);
  for (const n of range(50)) audit.write(record(n), false);
  const head = await audit.head();
  const file = join(tempProject(), "new folder/o'clock $1.db");
  const writing = direct(url).transaction(null, async (session) => {
    await session.execute('delete from apcore_audit');
    expect(await backupStore(file, { url })).toEqual({ source: url, file, bytes: statSync(file).size });
    throw new Error('Undo it');
  });
  await expect(writing).rejects.toThrow('Undo it');
  expect(readdirSync(dirname(file))).toHaveLength(1);
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600);
  const copy = await open(file);
  expect(await copy.audit.verify({ head: head.hash })).toMatchObject({ fault: null });
  expect(await all(copy.audit.list())).toHaveLength(50);
});

it('migrates neither the store nor the copy', async () => {
  const [url, file] = [await newSqlite(), await newSqlite()];
  await migrate(direct(url), MIGRATIONS.slice(0, 1));
  await backupStore(file, { url });
  for (const path of [url, file])
    expect(await direct(path).query('select * from apcore_schema')).toEqual([{ version: 1 }]);
});

it('says why it cannot, and leaves no file behind', async () => {
  const [url, file] = [await newSqlite(), await newSqlite()];
  await expect(backupStore(file, { url })).rejects.toThrow(`There is no store at ${url}`);
  expect(existsSync(url)).toBe(false);
  await expect(backupStore(file, { url: 'postgres://db.test/shop' })).rejects.toMatchObject({
    suggestion: expect.stringContaining('pg_dump'),
  });
  writeFileSync(url, 'Notes, not a database.'.repeat(50));
  await expect(backupStore(url, { url })).rejects.toThrow('exists already');
  await expect(backupStore(file, { url })).rejects.toThrow('not a database');
  expect(readdirSync(dirname(file)).join()).not.toContain(basename(file));
});
