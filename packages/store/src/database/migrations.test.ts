import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { direct, newSqlite, onEachDatabase, open } from '../../test/backends.js';
import { all, held, record, start, T0, task } from '../../test/samples.js';
import { openStore } from '../open.js';
import { MIGRATIONS, migrate } from './migrations.js';

const fixture = (name) => readFileSync(new URL(`../../test/fixtures/version-1/${name}.sql`, import.meta.url), 'utf8');
const script = (database, sql) => database.transaction(null, (session) => session.script(sql));

onEachDatabase('migrations', (newUrl, kind) => {
  it('opens a database of version 1 whole, and goes on from it', async () => {
    const url = await newUrl();
    await script(direct(url), fixture(kind) + fixture('rows'));
    const { audit, approvals, tasks, documents } = await open(url);
    expect(await all(audit.list())).toMatchObject([record(1), record(2), start(3, { outcome: 'unfinished' })]);
    await audit.write(record(4, { tenant: 'acme', inputs: { amount: 5 } }), true);
    const head = 'd33c08a9a77f0616462846e7c0f1dbfb94bc4a88ea7ff51e935f7a9a1bdcb1ff';
    expect(await audit.verify({ head })).toMatchObject({ fault: null, records: 4, pruned: { seq: 1 } });
    const decided = { status: 'approved', decidedBy: 'lead-1', decidedAt: T0, decisionReason: 'Agreed' };
    expect(await approvals.list()).toEqual([held('apr_1', decided)]);
    expect(await approvals.list({ summaries: true, requesterId: 'other' })).toEqual([]);
    expect(await approvals.list({ summaries: true, requesterId: 'agent-1' })).toEqual([held('apr_1', decided)]);
    expect(await approvals.consume('apr_1', T0)).toBe(true);
    const running = task('task-1', { status: 'running', revision: 2 });
    expect(await tasks.list()).toEqual([running]);
    await tasks.replace({ ...running, status: 'pending', revision: 3 });
    expect(await tasks.claim(1, T0)).toEqual([{ ...running, revision: 4 }]);
    expect(await documents.get('notes', 'a')).toMatchObject({ value: { n: 1 }, owner: 'o', group: 'g', state: 's' });
  });

  it('applies later steps all or not at all, and an older release then refuses the database', async () => {
    const url = await newUrl();
    await (await open(url)).audit.write(record(1), true);
    const database = direct(url);
    const second = () => 'alter table apcore_tasks add column priority integer';
    await expect(migrate(database, [...MIGRATIONS, second, () => 'not sql'])).rejects.toThrow('syntax');
    await migrate(database, [...MIGRATIONS, second]);
    await expect(openStore({ url })).rejects.toMatchObject({ code: 'VERSION_INCOMPATIBLE' });
    expect(await database.query('select version from apcore_schema')).toEqual([{ version: MIGRATIONS.length + 1 }]);
    expect(await database.query('select call_id from apcore_audit')).toEqual([{ call_id: 'call-1' }]);
  });
});

it('changes no byte of a newer SQLite file', async () => {
  const url = await newSqlite();
  await script(direct(url), 'create table apcore_schema (version integer); insert into apcore_schema values (99)');
  const before = readFileSync(url);
  await expect(openStore({ url })).rejects.toThrow('schema version 99');
  expect(readFileSync(url).equals(before)).toBe(true);
});
