import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { ModuleError } from '@apcore/core';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { needs, pythonWith } from '../../../test-support/extras.js';
import { CLIENTS, connect } from './clients.js';
import { fields, moduleOf, STRING, start } from './servers.js';

const ODD = `${'hi😀'.slice(0, 3)}\u2028a\u2029b\u0085c 😀 \\ud83d`;
const MENDED = 'hi\ufffd\u2028a\u2029b\u0085c 😀 \\ud83d';
const rows = Array.from({ length: 5000 }, (_, id) => ({
  id,
  name: `A row with a rather long name, ${'x'.repeat(70)}`,
}));
const ids = rows.map(({ id }) => id);
const tuple = (...types) => ({ type: 'array', prefixItems: types.map((type) => ({ type })), items: false });
const shapes = { pair: ['a', 1], rest: ['a', 1, 2], name: 'Zoë', price: 19.99, keys: { é: 1 } };

const modules = {
  rows: moduleOf(() => ({ rows }), {
    inputSchema: z.strictObject({}),
    outputSchema: z.strictObject({ rows: z.array(z.object({ id: z.number(), name: z.string() })) }),
  }),
  odd: moduleOf(
    async (_inputs, context) => {
      await context.reportProgress(1, 1, ODD);
      return { [ODD]: ODD };
    },
    { description: ODD },
  ),
  fails: moduleOf(() => Promise.reject(new ModuleError('SHOP_CLOSED', ODD))),
  note: moduleOf(() => ({ text: ODD }), {
    annotations: { readonly: true },
    metadata: { mcp: { resource: { uri: 'note://odd' } } },
  }),
  words: moduleOf(() => ({ content: [{ type: 'text', text: 'The answer' }], pages: 1 }), {
    metadata: { mcp: { content: true } },
  }),
  shapes: moduleOf(() => shapes, {
    outputSchema: z.object({
      pair: z.tuple([z.string(), z.number()]),
      rest: z.tuple([z.string()], z.number()),
      name: z.string().regex(/^(?<first>\p{L})\p{L}+$/u),
      price: z.number().multipleOf(0.01),
      keys: z.record(z.string().regex(/^\p{L}$/u), z.number()),
    }),
  }),
  unions: moduleOf(() => ({ either: [1], code: 'a-b' }), {
    outputSchema: fields({
      either: { oneOf: [tuple('string'), tuple('number')] },
      code: { ...STRING, id: 'Code', pattern: '^a\\-b$' },
    }),
  }),
};

async function runPython(python, script) {
  const { url } = await start(modules);
  const path = fileURLToPath(new URL(`python/${script}`, import.meta.url));
  const options = { maxBuffer: 2 ** 24, timeout: 110_000, env: { ...process.env, NO_PROXY: '127.0.0.1' } };
  return JSON.parse((await promisify(execFile)(python, [path, url], options)).stdout);
}

describe.each(CLIENTS)('the official client %s', (kind) => {
  test('accepts good results under any output schema, and reads a cut in the structured content', async () => {
    const client = await connect(kind, (await start(modules)).url);
    await client.listTools();
    expect((await client.call('shapes')).structuredContent).toEqual(shapes);
    expect((await client.call('unions')).structuredContent).toEqual({ either: [1], code: 'a-b' });
    expect((await client.call('odd')).structuredContent).toEqual({ [MENDED]: MENDED });
    const { structuredContent, isError, _meta } = await client.call('rows');
    expect(isError).toBeUndefined();
    expect(structuredContent._truncated).toContain(`1 to ${structuredContent.rows.length} of 5000`);
    expect(structuredContent._truncated).toContain(_meta['apcore/cut'].continue);
  });
});

const withMcp = pythonWith('mcp');
needs('the Python package mcp', withMcp)('the official Python client', () => {
  test('reads every answer, in both eras', { timeout: 120_000 }, async () => {
    const visits = await runPython(withMcp, 'mcp_client.py');
    expect(visits).toHaveLength(2);
    for (const seen of visits) {
      expect(seen).toEqual({
        odd: { [MENDED]: MENDED },
        odd_text: { [MENDED]: MENDED },
        progress: [MENDED],
        error: expect.stringContaining(MENDED),
        resource: expect.stringContaining('hi\ufffd'),
        shapes,
        ids,
      });
    }
  });
});

const withPydanticAi = pythonWith('pydantic_ai');
needs('the Python package pydantic-ai', withPydanticAi)('a pydantic-ai agent', () => {
  test('gives its model the whole of each result', { timeout: 120_000 }, async () => {
    const seen = await runPython(withPydanticAi, 'pydantic_agent.py');
    expect(seen.rows.flatMap((part) => part.rows.map(({ id }) => id))).toEqual(ids);
    expect(seen.rows.at(-1)._truncated).toContain('last part');
    expect(seen.odd).toEqual([{ [MENDED]: MENDED }]);
    expect(seen.shapes).toEqual([shapes]);
    expect(seen.words).toEqual([{ content: [{ type: 'text', text: 'The answer' }], pages: 1 }]);
  });
});
