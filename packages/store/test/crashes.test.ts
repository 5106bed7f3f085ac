import { APCore, createIdentity } from '@apcore/core';
import { digest } from '@apcore/core/kit';
import { expect, it } from 'vitest';
import { onEachDatabase, open } from './backends.js';
import { cluster } from './replicas.js';
import { all, eventually, range } from './samples.js';

const approve = (store, token) =>
  new APCore({ store }).executor.approvals.decide(token, { approve: true, by: createIdentity('lead-1') });

onEachDatabase('replicas', (newUrl) => {
  it('loses nothing to kill -9 between approval and resume', async () => {
    const url = await newUrl();
    const { launch, effects } = cluster(url);
    const first = await launch();
    const { code, token } = await first.call('order.refund', { n: 1 });
    expect(code).toBe('APPROVAL_PENDING');
    const store = await open(url);
    await approve(store, token);
    await first.kill();

    const { call } = await launch();
    const resume = { n: 1, _approval_token: token };
    expect((await call('order.refund', { ...resume, n: 2 })).code).toBe('APPROVAL_DENIED');
    expect((await call('order.refund', resume, 'agent-2')).code).toBe('APPROVAL_DENIED');
    expect(await call('order.refund', resume)).toEqual({ output: { n: 1 } });
    expect((await call('order.refund', resume)).message).toContain('already used');
    expect(effects()).toMatchObject([{ n: 1, by: 'agent-1' }]);
    const proof = await all(store.audit.list({ outcome: 'success' }));
    expect(proof).toMatchObject([{ approved_by: 'lead-1', approval_id: token }]);
  });

  it('holds one request, and runs it once, for 50 concurrent calls over two replicas', async () => {
    const url = await newUrl();
    const { launch, effects } = cluster(url);
    const replicas = await Promise.all([launch(), launch()]);
    const fifty = (inputs) => Promise.all(range(50).map((n) => replicas[n % 2].call('order.refund', inputs)));
    const [token, ...others] = new Set((await fifty({ n: 1 })).map((answer) => answer.token));
    expect(others).toEqual([]);
    const store = await open(url);
    await approve(store, token);

    const answers = await fifty({ n: 1, _approval_token: token });
    expect(answers.filter((answer) => answer.output)).toHaveLength(1);
    expect(answers.filter((answer) => answer.code === 'APPROVAL_DENIED')).toHaveLength(49);
    expect(effects()).toHaveLength(1);
    await eventually(async () => expect(await store.audit.verify()).toMatchObject({ fault: null, records: 100 }));
  });

  it('leaves a chain that verifies and holds every write when a server is killed under load', async () => {
    const url = await newUrl();
    const { launch, effects } = cluster(url);
    const [victim, survivor] = await Promise.all([launch(), launch()]);
    const acknowledged = new Map([victim, survivor].map((replica) => [replica, []]));
    let next = 0;
    let stop = false;
    const load = async (replica) => {
      while (!stop) {
        const n = next++;
        const answer = await replica.call(n % 3 ? 'order.place' : 'order.get', { n }).catch(() => null);
        if (!answer && replica === victim) return;
        expect(answer).toEqual({ output: { n } });
        if (n % 3) acknowledged.get(replica).push(n);
      }
    };
    const loads = range(24).map((n) => load(n % 2 ? victim : survivor));
    const store = await open(url);
    victim.call('order.place', { n: -1, forever: true }).catch(() => null);
    await eventually(() => expect(acknowledged.get(victim).length).toBeGreaterThan(150));
    expect((await store.audit.verify()).fault).toBeNull();
    await victim.kill();
    const before = acknowledged.get(survivor).length;
    await eventually(() => expect(acknowledged.get(survivor).length).toBeGreaterThan(before + 30));
    stop = true;
    await Promise.all(loads);
    await survivor.kill();

    const { audit } = await open(url);
    expect((await audit.verify()).fault).toBeNull();
    const writes = await all(audit.list({ moduleId: 'order.place' }));
    const outcomes = new Map(writes.map((entry) => [entry.input_hash, entry.outcome]));
    expect(outcomes.size).toBe(writes.length);
    for (const n of [...acknowledged.values()].flat()) expect(outcomes.get(digest({ n }))).toBe('success');
    for (const { n } of effects().filter((effect) => effect.id === 'order.place' && effect.n >= 0))
      expect(outcomes.has(digest({ n }))).toBe(true);
    expect(outcomes.get(digest({ n: -1, forever: true }))).toBe('unfinished');
  });
});
