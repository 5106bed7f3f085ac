import { MemoryStore } from '@apcore/core';
import { describe, expect, test, vi } from 'vitest';
import { connect, ERA_CLIENTS, errorOf } from '../../test/clients.js';
import { add, apiKeys, fields, managersOnly, moduleOf, NUMBER, start } from '../../test/servers.js';
import { LEGACY, post } from '../../test/wire.js';

const filler = Object.fromEntries(
  Array.from({ length: 300 }, (_, n) => [`stock.item${n}`, moduleOf(() => ({}), { description: `Counts shelf ${n}` })]),
);
const refund = moduleOf(vi.fn(), {
  description: 'Refund an order',
  documentation: 'Pays back to the card.',
  inputSchema: fields({ amount: NUMBER }),
  annotations: { requiresApproval: true },
  preview: ({ amount }) => ({ changes: [{ action: 'pay', target: 'card', summary: `Pay back ${amount}` }] }),
});
const modules = {
  'math.add': add,
  'orders.refund': refund,
  'admin.refund_all': { ...refund, description: 'Refund every order' },
};

describe.each(ERA_CLIENTS)('with the client %s', (kind) => {
  test('search mode lists three tools that find, describe and call only what the caller may use', async () => {
    const { url } = await start(
      { ...filler, ...modules },
      { search: true, apiKeys },
      { acl: managersOnly(), store: new MemoryStore() },
    );
    const clerk = await connect(kind, url, { as: 'clerk-1' });
    const found = async (client, args) =>
      (await client.call('search_tools', args)).structuredContent.tools.map(({ name }) => name);
    expect(await clerk.toolNames()).toEqual(['search_tools', 'describe_tool', 'call_tool']);
    expect(await found(clerk, { query: 'refund an order' })).toEqual(['orders-refund']);
    expect(await found(await connect(kind, url, { as: 'manager-1' }), { query: 'refund' })).toContain(
      'admin-refund_all',
    );
    expect(await found(clerk, { limit: '2', query: null })).toEqual(['math-add', 'orders-refund']);
    expect(errorOf(await clerk.call('search_tools', { limit: 0 })).details.errors).toMatchObject([{ path: '/limit' }]);

    expect((await clerk.call('describe_tool', { name: 'orders-refund' })).structuredContent).toMatchObject({
      inputSchema: { required: ['amount'] },
      documentation: 'Pays back to the card.',
    });
    expect(errorOf(await clerk.call('describe_tool', { name: 'admin.refund_all' })).code).toBe('MODULE_NOT_FOUND');

    const call = (name, args) => clerk.call('call_tool', { name, arguments: args });
    expect((await call('math-add', '{"a":1,"b":2}')).structuredContent).toEqual({ sum: 3 });
    expect(errorOf(await call('admin.refund_all', { amount: 1 })).code).toBe('ACL_DENIED');
    expect(errorOf(await call('orders-refund', { amount: 1 })).code).toBe('APPROVAL_PENDING');
    expect(errorOf(await call('call_tool', {})).code).toBe('MODULE_NOT_FOUND');
  });

  test('a preview says what a call would do, without making it or showing a denied module', async () => {
    const client = await connect(
      kind,
      (await start(modules, { extraTools: ['preview'] }, { acl: managersOnly() })).url,
    );
    const preview = async (module_id, args) =>
      (await client.call('__apcore_module_preview', { module_id, arguments: args })).structuredContent;
    expect(await client.toolNames()).toContain('__apcore_module_preview');
    expect(await preview('orders.refund', { amount: 5 })).toMatchObject({
      valid: true,
      requires_approval: true,
      predicted_changes: [{ summary: 'Pay back 5' }],
    });
    expect((await preview('math-add', {})).checks).toContainEqual(
      expect.objectContaining({ check: 'schema', passed: false }),
    );
    const denied = await preview('admin.refund_all', {});
    expect(denied).toMatchObject({ valid: false, predicted_changes: [] });
    expect(JSON.stringify(denied)).not.toContain('amount');
    expect(refund.execute).not.toHaveBeenCalled();
  });
});

test('for Gemini, schemas keep to its subset, those of the built-in tools too', async () => {
  const inputSchema = {
    ...fields({ kind: { const: 'a' }, size: { type: ['integer', 'null'] } }),
    additionalProperties: false,
  };
  const { url } = await start(
    { odd: moduleOf(() => ({}), { inputSchema }) },
    { client: 'gemini', extraTools: ['preview'] },
  );
  const client = await connect('v1', url);
  const schemas = (await client.listTools()).tools.map((tool) => tool.inputSchema);
  expect(schemas).toHaveLength(2);
  expect(JSON.stringify(schemas)).not.toMatch(/"const"|additionalProperties|"type":\[/);
  expect((await client.call('odd', { kind: 'b', size: 1 })).isError).toBe(true);
});

test('pages give every tool once, even if modules come and go between them', async () => {
  const { app, url } = await start(filler, { pageSize: 120 });
  const names = [];
  let cursor;
  do {
    const { result } = await post(url, LEGACY, 'tools/list', { cursor });
    names.push(...result.tools.map(({ name }) => name));
    app.registry.unregister(names.at(-1).replace('-', '.'));
    cursor = result.nextCursor;
  } while (cursor);
  expect(names).toEqual(
    Object.keys(filler)
      .sort()
      .map((id) => id.replace('.', '-')),
  );
  expect((await post(url, LEGACY, 'tools/list', { cursor: 'made-up' })).error.code).toBe(-32602);
});
