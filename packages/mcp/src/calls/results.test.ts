import { describe, expect, test, vi } from 'vitest';
import { connect, ERA_CLIENTS, errorOf } from '../../test/clients.js';
import { add, apiKeys, fields, hanging, moduleOf, start } from '../../test/servers.js';
import { toMarkdown } from './markdown.js';

const image = { type: 'image', data: 'aGk=', mimeType: 'image/png' };
const rows = Array.from({ length: 60 }, (_, id) => ({ id, name: `Artikel für ${id}` }));

describe.each(ERA_CLIENTS)('with the client %s', (kind) => {
  test('content blocks are passed on only from a module that says it gives them', async () => {
    const blocks = [image, { ...image, type: 'audio' }, { type: 'resource', resource: { uri: 'x://1', text: 'hi' } }];
    const metadata = { mcp: { content: true } };
    const { url } = await start({
      media: moduleOf(() => ({ content: blocks, width: 1 }), { metadata }),
      record: moduleOf(() => ({ content: blocks })),
      broken: moduleOf(() => ({ content: [image, { type: 'image' }] }), { metadata }),
    });
    const client = await connect(kind, url);
    await client.listTools();
    expect((await client.call('media')).content).toEqual([...blocks, { type: 'text', text: '{"width":1}' }]);
    expect((await client.call('record')).content).toEqual([
      { type: 'text', text: JSON.stringify({ content: blocks }) },
    ]);
    expect(errorOf(await client.call('broken')).message).toContain('broken, content.1');
  });

  test('a huge result comes in whole items, and reading on neither runs the module again nor serves another caller', async () => {
    const execute = vi.fn(() => ({ rows }));
    const { url } = await start(
      { list: moduleOf(execute, { outputSchema: fields({ rows: { type: 'array' } }) }) },
      { apiKeys, maxResultBytes: 600 },
    );
    const client = await connect(kind, url, { as: 'clerk-1' });
    await client.listTools();
    let result = await client.call('list');
    const _continue = result._meta['apcore/cut'].continue;
    expect(result.content[1].text).toContain(`"_continue": "${_continue}"`);
    expect((await (await connect(kind, url, { as: 'clerk-2' })).call('list', { _continue })).isError).toBe(true);
    const read = [];
    for (;;) {
      expect(Buffer.byteLength(result.content[0].text)).toBeLessThanOrEqual(600);
      read.push(...result.structuredContent.rows);
      if (!result._meta['apcore/cut'].continue) break;
      result = await client.call('list', { _continue: result._meta['apcore/cut'].continue });
    }
    expect(read).toEqual(rows);
    expect(execute).toHaveBeenCalledOnce();
  });

  test('a part that breaks the output schema still reaches the client', async () => {
    const outputSchema = fields({ rows: { type: 'array', minItems: 60 } });
    const client = await connect(
      kind,
      (await start({ list: moduleOf(() => ({ rows }), { outputSchema }) }, { maxResultBytes: 600 })).url,
    );
    await client.listTools();
    expect(JSON.parse((await client.call('list')).content[0].text).rows[0]).toEqual(rows[0]);
  });

  test('a long call answers with a handle, keeps running, and gives its result once to its own caller', async () => {
    let finish;
    const execute = vi.fn(() => new Promise((resolve) => (finish = resolve)));
    const { url } = await start({ slow: moduleOf(execute) }, { apiKeys, maxWaitMs: 40 });
    const client = await connect(kind, url, { as: 'clerk-1' });
    const { code, details } = errorOf(await client.call('slow'));
    const args = { _continue: details.continue };
    expect(code).toBe('CALL_STILL_RUNNING');
    expect(errorOf(await client.call('slow', args)).code).toBe('CALL_STILL_RUNNING');
    finish({ done: true });
    expect(errorOf(await (await connect(kind, url, { as: 'clerk-2' })).call('slow', args)).code).toBe(
      'GENERAL_INVALID_INPUT',
    );
    expect((await client.call('slow', args)).structuredContent).toEqual({ done: true });
    expect(errorOf(await client.call('slow', args)).code).toBe('GENERAL_INVALID_INPUT');
    expect(execute).toHaveBeenCalledOnce();
  });
});

test('closing the server cancels the long calls that nobody came back for', async () => {
  const { module, seen } = hanging();
  const { url, server } = await start({ slow: module }, { maxWaitMs: 20 });
  await (await connect('v1', url)).call('slow');
  expect(seen.cancelled).toBe(0);
  await server.close();
  expect(seen.cancelled).toBe(1);
});

test.each([
  [{ outputFormat: 'markdown' }, '- **sum**: 3'],
  [{ outputFormatter: ({ sum }, id) => `${id} gave ${sum}` }, 'math.add gave 3'],
  [{ outputFormatter: ({ missing }) => missing.field }, '{"sum":3}'],
])('the text follows %o, and the structured content does not', async (options, text) => {
  const client = await connect('v1', (await start({ 'math.add': add }, options)).url);
  expect(await client.call('math-add', { a: 1, b: 2 })).toEqual({
    content: [{ type: 'text', text }],
    structuredContent: { sum: 3 },
  });
});

test('Markdown has tables for flat rows, and keeps markup in values as text', () => {
  const output = {
    order_id: 7,
    items: [{ name: 'a|b', note: '<b>x</b>\n# y' }, { name: '[c](d)' }],
    tags: ['*x*'],
    none: [],
  };
  expect(toMarkdown(output).split('\n')).toEqual([
    '- **order_id**: 7',
    '- **items**:',
    '',
    '  | name | note |',
    '  | --- | --- |',
    '  | a\\|b | \\<b>x\\</b><br># y |',
    '  | \\[c\\](d) |  |',
    '',
    '- **tags**:',
    '  - \\*x\\*',
    '- **none**: []',
  ]);
});
