import { describe, expect, test, vi } from 'vitest';
import { CLIENTS, connect, ERA_CLIENTS } from '../../test/clients.js';
import { add, apiKeys, fields, managersOnly, moduleOf, NUMBER, PATIENTLY, STRING, start } from '../../test/servers.js';
import { MODERN, post } from '../../test/wire.js';

const offering = (mcp, execute, more) => moduleOf(execute, { metadata: { mcp }, ...more });

const modules = {
  'math.add': { ...add, documentation: '# Adding' },
  'shop.terms': offering({ resource: 'shop://terms' }, () => ({ text: 'No refunds' }), {
    annotations: { cacheable: true, cacheTtl: 60 },
  }),
  'shop.logo': offering({ resource: { uri: 'shop://logo', mimeType: 'image/png' } }, () => ({ blob: 'aGk=' })),
  'shop.order': offering(
    { resource: 'orders://{id}/{part}{?page,size}', completions: { part: 'shop.parts' } },
    (inputs) => inputs,
    {
      inputSchema: fields({ id: NUMBER, part: STRING, page: NUMBER, size: NUMBER }, ['id', 'part']),
    },
  ),
  'shop.parts': offering(
    { tool: false },
    ({ id, value }) => ({ values: Array.from({ length: 120 }, (_, n) => `${id}-${value}${n}`) }),
    {
      inputSchema: { ...fields({ id: NUMBER, value: STRING }), additionalProperties: false },
    },
  ),
  'shop.ship': offering({ updates: ['orders://{id}/status', 'admin://ledger'] }, ({ id }) =>
    id > 0 ? {} : Promise.reject(new Error('no')),
  ),
  'shop.reply': offering(
    { prompt: true, completions: { topic: ['late parcel', 'parcel lost', 'refund'] } },
    ({ topic }) => ({ text: `Reply on ${topic}` }),
    {
      inputSchema: fields({ topic: { ...STRING, description: 'What about' }, tone: { enum: ['warm', 'formal'] } }, [
        'topic',
      ]),
    },
  ),
  'admin.ledger': offering({ resource: 'admin://ledger', prompt: true }, () => ({ text: 'All the money' }), {
    documentation: 'Secret',
  }),
};
const shop = (options) => start(modules, { apiKeys, ...options }, { acl: managersOnly() });

describe.each(ERA_CLIENTS)('with the client %s', (kind) => {
  const clerk = async (options) => connect(kind, (await shop(options)).url, { as: 'clerk-1' });

  test('modules are listed as what they declare, and only if the caller may use them', async () => {
    const client = await clerk();
    expect(await client.toolNames()).toEqual(['math-add', 'shop-ship']);
    expect((await client.listResources()).resources.map(({ uri }) => uri)).toEqual([
      'docs://math.add',
      'shop://logo',
      'shop://terms',
    ]);
    expect((await client.listResourceTemplates()).resourceTemplates).toMatchObject([{ name: 'shop-order' }]);
    expect((await client.listPrompts()).prompts).toMatchObject([
      {
        name: 'shop-reply',
        arguments: [
          { name: 'topic', required: true, description: 'What about' },
          { name: 'tone', required: false },
        ],
      },
    ]);
    await expect(client.call('shop.terms')).rejects.toThrow('Unknown tool');
  });

  test('resources are read as text, bytes or JSON, with typed and decoded variables', async () => {
    const client = await clerk();
    const read = async (uri) => (await client.readResource({ uri })).contents;
    expect(await read('shop://terms')).toEqual([{ uri: 'shop://terms', mimeType: 'text/plain', text: 'No refunds' }]);
    expect(await read('shop://logo')).toEqual([{ uri: 'shop://logo', mimeType: 'image/png', blob: 'aGk=' }]);
    expect(await read('docs://math.add')).toMatchObject([{ text: '# Adding' }]);
    expect(JSON.parse((await read('orders://7/a%20b%2Fc?size=5&stray=1'))[0].text)).toEqual({
      id: 7,
      part: 'a b/c',
      size: 5,
    });
    await expect(read('orders://seven/items')).rejects.toMatchObject({
      code: -32602,
      data: { code: 'SCHEMA_VALIDATION_ERROR' },
    });
    for (const uri of ['shop://nothing', 'orders://7/%E0%A4%A', 'docs://admin.ledger']) {
      await expect(read(uri)).rejects.toMatchObject({ code: -32602, data: { uri } });
    }
  });

  test('the ACL and the audit cover resources and prompts', async () => {
    const { app, url } = await shop();
    const write = vi.fn();
    app.executor.addAuditSink({ write });
    const client = await connect(kind, url, { as: 'clerk-1' });
    await expect(client.readResource({ uri: 'admin://ledger' })).rejects.toThrow('Access denied');
    await expect(client.getPrompt({ name: 'admin-ledger' })).rejects.toThrow('Access denied');
    expect((await client.getPrompt({ name: 'shop-reply', arguments: { topic: 'refund' } })).messages).toEqual([
      { role: 'user', content: { type: 'text', text: 'Reply on refund' } },
    ]);
    expect(write.mock.calls.map(([{ outcome }]) => outcome === 'denied')).toEqual([true, true, false]);
  });

  test('a filter hides resources and prompts too', async () => {
    const client = await clerk({ prefix: 'math.' });
    await expect(client.readResource({ uri: 'shop://terms' })).rejects.toThrow('not found');
    await expect(client.getPrompt({ name: 'shop.reply' })).rejects.toThrow('Unknown prompt');
  });

  test('completions come from a list, the schema or a module', async () => {
    const client = await clerk();
    const complete = async (ref, name, value, context) =>
      (await client.complete({ ref, argument: { name, value }, context })).completion;
    const reply = { type: 'ref/prompt', name: 'shop-reply' };
    expect((await complete(reply, 'topic', 'Par')).values).toEqual(['parcel lost', 'late parcel']);
    expect((await complete(reply, 'tone', 'f')).values).toEqual(['formal']);
    expect((await complete(reply, 'constructor', '')).values).toEqual([]);
    const order = { type: 'ref/resource', uri: 'orders://{id}/{part}{?page,size}' };
    const parts = await complete(order, 'part', 'it', { arguments: { id: '7', page: '1' } });
    expect([parts.values[0], parts.values.length, parts.total, parts.hasMore]).toEqual(['7-it0', 100, 120, true]);
    await expect(complete({ type: 'ref/prompt', name: 'admin-ledger' }, 'x', '')).rejects.toThrow('Unknown prompt');
  });
});

test.each(CLIENTS)('the client %s hears of changed lists, and of the resources that it may watch', async (kind) => {
  const { app, server, url } = await shop();
  const client = await connect(kind, url, { as: 'clerk-1' });
  const watched = ['orders://7/status', 'orders://0/status', 'shop://terms'];
  if (kind === 'v2 in 2026') {
    const { honoredFilter } = await client.listen({
      toolsListChanged: true,
      resourceSubscriptions: [...watched, 'admin://ledger'],
    });
    expect(honoredFilter.resourceSubscriptions).toEqual(watched);
  } else {
    for (const uri of watched) await client.subscribeResource({ uri });
    await expect(client.subscribeResource({ uri: 'admin://ledger' })).rejects.toThrow('not found');
  }
  const heard = () =>
    client.notices.map(({ method, params }) => params?.uri ?? method).filter((what) => what !== 'shop://terms');
  // A 2025 client opens its stream in the background.
  await vi.waitFor(() => {
    server.resourceUpdated('shop://terms');
    expect(client.notices).not.toEqual([]);
  }, 10_000);
  for (const id of [0, 8, 7]) await app.call('shop.ship', { id }).catch(() => {});
  await Promise.all([app.register('math.one', add), app.register('math.two', add)]);
  await expect.poll(heard, PATIENTLY).toEqual(['orders://7/status', 'notifications/tools/list_changed']);
  app.registry.disable('math.one');
  await expect.poll(heard, PATIENTLY).toHaveLength(3);
  expect(await client.toolNames()).toEqual(['math-add', 'math-two', 'shop-ship']);
});

test('a cacheable resource tells 2026 clients for how long, privately', async () => {
  const { result } = await post((await start(modules)).url, MODERN, 'resources/read', { uri: 'shop://terms' });
  expect(result).toMatchObject({ ttlMs: 60_000, cacheScope: 'private' });
});

test('a faulty declaration is reported with its module, and the others are still served', async () => {
  const { url, logs } = await start({
    first: offering({ resource: 'shop://terms' }, () => ({ text: 'first' })),
    second: offering({ resource: 'shop://terms', promt: true }, () => ({})),
    third: offering({ resource: 'orders://{id' }, () => ({})),
    wordless: offering({ prompt: true }, () => ({ messages: [{ role: 'system', content: 'x' }] })),
  });
  expect(logs.filter(({ level }) => level === 'warn').map(({ message }) => message)).toEqual([
    'Module second: metadata.mcp.promt is not known. Did you mean prompt?',
    'Module second: shop://terms is already offered by first',
    expect.stringContaining('Module third: metadata.mcp.resource must be a URI'),
  ]);
  const client = await connect('v1', url);
  expect((await client.readResource({ uri: 'shop://terms' })).contents[0].text).toBe('first');
  await expect(client.getPrompt({ name: 'wordless' })).rejects.toThrow('The output of wordless.messages.0.role');
});

test('content over maxContentBytes is refused whole, as a tool result, a resource or a prompt', async () => {
  const sized = (mcp, shape) => offering(mcp, ({ size }) => shape('é'.repeat(Number(size))));
  const { url } = await start(
    {
      blocks: sized({ content: true }, (text) => ({ content: [{ type: 'text', text }] })),
      file: sized({ resource: 'file://{size}' }, (text) => ({ text })),
      letter: sized({ prompt: true }, (text) => ({ text })),
    },
    { maxContentBytes: 1000 },
  );
  const codes = async (size) => [
    (await post(url, MODERN, 'tools/call', { name: 'blocks', arguments: { size } })).result._meta?.['apcore/error']
      ?.code,
    (await post(url, MODERN, 'resources/read', { uri: `file://${size}` })).error?.data.code,
    (await post(url, MODERN, 'prompts/get', { name: 'letter', arguments: { size } })).error?.data.code,
  ];
  expect(await codes('300')).toEqual([undefined, undefined, undefined]);
  expect(await codes('600')).toEqual(Array(3).fill('OUTPUT_TOO_LARGE'));
});
