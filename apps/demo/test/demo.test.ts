import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { APCore, Context, createIdentity, getEngineInfo } from '@apcore/core';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { Client as ClientV1 } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { bin } from '../src/shop.js';

const main = fileURLToPath(new URL('../dist/js/main.js', import.meta.url));
const shop = fileURLToPath(new URL('../shop', import.meta.url));
const env = () => ({ ...process.env, APCORE_STORE_URL: `sqlite:${join(tempProject(), 'state.db')}` });
const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: shop, env: env() });
const INFO = { name: 'test', version: '1.0.0' };

describe('the demo', () => {
  it('tours the shop, names the engine and exits 0', async () => {
    const { stdout } = await node(main);
    expect(stdout).toContain(`Engine: ${getEngineInfo().name}`);
    for (const shown of ['delivered', 'Access denied', '***REDACTED***', 'already used', 'mcpServers'])
      expect(stdout).toContain(shown);
    for (const shown of ['own tenant', '310 of 500 left', 'A notice arrives', 'comes from a call of mail.read'])
      expect(stdout).toContain(shown);
    expect(stdout).not.toContain('GB00');
  });

  it('is a project that `apcore check` has nothing against', async () => {
    await expect(node(bin, 'check')).resolves.toMatchObject({ stderr: '' });
    expect(JSON.parse((await node(bin, 'policy', 'test')).stdout)).toMatchObject({ ok: true });
  });

  it('serves the official v1 client over stdio', async () => {
    const client = new ClientV1(INFO);
    const args = [bin, 'serve', '--role', 'clerk'];
    await client.connect(
      new StdioClientTransport({ command: process.execPath, args, cwd: shop, env: env(), stderr: 'ignore' }),
    );
    onTestFinished(() => client.close());
    const names = (await client.listTools()).tools.map(({ name }) => name);
    expect(names).toEqual([
      'assistant-ask',
      'customer-get',
      'mail-read',
      'mail-send',
      'order-can_ship',
      'order-get',
      'order-refund',
      'product-search',
    ]);
    const { structuredContent } = await client.callTool({
      name: 'order-can_ship',
      arguments: { order_id: 'ORD-1003' },
    });
    expect(structuredContent).toEqual({ can_ship: false, missing: 12 });
  });

  it('stays up with --serve, for the official v2 client', async () => {
    const server = spawn(process.execPath, [main, '--serve', '--port', '0'], { env: env() });
    onTestFinished(() => server.kill());
    let printed = '';
    for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (printed += text));
    const [url] = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+\/mcp/.exec(printed), { timeout: 50_000 });
    const headers = { authorization: `Bearer ${/manager +(\w+)/.exec(printed)[1]}` };
    const client = new Client(INFO, { versionNegotiation: { mode: { pin: '2026-07-28' } } });
    await client.connect(new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers } }));
    expect((await client.listTools()).tools).toHaveLength(11);
    const { structuredContent } = await client.callTool({ name: 'report-sales', arguments: {} });
    expect(structuredContent).toEqual({ months: { January: 116, February: 45, March: 160 }, total: 321 });
    await client.close();
    server.kill();
    expect(await once(server, 'exit')).toEqual([0, null]);
  });
});

describe('the assistant', () => {
  const clerk = Context.create(createIdentity('clerk-1', 'user', ['clerk'], { tenant: 'north' }));
  const ask = async (text) => (await (await APCore.load(shop)).call('assistant.ask', { text }, clerk)).answer;

  it.each([
    ['Where is ord-1002?', 'ORD-1002 is shipped.'],
    ['Do you have a teapot?', 'We sell: Cast-iron teapot (£58).'],
    ['Hello', 'Is this about an order or a product?'],
  ])('answers %j by keywords', async (text, answer) => {
    expect(await ask(text)).toBe(answer);
  });

  it('classifies with a model if one is configured', async () => {
    const model = createServer((_, response) =>
      response.end(JSON.stringify({ choices: [{ message: { content: 'Order.' } }] })),
    );
    await once(model.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => {
      model.close();
      vi.unstubAllEnvs();
    });
    vi.stubEnv('SHOP_MODEL_URL', `http://127.0.0.1:${model.address().port}/v1`);
    expect(await ask('My parcel is late')).toBe('What is the order number?');
  });
});
