import { MemoryStore, SchemaValidator } from '@apcore/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect, errorOf } from '../../test/clients.js';
import { apiKeys, fields, hanging, moduleOf, NUMBER, STRING, start } from '../../test/servers.js';

const rows = Array.from({ length: 60 }, (_, id) => ({ id, name: `row ${id}` }));
const handleOf = (result) => ({ _continue: result._meta['apcore/cut']?.continue ?? errorOf(result).details.continue });

/** Each call starts another server on the same store. */
function replicas(modules, options, store = new MemoryStore()) {
  return async (own = {}) => {
    const { url, ...rest } = await start(modules, { apiKeys, ...options, ...own }, { store });
    return {
      ...rest,
      client: await connect('v1', url, { as: 'clerk-1' }),
      other: await connect('v1', url, { as: 'clerk-2' }),
    };
  };
}

test('each part of a result can come from a new server, to its own caller and on its own tool', async () => {
  const execute = vi.fn(() => ({ rows }));
  const next = replicas({ list: moduleOf(execute), twin: moduleOf(execute) }, { maxResultBytes: 600 });
  let replica = await next();
  let result = await replica.client.call('list');
  const read = [...result.structuredContent.rows];
  while (result._meta['apcore/cut'].continue) {
    await replica.server.close();
    replica = await next({ maxResultBytes: 9000 });
    const handle = handleOf(result);
    expect(errorOf(await replica.other.call('list', handle)).code).toBe('GENERAL_INVALID_INPUT');
    expect(errorOf(await replica.client.call('twin', handle)).code).toBe('GENERAL_INVALID_INPUT');
    result = await replica.client.call('list', handle);
    read.push(...result.structuredContent.rows);
  }
  expect(read).toEqual(rows);
  expect(execute).toHaveBeenCalledOnce();
});

test('a store that fails costs no result', async () => {
  const store = new MemoryStore();
  vi.spyOn(store.documents, 'put').mockRejectedValue(new Error('disk full'));
  const { client, logs } = await replicas({ list: moduleOf(() => ({ rows })) }, { maxResultBytes: 600 }, store)();
  expect((await client.call('list', handleOf(await client.call('list')))).structuredContent.rows[0].id).toBeGreaterThan(
    0,
  );
  expect(logs.map(({ message }) => message).join()).toContain('only in this process');
});

test('a slow call is followed on another replica, by its own caller only', async () => {
  let finish;
  const execute = vi.fn(() => new Promise((resolve) => (finish = resolve)));
  const next = replicas({ slow: moduleOf(execute) }, { maxWaitMs: 40 });
  const [first, second, patient] = [await next(), await next(), await next({ maxWaitMs: 20_000 })];
  const handle = handleOf(await first.client.call('slow'));
  expect(errorOf(await second.client.call('slow', handle)).code).toBe('CALL_STILL_RUNNING');
  expect(errorOf(await second.other.call('slow', handle)).code).toBe('GENERAL_INVALID_INPUT');
  const waiting = patient.client.call('slow', handle);
  finish({ done: true });
  expect((await waiting).structuredContent).toEqual({ done: true });
  expect(errorOf(await second.client.call('slow', handle)).code).toBe('GENERAL_INVALID_INPUT');
  expect(execute).toHaveBeenCalledOnce();
});

test('a slow call whose server stopped or died says so', async () => {
  const next = replicas({ slow: hanging().module }, { maxWaitMs: 20 });
  const [stopped, dead, living] = [await next(), await next(), await next()];
  const [ofStopped, ofDead] = [handleOf(await stopped.client.call('slow')), handleOf(await dead.client.call('slow'))];
  await stopped.server.close();
  expect(errorOf(await living.client.call('slow', ofStopped)).code).toBe('EXECUTION_CANCELLED');
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  onTestFinished(() => vi.useRealTimers());
  expect(errorOf(await living.client.call('slow', ofDead))).toMatchObject({
    code: 'EXECUTION_CANCELLED',
    retryable: false,
    ai_guidance: expect.stringContaining('may have taken effect'),
  });
});

test.each([
  { ...fields({ a: NUMBER }), additionalProperties: false },
  { ...fields({ a: NUMBER }), unevaluatedProperties: false },
  { type: 'object', additionalProperties: NUMBER, propertyNames: { pattern: '^[a-z]$' }, maxProperties: 1 },
])('a closed schema lists the arguments that a result may ask for: %j', async (inputSchema) => {
  const { url } = await start({ closed: moduleOf(() => ({}), { inputSchema }) });
  const [listed] = (await (await connect('v1', url)).listTools()).tools;
  const accepts = (args) => new SchemaValidator().validate(args, listed.inputSchema).valid;
  expect(accepts({ a: 1, _continue: 'h', _approval_token: 't' })).toBe(true);
  expect(accepts({ a: 1, other: 'x' })).toBe(false);
});

test.each([
  [{ search: true }, 'call_tool'],
  [{ extraTools: ['tasks'] }, '__apcore_task_status'],
  [{ client: 'gemini' }, 'open'],
])('with %j, %s lists _continue', async (options, name) => {
  const { url } = await start({ open: moduleOf(() => ({}), { inputSchema: fields({ a: STRING }) }) }, options);
  const { tools } = await (await connect('v1', url)).listTools();
  expect(tools.find((tool) => tool.name === name).inputSchema.properties).toHaveProperty('_continue');
});
