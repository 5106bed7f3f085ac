import { MemoryStore } from '@apcore/core';
import { describe, expect, test, vi } from 'vitest';
import { CLIENTS, connect, errorOf } from '../../test/clients.js';
import { apiKeys, appOf, bearer, fields, listen, moduleOf, PATIENTLY, STRING, start } from '../../test/servers.js';
import { MODERN, post } from '../../test/wire.js';
import { elicit } from '../index.js';

const NAME = fields({ name: STRING });
const accept = (content) => ({ action: 'accept', content });
const greet = moduleOf(async (_inputs, context) => ({ answer: await elicit(context, 'Name?', NAME) }));

describe.each(CLIENTS)('the client %s', (kind) => {
  test('answers questions to the user and the model, and lists its roots', async () => {
    const asks = moduleOf(async (_inputs, context) => {
      const first = await context.elicit('Name?', NAME);
      const second = await context.elicit('Name?', NAME);
      const [sampled, roots] = [context.sample('Say hello'), context.listRoots()];
      return { names: [first.content.name, second.content.name], said: (await sampled).text, roots: await roots };
    });
    const elicitation = vi
      .fn()
      .mockReturnValueOnce(accept({ name: 'one' }))
      .mockReturnValueOnce(accept({ name: 'two' }));
    const client = await connect(kind, (await start({ asks })).url, {
      elicitation,
      sampling: ({ messages }) => ({
        role: 'assistant',
        model: 'stub',
        content: { type: 'text', text: `Re: ${messages[0].content.text}` },
      }),
      roots: () => ({ roots: [{ uri: 'file:///project' }] }),
    });
    expect((await client.call('asks')).structuredContent).toEqual({
      names: ['one', 'two'],
      said: 'Re: Say hello',
      roots: [{ uri: 'file:///project' }],
    });
    expect(elicitation).toHaveBeenCalledTimes(2);
  });

  test('is not asked what it did not declare', async () => {
    const needy = moduleOf(vi.fn(), { metadata: { mcp: { requires: ['sampling'] } } });
    const client = await connect(kind, (await start({ greet, needy })).url);
    expect((await client.call('greet')).structuredContent).toEqual({ answer: null });
    await expect(client.call('needy')).rejects.toThrow('needy needs a client that supports sampling');
    expect(needy.execute).not.toHaveBeenCalled();
  });
});

test.each(['v1', 'v1 over SSE'])(
  'a module does not go on when the client %s cancels during a question',
  async (kind) => {
    const ended = vi.fn();
    const asks = moduleOf((_inputs, context) =>
      context.elicit('Sure?').then(
        () => ended('acted'),
        ({ code }) => ended(code),
      ),
    );
    const aborter = new AbortController();
    const client = await connect(kind, (await start({ asks })).url, {
      elicitation: () => new Promise(() => aborter.abort()),
    });
    await expect(client.call('asks', {}, { signal: aborter.signal })).rejects.toThrow();
    await expect.poll(() => ended.mock.calls, PATIENTLY).toEqual([['EXECUTION_CANCELLED']]);
  },
);

test('a 2025 answer that does not fit the form fails the call', async () => {
  const client = await connect('v1', (await start({ greet })).url, { elicitation: () => accept({ name: 5 }) });
  expect(errorOf(await client.call('greet')).code).toBe('GENERAL_INVALID_INPUT');
});

describe('the rounds of a 2026 call', () => {
  const round = (url, params, as) =>
    post(
      url,
      MODERN,
      'tools/call',
      { name: 'greet', ...params },
      { capabilities: { elicitation: {} }, headers: bearer(as) },
    );
  const answering = ({ inputRequests, requestState }, name) => ({
    requestState,
    inputResponses: { [Object.keys(inputRequests)[0]]: accept({ name }) },
  });

  test.each([
    ['a state key', () => [{ stateKey: 'k'.repeat(32) }, {}]],
    ['a store', () => [{}, { store: new MemoryStore() }]],
  ])('may reach different replicas that share %s', async (_what, share) => {
    const shared = share();
    const [one, two] = [await start({ greet }, ...shared), await start({ greet }, ...shared)];
    const { result } = await round(two.url, answering((await round(one.url, {})).result, 'one'));
    expect(result.structuredContent.answer).toEqual(accept({ name: 'one' }));
  });

  test('are tied to the caller, the arguments and the key', async () => {
    const { app } = await appOf({ greet });
    const [{ url }, stranger] = [await listen(app, { apiKeys }), await listen(app, { apiKeys })];
    const next = answering((await round(url, {}, 'clerk-1')).result, 'one');
    for (const answer of [
      await round(url, next, 'clerk-2'),
      await round(url, { ...next, arguments: { other: 1 } }, 'clerk-1'),
      await round(url, { ...next, requestState: `${next.requestState}x` }, 'clerk-1'),
      await round(stranger.url, next, 'clerk-1'),
    ]) {
      expect(answer.error).toMatchObject({ code: -32602, data: { reason: 'invalid_request_state' } });
    }
    expect((await round(url, next, 'clerk-1')).result.resultType).toBe('complete');
  });

  test('ask again if the answer does not fit, or the question has changed', async () => {
    let files = 3;
    const { url } = await start({
      greet: moduleOf((_inputs, context) => context.elicit(`Delete ${files} files?`, NAME)),
    });
    const { result } = await round(url, {});
    expect((await round(url, answering(result, 5))).result.inputRequests).toEqual(result.inputRequests);
    files = 5;
    expect(Object.values((await round(url, answering(result, 'yes'))).result.inputRequests)).toMatchObject([
      { params: { message: 'Delete 5 files?' } },
    ]);
  });
});
