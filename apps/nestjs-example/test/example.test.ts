import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';

let server;
let base;
beforeAll(async () => {
  const main = fileURLToPath(new URL('../dist/js/main.js', import.meta.url));
  server = spawn(process.execPath, [main], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  base = await new Promise((resolve, reject) => {
    let printed = '';
    server.once('exit', () => reject(new Error(printed)));
    server.stdout.on('data', (text) => {
      printed += text;
      const [, url] = /(http:\S+)\/explorer\n/.exec(printed) ?? [];
      if (url) resolve(url);
    });
  });
});
afterAll(() => server.kill());

async function connect(token, approve = false) {
  const client = new Client({ name: 'test', version: '1.0.0' }, { capabilities: { elicitation: {} } });
  client.setRequestHandler('elicitation/create', () =>
    approve ? { action: 'accept', content: { approve } } : { action: 'decline' },
  );
  const requestInit = { headers: { authorization: `Bearer ${token}` } };
  await client.connect(new StreamableHTTPClientTransport(new URL(`${base}/mcp`), { requestInit }));
  onTestFinished(() => client.close());
  return { client, call: (name, inputs = {}) => client.callTool({ name, arguments: inputs }) };
}

it('lists the routes as tools, to a caller who has signed in', async () => {
  const { tools } = await (await connect('token-1')).client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(['todo-clear_done', 'todo-complete', 'todo-create', 'todo-list']);
  expect(tools[2].inputSchema).toMatchObject({ properties: { title: { maxLength: 200 } }, required: ['title'] });
  await expect(connect('token-3')).rejects.toThrow();
});

it('keeps one list for each caller, the same over REST and MCP', async () => {
  const { client, call } = await connect('token-1');
  const { id } = (await call('todo-create', { title: 'Water the plants' })).structuredContent;
  expect((await call('todo-create', { title: '' })).isError).toBe(true);
  expect((await (await connect('token-2')).call('todo-complete', { id })).content[0].text).toContain('no such to-do');
  await call('todo-complete', { id });

  const rest = await fetch(`${base}/todos`, { headers: { authorization: 'Bearer token-1' } });
  expect(await rest.json()).toEqual({ todos: [{ id, title: 'Water the plants', done: true }] });
  expect((await client.readResource({ uri: 'todos://checklist' })).contents[0].text).toBe('- [x] Water the plants');
  const prompt = await client.getPrompt({ name: 'plan-day', arguments: { hours: '3' } });
  expect(prompt.messages[0].content.text).toBe('Plan 3 hours around this list:\n- [x] Water the plants');
});

it('deletes only once the user agrees', async () => {
  const { call } = await connect('token-2');
  await call('todo-complete', { id: (await call('todo-create', { title: 'Post the letter' })).structuredContent.id });
  expect((await call('todo-clear_done')).content[0].text).toContain('APPROVAL_DENIED');
  expect((await (await connect('token-2', true)).call('todo-clear_done')).structuredContent).toEqual({ deleted: 1 });
});

it('serves the Agent Card and the Explorer on the same port', async () => {
  expect((await (await fetch(new URL('/.well-known/agent-card.json', base))).json()).name).toBe('todo');
  expect((await fetch(`${base}/explorer`)).headers.get('content-type')).toContain('text/html');
});
