import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { direct, onEachDatabase } from '../../test/backends.js';
import { AWKWARD, range, T0, task } from '../../test/samples.js';
import { backupStore, openStore, rotateStoreKey } from '../index.js';

const [OLD, NEW] = ['old'.repeat(11), 'new'.repeat(11)];
const WRONG_KEY = { code: 'CONFIG_INVALID', message: expect.stringMatching(/encrypted with the key \w{12}, but/) };

async function open(options) {
  const store = await openStore(options);
  onTestFinished(() => store.close());
  return store;
}
const withSecret = (id) => task(id, { call: { ...task(id).call, inputs: { password: 'hunter2' } } });
const token = (key, more = {}) => ({ collection: 'tokens', key, value: { token: 'hunter2' }, ...more });

onEachDatabase('encryption', (newUrl) => {
  const storedText = async (url) =>
    JSON.stringify(
      await direct(url).query('select body from apcore_tasks union all select value from apcore_documents'),
    );

  it('keeps no input or document in the clear, and gives them back whole', async () => {
    const url = await newUrl();
    const { tasks, documents } = await open({ url, key: OLD });
    await tasks.add(withSecret('t1'), 10);
    expect((await documents.put(token(AWKWARD, { secret: true }))).value).toEqual({ token: 'hunter2' });
    expect(await storedText(url)).not.toContain('hunter2');
    expect((await tasks.claim(1, T0))[0].call.inputs).toEqual({ password: 'hunter2' });
    expect((await documents.list('tokens')).documents).toMatchObject([{ key: AWKWARD, value: { token: 'hunter2' } }]);
  });

  it.each([undefined, NEW])('neither reads, writes, claims nor loses anything with the key %s', async (key) => {
    const url = await newUrl();
    const right = await open({ url, key: OLD });
    await right.tasks.add(withSecret('t1'), 10);
    await right.documents.put(token('a'));
    const before = await storedText(url);

    const { tasks, documents } = await open({ url, key, createKey: true });
    const attempts = [
      () => tasks.get('t1'),
      () => tasks.claim(1, T0),
      () => tasks.add(task('t2'), 10),
      () => documents.get('tokens', 'a'),
      () => documents.put(token('a')),
      () => rotateStoreKey({ url, key }),
    ];
    for (const attempt of attempts) await expect(attempt()).rejects.toMatchObject(WRONG_KEY);
    expect(await storedText(url)).toBe(before);
    expect(await right.tasks.claim(1, T0)).toMatchObject([{ id: 't1', revision: 2 }]);
  });

  it('opens rows from before encryption, and rotates them and those of an older key', async () => {
    const url = await newUrl();
    const plain = await open({ url });
    await plain.tasks.add(withSecret('plain'), 100);
    await expect(plain.documents.put(token('a', { secret: true }))).rejects.toThrow('APCORE_STORE_KEY is not set');
    const old = await open({ url, key: OLD });
    for (const n of range(45)) await old.documents.put(token(`${n}${AWKWARD}`));
    const both = await open({ url, key: `${NEW}, ${OLD}` });
    await both.tasks.add(withSecret('new'), 100);
    const everything = async ({ tasks, documents }) => [await tasks.list(), await documents.list('tokens')];
    const before = await everything(both);

    expect(await rotateStoreKey({ url, key: `${NEW},${OLD}` })).toMatchObject({
      encrypted: 46,
      discarded: 0,
      keyFile: null,
    });
    expect(await storedText(url)).not.toContain('hunter2');
    const rotated = await open({ url, key: NEW });
    expect(await everything(rotated)).toEqual(before);
    await rotated.documents.put(token('b'));
    await expect((await open({ url, key: OLD })).tasks.get('plain')).rejects.toMatchObject(WRONG_KEY);
  });

  it('discards only the rows of a lost key, when told to', async () => {
    const url = await newUrl();
    await (await open({ url })).documents.put(token('plain'));
    await (await open({ url, key: OLD })).documents.put(token('lost'));
    expect(await rotateStoreKey({ url, key: NEW, discardUnreadable: true })).toMatchObject({
      encrypted: 1,
      discarded: 1,
    });
    const { documents } = await open({ url, key: NEW });
    await documents.put(token('next'));
    expect((await documents.list('tokens')).documents.map(({ key }) => key).sort()).toEqual(['next', 'plain']);
  });

  it('refuses a value that was copied from another row, and a short key', async () => {
    const url = await newUrl();
    const { documents } = await open({ url, key: OLD });
    for (const key of ['ann', 'eve']) await documents.put(token(key));
    await direct(url).execute(
      "update apcore_documents set value = (select value from apcore_documents where key = 'ann') where key = 'eve'",
    );
    await expect(documents.get('tokens', 'eve')).rejects.toThrow('altered or damaged');
    await expect((await open({ url, key: 'short' })).documents.get('tokens', 'ann')).rejects.toThrow(
      'fewer than 32 characters',
    );
  });
});

it('makes one key file when it is first needed, never a second, and rotates it under a running store', async () => {
  const dir = tempProject();
  const file = join(dir, '.apcore', 'store.key');
  const stores = await Promise.all(range(3).map(() => open({ dir, createKey: true })));
  expect(existsSync(file)).toBe(false);
  await Promise.all(stores.map(({ documents }, n) => documents.put(token(`${n}`, { secret: true }))));
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const backup = join(tempProject(), 'copy.db');
  await backupStore(backup, { dir });

  renameSync(file, `${file}.away`);
  await expect((await open({ dir, createKey: true })).documents.put(token('a'))).rejects.toThrow(`${file} is missing`);
  expect(existsSync(file)).toBe(false);
  writeFileSync(file, `\ufeff${readFileSync(`${file}.away`, 'utf8').replace('\n', '\r\n')}`, 'utf16le');

  expect(await rotateStoreKey({ dir })).toMatchObject({ encrypted: 3, keyFile: file });
  for (const { documents } of [stores[0], await open({ dir }), await open({ dir, url: backup })]) {
    expect((await documents.list('tokens')).documents).toHaveLength(3);
  }
});
