import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { StdioClientTransport as StdioV1 } from '@modelcontextprotocol/sdk/client/stdio.js';
import { expect, test } from 'vitest';
import { connect } from '../../test/clients.js';
import { PATIENTLY } from '../../test/servers.js';

const SERVER = fileURLToPath(new URL('../../test/fixtures/stdio-server.mjs', import.meta.url));
const call = (id, args = '{}') =>
  `{"jsonrpc":"2.0","id":${id},"method":"tools/call","params":{"name":"noisy","arguments":${args}}}`;

/** Pipes the input in, closes stdin, and waits for the process to end by itself. */
async function pipe(input, ...flags) {
  const child = spawn(process.execPath, [SERVER, ...flags]);
  child.stdin.end(input);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  return {
    code,
    stderr,
    messages: stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
  };
}

test.each(['v1', 'v2 in 2025', 'v2 in 2026'])(
  'the client %s calls, is asked, and hears of a new tool',
  async (kind) => {
    const transport = new (kind === 'v1' ? StdioV1 : StdioClientTransport)({
      command: process.execPath,
      args: [SERVER],
      stderr: 'ignore',
    });
    const client = await connect(kind, transport, { elicitation: () => ({ action: 'decline' }) });
    if (kind === 'v2 in 2026') await client.listen({ toolsListChanged: true });
    expect((await client.call('noisy', { n: 1 })).structuredContent).toEqual({ n: 1 });
    expect((await client.call('asks')).structuredContent).toEqual({ action: 'decline' });
    await client.call('grows');
    await expect.poll(() => client.notices, PATIENTLY).toMatchObject([{ method: 'notifications/tools/list_changed' }]);
    expect(await client.toolNames()).toContain('grown');
  },
);

test("a module's output goes to stderr; when stdin closes, the call in hand is answered and the process ends", async () => {
  const { code, messages, stderr } = await pipe(call(1));
  expect(messages).toMatchObject([{ id: 1, result: { structuredContent: {} } }]);
  expect(stderr).toMatch(/from console.log.*from stdout.write.*from the logger/s);
  expect(code).toBe(0);
});

test('the process ends even if a module keeps it busy, after closing the app', async () => {
  expect(await pipe('', '--pool')).toEqual({ code: 0, messages: [], stderr: 'closed the app\n' });
});

test('a bad line is answered and costs no other line; a byte order mark, CRLF and long integers are read', async () => {
  const lines = [
    `\ufeff${call(1, '{"id":9007199254740993}')}`,
    '',
    'not JSON',
    '{"id":2,"method":5}',
    call(3, `{"x":"${'x'.repeat(200_000)}"}`),
    call(4, '{"é":"ü"}'),
  ];
  expect((await pipe(`${lines.join('\r\n')}\r\n`)).messages.sort((a, b) => a.id - b.id)).toMatchObject([
    { id: null, error: { code: -32700 } },
    { id: null, error: { code: -32600, message: expect.stringContaining('2000 bytes') } },
    { id: 1, result: { structuredContent: { id: '9007199254740993' } } },
    { id: 2, error: { code: -32600 } },
    { id: 4, result: { structuredContent: { é: 'ü' } } },
  ]);
});
