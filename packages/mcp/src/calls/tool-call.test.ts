import { ModuleError } from '@apcore/core';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { CLIENTS, connect, ERA_CLIENTS, errorOf } from '../../test/clients.js';
import {
  add,
  apiKeys,
  fields,
  hanging,
  managersOnly,
  moduleOf,
  NUMBER,
  PATIENTLY,
  STRING,
  start,
} from '../../test/servers.js';
import { LEGACY, MODERN, openSession, post, requestOf, send } from '../../test/wire.js';
import { reportProgress } from '../index.js';

const echo = (inputSchema) => moduleOf((inputs) => ({ got: inputs }), { inputSchema });

describe.each(CLIENTS)('the client %s', (kind) => {
  test('lists and calls a tool, by any spelling of its name', async () => {
    const client = await connect(kind, (await start({ 'math.add': add })).url);
    expect((await client.listTools()).tools).toMatchObject([
      {
        name: 'math-add',
        description: 'Add two numbers',
        inputSchema: { type: 'object', required: ['a', 'b'] },
        outputSchema: { properties: { sum: NUMBER } },
        annotations: { readOnlyHint: true, destructiveHint: false },
      },
    ]);
    for (const name of ['math-add', 'math.add', 'math_add']) {
      expect(await client.call(name, { a: 5, b: 10 })).toMatchObject({
        content: [{ type: 'text', text: '{"sum":15}' }],
        structuredContent: { sum: 15 },
      });
    }
  });

  test('gets a failure as isError and text, with no structuredContent and no echo of the input', async () => {
    const client = await connect(kind, (await start({ 'math.add': add })).url);
    await client.listTools();
    const result = await client.call('math-add', { a: 'hunter2', b: 1 });
    expect(result.isError).toBe(true);
    expect(result).not.toHaveProperty('structuredContent');
    expect(errorOf(result)).toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR', details: { errors: [{ path: '/a' }] } });
    expect(result.content[0].text).toContain('/a');
    expect(JSON.stringify(result)).not.toContain('hunter2');
  });

  test('gets progress in rising order, and streamed chunks with their secrets removed', async () => {
    const { url } = await start({
      steps: moduleOf(async (_inputs, context) => {
        for (const done of [1, 3, 2, 4]) await reportProgress(context, done, 4, `step ${done}`);
        await vi.waitFor(() => expect(seen).toHaveLength(3), 20_000);
        return {};
      }),
      rows: moduleOf(() => ({}), {
        outputSchema: fields({ first: NUMBER, pin: { ...STRING, 'x-sensitive': true } }),
        annotations: { streaming: true },
        async *stream() {
          yield { first: 1 };
          yield { pin: '4242' };
          await vi.waitFor(() => expect(seen).toHaveLength(2), 20_000);
        },
      }),
    });
    const client = await connect(kind, url);
    const seen = [];
    const onprogress = (progress) => seen.push(progress);
    await client.call('steps', {}, { onprogress });
    expect(seen.splice(0)).toEqual([1, 3, 4].map((progress) => ({ progress, total: 4, message: `step ${progress}` })));
    const result = await client.call('rows', {}, { onprogress });
    expect(seen).toEqual([
      { progress: 1, message: '{"first":1}' },
      { progress: 2, message: '{"pin":"***REDACTED***"}' },
    ]);
    expect(result.structuredContent).toEqual({ first: 1, pin: '***REDACTED***' });
  });

  test('cancels a running module', async () => {
    const { module, seen } = hanging();
    const client = await connect(kind, (await start({ slow: module })).url);
    const aborter = new AbortController();
    const call = client.call('slow', {}, { signal: aborter.signal });
    await expect.poll(() => seen.started, PATIENTLY).toBe(1);
    aborter.abort();
    await expect(call).rejects.toThrow();
    await expect.poll(() => seen.cancelled, PATIENTLY).toBe(1);
  });
});

describe.each(ERA_CLIENTS)('with the client %s', (kind) => {
  test('list and call share one decision', async () => {
    const ran = vi.fn(() => ({}));
    const { url } = await start(
      {
        'math.add': { ...add, tags: ['public'] },
        'admin.purge': moduleOf(ran, { tags: ['public'] }),
        'math.hidden': moduleOf(ran),
      },
      { apiKeys, tags: ['public'] },
      { acl: managersOnly() },
    );
    const clerk = await connect(kind, url, { as: 'clerk-1' });
    expect(await clerk.toolNames()).toEqual(['math-add']);
    expect(errorOf(await clerk.call('admin.purge'))).toMatchObject({ code: 'ACL_DENIED', message: 'Access denied' });
    await expect(clerk.call('math.hidden')).rejects.toMatchObject({ code: -32602, data: { code: 'MODULE_NOT_FOUND' } });
    await expect(clerk.call('math-ad')).rejects.toThrow('Did you mean math-add?');
    await expect(clerk.call('admin-purg')).rejects.not.toThrow('admin-purge');
    expect(ran).not.toHaveBeenCalled();
    expect(await (await connect(kind, url, { as: 'manager-1' })).toolNames()).toEqual(['admin-purge', 'math-add']);
  });

  test('a secret in the arguments or an exception stays out of errors, logs and the audit, which has denials too', async () => {
    const leaky = moduleOf(
      ({ pin }) => {
        throw new Error(`db.internal refused ${pin}`);
      },
      { inputSchema: fields({ pin: { ...STRING, 'x-sensitive': true } }) },
    );
    const { app, url, logs } = await start({ leaky, 'admin.leaky': leaky }, {}, { acl: managersOnly() });
    const audit = [];
    app.executor.addAuditSink({ write: (entry) => audit.push(entry) });
    const client = await connect(kind, url);
    const results = [
      await client.call('leaky', { pin: 'pin-4242' }),
      await client.call('admin-leaky', { pin: 'pin-4242' }),
    ];
    expect(JSON.stringify(results)).not.toContain('db.internal');
    expect(JSON.stringify(logs)).toContain(errorOf(results[0]).trace_id);
    expect(audit).toMatchObject([{ surface: 'mcp' }, { surface: 'mcp', outcome: 'denied' }]);
    expect(JSON.stringify([results, logs, audit])).not.toContain('pin-4242');
  });

  test("a module's own error keeps its code and guidance", async () => {
    const fails = moduleOf(() => {
      throw ModuleError.of('OUT_OF_STOCK', 'None left', { aiGuidance: 'Offer another item' });
    });
    const result = await (await connect(kind, (await start({ fails })).url)).call('fails');
    expect(result.content[0].text).toMatch(/^None left\n\n.*"OUT_OF_STOCK".*Offer another item/);
  });

  test('odd schemas are listed plainly and enforced in full', async () => {
    const long = `reports.${'quarterly_'.repeat(7)}total`;
    const { url } = await start({
      either: echo({ type: 'object', oneOf: [fields({ id: NUMBER }), fields({ email: STRING })] }),
      bare: echo({}),
      keys: echo(fields({ 'ids[]': { type: 'array' }, $top: NUMBER, type: STRING })),
      refs: echo({ ...fields({ to: { $ref: '#/$defs/address' } }), $defs: { address: fields({ city: STRING }) } }),
      [long]: add,
    });
    const client = await connect(kind, url);
    const [bare, either, keys, refs, longest] = (await client.listTools()).tools;
    expect(bare.inputSchema).toMatchObject({ type: 'object', properties: {} });
    expect(Object.keys(either.inputSchema.properties)).toEqual(['id', 'email']);
    expect(either.inputSchema).not.toHaveProperty('oneOf');
    expect((await client.call('either', { id: 1, email: 'x' })).isError).toBe(true);
    expect(refs.inputSchema.properties.to).toMatchObject(fields({ city: STRING }));
    const [ids, top, type] = Object.keys(keys.inputSchema.properties);
    expect([ids, top, type].join('')).toMatch(/^[\w.-]+$/);
    expect(keys.inputSchema.properties[ids]).toHaveProperty('items');
    const result = await client.call('keys', { [ids]: [1], [top]: 2, [type]: 'x' });
    expect(result.structuredContent.got).toEqual({ 'ids[]': [1], $top: 2, type: 'x' });
    expect(longest.name).toMatch(/^[\w-]{1,64}$/);
    expect((await client.call(longest.name, { a: 1, b: 2 })).structuredContent).toEqual({ sum: 3 });
  });

  test('only what is invalid as sent is repaired', async () => {
    const schema = fields({ n: NUMBER, text: STRING, filter: fields({ a: NUMBER }), limit: NUMBER }, ['n']);
    const client = await connect(kind, (await start({ echo: echo(schema) })).url);
    const result = await client.call('echo', { n: '5', text: '5', filter: '{"a":1}', limit: '' });
    expect(result.structuredContent.got).toEqual({ n: 5, text: '5', filter: { a: 1 } });
  });

  test('for OpenAI, schemas are strict and the nulls that this forces are undone', async () => {
    const { url } = await start({ echo: echo(fields({ n: NUMBER, note: STRING }, ['n'])) }, { client: 'openai' });
    const client = await connect(kind, url);
    const { inputSchema } = (await client.listTools()).tools[0];
    expect(inputSchema).toMatchObject({
      additionalProperties: false,
      required: ['_approval_token', '_continue', 'n', 'note'],
    });
    const result = await client.call('echo', { n: 1, note: null, _approval_token: null, _continue: null });
    expect(result.structuredContent.got).toEqual({ n: 1 });
  });

  test('a list that a function returns is wrapped in the schema and the value alike', async () => {
    const { app, url } = await start({});
    app.module({
      id: 'primes',
      description: 'Some primes',
      inputSchema: z.object({}),
      outputSchema: z.array(z.number()),
      execute: () => [2, 3],
    });
    const client = await connect(kind, url);
    expect((await client.listTools()).tools[0].outputSchema).toMatchObject(fields({ result: { type: 'array' } }));
    expect((await client.call('primes')).structuredContent).toEqual({ result: [2, 3] });
  });

  test('the trace travels both ways', async () => {
    const traceId = '4bf92f3577b34da6a3ce929d0e0e4736';
    const client = await connect(
      kind,
      (await start({ trace: moduleOf((_inputs, context) => ({ id: context.traceId })) })).url,
    );
    const result = await client.call('trace', {}, { _meta: { traceparent: `00-${traceId}-00f067aa0ba902b7-01` } });
    expect(result.structuredContent.id).toBe(traceId);
    expect(result._meta.traceparent).toMatch(new RegExp(`^00-${traceId}-[0-9a-f]{16}-01$`));
  });
});

test.each([LEGACY, MODERN])('in %s, an integer above 2^53 keeps every digit', async (era) => {
  const { url } = await start({ echo: echo(fields({ id: STRING })) });
  const { headers, body } = requestOf(era, 'tools/call', { name: 'echo', arguments: { id: 777 } });
  const { result } = await send(url, { headers, body: JSON.stringify(body).replace('777', '9007199254740993') });
  expect(result.structuredContent.got).toEqual({ id: '9007199254740993' });
});

test('log lines go only to a client that asked for them, from its level up', async () => {
  const chatty = moduleOf((_inputs, { logger }) => {
    logger.info('looking');
    logger.warn('running low', { left: 2, password: 'hunter2' });
    return {};
  });
  const { url } = await start({ chatty });
  const logged = ({ messages }) => messages.slice(0, -1).map(({ params }) => params);
  const warning = {
    level: 'warning',
    logger: 'chatty',
    data: { message: 'running low', left: 2, password: '***REDACTED***' },
  };
  const _meta = { 'io.modelcontextprotocol/logLevel': 'warning' };
  expect(logged(await post(url, MODERN, 'tools/call', { name: 'chatty' }))).toEqual([]);
  expect(logged(await post(url, MODERN, 'tools/call', { name: 'chatty', _meta }))).toEqual([warning]);

  const [headers, other] = [await openSession(url), await openSession(url)];
  await post(url, LEGACY, 'logging/setLevel', { level: 'notice' }, { headers });
  expect(logged(await post(url, LEGACY, 'tools/call', { name: 'chatty' }, { headers }))).toEqual([warning]);
  expect(logged(await post(url, LEGACY, 'tools/call', { name: 'chatty' }, { headers: other }))).toEqual([]);
});

test('contextFor gives each call something of its own request', async () => {
  const tenant = moduleOf((_inputs, { data, services }) => ({ ...data, ...services }));
  const contextFor = ({ headers }) => ({ data: { tenant: headers['x-tenant'] }, services: { region: 'north' } });
  const { url } = await start({ tenant }, { contextFor });
  const { result } = await post(url, MODERN, 'tools/call', { name: 'tenant' }, { headers: { 'x-tenant': 'acme' } });
  expect(result.structuredContent).toEqual({ tenant: 'acme', region: 'north' });
});
