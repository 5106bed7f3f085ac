import { AgentCard, Message } from '@a2a-js/sdk';
import {
  AgentEvent,
  DefaultRequestHandler,
  InMemoryTaskStore,
  JsonRpcTransportHandler,
  ServerCallContext,
} from '@a2a-js/sdk/server';
import { A2ASubscriber } from '@apcore/core';
import { expect, it } from 'vitest';
import { loopbackServer } from '../../../test-support/loopback.js';
import { bearer, KEYS, moduleOf, post, sampleApp, start } from './agents.js';

const event = (n) => ({ eventType: 'shop.paid', moduleId: null, timestamp: '', severity: 'info', data: { n } });

async function inbox() {
  const { app } = await sampleApp();
  const got = [];
  const receive = ({ event_type, data }) => ({ count: got.push([event_type, data.n]) });
  await app.register('events.receive', moduleOf({ type: 'object' }, receive));
  const { url } = await start(app, { apiKeys: KEYS });
  return { url: `${url}/a2a`, got };
}

it('delivers events to a skill of our own agent', async () => {
  const { url, got } = await inbox();
  const subscriber = new A2ASubscriber(url, KEYS[0].key, { skillId: 'events.receive' });
  for (const n of [1, 2]) await subscriber.onEvent(event(n));
  expect(got).toEqual([
    ['shop.paid', 1],
    ['shop.paid', 2],
  ]);
});

it("delivers events to an agent made with A2A's own SDK", async () => {
  const got = [];
  const execute = async ({ userMessage }, bus) => {
    got.push(Message.toJSON(userMessage));
    bus.publish(AgentEvent.message(Message.fromJSON({ messageId: 'm', role: 'ROLE_AGENT', parts: [{ text: 'ok' }] })));
    bus.finished();
  };
  const handler = new DefaultRequestHandler(AgentCard.fromJSON({ name: 'a' }), new InMemoryTaskStore(), { execute });
  const transport = new JsonRpcTransportHandler(handler);
  const { url } = await loopbackServer(async ({ text }, response) =>
    response.end(JSON.stringify(await transport.handle(text, new ServerCallContext()))),
  );
  await new A2ASubscriber(url, null, { skillId: 'inbox' }).onEvent(event(1));
  expect(got).toMatchObject([{ metadata: { skillId: 'inbox' }, parts: [{ data: { event_type: 'shop.paid' } }] }]);
});

it('falls back to A2A 0.3, and remembers it', async () => {
  const { url, got } = await inbox();
  const old = await loopbackServer(async ({ text }, response) => {
    if (text.includes('SendMessage')) return response.end('{"jsonrpc":"2.0","id":1,"error":{"code":-32601}}');
    response.end(JSON.stringify((await post(url, text, bearer(0))).body));
  });
  const subscriber = new A2ASubscriber(old.url, null, { skillId: 'events.receive' });
  await subscriber.onEvent(event(1));
  await subscriber.onEvent(event(2));
  expect(old.requests.slice(2).map(({ text }) => JSON.parse(text).method)).toEqual(['message/send', 'message/send']);
  expect(got.at(-1)).toEqual(['shop.paid', 2]);
});

it.each([
  ['no such skill', 'events.lost', KEYS[0].key],
  ['input that the skill refuses', 'math.add', KEYS[0].key],
  ['a wrong key', 'events.receive', 'wrong'],
])('counts %s as a failure', async (_, skillId, key) => {
  const { url } = await inbox();
  const failure = { name: 'DeliveryError', retryable: false };
  await expect(new A2ASubscriber(url, key, { skillId }).onEvent(event(1))).rejects.toMatchObject(failure);
});
