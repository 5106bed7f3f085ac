import { MemoryStore } from '@apcore/core';
import { openStore } from '@apcore/store';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import {
  connect,
  decide,
  errorOf,
  KEYS,
  messageOf,
  moduleOf,
  outputOf,
  post,
  rpc,
  sampleAgent,
  stateOf,
  summary,
} from '../../test/agents.js';

const SOON = { timeout: 20_000 };

/** An agent with its own connection to the SQLite file in `dir`. */
async function replica(dir) {
  const store = await openStore({ dir });
  onTestFinished(() => store.close());
  const agent = await sampleAgent({}, { store });
  return { ...agent, client: await connect(agent.url) };
}

describe('in a shared store', () => {
  it('gives a subscriber the stored snapshot after a restart, then follows a resume on another replica', async () => {
    const dir = tempProject({});
    const first = await replica(dir);
    const held = await first.client.send({ amount: 5 }, 'bank.pay');
    await first.close();
    const [second, third] = [await replica(dir), await replica(dir)];
    const events = second.client.subscribe(held.id);
    expect((await events.next()).value.task).toEqual(held);
    await decide(third.app, held);
    expect(outputOf(await third.client.send('go', undefined, { taskId: held.id }))).toEqual({ paid: 1 });
    expect((await summary(events)).slice(-2)).toEqual([{ paid: 1 }, 'COMPLETED']);
  });

  it('lets one of two replies resume a task', async () => {
    const dir = tempProject({});
    const both = [await replica(dir), await replica(dir)];
    const held = await both[0].client.send({ amount: 5 }, 'bank.pay');
    await decide(both[0].app, held);
    const replies = await Promise.allSettled(
      both.map(({ client }) => client.send('go', undefined, { taskId: held.id })),
    );
    expect(replies.map(({ value, reason }) => (value ? stateOf(value) : reason.name)).sort()).toEqual([
      'COMPLETED',
      'UnsupportedOperationError',
    ]);
    expect(both.flatMap(({ seen }) => seen.paid)).toHaveLength(1);
  });

  it('shows progress to another replica, which can cancel', async () => {
    const dir = tempProject({});
    const [runner, other] = [await replica(dir), await replica(dir)];
    const { id } = await runner.client.begin('job.wait');
    await expect.poll(async () => (await other.client.get(id)).status.message?.parts[0].text, SOON).toBe('Half way');
    await other.client.cancel(id);
    await expect.poll(() => runner.seen.aborted, SOON).toBe(1);
  });

  it('lists a task whose caller is still waiting, and ends the wait when it is cancelled', async () => {
    const dir = tempProject({});
    const [runner, other] = [await replica(dir), await replica(dir)];
    const waiting = runner.client.send({}, 'job.wait');
    const listed = async () => (await rpc(other.url, 'ListTasks', {})).result.tasks;
    await expect.poll(listed, SOON).toHaveLength(1);
    await other.client.cancel((await listed())[0].id);
    expect(stateOf(await waiting)).toBe('CANCELED');
  });

  it('keeps a cancellation from another replica over a result that comes just after', async () => {
    const dir = tempProject({});
    const [runner, other] = [await replica(dir), await replica(dir)];
    const events = runner.client.stream({}, 'job.wait');
    const { id } = (await events.next()).value.task;
    await other.client.cancel(id);
    runner.seen.release();
    expect((await summary(events)).at(-1)).toBe('CANCELED');
    expect(outputOf(await other.client.get(id))).toBeUndefined();
  });

  it('fails a task that shutdown could not wait for', async () => {
    const dir = tempProject({});
    const first = await replica(dir);
    const { id } = await first.client.begin('job.wait');
    await first.close();
    expect(first.seen.aborted).toBe(1);
    expect(errorOf(await (await replica(dir)).client.get(id)).message).toContain('server stopped');
  });
});

describe('time', () => {
  const skip = (ms) => {
    const now = Date.now;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + ms);
    onTestFinished(() => clock.mockRestore());
  };

  it('expires a finished task', async () => {
    const client = await connect((await sampleAgent({ taskTtlMs: 600_000 })).url);
    const { id } = await client.send('a', 'text.upper');
    expect(stateOf(await client.get(id))).toBe('COMPLETED');
    skip(600_001);
    await expect(client.get(id)).rejects.toMatchObject({ name: 'TaskNotFoundError' });
  });

  it('fails a task whose process is gone', async () => {
    const { url, app } = await sampleAgent();
    const { id } = await (await connect(url)).begin('job.wait');
    // A copy that no process tends is what a crash leaves behind.
    const taskStore = new MemoryStore().documents;
    await taskStore.put(await app.executor.store.documents.get('a2a.tasks', id));
    const client = await connect((await sampleAgent({ taskStore })).url);
    expect(stateOf(await client.get(id))).toBe('WORKING');
    skip(31_000);
    expect(errorOf(await client.get(id)).message).toContain('server stopped');
  });

  it('renews the lease of a task that is still running', async () => {
    const { url, app } = await sampleAgent();
    const { id } = await (await connect(url)).begin('job.wait');
    const stored = async () => (await app.executor.store.documents.get('a2a.tasks', id)).value;
    await expect.poll(async () => (await stored()).note, SOON).toBeDefined();
    const before = (await stored()).lease_until;
    skip(11_000);
    await expect.poll(async () => (await stored()).lease_until, SOON).toBeGreaterThan(before);
  });

  it('stops a task at the execution timeout', async () => {
    const { url } = await sampleAgent({ executionTimeoutMs: 20 });
    expect(errorOf(await (await connect(url)).send({}, 'job.wait')).code).toBe('MODULE_TIMEOUT');
  });

  it('lets a background task finish during shutdown', async () => {
    const { url, close, seen, app } = await sampleAgent({ shutdownTimeoutMs: 30_000 });
    const { id } = await (await connect(url)).begin('job.wait');
    const closed = close();
    setTimeout(() => seen.release(), 50);
    await closed;
    expect((await app.executor.store.documents.get('a2a.tasks', id)).state).toBe('completed');
  });
});

describe('limits', () => {
  it('refuses a task beyond maxRunningTasks', async () => {
    const { url } = await sampleAgent({ maxRunningTasks: 1 });
    const client = await connect(url);
    const { id } = await client.begin('job.wait');
    const refused = await post(`${url}/a2a/message:send`, { message: messageOf('a', 'text.upper') });
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);
    await client.cancel(id);
    expect(stateOf(await client.send('a', 'text.upper'))).toBe('COMPLETED');
  });

  it('gives a result too large to store to the caller who waits', async () => {
    const client = await connect((await sampleAgent()).url);
    const task = await client.send('a'.repeat(4_500_000), 'text.upper');
    expect(outputOf(task).upper).toHaveLength(4_500_000);
    expect((await client.get(task.id)).status.message.parts[0].text).toContain('larger than 3 MB');
  });

  it('finishes a task that the store dropped while it ran', async () => {
    const { url, app, seen } = await sampleAgent();
    const client = await connect(url);
    const events = client.stream({}, 'job.wait');
    const { id } = (await events.next()).value.task;
    await app.executor.store.documents.delete('a2a.tasks', id);
    seen.release();
    await summary(events);
    expect(outputOf(await client.get(id))).toEqual({ late: true });
  });

  it('delivers every chunk of a long stream, in order', async () => {
    const { url, app } = await sampleAgent();
    const stream = async function* () {
      for (let at = 0; at < 500; at++) yield { at };
    };
    await app.register(
      'text.many',
      moduleOf({ type: 'object' }, () => ({}), { annotations: { streaming: true }, stream }),
    );
    const events = await summary((await connect(url)).stream({}, 'text.many'));
    expect(events.slice(1, -2)).toEqual(Array.from({ length: 500 }, (_, at) => ({ at })));
  });

  it('lists for an anonymous caller only a named context, where others sign in', async () => {
    const { url } = await sampleAgent({ apiKeys: KEYS, requireAuth: false });
    const { contextId } = await (await connect(url)).send('a', 'text.upper');
    expect((await fetch(`${url}/a2a/tasks`)).status).toBe(401);
    expect((await rpc(url, 'ListTasks', { contextId })).result.tasks).toHaveLength(1);
  });
});

it.each([
  [undefined, 'COMPLETED'],
  [true, 'CANCELED'],
])('with cancelOnDisconnect %s, a task whose client leaves ends as %s', async (cancelOnDisconnect, state) => {
  const { url, seen } = await sampleAgent({ cancelOnDisconnect });
  const leave = new AbortController();
  const body = JSON.stringify({ message: messageOf({}, 'job.wait') });
  await fetch(`${url}/a2a/message:stream`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
    signal: leave.signal,
  });
  leave.abort();
  if (!cancelOnDisconnect) setTimeout(() => seen.release(), 200);
  await expect.poll(async () => stateOf((await rpc(url, 'ListTasks', {})).result.tasks[0]), SOON).toBe(state);
});
