import { join } from 'node:path';
import { createIdentity, Policy } from '@apcore/core';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import {
  BINDINGS,
  bearer,
  connect,
  decide,
  errorOf,
  KEYS,
  outputOf,
  sampleAgent,
  stateOf,
  summary,
} from '../../test/agents.js';

describe.each(BINDINGS)('the official client over %s', (binding) => {
  it('calls a skill, and reads the task again', async () => {
    const client = await connect((await sampleAgent()).url, binding);
    expect(client.sdk.protocolVersion).toBe(binding === '0.3' ? '0.3' : '1.0');
    const task = await client.send({ a: 1, b: '2' }, 'math.add', { contextId: 'talk-1' });
    expect(task).toMatchObject({
      contextId: 'talk-1',
      artifacts: [{ artifactId: `art-${task.id}`, parts: [{ data: { sum: 3 } }] }],
    });
    expect(stateOf(task)).toBe('COMPLETED');
    expect(await client.get(task.id)).toEqual(task);
    expect(task.history).toHaveLength(1);
    expect((await client.get(task.id, 0)).history).toBeUndefined();
  });

  it('fails a task with the public error', async () => {
    const task = await (await connect((await sampleAgent()).url, binding)).send({ a: 1 }, 'math.add');
    expect(stateOf(task)).toBe('FAILED');
    expect(errorOf(task)).toMatchObject({
      code: 'SCHEMA_VALIDATION_ERROR',
      details: { errors: [{ keyword: 'required' }] },
    });
  });

  it('streams chunks, and then their merge', async () => {
    const client = await connect((await sampleAgent()).url, binding);
    expect(await summary(client.stream({}, 'text.count'))).toEqual([
      'task WORKING',
      { first: 1 },
      { second: 2 },
      { first: 1, second: 2 },
      'COMPLETED',
    ]);
    expect(await summary(client.stream({}, 'no.such'))).toEqual(['task FAILED', 'FAILED']);
  });

  it('aborts the module on cancel, and a late result changes nothing', async () => {
    const { url, seen, app } = await sampleAgent();
    const client = await connect(url, binding);
    const events = client.stream({}, 'job.wait');
    const { id } = (await events.next()).value.task;
    expect((await events.next()).value.statusUpdate.status.message).toMatchObject({
      parts: [{ text: 'Half way' }],
      metadata: { progress: 1, total: 2 },
    });
    expect(stateOf(await client.cancel(id))).toBe('CANCELED');
    expect(await summary(events)).toEqual(['CANCELED']);
    expect(seen.aborted).toBe(1);
    seen.release();
    await app.executor.drain();
    const task = await client.get(id);
    expect([stateOf(task), outputOf(task)]).toEqual(['CANCELED', undefined]);
  });

  it('refuses to cancel, answer or follow a task that has completed', async () => {
    const client = await connect((await sampleAgent()).url, binding);
    const { id } = await client.send('a', 'text.upper');
    await expect(client.cancel(id)).rejects.toMatchObject({ name: 'TaskNotCancelableError' });
    await expect(client.send('b', undefined, { taskId: id })).rejects.toMatchObject({
      name: 'UnsupportedOperationError',
    });
    await expect(summary(client.subscribe(id))).rejects.toMatchObject({ name: 'UnsupportedOperationError' });
  });

  it('holds a call, and resumes it on the same task', async () => {
    const { url, app, seen } = await sampleAgent();
    const client = await connect(url, binding);
    const held = await client.send({ amount: 5 }, 'bank.pay');
    expect(stateOf(held)).toBe('INPUT_REQUIRED');
    expect(stateOf(await client.send({ approve: true }, undefined, { taskId: held.id }))).toBe('INPUT_REQUIRED');
    expect(seen.paid).toEqual([]);
    await decide(app, held);
    expect(await summary(client.stream('go on', undefined, { taskId: held.id }))).toEqual([
      'task WORKING',
      { paid: 1 },
      'COMPLETED',
    ]);
    expect(seen.paid).toEqual([{ amount: 5 }]);
  });

  it("does not find another caller's task", async () => {
    const { url } = await sampleAgent({ apiKeys: KEYS });
    const [owner, other] = await Promise.all([0, 1].map((index) => connect(url, binding, bearer(index))));
    const { id } = await owner.send({ amount: 5 }, 'bank.pay');
    const attempts = [
      () => other.get(id),
      () => other.cancel(id),
      () => other.send('go', undefined, { taskId: id }),
      () => summary(other.stream('go', undefined, { taskId: id })),
      () => summary(other.subscribe(id)),
      () => owner.get('no such task'),
    ];
    for (const attempt of attempts) await expect(attempt()).rejects.toMatchObject({ name: 'TaskNotFoundError' });
    expect(stateOf(await owner.get(id))).toBe('INPUT_REQUIRED');
  });

  it('does not find the task of a caller who has the same ID in another tenant', async () => {
    const policy = Policy.load(
      join(tempProject({ 'policy.yaml': 'version: 1\ntenant: identity.attrs.tenant' }), 'policy.yaml'),
    );
    const authenticator = { authenticate: ({ tenant }) => createIdentity('clerk-1', 'user', [], { tenant }) };
    const { url } = await sampleAgent({ authenticator }, { policy });
    const [owner, other] = await Promise.all(['acme', 'beta'].map((tenant) => connect(url, binding, { tenant })));
    const { id } = await owner.send({ amount: 5 }, 'bank.pay');
    await expect(other.get(id)).rejects.toMatchObject({ name: 'TaskNotFoundError' });
    expect(stateOf(await owner.get(id))).toBe('INPUT_REQUIRED');
  });
});

describe.each(['JSONRPC', 'HTTP+JSON'])('ListTasks over %s', (binding) => {
  it("pages and filters the caller's own tasks", async () => {
    const { url } = await sampleAgent({ apiKeys: KEYS });
    const [owner, other] = await Promise.all([0, 1].map((index) => connect(url, binding, bearer(index))));
    const ids = [];
    for (const text of ['a', 'b', 'c']) ids.push((await owner.send(text, 'text.upper', { contextId: 'talk' })).id);
    const failed = await owner.send({}, 'math.add');
    await other.send('d', 'text.upper', { contextId: 'talk' });
    const list = (filter) => owner.sdk.listTasks({ tenant: '', contextId: '', status: 0, pageToken: '', ...filter });
    const first = await list({ contextId: 'talk', pageSize: 2 });
    const second = await list({
      contextId: 'talk',
      pageSize: 2,
      pageToken: first.nextPageToken,
      includeArtifacts: true,
    });
    expect([first.totalSize, second.nextPageToken]).toEqual([3, '']);
    expect([...first.tasks, ...second.tasks].map(({ id }) => id).sort()).toEqual(ids.sort());
    expect([first.tasks[0].artifacts.length, second.tasks[0].artifacts.length]).toEqual([0, 1]);
    expect((await list({ status: 4 })).tasks.map(({ id }) => id)).toEqual([failed.id]);
    expect((await list({ statusTimestampAfter: '2999-01-01T00:00:00Z' })).tasks).toEqual([]);
  });
});
