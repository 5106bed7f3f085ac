import { expect, it } from 'vitest';
import { AWKWARD, range } from '../samples.js';

const draft = (key, more = {}) => ({ collection: 'notes', key, value: { n: 1 }, ...more });

export function documentContract(newStore) {
  it('keeps a copy under its collection and key, until it is deleted', async () => {
    const { documents } = await newStore();
    const given = draft(AWKWARD, { value: { AWKWARD }, owner: AWKWARD, group: AWKWARD });
    const stored = await documents.put(given);
    expect(stored).toEqual({ ...given, version: 1, state: null, expiresAt: null, updatedAt: expect.any(Number) });
    given.value.AWKWARD = 'changed';
    expect(await documents.get('notes', AWKWARD)).toEqual({ ...stored, value: { AWKWARD } });
    expect(await documents.get('other', AWKWARD)).toBeNull();
    expect(await documents.put(draft(AWKWARD))).toMatchObject({ version: 2, owner: null });
    expect([await documents.delete('notes', AWKWARD), await documents.delete('notes', AWKWARD)]).toEqual([true, false]);
  });

  it('lets one of many writers create a document, and one replace each version', async () => {
    const { documents } = await newStore();
    const race = async (ifVersion) =>
      (await Promise.all(range(10).map((n) => documents.put(draft('k', { value: { n } }), { ifVersion })))).filter(
        Boolean,
      );
    expect(await race(1)).toEqual([]);
    expect(await race(0)).toMatchObject([{ version: 1 }]);
    expect(await race(1)).toEqual([await documents.get('notes', 'k')]);
    expect(await race(1)).toEqual([]);
  });

  it('treats an expired document as absent', async () => {
    const { documents } = await newStore();
    for (const key of ['a', 'b']) await documents.put(draft(key, { expiresAt: Date.now() - 1 }));
    expect(await documents.get('notes', 'a')).toBeNull();
    expect(await documents.list('notes')).toEqual({ documents: [], cursor: null, total: 0 });
    expect(await documents.put(draft('a'), { ifVersion: 1 })).toBeNull();
    expect(await documents.put(draft('a'), { ifVersion: 0 })).toMatchObject({ version: 1 });
    expect(await documents.prune()).toBe(1);
  });

  it('pages through the matches, the latest first', async () => {
    const { documents } = await newStore();
    for (const n of range(9)) await documents.put(draft(`k${n}`, { owner: n < 6 ? 'a' : null, state: `s${n % 2}` }));
    const first = await documents.list('notes', { owner: 'a', limit: 3 });
    const second = await documents.list('notes', { owner: 'a', limit: 3, cursor: first.cursor });
    expect([...first.documents, ...second.documents].map(({ key }) => key).join()).toBe('k5,k4,k3,k2,k1,k0');
    expect([first.total, second.total, second.cursor]).toEqual([6, 6, null]);
    expect((await documents.list('notes', { owner: null, state: 's0' })).total).toBe(2);
    expect((await documents.list('notes', { group: 'g' })).total).toBe(0);
    expect((await documents.list('notes', { updatedSince: Date.now() + 60_000 })).total).toBe(0);
  });

  it('refuses a made-up cursor, and a document past a limit', async () => {
    const { documents } = await newStore();
    await expect(documents.list('notes', { cursor: 'x' })).rejects.toThrow('cursor');
    await expect(documents.put(draft('k'.repeat(257)))).rejects.toThrow('256');
    await expect(documents.put(draft('k', { value: { text: 'x'.repeat(5e6) } }))).rejects.toThrow('4 MB');
  });
}
