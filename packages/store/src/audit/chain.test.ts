import { expect, it } from 'vitest';
import { direct, newSqlite, onEachDatabase, open } from '../../test/backends.js';
import { AWKWARD, all, range, record, start, T0 } from '../../test/samples.js';
import { SqlAuditChain } from './chain.js';
import { GENESIS, hashedValues, hashOf } from './link.js';

/** Links 1 to 5 are whole calls; 6 and 7 are the begin and the end of one more. */
async function filled(url) {
  const { audit } = await open(url);
  for (const n of range(5)) audit.write(record(n, { approved_by: AWKWARD }), false);
  await audit.begin(start(5));
  await audit.write(record(5), true);
  const database = direct(url);
  return { audit, database, tamper: (sql) => database.transaction(null, (session) => session.script(sql)) };
}

onEachDatabase('the audit chain', (newUrl) => {
  it('verifies when several stores write at once, and against each earlier head', async () => {
    const url = await newUrl();
    const stores = await Promise.all(range(3).map(() => open(url)));
    const empty = await stores[0].audit.head();
    const heads = await Promise.all(
      range(60).map(async (n) => {
        const { audit } = stores[n % 3];
        await audit.begin(start(n));
        await audit.write(record(n), true);
        return audit.head();
      }),
    );
    for (const { hash } of [empty, heads[0], heads[59]])
      expect(await stores[1].audit.verify({ head: hash })).toMatchObject({
        fault: null,
        records: 60,
        head: { seq: 120 },
      });
    await expect(stores[0].audit.verify({ head: 'abc' })).rejects.toThrow('64 hex digits');
  });

  it('finds an edit of any column', async () => {
    const { audit, database } = await filled(await newUrl());
    for (const seq of [3, 7]) {
      const [link] = await database.query('select * from apcore_audit where seq = $1', [seq]);
      for (const [column, value] of Object.entries(link).filter(([name]) => name !== 'seq')) {
        const set = (to) => database.execute(`update apcore_audit set ${column} = $1 where seq = $2`, [to, seq]);
        await set(99);
        expect((await audit.verify()).fault, column).toMatchObject({ kind: 'altered', seq });
        await set(value);
      }
    }
    expect((await audit.verify()).fault).toBeNull();
  });

  it.each([
    ['the first record removed', 'delete from apcore_audit where seq = 1', 'removed', 1],
    ['a record removed', 'delete from apcore_audit where seq = 3', 'removed', 3],
    ['the last outcome removed', 'delete from apcore_audit where seq = 7', 'removed', 7],
    [
      'two records swapped',
      'update apcore_audit set seq = -seq where seq in (2, 3); update apcore_audit set seq = 5 + seq where seq < 0',
      'altered',
      2,
    ],
    [
      'a removal dressed up as pruning',
      'update apcore_audit_chain set base_seq = 2, base_hash = (select hash from apcore_audit where seq = 2)',
      'removed',
      1,
    ],
    [
      'records hidden behind the head',
      'update apcore_audit_chain set head_seq = 2, head_hash = (select hash from apcore_audit where seq = 2)',
      'altered',
      2,
    ],
  ])('finds %s', async (_name, sql, kind, seq) => {
    const { audit, tamper } = await filled(await newUrl());
    await tamper(sql);
    expect((await audit.verify()).fault).toMatchObject({ kind, seq });
  });

  it('finds a chain that was rewritten whole only by a head kept elsewhere', async () => {
    const { audit, database, tamper } = await filled(await newUrl());
    const { hash: head } = await audit.head();
    await tamper("update apcore_audit set module_id = 'other' where seq = 2");
    let hash = GENESIS;
    for (const link of await database.query('select * from apcore_audit order by seq')) {
      hash = hashOf(hash, hashedValues(link));
      await database.execute('update apcore_audit set hash = $1 where seq = $2', [hash, link.seq]);
    }
    await database.execute('update apcore_audit_chain set head_hash = $1', [hash]);
    expect((await audit.verify()).fault).toBeNull();
    expect((await audit.verify({ head })).fault.kind).toBe('unknown_head');
  });

  it('stays checkable after pruning, down to nothing, and keeps a call that was under way', async () => {
    const { audit, database } = await filled(await newUrl());
    const { hash: head } = await audit.head();
    await audit.begin(start(6));
    expect([await audit.prune(T0), await audit.prune(T0 + 2000)]).toEqual([0, 2]);
    expect(await audit.verify({ head })).toMatchObject({ fault: null, records: 5, pruned: { seq: 2 } });
    expect(await audit.prune(Date.now() + 1000)).toBe(5);
    expect(await database.query('select kind from apcore_audit')).toEqual([{ kind: 'prune' }]);
    await audit.write(record(6), true);
    expect(await all(audit.list())).toMatchObject([record(6)]);
    expect(await audit.verify()).toMatchObject({ fault: null, records: 1 });
    expect((await audit.verify({ head })).fault.message).toContain('pruned');
  });

  it('does not prune away the evidence of an edit', async () => {
    const { audit, tamper } = await filled(await newUrl());
    await tamper("update apcore_audit set outcome = 'denied' where seq = 1");
    await expect(audit.prune(T0 + 3000)).rejects.toThrow('Nothing was pruned');
    expect(await all(audit.list())).toHaveLength(6);
  });
});

async function counted(afterCommit = () => {}) {
  const url = await newSqlite();
  await open(url);
  const database = direct(url);
  const transaction = database.transaction.bind(database);
  const seen = { commits: 0, audit: new SqlAuditChain(database) };
  database.transaction = async (...args) => {
    const result = await transaction(...args);
    afterCommit(++seen.commits);
    return result;
  };
  return seen;
}

it('commits concurrent calls together', async () => {
  const seen = await counted();
  await Promise.all(range(200).map((n) => seen.audit.begin(start(n))));
  expect(seen.commits).toBe(1);
});

it('writes nothing twice when the answer to a commit is lost', async () => {
  const { audit } = await counted((commits) => {
    if (commits === 1) throw new Error('connection reset');
  });
  audit.write(record(1), false);
  await expect(audit.begin(start(2))).rejects.toThrow('connection reset');
  await audit.write(record(2, { outcome: 'error' }), true);
  expect((await all(audit.list())).map((entry) => entry.outcome)).toEqual(['success', 'error']);
  expect(await audit.verify()).toMatchObject({ fault: null, records: 2 });
});

it('tells of an outage once, and keeps the records', async () => {
  const { audit } = await counted((commits) => {
    if (commits === 1) throw new Error('connection reset');
  });
  audit.write(record(1), false);
  await expect(audit.flush()).rejects.toThrow('connection reset');
  expect(() => audit.write(record(2), false)).toThrow('kept in memory');
  audit.write(record(3), false);
  expect(await all(audit.list())).toHaveLength(3);
});

it('finds the rare matches of a long log, and sums it whole', async () => {
  const { audit } = await open(await newSqlite());
  for (const n of range(21_000)) audit.write(record(n, { surface: n % 10_001 ? 'mcp' : 'cli' }), false);
  const rare = async (newestFirst) => (await all(audit.list({ surface: 'cli', newestFirst }))).map(({ seq }) => seq);
  expect(await rare(false)).toEqual([1, 10_002, 20_003]);
  expect(await rare(true)).toEqual([20_003, 10_002, 1]);
  expect(await audit.summarize({ since: 0, bucketMs: 86_400_000 })).toMatchObject([{ calls: 21_000, meanMs: 1.234 }]);
  expect(await audit.prune(T0 + 20_500_000)).toBe(20_500);
  expect(await audit.verify()).toMatchObject({ fault: null, records: 500 });
});
