import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { apcore } from './harness.js';
import { storedProject } from './stored-project.js';

const Sqlite = createRequire(createRequire(import.meta.url).resolve('@apcore/store'))('libsql');

async function called() {
  const dir = storedProject();
  for (const words of ['--as =cmd call order.get', '--as clerk-1 call order.place', 'call order.bad'])
    await apcore(dir, words);
  return dir;
}

it('filters and exports the records', async () => {
  const dir = await called();
  const modules = async (flags) => (await apcore(dir, `audit list ${flags}`)).json.map((entry) => entry.module_id);
  expect(await modules('--since 1h --surface cli')).toEqual(['order.bad', 'order.place', 'order.get']);
  expect(await modules('--module order.p* --identity clerk-1 --outcome success')).toEqual(['order.place']);
  expect(await modules('--until 2020-01-31T12:00+01:00')).toEqual([]);
  const first = await apcore(dir, 'audit list --format jsonl --oldest-first --limit 1');
  expect(first.json).toMatchObject({ module_id: 'order.get', identity: { id: '=cmd' } });
  expect((await apcore(dir, 'audit list --format csv')).stdout).toMatch(/^seq,timestamp,.*,'=cmd,user,/s);
  const table = await apcore(dir, 'audit list --format table --limit 1');
  expect([table.stdout, table.stderr]).toEqual([expect.stringContaining('order.bad'), expect.stringContaining('more')]);
});

it('verifies against a head, prunes, and finds an edit', async () => {
  const dir = await called();
  const head = (await apcore(dir, 'audit head')).stdout.trim();
  const [, second] = (await apcore(dir, 'audit list --oldest-first')).json;
  expect((await apcore(dir, `audit prune --before ${second.timestamp}`)).json.deleted).toBe(1);
  expect((await apcore(dir, `audit verify --head ${head}`)).json).toMatchObject({ valid: true, records: 2 });
  expect((await apcore(dir, `audit verify --head ${'1'.repeat(64)}`)).code).toBe(1);

  const database = new Sqlite(join(dir, '.apcore/state.db'));
  database.exec("update apcore_audit set outcome = 'success' where outcome = 'error'");
  database.close();
  const { code, stdout } = await apcore(dir, 'audit verify --format table');
  expect([code, stdout]).toEqual([1, expect.stringContaining('Link 5 does not match its hash')]);
});

it('keeps one chain when many commands create and write the store at once', async () => {
  const dir = storedProject();
  const results = await Promise.all(Array.from({ length: 6 }, () => apcore(dir, 'call order.place')));
  expect(results.map((result) => result.code)).toEqual([0, 0, 0, 0, 0, 0]);
  expect((await apcore(dir, 'audit verify')).json).toMatchObject({ valid: true, records: 6 });
});

it.each([
  ['list --since 2026-02-30', '--since needs'],
  ['list --until yesterday', '--until needs'],
  ['prune', '--before'],
  ['prune --before 2999-01-01', 'future'],
  ['verify --head=', '64 hex digits'],
])('refuses audit %s', async (words, message) => {
  expect(await apcore(storedProject(), `audit ${words}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});
