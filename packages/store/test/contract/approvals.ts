import { expect, it } from 'vitest';
import { AWKWARD, held, range, T0 } from '../samples.js';

const yes = { status: 'approved', by: 'lead-1', reason: null };
const ids = (calls) => calls.map((call) => call.id);

export function approvalContract(newStore) {
  it('gives a held call back as it was, whatever its text', async () => {
    const { approvals } = await newStore();
    const call = held(AWKWARD, { arguments: { [AWKWARD]: AWKWARD } });
    await approvals.hold(call);
    expect(await approvals.get(AWKWARD)).toEqual(call);
    expect(await approvals.get('other')).toBeNull();
    await approvals.decide(AWKWARD, { status: 'rejected', by: AWKWARD, reason: AWKWARD }, T0 + 1);
    const decided = { status: 'rejected', decidedBy: AWKWARD, decidedAt: T0 + 1, decisionReason: AWKWARD };
    expect(await approvals.get(AWKWARD)).toEqual({ ...call, ...decided });
  });

  it('holds one call for many equal requests, and a new one once that is used or has expired', async () => {
    const { approvals } = await newStore();
    const same = (id, more = {}) => approvals.hold(held(id, { fingerprint: 'same', ...more }));
    const [first, ...others] = new Set(ids(await Promise.all(range(20).map((n) => same(`a${n}`)))));
    expect(others).toEqual([]);
    await approvals.decide(first, yes, T0);
    expect((await same('b')).id).toBe(first);
    await approvals.consume(first, T0);
    expect((await same('c')).id).toBe('c');
    expect((await approvals.findOpen('same', T0 + 999)).id).toBe('c');
    expect(await approvals.findOpen('same', T0 + 1000)).toBeNull();
    expect((await same('d', { createdAt: T0 + 1000, expiresAt: T0 + 2000 })).id).toBe('d');
  });

  it('lets one of many decide, and one of many use the approval, before it expires', async () => {
    const { approvals } = await newStore();
    const winners = async (act) => (await Promise.all(range(20).map(act))).filter(Boolean).length;
    await approvals.hold(held('a'));
    expect(await approvals.consume('a', T0)).toBe(false);
    expect(await approvals.decide('a', yes, T0 + 1000)).toBe(false);
    expect(await winners(() => approvals.decide('a', yes, T0))).toBe(1);
    expect(await approvals.consume('a', T0 + 1000)).toBe(false);
    expect(await winners(() => approvals.consume('a', T0))).toBe(1);
    await approvals.release('a');
    expect(await winners(() => approvals.consume('a', T0))).toBe(1);
  });

  it("limits each caller's pending calls, however many are held at once", async () => {
    const { approvals } = await newStore();
    const outcomes = await Promise.allSettled(range(10).map((n) => approvals.hold(held(`a${n}`), 3)));
    expect(outcomes.flatMap(({ reason }) => reason?.code ?? [])).toEqual(Array(7).fill('APPROVAL_LIMIT_EXCEEDED'));
    const [{ id, fingerprint }] = await approvals.list();
    expect((await approvals.hold(held('again', { fingerprint }), 3)).id).toBe(id);
    await approvals.hold(held('anonymous', { requester: null }), 3);
    await approvals.hold(held('of-beta', { tenant: 'beta' }), 3);
    await approvals.decide(id, yes, T0);
    await approvals.hold(held('next'), 3);
    expect(ids(await approvals.list({ requesterId: null }))).toEqual(['anonymous']);
    expect(ids(await approvals.list({ requesterId: 'agent-1', tenant: 'beta' }))).toEqual(['of-beta']);
  });

  it('lists a summary of a large call, and records how far a used one got', async () => {
    const { approvals } = await newStore();
    const call = held('a', { arguments: { note: 'x'.repeat(100_000), amount: 987654 } });
    await approvals.hold(call);
    const [summary] = await approvals.list({ summaries: true });
    expect(summary).toMatchObject({ partial: true, arguments: { amount: 987654 }, preview: call.preview });
    expect(JSON.stringify(summary).length).toBeLessThan(5000);
    expect(await approvals.list()).toEqual([call]);

    await approvals.decide('a', yes, T0);
    await approvals.consume('a', T0);
    expect((await approvals.get('a')).run).toEqual({ state: 'starting' });
    await approvals.noteRun('a', { state: 'held', nextId: AWKWARD });
    expect((await approvals.list({ summaries: true }))[0].run).toEqual({ state: 'held', nextId: AWKWARD });
    await approvals.release('a');
    expect((await approvals.get('a')).run).toBeUndefined();
  });

  it('lists the newest first, filters, and prunes what has expired', async () => {
    const { approvals } = await newStore();
    await approvals.hold(held('a'));
    await approvals.hold(held('b', { moduleId: 'user.ban', expiresAt: T0 + 5000 }));
    await approvals.hold(held('c', { createdAt: T0 - 1 }));
    await approvals.decide('a', yes, T0);
    expect(ids(await approvals.list())).toEqual(['b', 'a', 'c']);
    expect(ids(await approvals.list({ status: 'pending', limit: 1 }))).toEqual(['b']);
    expect(ids(await approvals.list({ moduleId: 'order.refund' }))).toEqual(['a', 'c']);
    expect(ids(await approvals.list({ unexpiredAt: T0 + 1000 }))).toEqual(['b']);
    expect(await approvals.prune(T0 + 1001)).toBe(2);
    expect(ids(await approvals.list({ limit: Infinity }))).toEqual(['b']);
  });
}
