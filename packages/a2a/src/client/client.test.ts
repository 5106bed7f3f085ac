import { once } from 'node:events';
import { AgentCard, Message } from '@a2a-js/sdk';
import { AgentEvent, DefaultRequestHandler, InMemoryTaskStore } from '@a2a-js/sdk/server';
import { jsonRpcHandler, UserBuilder } from '@a2a-js/sdk/server/express';
import { ModuleError } from '@apcore/core';
import express from 'express';
import { describe, expect, it, onTestFinished } from 'vitest';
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

it('calls an agent of 0.3 that is not ours, has only the older card and answers with a message', async () => {
  const host = express();
  const server = host.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  const execute = async ({ userMessage }, bus) => {
    const parts = [{ text: `You said ${userMessage.parts[0].content.value}` }];
    bus.publish(AgentEvent.message(Message.fromJSON({ messageId: 'answer', role: 'ROLE_AGENT', parts })));
    bus.finished();
  };
  const card = AgentCard.fromJSON({
    supportedInterfaces: [{ url, protocolBinding: 'JSONRPC', protocolVersion: '0.3' }],
  });
  const requestHandler = new DefaultRequestHandler(card, new InMemoryTaskStore(), { execute });
  const older = {
    name: 'echo',
    description: 'Echoes',
    version: '1',
    url,
    protocolVersion: '0.3.0',
    capabilities: {},
    skills: [],
    defaultInputModes: [],
    defaultOutputModes: [],
  };
  host.get('/.well-known/agent.json', (_request, response) => response.json(older));
  host.use(
    jsonRpcHandler({ requestHandler, userBuilder: UserBuilder.noAuthentication, legacyCompat: { enabled: true } }),
  );
  expect(await new A2AClient(url).send('hello')).toMatchObject({
    state: 'completed',
    output: { text: 'You said hello' },
  });
});
