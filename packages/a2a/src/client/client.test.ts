import { ModuleError } from '@apcore/core';
import { describe, expect, it } from 'vitest';
import { bearer, KEYS, sampleAgent } from '../../test/agents.js';
import { A2AClient } from './client.js';

describe.each(['JSONRPC', 'HTTP+JSON'])('over %s', (transport) => {
  it("gives the output, or throws the agent's error", async () => {
    const client = new A2AClient((await sampleAgent({ apiKeys: KEYS })).url, {
      transport,
      auth: bearer(0).authorization,
    });
    expect((await client.discover()).skills.map(({ id }) => id)).toContain('bank.pay');
    expect(await client.call('math.add', { a: 1, b: 2 })).toEqual({ sum: 3 });
    const error = await client.call('bank.pay', { amount: 1 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ModuleError);
    expect(error).toMatchObject({ code: 'APPROVAL_PENDING', details: { state: 'input-required' } });
    expect((await client.listTasks({ state: 'input-required' })).tasks.map(({ id }) => id)).toEqual([
      error.details.task_id,
    ]);
  });

  it('streams, subscribes and cancels', async () => {
    const client = new A2AClient((await sampleAgent()).url, { transport });
    const flags = [];
    for await (const event of client.stream('count', { skillId: 'text.count' }))
      if (event.type === 'output') flags.push([event.append, event.last]);
    expect(flags).toEqual([
      [false, false],
      [true, false],
      [false, true],
    ]);
    const { id } = await client.send({}, { skillId: 'job.wait', wait: false });
    const events = client.subscribe(id);
    expect((await events.next()).value).toMatchObject({ type: 'task', task: { id, state: 'working' } });
    await client.cancelTask(id);
    expect((await events.next()).value).toMatchObject({ type: 'status', state: 'canceled' });
    expect((await client.getTask(id)).state).toBe('canceled');
  });
});

it('sends credentials to no origin but its own', async () => {
  const other = await sampleAgent();
  const { url } = await sampleAgent({ publicUrl: other.url });
  await expect(new A2AClient(url, { auth: 'Bearer x' }).call('text.count')).rejects.toThrow(`points to ${other.url}`);
  expect(await new A2AClient(url).call('text.count')).toEqual({ first: 1, second: 2 });
});

it('names a URL that is no agent, and gives up when told to', async () => {
  const { url } = await sampleAgent();
  expect(() => new A2AClient('localhost:8000')).toThrow('http://');
  await expect(new A2AClient(`${url}/other`).discover()).rejects.toThrow('no Agent Card');
  const client = new A2AClient(url);
  await client.discover();
  await expect(client.call('job.wait', {}, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});
