import { expect, it } from 'vitest';
import { AWKWARD, eventually, range, T0, task } from '../samples.js';

const ids = (tasks) => tasks.map((found) => found.id);

export function taskContract(newStore) {
  it('gives a task back as it was, and replaces only the revision before', async () => {
    const { tasks } = await newStore();
    const first = task(AWKWARD, { owner: AWKWARD });
    await tasks.add(first, 10);
    expect(await tasks.get(AWKWARD)).toEqual(first);
    expect(await tasks.get('other')).toBeNull();
    expect(await tasks.replace({ ...first, revision: 3 })).toBe(false);
    const second = { ...first, revision: 2, status: 'completed', completedAt: T0, result: { AWKWARD } };
    const wins = await Promise.all(range(10).map(() => tasks.replace(second)));
    expect(wins.filter(Boolean)).toHaveLength(1);
    expect(await tasks.list({ owner: AWKWARD })).toEqual([second]);
  });

  it('lists summaries without inputs or results, however large those are', async () => {
    const { tasks } = await newStore();
    const all = [10, 100_000].map((size) =>
      task(`t${size}`, { submittedAt: T0 - size, result: { text: 'x'.repeat(size) } }),
    );
    for (const each of all) await tasks.add(each, 10);
    expect(await tasks.list({ summaries: true })).toEqual(all.map((each) => ({ ...each, call: null, result: null })));
  });

  it('admits no more open tasks than the limit, and hands each to one claimer', async () => {
    const { tasks } = await newStore();
    const added = await Promise.all(range(30).map((n) => tasks.add(task(`t${n}`), 20)));
    expect(added.filter(Boolean)).toHaveLength(20);
    const claims = await Promise.all(range(10).map(() => tasks.claim(3, T0 + 5)));
    expect(Math.max(...claims.map((claim) => claim.length))).toBe(3);
    expect(claims.flat()).toHaveLength(20);
    expect(new Set(ids(claims.flat())).size).toBe(20);
    expect(claims.flat()[0]).toMatchObject({ status: 'running', revision: 2, dueAt: T0 + 5 });
    expect(await tasks.add(task('late'), 20)).toBe(false);
  });

  it('hands out neither a cancelled task nor one that is not due', async () => {
    const { tasks } = await newStore();
    for (const id of ['cancelled', 'delayed', 'first', 'second']) await tasks.add(task(id), 10);
    await tasks.replace(task('cancelled', { revision: 2, status: 'cancelled', completedAt: T0 }));
    await tasks.replace(task('delayed', { revision: 2, dueAt: Date.now() + 3_600_000 }));
    expect(ids(await tasks.claim(1, T0))).toEqual(['first']);
    expect(ids(await tasks.claim(9, T0))).toEqual(['second']);
    await tasks.replace(task('delayed', { revision: 3, dueAt: Date.now() + 50 }));
    await eventually(async () => expect(ids(await tasks.claim(9, T0))).toEqual(['delayed']));
  });

  it('renews only the leases that are still held', async () => {
    const { tasks } = await newStore();
    for (const id of ['a', 'b']) await tasks.add(task(id), 10);
    const claimed = await tasks.claim(2, T0 + 10);
    await tasks.replace({ ...claimed[1], revision: 3 });
    expect(await tasks.renew(claimed, T0 + 99)).toEqual(['a']);
    expect(await tasks.renew([], T0)).toEqual([]);
    expect(ids(await tasks.list({ status: 'running', dueBefore: T0 + 50 }))).toEqual(['b']);
  });

  it('lists the newest first, filters, and prunes only what has ended', async () => {
    const { tasks } = await newStore();
    await tasks.add(task('a'), 10);
    await tasks.add(task('b', { owner: null, moduleId: 'mail.send' }), 10);
    await tasks.add(task('c', { submittedAt: T0 - 1 }), 10);
    await tasks.replace(task('a', { revision: 2, status: 'failed', completedAt: T0 + 5 }));
    expect(ids(await tasks.list())).toEqual(['b', 'a', 'c']);
    expect(ids(await tasks.list({ owner: null }))).toEqual(['b']);
    expect(ids(await tasks.list({ moduleId: 'report.build', limit: 1 }))).toEqual(['a']);
    expect(ids(await tasks.list({ status: 'pending' }))).toEqual(['b', 'c']);
    expect([await tasks.prune(T0 + 4), await tasks.prune(Date.now())]).toEqual([0, 1]);
    expect(ids(await tasks.list())).toEqual(['b', 'c']);
  });
}
