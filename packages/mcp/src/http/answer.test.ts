import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { add, fields, moduleOf, PATIENTLY, STRING, start } from '../../test/servers.js';
import { eventsIn, LEGACY, MODERN, openSession, post, requestOf, send } from '../../test/wire.js';

const chatty = moduleOf(async (_inputs, context) => {
  await context.reportProgress(1, 2);
  return { asked: await context.elicit('Name?', fields({ name: STRING })), text: 'a\u2028b' };
});

describe.each([LEGACY, MODERN])('in %s', (era) => {
  test.each([
    ['*/*', 'application/json'],
    ['', 'application/json'],
    ['Application/JSON; q=0.9, text/event-stream;q=0', 'application/json'],
    ['text/event-stream', 'text/event-stream'],
  ])('Accept: %s is answered with %s', async (accept, type) => {
    const { url } = await start({ chatty });
    const options = { headers: { accept } };
    const list = await post(url, era, 'tools/list', {}, options);
    const call = await post(url, era, 'tools/call', { name: 'chatty', _meta: { progressToken: 1 } }, options);
    expect([list, call].map(({ headers }) => headers.get('content-type'))).toEqual([type, type]);
    expect(list.result.tools).toHaveLength(1);
    expect(call.result.structuredContent).toEqual({ asked: null, text: 'a\u2028b' });
    expect(call.text).not.toContain('\u2028');
  });

  test.each([
    ['tools/call', { name: 'slow' }, 'application/json, text/event-stream', ': keep-alive'],
    ['tools/call', { name: 'slow' }, 'application/json', '\n'],
    ['resources/read', { uri: 'slow://1' }, 'application/json, text/event-stream', ': keep-alive'],
  ])('a slow %s %j for %s has a heartbeat', async (method, params, accept, beat) => {
    let finish;
    const slow = moduleOf(() => new Promise((resolve) => (finish = resolve)), {
      annotations: { readonly: true },
      metadata: { mcp: { resource: 'slow://1', tool: true } },
    });
    const { url } = await start({ slow }, {}, { config: { executor: { default_timeout: 0, global_timeout: 0 } } });
    const timeouts = vi.spyOn(globalThis, 'setTimeout');
    const intervals = vi.spyOn(globalThis, 'setInterval');
    onTestFinished(() => vi.restoreAllMocks());
    const fire = (spy, ms) => spy.mock.calls.filter(([, delay]) => delay === ms).map(([callback]) => callback());
    const { headers, body } = requestOf(era, method, params, { headers: { accept } });
    const answering = fetch(url, { method: 'POST', headers, body: JSON.stringify(body) });
    await expect.poll(() => finish, PATIENTLY).toBeDefined();
    fire(timeouts, 10_000);
    fire(intervals, 15_000);
    const chunks = (await answering).body.pipeThrough(new TextDecoderStream())[Symbol.asyncIterator]();
    let text = (await chunks.next()).value;
    expect(text).toContain(beat);
    finish({ done: true });
    for await (const chunk of chunks) text += chunk;
    expect(JSON.stringify((eventsIn(text)[0] ?? JSON.parse(text)).result)).toContain('done');
  });
});

test('a client that reads only JSON gets a session and batches, and is asked nothing', async () => {
  const { url } = await start({ chatty, add });
  const headers = await openSession(url, { accept: '*/*' }, { elicitation: {} });
  expect(headers['mcp-session-id']).toBeTruthy();
  const calls = [{ name: 'chatty' }, { name: 'add', arguments: { a: 1, b: 2 } }].map((params, id) =>
    requestOf('2025-03-26', 'tools/call', params, { headers, id }),
  );
  const { text } = await send(url, { headers: calls[0].headers, body: calls.map(({ body }) => body) });
  const byId = JSON.parse(text).sort((a, b) => a.id - b.id);
  expect(byId.map(({ result }) => result.structuredContent)).toEqual([{ asked: null, text: 'a\u2028b' }, { sum: 3 }]);
  expect((await post(url, LEGACY, 'tools/list', {}, { headers: { accept: 'text/html' } })).status).toBe(406);
});

test.each([
  ['tools/list', null],
  ['tools/list', []],
  ['tools/list', { cursor: null, _meta: null }],
  ['resources/list', { cursor: '' }],
  ['tools/call', { name: 'echo', arguments: null, task: null }],
  ['tools/call', { name: 'echo', arguments: [], _meta: { progressToken: null } }],
  ['tools/call', { name: 'echo', arguments: '' }],
  ['tools/call', { name: 'echo', arguments: '{}' }],
  [
    'initialize',
    { protocolVersion: LEGACY, capabilities: { roots: null }, clientInfo: { name: 'a', version: '1', title: null } },
  ],
])('%s with %j means nothing more', async (method, params) => {
  const { url } = await start({ echo: moduleOf((inputs) => inputs) });
  const { headers, body } = requestOf(LEGACY, method, {}, { headers: { 'mcp-session-id': '' } });
  const { result, error } = await send(url, { headers, body: { ...body, params } });
  expect(error).toBeUndefined();
  expect(result.structuredContent).toEqual(method === 'tools/call' ? {} : undefined);
});

test("a null among a tool's arguments stays", async () => {
  const { url } = await start({ echo: moduleOf((inputs) => inputs) });
  const inputs = { a: null, b: [], c: { d: null } };
  expect((await post(url, LEGACY, 'tools/call', { name: 'echo', arguments: inputs })).result.structuredContent).toEqual(
    inputs,
  );
});
