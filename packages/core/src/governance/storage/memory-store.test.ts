import { expect, it } from 'vitest';
import { MemoryStore } from './memory-store.js';
import { ownerKey } from './owner.js';

const many = Array.from({ length: 10_005 }, (_, n) => String(n));

it('keeps the last 10,000 audit records', async () => {
  const { audit } = new MemoryStore();
  for (const call_id of many) audit.write({ call_id, module_id: 'a.b', timestamp: '2026-01-01' }, false);
  const kept = [];
  for await (const entry of audit.list()) kept.push(entry.call_id);
  expect(kept).toEqual(many.slice(5));
});

it('drops the tasks that ended first, and never an open one', async () => {
  const { tasks } = new MemoryStore();
  await tasks.add({ id: 'open', revision: 1, status: 'pending' }, 2);
  for (const id of many) {
    await tasks.add({ id, revision: 1, status: 'pending' }, 2);
    await tasks.replace({ id, revision: 2, status: 'completed' });
  }
  expect(await Promise.all(['open', '4', '5'].map(async (id) => (await tasks.get(id))?.id))).toEqual([
    'open',
    undefined,
    '5',
  ]);
});

it('makes room only from documents that expire', async () => {
  const { documents } = new MemoryStore();
  const put = (key, expiresAt = null) => documents.put({ collection: 'c', key, value: {}, expiresAt });
  for (const key of many.slice(0, 10_000)) await put(key, key === '7' ? Date.now() + 60_000 : null);
  await put('new');
  expect(await documents.get('c', '7')).toBeNull();
  await expect(put('one more')).rejects.toThrow('full');
  expect((await put('0')).version).toBe(2);
});

it('gives different identities different owner keys', () => {
  expect(ownerKey({ type: 'a:b', id: 'c' })).not.toBe(ownerKey({ type: 'a', id: 'b:c' }));
});
