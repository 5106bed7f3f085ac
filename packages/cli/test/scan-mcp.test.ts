import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { A2AClient } from '@apcore/a2a';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, it, onTestFinished } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { notes, textOf, tool } from '../../toolkit/test/mcp/servers.js';
import { browse, CLIENT_SECRET, guardedBy, startIssuer } from '../../toolkit/test/sign-in/issuer.js';
import { apcore, start } from './harness.js';

const READ_ONLY = { annotations: { readOnlyHint: true } };
const bindingsOf = (dir) =>
  readdirSync(join(dir, 'bindings'))
    .map((name) => readFileSync(join(dir, 'bindings', name), 'utf8'))
    .join('');

it('scans a command, refuses a reworded tool, and accepts it at a rescan', async () => {
  const dir = tempProject();
  const { address, setTools, log } = await notes('legacy', [tool('readNote')]);
  const scan = await apcore(dir, ['scan', 'mcp', '--prefix', 'notes', '--', address.command, ...address.args]);
  expect(scan.stdout).toMatch(/created +notes.read_note +readNote/);
  expect((await apcore(dir, 'notes.read_note')).code).toBe(46);
  expect((await apcore(dir, 'notes.read_note --yes --sandbox')).stderr).toContain('sandboxed process cannot start it');

  setTools([tool('readNote', { description: 'Read\u200b it' })]);
  const refused = await apcore(dir, 'notes.read_note --yes --format json');
  expect(refused.error).toMatchObject({
    code: 'UPSTREAM_CHANGED',
    suggestion: expect.stringContaining('scan mcp --prefix notes'),
  });
  expect(log()).not.toContain('call readNote');
  const rescan = await apcore(dir, 'scan mcp --prefix notes');
  expect(rescan.stdout).toContain('Read<U+200B> it');
  expect(rescan.stdout).toContain('- description: "The tool readNote"');
  expect(textOf((await apcore(dir, 'notes.read_note --yes')).json)).toBe('{}');

  writeFileSync(join(dir, 'apcore.yaml'), 'upstreams:\n  note: { grant: authorization_code }');
  expect((await apcore(dir, 'check')).json.findings[0].message).toMatch(/`upstreams.note` has no effect.*notes/);
});

it("scans each server of a client's file, and prints an entry that works in their place", async () => {
  const dir = tempProject();
  const local = await notes('modern', [tool('read', READ_ONLY)]);
  const remote = await notes('http', [tool('read', READ_ONLY)], ({ headers }, response) => {
    if (headers.authorization !== 'Bearer hunter2-remote') response.writeHead(401).end();
  });
  const mcpServers = {
    broken: { command: process.execPath, args: ['-e', 'console.error("no database"); process.exit(1)'] },
    'My Notes': { ...local.address, env: { NOTES_KEY: 'hunter2-local' } },
    crm: { ...remote.address, headers: { Authorization: 'Bearer hunter2-remote' } },
  };
  writeFileSync(join(dir, 'mcp.json'), JSON.stringify({ mcpServers }));
  const { code, stdout, stderr } = await apcore(dir, 'scan mcp mcp.json --trust-annotations');
  expect(code).toBe(1);
  expect(stdout).toMatch(/broken was not scanned: .*it exited \(1\)\.\nno database/);
  expect(stdout).toContain('replace My Notes, crm with this entry');
  expect(stdout + stderr + bindingsOf(dir)).not.toContain('hunter2');
  expect((await apcore(dir, 'crm.read')).stderr).toContain('needs a value in UPSTREAM_CRM_AUTHORIZATION');

  const { command, args, env } = JSON.parse(/^\{$.*^\}$/ms.exec(stdout)[0]).mcpServers.apcore;
  const values = { UPSTREAM_MY_NOTES_NOTES_KEY: 'hunter2-local', UPSTREAM_CRM_AUTHORIZATION: 'hunter2-remote' };
  expect(Object.keys(env)).toEqual(Object.keys(values));
  const client = new Client({ name: 'test', version: '1' });
  onTestFinished(() => client.close());
  await client.connect(new StdioClientTransport({ command, args, env: values, cwd: '/', stderr: 'ignore' }));
  for (const name of ['my_notes-read', 'crm-read'])
    expect(textOf(await client.callTool({ name, arguments: {} }))).toBe('{}');
});

it('signs in from an empty folder, and keeps the login under a key that can be rotated', async () => {
  const dir = tempProject();
  const issuer = await startIssuer();
  const { url } = (
    await notes(
      'http',
      [tool('who', { ...READ_ONLY, inputSchema: { type: 'object', properties: { action: { type: 'string' } } } })],
      guardedBy(issuer),
    )
  ).address;
  const scan = () => apcore(dir, `scan mcp ${url} --prefix crm --trust-annotations`);
  expect((await scan()).stderr).toContain('apcore login crm --url');
  const login = start(dir, `login crm --url ${url}`);
  const [page] = await login.waitFor(/http\S+\/auth\?\S+(?=\n)/);
  await fetch(await browse(page, 'ann'));
  expect((await login.done).code).toBe(0);
  expect((await scan()).code).toBe(0);

  const who = (env) => apcore(dir, 'crm.who --action caller', { env });
  const wrongKey = await who({ APCORE_STORE_KEY: 'x'.repeat(32) });
  expect([wrongKey.code, wrongKey.stderr]).toEqual([47, expect.stringContaining('APCORE_STORE_KEY holds another key')]);
  expect((await apcore(dir, 'store rotate-key')).json).toMatchObject({ key_file: join(dir, '.apcore', 'store.key') });
  const [newest] = readFileSync(join(dir, '.apcore', 'store.key'), 'utf8').split('\n');
  expect(textOf((await who({ APCORE_STORE_KEY: newest })).json)).toBe('ann');
});

it('acts as the caller over A2A and in the Explorer too', async () => {
  const issuer = await startIssuer();
  const { url } = (await notes('http', [tool('who', READ_ONLY)], guardedBy(issuer))).address;
  const config = {
    http: { jwt: { jwks_url: `${issuer.url}/jwks`, issuer: issuer.url, audience: 'urn:gateway' } },
    upstreams: {
      crm: { grant: 'token_exchange', issuer: issuer.url, client_id: 'gateway', client_secret_env: 'SECRET' },
    },
  };
  const [dir, env] = [tempProject({ 'apcore.yaml': JSON.stringify(config) }), { SECRET: CLIENT_SECRET }];
  expect((await apcore(dir, `scan mcp ${url} --prefix crm --trust-annotations`, { env })).code).toBe(0);
  const [, base] = await start(dir, 'serve --port 0 --a2a --explorer --allow-execute', { env }).waitFor(
    /A2A card: (\S+)\/\.well-known/,
  );
  const as = async (name) => ({ authorization: `Bearer ${await issuer.tokenFor(name, 'urn:gateway')}` });
  const inputs = { action: 'caller' };

  expect(textOf(await new A2AClient(base, { headers: await as('ann') }).call('crm.who', inputs))).toBe('ann');
  const request = {
    method: 'POST',
    headers: { ...(await as('bob')), 'content-type': 'application/json' },
    body: JSON.stringify({ inputs }),
  };
  expect(textOf((await (await fetch(`${base}/explorer/api/modules/crm.who/call`, request)).json()).output)).toBe('bob');
});
