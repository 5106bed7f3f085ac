import { copyFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { APCore } from '@apcore/core';
import { expect, it, onTestFinished, vi } from 'vitest';
import { direct, newSqlite, open } from '../../test/backends.js';
import { all, range, record } from '../../test/samples.js';
import { openStore } from '../open.js';

async function shop(url) {
  const store = await openStore({ url });
  onTestFinished(() => store.close().catch(() => {}));
  const app = new APCore({ store, logger: { debug() {}, info() {}, warn() {}, error() {} } });
  const execute = vi.fn(() => ({}));
  const schema = { type: 'object' };
  await app.register('order.place', { description: 'Places', inputSchema: schema, outputSchema: schema, execute });
  return { store, execute, place: () => app.call('order.place') };
}

it('has everything in the main file once it is closed', async () => {
  const [url, copy] = [await newSqlite(), await newSqlite()];
  const store = await open(url);
  for (const n of range(20)) store.audit.write(record(n), false);
  await store.close();
  expect(statSync(`${url}-wal`, { throwIfNoEntry: false })?.size ?? 0).toBe(0);
  copyFileSync(url, copy);
  expect(await all((await open(copy)).audit.list())).toHaveLength(20);
});

it.skipIf(process.platform === 'win32').each([
  ['its folder is deleted', (url) => rmSync(dirname(url), { recursive: true })],
  ['its log is deleted', (url) => rmSync(`${url}-wal`)],
  ['it is replaced', (url) => rmSync(url) ?? writeFileSync(url, '')],
])('refuses writes once %s', async (_, damage) => {
  const url = await newSqlite();
  const { store, execute, place } = await shop(url);
  await place();
  damage(url);
  const cause = { message: expect.stringContaining('deleted, moved or replaced') };
  await expect(place()).rejects.toMatchObject({ message: expect.stringContaining('was not run'), cause });
  expect(execute).toHaveBeenCalledOnce();
  await expect(store.ping()).rejects.toMatchObject(cause);
});

it('refuses each write behind a held lock after 10 s, serves reads meanwhile, and does not wait again to close', async () => {
  const url = await newSqlite();
  const { store, execute, place } = await shop(url);
  const put = (key) => store.documents.put({ collection: 'c', key, value: {} });
  await put('first');
  await direct(url).transaction(null, async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const advance = async (ms) => {
      for (let left = ms; left > 0; left -= 100)
        await new Promise(setImmediate).then(() => vi.advanceTimersByTimeAsync(100));
    };
    const ended = [];
    for (const write of [put('a'), put('b'), put('c'), place(), place(), place()])
      write.catch((error) => ended.push(error.cause.code ?? error.cause.cause.code));
    await advance(9500);
    expect(await store.documents.get('c', 'first')).not.toBeNull();
    expect(ended).toEqual([]);
    await advance(1000);
    expect(ended).toEqual(Array(6).fill('SQLITE_BUSY'));
    const closed = vi.fn();
    store.close().catch(closed);
    await advance(1500);
    expect(closed).toHaveBeenCalledWith(
      expect.objectContaining({ message: expect.stringContaining('3 audit records') }),
    );
  });
  expect(execute).not.toHaveBeenCalled();
});

it('undoes a failed transaction alone, though it shares its commit with others', async () => {
  const database = direct(await newSqlite());
  await database.execute('create table numbers (n integer)');
  const insert = (n) =>
    database.transaction(null, async (session) => {
      await session.execute('insert into numbers values ($1)', [n]);
      if (n === 2) throw new Error('Not two');
      return n;
    });
  const ended = await Promise.allSettled([1, 2, 3].map(insert));
  expect(ended.map(({ value, reason }) => value ?? reason.message)).toEqual([1, 'Not two', 3]);
  expect(await database.query('select n from numbers')).toEqual([{ n: 1 }, { n: 3 }]);
});
