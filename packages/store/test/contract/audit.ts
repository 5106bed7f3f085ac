import { expect, it } from 'vitest';
import { AWKWARD, all, range, record, start, T0 } from '../samples.js';

export function auditContract(newStore) {
  it('shows a call that began as unfinished, and as one record once it ends', async () => {
    const { audit } = await newStore();
    await audit.begin(start(1));
    const unfinished = { ...start(1), seq: 1, outcome: 'unfinished', error_code: null, duration_ms: null };
    expect(await all(audit.list())).toEqual([unfinished]);
    await audit.write(record(2), false);
    const ended = record(1, { outcome: 'held', error_code: 'APPROVAL_PENDING', approval_id: 'apr_1' });
    await audit.write(ended, true);
    expect(await all(audit.list())).toEqual([
      { ...ended, seq: 1 },
      { ...record(2), seq: 2 },
    ]);
  });

  it('keeps any text, and the record of a call whose begin was refused', async () => {
    const { audit } = await newStore();
    const identity = { id: AWKWARD, type: AWKWARD, roles: [AWKWARD] };
    const odd = record(1, { identity, module_id: AWKWARD, approved_by: AWKWARD, acl_rule: null });
    await audit.write(odd, true);
    expect(await all(audit.list({ identityId: AWKWARD, moduleId: AWKWARD }))).toEqual([{ ...odd, seq: 1 }]);
  });

  it('keeps the tenant, the inputs and the policy of a call, and filters by tenant', async () => {
    const { audit } = await newStore();
    const facts = { tenant: AWKWARD, inputs: { note: AWKWARD }, policy: { decision: 'allow', rule: null } };
    const ended = record(1, { ...facts, outcome: 'denied', started: true });
    await audit.begin(start(1, facts));
    await audit.write(ended, true);
    await audit.write(record(2), false);
    expect(await all(audit.list({ tenant: AWKWARD }))).toEqual([{ ...ended, seq: 1 }]);
    expect(await audit.summarize({ since: T0, bucketMs: 60_000, tenant: AWKWARD })).toMatchObject([{ calls: 1 }]);
  });

  it('filters by each field', async () => {
    const { audit } = await newStore();
    await audit.write(record(0, { module_id: 'order_get', identity: null }), false);
    await audit.write(record(1, { surface: 'cli', outcome: 'denied' }), false);
    await audit.begin(start(2, { module_id: 'order.line.add' }));
    await audit.begin(start(3, { module_id: 'ORDER.ban' }));
    await audit.write(record(3, { module_id: 'ORDER.ban', outcome: 'denied' }), true);
    const found = async (filter) => (await all(audit.list(filter))).map((entry) => Number(entry.call_id.slice(5)));
    expect(await found({ moduleId: 'order.*' })).toEqual([1, 2]);
    expect(await found({ moduleId: 'order_get' })).toEqual([0]);
    expect(await found({ identityId: 'clerk-1', surface: 'mcp' })).toEqual([2, 3]);
    expect(await found({ outcome: 'denied', newestFirst: true })).toEqual([3, 1]);
    expect(await found({ outcome: 'unfinished' })).toEqual([2]);
    expect(await found({ traceId: 'trace-1' })).toEqual([1]);
    expect(await found({ since: T0 + 1000, until: T0 + 3000 })).toEqual([1, 2]);
    expect(await found({ since: T0 + 9000 })).toEqual([]);
    expect(await found({ limit: 0 })).toEqual([]);
  });

  it('lists across pages in both directions', async () => {
    const { audit } = await newStore();
    for (const n of range(1234)) await audit.write(record(n), false);
    const calls = async (filter) => (await all(audit.list(filter))).map((entry) => entry.call_id);
    const expected = range(1234).map((n) => `call-${n}`);
    expect(await calls({})).toEqual(expected);
    expect(await calls({ newestFirst: true, limit: 1001 })).toEqual(expected.reverse().slice(0, 1001));
  });

  it('sums calls, errors and latency by module and time', async () => {
    const { audit } = await newStore();
    await audit.write(record(-1), false);
    await audit.write(record(1, { duration_ms: 2 }), false);
    await audit.begin(start(2));
    await audit.write(record(2, { duration_ms: 5, outcome: 'error' }), true);
    await audit.begin(start(3));
    await audit.write(record(61, { module_id: 'a.b', duration_ms: 1, outcome: 'held' }), false);
    expect(await audit.summarize({ since: T0, bucketMs: 60_000 })).toEqual([
      { moduleId: 'order.get', start: T0, calls: 3, errors: 1, meanMs: 3.5, maxMs: 5 },
      { moduleId: 'a.b', start: T0 + 60_000, calls: 1, errors: 0, meanMs: 1, maxMs: 1 },
    ]);
  });
}
