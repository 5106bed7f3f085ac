import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { APCore, AsyncTaskManager, createIdentity } from '@apcore/core';
import { expect, it, onTestFinished } from 'vitest';
import { openStore } from '../src/index.js';
import { newPostgres, open, withPostgres } from './backends.js';
import { cluster } from './replicas.js';
import { all, eventually } from './samples.js';

/** A way to the database that can be cut. It keeps its port meanwhile, and resets whoever connects. */
async function proxyTo(url) {
  const { hostname, port } = new URL(url);
  const sockets = new Set();
  let up = true;
  const server = createServer((near) => {
    if (!up) return near.resetAndDestroy();
    const far = connect(Number(port || 5432), hostname);
    near.pipe(far).pipe(near);
    for (const socket of [near, far]) sockets.add(socket.on('error', () => {}));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const set = (state) => {
    up = state;
    if (!up) for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    set(false);
    server.close();
  });
  return { set, url: Object.assign(new URL(url), { host: `127.0.0.1:${server.address().port}` }).href };
}

withPostgres('when PostgreSQL goes away', () => {
  it('fails gated calls and writes closed, and works again when it returns', async () => {
    const url = await newPostgres();
    const proxy = await proxyTo(url);
    const { launch, effects } = cluster(proxy.url);
    const { call } = await launch('worker');
    const store = await open(url);
    const { executor } = new APCore({ store });
    const { token } = await call('order.refund', { n: 1 });
    await executor.approvals.decide(token, { approve: true, by: createIdentity('lead-1') });
    const resume = () => call('order.refund', { n: 1, _approval_token: token });

    proxy.set(false);
    expect((await resume()).message).toContain('approval could not be checked');
    expect((await call('order.refund', { n: 2 })).message).toContain('approval could not be checked');
    expect((await call('order.place', { n: 3 })).message).toContain('audit record could not be written');
    expect(effects()).toEqual([]);
    expect(await call('order.get', { n: 4 })).toEqual({ output: { n: 4 } });
    const tasks = new AsyncTaskManager({ executor, work: false, pollMs: 25 });
    const queued = await tasks.submit('order.sync', { n: 5 });

    proxy.set(true);
    expect(await resume()).toEqual({ output: { n: 1 } });
    expect((await tasks.wait(queued)).status).toBe('completed');
    expect(
      effects()
        .map(({ n }) => n)
        .sort(),
    ).toEqual([1, 4, 5]);
    await eventually(async () => {
      const outcomes = (await all(store.audit.list())).map((entry) => entry.outcome);
      expect(outcomes).toEqual(['held', 'error', 'error', 'error', 'success', 'success', 'success']);
    });
    expect((await store.audit.verify()).fault).toBeNull();
  });

  it('says so when opening and when submitting, without the password', async () => {
    const proxy = await proxyTo(await newPostgres());
    const store = await open(proxy.url);
    const tasks = new AsyncTaskManager({ executor: new APCore({ store }).executor, work: false });
    proxy.set(false);
    await expect(tasks.submit('order.sync')).rejects.toMatchObject({ code: 'TASK_STORE_UNAVAILABLE' });
    await expect(store.ping()).rejects.toThrow();
    const { message } = await openStore({ url: proxy.url }).catch((error) => error);
    expect(message).toMatch(/^The store at postgres:\/\/127\.0\.0\.1:\d+\/apcore_test_\w+ could not be opened/);
    proxy.set(true);
    expect(await tasks.getStatus(await tasks.submit('order.sync'))).toMatchObject({ status: 'pending' });
  });
});
