import { randomUUID } from 'node:crypto';
import { SendMessageRequest, StreamResponse, Task } from '@a2a-js/sdk';
import {
  ClientFactory,
  DefaultAgentCardResolver,
  JsonRpcTransportFactory,
  RestTransportFactory,
} from '@a2a-js/sdk/client';
import { APCore, createIdentity, MemoryStore } from '@apcore/core';
import { onTestFinished } from 'vitest';
import { serve } from '../src/index.js';

const object = (properties = {}, required = []) => ({ type: 'object', properties, required });
export const moduleOf = (inputSchema, execute, rest = {}) => ({
  description: 'A module',
  inputSchema,
  outputSchema: object(),
  execute,
  ...rest,
});

/** An app with one module of each kind. `seen` tells what they did, and `seen.release` lets `job.wait` return. */
export async function sampleApp(options = {}) {
  const logged = [];
  const log = (message, fields) => logged.push(`${message} ${JSON.stringify(fields)}`);
  const app = new APCore({
    store: new MemoryStore(),
    logger: { debug() {}, info() {}, warn: log, error: log },
    ...options,
  });
  const seen = { logged, paid: [], started: 0, aborted: 0, release() {} };
  const numbers = object({ a: { type: 'number' }, b: { type: 'number' } }, ['a', 'b']);
  const examples = [{ title: 'Add one and two', inputs: { a: 1, b: 2 } }];
  await app.register(
    'math.add',
    moduleOf(numbers, ({ a, b }) => ({ sum: a + b }), { tags: ['math'], annotations: { readonly: true }, examples }),
  );
  await app.register(
    'text.upper',
    moduleOf(object({ text: { type: 'string' } }, ['text']), ({ text }) => ({ upper: text.toUpperCase() })),
  );
  const stream = async function* () {
    yield { first: 1 };
    yield { second: 2 };
  };
  await app.register(
    'text.count',
    moduleOf(object(), () => ({ first: 1, second: 2 }), { annotations: { streaming: true }, stream }),
  );
  const wait = async (_inputs, context) => {
    context.signal.addEventListener('abort', () => seen.aborted++);
    await context.reportProgress(1, 2, 'Half way');
    seen.started++;
    await new Promise((resolve) => {
      seen.release = resolve;
    });
    return { late: true };
  };
  await app.register('job.wait', moduleOf(object(), wait));
  const payment = object({ amount: { type: 'number' }, pin: { type: 'string', 'x-sensitive': true } }, ['amount']);
  await app.register(
    'bank.pay',
    moduleOf(payment, (inputs) => ({ paid: seen.paid.push(inputs) }), { annotations: { requiresApproval: true } }),
  );
  return { app, seen };
}

export async function start(app, options = {}) {
  const agent = await serve(app, { port: 0, shutdownTimeoutMs: 50, ...options });
  onTestFinished(() => agent.close());
  return agent;
}

export async function sampleAgent(options = {}, appOptions = {}) {
  const { app, seen } = await sampleApp(appOptions);
  const agent = await start(app, options);
  return { app, seen, ...agent };
}

export const KEYS = ['clerk-1', 'clerk-2'].map((id) => ({
  id,
  key: `${id}-0123456789abcdef0123456789`,
  roles: ['clerk'],
}));
export const bearer = (index) => ({ authorization: `Bearer ${KEYS[index].key}` });
export const approvalOf = (task) => task.status.message.metadata['apcore/error'].details.approval_id;
export const decide = (app, task, approve = true) =>
  app.executor.approvals.decide(approvalOf(task), { approve, by: createIdentity('manager-1') });

export const messageOf = (input, skillId, fields = {}) => ({
  messageId: randomUUID(),
  role: 'ROLE_USER',
  parts: [typeof input === 'string' ? { text: input } : { data: input }],
  metadata: skillId && { skillId },
  ...fields,
});

export const BINDINGS = ['JSONRPC', 'HTTP+JSON', '0.3'];

/** The official client, with tasks and events as 1.0 JSON. */
export async function connect(url, binding = 'JSONRPC', headers = {}) {
  const fetchImpl = (target, init) => fetch(target, { ...init, headers: { ...init?.headers, ...headers } });
  const common = { fetchImpl, legacyCompat: { enabled: binding === '0.3' } };
  const factory = new ClientFactory({
    transports: [binding === 'HTTP+JSON' ? new RestTransportFactory(common) : new JsonRpcTransportFactory(common)],
    cardResolver: new DefaultAgentCardResolver(common),
  });
  const legacyCard = async () => {
    const { supportedInterfaces: _current, ...card } = await (await fetch(`${url}/.well-known/agent.json`)).json();
    return card;
  };
  const sdk =
    binding === '0.3' ? await factory.createFromAgentCard(await legacyCard()) : await factory.createFromUrl(`${url}/`);
  const request = (input, skillId, { configuration, ...fields } = {}) =>
    SendMessageRequest.fromJSON({ message: messageOf(input, skillId, fields), configuration });
  const events = async function* (stream) {
    for await (const event of stream) yield StreamResponse.toJSON(event);
  };
  const send = async (...args) => Task.toJSON(await sdk.sendMessage(request(...args)));
  return {
    sdk,
    send,
    begin: (skillId) => send({}, skillId, { configuration: { returnImmediately: true } }),
    stream: (...args) => events(sdk.sendMessageStream(request(...args))),
    subscribe: (id) => events(sdk.resubscribeTask({ id })),
    get: async (id, historyLength) => Task.toJSON(await sdk.getTask({ id, historyLength })),
    cancel: async (id) => Task.toJSON(await sdk.cancelTask({ id })),
  };
}

export const stateOf = (task) => task.status.state.replace('TASK_STATE_', '');
export const outputOf = (task) => task.artifacts?.[0].parts[0].data;
export const errorOf = (task) => task.status.message.metadata['apcore/error'];

/** Reads a stream to its end, each event as a word or the data of its artifact. */
export async function summary(events) {
  const all = [];
  for await (const { task, statusUpdate, artifactUpdate } of events) {
    all.push(
      artifactUpdate ? artifactUpdate.artifact.parts[0].data : `${task ? 'task ' : ''}${stateOf(task ?? statusUpdate)}`,
    );
  }
  return all;
}

export async function post(url, body, headers = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: text,
  });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

export const rpc = async (url, method, params, headers) =>
  (await post(`${url}/a2a`, { jsonrpc: '2.0', id: 7, method, params }, headers)).body;
