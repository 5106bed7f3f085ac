// A bare agent on the official SDK, as its documentation builds one: no schema, access rule or redaction.
import type { AddressInfo } from 'node:net';
import { AgentCard, Task } from '@a2a-js/sdk';
import { AgentEvent, type AgentExecutor, DefaultRequestHandler, InMemoryTaskStore } from '@a2a-js/sdk/server';
import { jsonRpcHandler, restHandler, UserBuilder } from '@a2a-js/sdk/server/express';
import express from 'express';
import { announce } from '../load/server-process.js';

const adder: AgentExecutor = {
  async execute({ taskId, contextId, userMessage }, bus) {
    const { a, b } = userMessage.parts[0]?.content?.value ?? {};
    const artifacts = [{ artifactId: `art-${taskId}`, parts: [{ data: { sum: a + b } }] }];
    // The whole task in one event is the least work that the SDK allows.
    bus.publish(
      AgentEvent.task(Task.fromJSON({ id: taskId, contextId, status: { state: 'TASK_STATE_COMPLETED' }, artifacts })),
    );
    bus.finished();
  },
  async cancelTask() {},
};

const interfaces = [
  ['JSONRPC', '1.0'],
  ['HTTP+JSON', '1.0'],
  ['JSONRPC', '0.3'],
];
const card = AgentCard.fromJSON({
  name: 'adder',
  capabilities: { streaming: true },
  supportedInterfaces: interfaces.map(([protocolBinding, protocolVersion]) => ({
    url: '/a2a',
    protocolBinding,
    protocolVersion,
  })),
});
const options = {
  requestHandler: new DefaultRequestHandler(card, new InMemoryTaskStore(), adder),
  userBuilder: UserBuilder.noAuthentication,
};
const server = express()
  .use('/a2a', jsonRpcHandler({ ...options, legacyCompat: { enabled: true } }), restHandler(options))
  .listen(0, '127.0.0.1', () => announce(`http://127.0.0.1:${(server.address() as AddressInfo).port}`));
