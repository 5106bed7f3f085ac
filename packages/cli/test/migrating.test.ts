import { createHmac } from 'node:crypto';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { expect, it, onTestFinished } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { apcore, start } from './harness.js';
import { moduleFile } from './shop.js';

it('runs a modules file with an exec:// target, and names the line of a fault in it', async () => {
  const script = `${tempProject({ 'argv.mjs': 'console.log(JSON.stringify(process.argv.slice(2)))' })}/argv.mjs`;
  const dir = tempProject({
    'apcore.yaml': '{}',
    'bindings/notes.binding.yaml': `modules:
  - module_id: cli.notes.add
    description: Adds a note
    target: "exec://${process.execPath} ${script} add"
    input_schema:
      type: object
      properties: { text: { type: string }, no_sync: { type: boolean }, label: { type: array, items: { type: string } } }
    output_schema: { type: object, properties: { stdout: { type: string }, exit_code: { type: integer } } }
    metadata: { json_flag: --format json }
    examples: ["notes add --text hello"]
    warnings: []
  - module_id: cli.notes.drop
    target: "exec://"
    input_schema: {}
    output_schema: {}
`,
  });
  const input = JSON.stringify({ text: 'a; $(b)', no_sync: true, label: ['x', 'y'] });
  const { json } = await apcore(dir, ['call', 'cli.notes.add', '--input', input]);
  expect(json).toMatchObject({
    exit_code: 0,
    json_output: ['add', '--format', 'json', '--text', 'a; $(b)', '--no-sync', '--label', 'x', '--label', 'y'],
  });
  expect((await apcore(dir, 'call cli.notes.drop')).stderr).toMatch(/notes\.binding\.yaml:12: .*exec:\/\//);
});

it("serves with the flags of other adapters' serve commands", async () => {
  const secret = 's'.repeat(40);
  const dir = tempProject({
    'apcore.yaml': 'http: { metrics: false }',
    'extensions/both.ts': moduleFile("tags: ['a', 'b'], execute: () => ({})"),
    'extensions/one.ts': moduleFile("tags: ['a'], execute: () => ({})"),
  });
  const server = start(
    dir,
    `serve -t streamable-http -p 0 --tags a,b --metrics --validate-inputs --server-version 7.1.0 --log-level CRITICAL --explorer --explorer-prefix /look --jwt-secret ${secret} --jwt-algorithm HS384 --jwt-audience shop --jwt-issuer login`,
  );
  const [, base] = await server.waitFor(/Explorer: (\S+)\/look/);
  const sign = (claims, alg = 'HS384') => {
    const parts = [{ alg }, { sub: 'clerk-1', aud: 'shop', iss: 'login', ...claims }];
    const text = parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
    return `${text}.${createHmac(`sha${alg.slice(2)}`, secret)
      .update(text)
      .digest('base64url')}`;
  };
  const metrics = async (token) =>
    (await fetch(`${base}/metrics`, { headers: { authorization: `Bearer ${token}` } })).status;
  const tokens = [sign({}), sign({ aud: 'other' }), sign({ iss: 'other' }), sign({}, 'HS256')];
  expect(await Promise.all(tokens.map(metrics))).toEqual([200, 401, 401, 401]);

  const client = new Client({ name: 'test', version: '1' });
  onTestFinished(() => client.close());
  const headers = { authorization: `Bearer ${sign({})}` };
  await client.connect(new StreamableHTTPClientTransport(new URL(`${base}/mcp`), { requestInit: { headers } }));
  expect(client.getServerVersion().version).toBe('7.1.0');
  expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(['both']);
});

it.each([
  [['--tags', ''], 'none may be empty'],
  [['--transport', 'stdio', '--jwt-issuer', 'login'], '--jwt-issuer needs HTTP'],
])('refuses serve %j', async (flags, message) => {
  const { code, stderr } = await apcore(tempProject({ 'apcore.yaml': '{}' }), ['serve', ...flags]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});
