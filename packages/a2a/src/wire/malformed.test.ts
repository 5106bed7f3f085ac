import { MemoryStore } from '@apcore/core';
import { expect, it } from 'vitest';
import { bearer, KEYS, messageOf, post, rpc, sampleAgent } from '../../test/agents.js';

const good = messageOf({ a: 1, b: 2 }, 'math.add');
const legacy = {
  kind: 'message',
  messageId: 'm',
  role: 'user',
  parts: [{ kind: 'data', data: { a: 1, b: 2 } }],
  metadata: { skillId: 'math.add' },
};
const call = (method, params) => ({ jsonrpc: '2.0', id: 7, method, params });
const send = (fields, configuration) => call('SendMessage', { message: { ...good, ...fields }, configuration });

it('answers in the shape of the version that asked', async () => {
  const { url } = await sampleAgent();
  expect((await rpc(url, 'SendMessage', { message: good })).result.task.status.state).toBe('TASK_STATE_COMPLETED');
  const old = await rpc(url, 'message/send', {
    message: legacy,
    configuration: { acceptedOutputModes: ['application/json'] },
  });
  expect(old).toMatchObject({
    id: 7,
    result: {
      kind: 'task',
      status: { state: 'completed' },
      artifacts: [{ parts: [{ kind: 'data', data: { sum: 3 } }] }],
    },
  });
  expect((await post(url, call('tasks/get', { id: old.result.id }))).body.result).toEqual(old.result);
  expect((await rpc(url, 'SendMessage', { message: good }, { 'a2a-version': '2.0' })).error.code).toBe(-32009);
});

it("gives each malformed JSON-RPC request the protocol's own error", async () => {
  const { url } = await sampleAgent({ maxBodyBytes: 10_000 });
  const cases = [
    ['{"jsonrpc":', -32700],
    ['', -32700],
    ['null', -32600],
    [[send({})], -32600, 'batches'],
    [{ ...send({}), jsonrpc: '1.0' }, -32600],
    [{ ...send({}), id: {} }, -32600],
    [call(5), -32600],
    ['['.repeat(500) + ']'.repeat(500), -32600],
    [send({ parts: [{ text: 'x'.repeat(20_000) }] }), -32600],
    [call('math.add', {}), -32601],
    [call('constructor', {}), -32601],
    [call('SendMessage', []), -32602],
    [call('SendMessage', {}), -32602, 'message is required'],
    [call('SendStreamingMessage', {}), -32602, 'message is required'],
    [call('message/stream', {}), -32602],
    [send({ messageId: '' }), -32602, 'messageId'],
    [send({ role: 'ROLE_AGENT' }), -32602, 'role'],
    [send({ parts: [] }), -32602, 'parts'],
    [send({ parts: [null] }), -32602, 'message.parts[0] must be an object'],
    [send({ parts: [{ text: 5 }] }), -32602, 'message.parts[0].text must be text'],
    [send({ parts: [{ data: [1] }] }), -32602, 'parts[0]'],
    [send({ parts: [{ data: {} }, { data: {} }] }), -32602, 'parts[1]'],
    [send({ metadata: { skillId: 5 } }), -32602, 'skillId'],
    [send({ contextId: 'a\0b' }), -32602, 'contextId'],
    [send({}, { historyLength: -1 }), -32602, 'historyLength'],
    [send({ parts: [{ raw: 'aGk=' }] }), -32005, 'file'],
    [send({}, { acceptedOutputModes: ['image/png'] }), -32005],
    [send({}, { taskPushNotificationConfig: { url } }), -32003],
    [call('message/send', { message: { ...legacy, parts: [{ kind: 'file' }] } }), -32602],
    [call('message/send', { message: { ...legacy, parts: [{ kind: 'text' }] } }), -32602],
    [call('GetTask', {}), -32602],
    [call('tasks/get', {}), -32602],
    [call('GetTask', { id: 'x'.repeat(1000) }), -32001],
    [call('ListTasks', { pageSize: 101 }), -32602, 'pageSize'],
    [call('ListTasks', { pageToken: 'x' }), -32602, 'pageToken'],
    [call('ListTasks', { status: 'DONE' }), -32602, 'status'],
    [call('ListTasks', { statusTimestampAfter: 'soon' }), -32602, 'statusTimestampAfter'],
    [call('GetExtendedAgentCard'), -32004],
  ];
  for (const [body, code, says = ''] of cases) {
    const answer = await post(`${url}/a2a`, body);
    expect(answer.body, JSON.stringify(body).slice(0, 200)).toMatchObject({
      jsonrpc: '2.0',
      error: { code, message: expect.stringContaining(says) },
    });
  }
  expect((await post(`${url}/a2a`, send({}), { 'content-type': 'text/plain' })).status).toBe(415);
  expect((await post(`${url}/a2a`, send({}))).body.result.task.artifacts[0].parts[0].data).toEqual({ sum: 3 });
});

it('never blames the server for a field of the wrong type', async () => {
  const { url, seen } = await sampleAgent();
  const mutants = function* (value) {
    yield* [null, 5, 'x', [null], { toString: 1 }];
    if (typeof value !== 'object') return;
    for (const key of Object.keys(value)) {
      for (const mutant of mutants(value[key])) yield Object.assign(structuredClone(value), { [key]: mutant });
    }
  };
  const requests = {
    SendMessage: {
      message: good,
      metadata: { traceparent: `00-${'ab'.repeat(16)}-${'cd'.repeat(8)}-01`, tracestate: '' },
      tenant: '',
      configuration: { historyLength: 1 },
    },
    'message/send': { message: { ...legacy, extensions: [] } },
    ListTasks: { pageSize: 1, status: 1, contextId: 'c' },
    'tasks/get': { id: 'x', historyLength: 1 },
  };
  for (const [method, params] of Object.entries(requests)) {
    for (const mutant of mutants(params))
      expect((await rpc(url, method, mutant)).error?.code, JSON.stringify(mutant)).not.toBe(-32603);
  }
  expect(seen.logged.join()).not.toContain('request failed');
});

it('answers on the REST routes with REST errors', async () => {
  const { url } = await sampleAgent({ apiKeys: KEYS });
  const ask = async (method, path, body, headers = bearer(0)) => {
    const response = await fetch(`${url}/a2a${path}`, {
      method,
      body,
      headers: { 'content-type': 'application/a2a+json', ...headers },
    });
    const { error } = await response.json();
    return [response.status, error.code, error.status];
  };
  expect(await ask('GET', '/tasks', undefined, {})).toEqual([401, 401, 'UNAUTHENTICATED']);
  expect(await ask('GET', '/tasks/none')).toEqual([404, 404, 'NOT_FOUND']);
  expect(await ask('GET', '/nothing')).toEqual([404, 404, 'NOT_FOUND']);
  expect(await ask('GET', '/message:send')).toEqual([405, 405, 'UNIMPLEMENTED']);
  for (const path of ['/tasks/%E0', '/tasks?pageSize=many', '/tasks?includeArtifacts=maybe'])
    expect(await ask('GET', path)).toEqual([400, 400, 'INVALID_ARGUMENT']);
  for (const body of ['{', '[]', '{}'])
    expect(await ask('POST', '/message:send', body)).toEqual([400, 400, 'INVALID_ARGUMENT']);
  expect(await ask('GET', '/tasks', undefined, { ...bearer(0), 'a2a-version': '0.3' })).toEqual([
    400,
    400,
    'FAILED_PRECONDITION',
  ]);
});

it('logs a fault of the store, and tells the caller nothing of it', async () => {
  const taskStore = Object.assign(new MemoryStore().documents, {
    put: () => Promise.reject(new Error('disk 7 is full')),
  });
  const { url, seen } = await sampleAgent({ taskStore });
  for (const method of ['SendMessage', 'SendStreamingMessage']) {
    expect((await rpc(url, method, { message: good, configuration: { returnImmediately: true } })).error).toMatchObject(
      {
        code: -32603,
        message: expect.not.stringContaining('disk'),
      },
    );
  }
  expect(seen.logged.join()).toContain('disk 7 is full');
  expect((await rpc(url, 'SendMessage', { message: good })).result.task.status.state).toBe('TASK_STATE_COMPLETED');
  expect(seen.logged.at(-1)).toContain('was not stored');
});
