import { expect, it } from 'vitest';
import { messageOf, outputOf, rpc, sampleAgent } from '../../test/agents.js';

const legacyMessage = (skillId, parts, fields) => ({
  kind: 'message',
  messageId: 'm',
  role: 'user',
  parts,
  metadata: { skillId },
  ...fields,
});

it.each([
  ['bank.pay', { amount: 1 }],
  [undefined, {}],
  ['text.count', {}],
])('the last event of a 0.3 stream for %s is final, and no other', async (skillId, data) => {
  const { url } = await sampleAgent();
  const params = { message: legacyMessage(skillId, [{ kind: 'data', data }]) };
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'message/stream', params });
  const response = await fetch(`${url}/a2a`, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  const finals = [...(await response.text()).matchAll(/^data: (.+)/gm)].map(
    ([, json]) => JSON.parse(json).result.final === true,
  );
  expect(finals.indexOf(true)).toBe(finals.length - 1);
});

it('takes the ordinary ways of saying nothing', async () => {
  const { url } = await sampleAgent();
  const counted = { first: 1, second: 2 };
  const configuration = { acceptedOutputModes: [''], historyLength: null, pushNotificationConfig: null };
  const message = legacyMessage('text.count', [{ kind: 'data', data: null, metadata: null }], {
    taskId: null,
    contextId: null,
    extensions: null,
  });
  const old = await rpc(url, 'message/send', { message, configuration, metadata: [] });
  expect(old.result.artifacts[0].parts[0].data).toEqual(counted);
  const parts = [{ text: null, raw: null, data: null }];
  expect(
    outputOf((await rpc(url, 'SendMessage', { message: messageOf('', 'text.count', { parts }) })).result.task),
  ).toEqual(counted);
  for (const params of [
    null,
    [],
    { status: '', pageSize: '', pageToken: '', contextId: null, statusTimestampAfter: '' },
  ])
    expect((await rpc(url, 'ListTasks', params)).result.totalSize).toBe(2);
});

it.each([
  [{ context_id: 5 }, 'context_id must be text'],
  [{ pageSize: true }, 'pageSize must be a whole number'],
  [{ historyLength: [] }, 'historyLength must be a whole number'],
  [{ status: ['TASK_STATE_WORKING'] }, 'status must be a state'],
  [{ statusTimestampAfter: '1' }, 'statusTimestampAfter must be an ISO 8601 time'],
  [{ state: 'TASK_STATE_WORKING' }, 'Did you mean "status"?'],
  [{ contextID: 'a' }, 'contextID is not a filter'],
])('refuses the filter %j by name', async (params, text) => {
  const { error } = await rpc((await sampleAgent()).url, 'ListTasks', params);
  expect(error).toMatchObject({ code: -32602, message: expect.stringContaining(text) });
});
