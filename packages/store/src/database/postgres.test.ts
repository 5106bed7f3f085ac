import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { APCore, AsyncTaskManager } from '@apcore/core';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { newPostgres, open, withPostgres } from '../../test/backends.js';
import { eventually, range } from '../../test/samples.js';

withPostgres('PostgreSQL', () => {
  it('ends the reads and writes behind a table lock on the server, so none commits later', async () => {
    const url = await newPostgres();
    const { documents } = await open(url);
    // The first write also looks up the store's key, which the others would all wait for.
    await documents.put({ collection: 'c', key: 'before', value: {} });
    const other = new pg.Client(url);
    await other.connect();
    onTestFinished(() => other.end());
    await other.query('begin; lock table apcore_documents');

    const work = range(15).map((n) =>
      n % 3 ? documents.put({ collection: 'c', key: `k${n}`, value: {} }) : documents.get('c', 'k'),
    );
    const codes = await Promise.all(work.map((each) => each.then(String, (error) => error.code ?? error.message)));
    // Ten got a connection and the server's `lock_not_available`. The others never left the pool's queue.
    expect(codes.sort()).toEqual([...Array(10).fill('55P03'), ...Array(5).fill(expect.stringContaining('timeout'))]);
    expect(
      (await other.query("select 1 from pg_locks where not granted and relation = 'apcore_documents'::regclass")).rows,
    ).toEqual([]);

    await other.query('commit');
    await documents.put({ collection: 'c', key: 'after', value: {} });
    expect((await other.query("select key from apcore_documents where collection = 'c' order by key")).rows).toEqual([
      { key: 'after' },
      { key: 'before' },
    ]);
  });

  it('says that a task may be stored when the answer to its commit is lost', async () => {
    const url = await newPostgres();
    const { hostname, port } = new URL(url);
    let armed = false;
    const relay = createServer((near) => {
      const far = connect(Number(port || 5432), hostname);
      let inserted = false;
      near.on('data', (bytes) => {
        inserted ||= armed && /insert into "?apcore_tasks/.test(bytes);
      });
      near.pipe(far);
      far.on('data', (bytes) => (inserted && bytes.includes('COMMIT') ? near.destroy() : near.write(bytes)));
      for (const socket of [near, far]) socket.on('error', () => {}).on('close', () => [near.destroy(), far.destroy()]);
    });
    await once(relay.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void relay.close());
    const store = await open(Object.assign(new URL(url), { host: `127.0.0.1:${relay.address().port}` }).href);
    const tasks = new AsyncTaskManager({ executor: new APCore({ store }).executor, work: false });
    armed = true;
    const error = await tasks.submit('order.sync').catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'TASK_STORE_UNAVAILABLE', retryable: false, details: { may_have_run: true } });
    await eventually(async () => expect(await store.tasks.get(error.details.task_id)).not.toBeNull());
  });
});
