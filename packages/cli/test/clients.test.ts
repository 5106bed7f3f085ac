import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, it } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { apcore, BIN, environment } from './harness.js';
import { moduleFile } from './shop.js';

const config = (more = '') => `version: "1.0"\nproject: { name: clients }\n${more}`;

it('serves a client that starts a process for each call', { timeout: 120_000 }, async () => {
  const dir = tempProject({
    'apcore.yaml': config('mcp: { max_result_bytes: 256, max_wait_ms: 100 }'),
    'extensions/slow.ts': moduleFile(`async execute() {
      await new Promise((resolve) => setTimeout(resolve, 600));
      return { ids: Array.from({ length: 100 }, (_, id) => id) };
    }`),
  });
  const call = async (_continue) => {
    const client = new Client({ name: 'test', version: '1' });
    const program = { command: process.execPath, args: [BIN, 'serve'], cwd: dir, env: environment(dir) };
    await client.connect(new StdioClientTransport({ ...program, stderr: 'ignore' }));
    return client.callTool({ name: 'slow', arguments: { _continue } }).finally(() => client.close());
  };
  const running = await call();
  const first = await call(running._meta['apcore/error'].details.continue);
  const last = await call(first._meta['apcore/cut'].continue);
  expect([...first.structuredContent.ids, ...last.structuredContent.ids]).toEqual([...Array(100).keys()]);
});

it('names in check what a model API would refuse', async () => {
  const schema = `{ type: 'object', properties: { name: { type: 'string', pattern: '^\\\\p{L}+$' } } }`;
  const many = Array.from({ length: 128 }, (_, at) => [`extensions/m${at}.js`, moduleFile('execute: () => ({})')]);
  const dir = tempProject({
    'apcore.yaml': config(),
    'extensions/greet.js': moduleFile(`inputSchema: ${schema}, execute: () => ({})`),
    ...Object.fromEntries(many),
  });
  const { findings } = (await apcore(dir, 'check --client openai')).json;
  const errors = findings.filter(({ kind, severity }) => kind === 'client' && severity === 'error');
  expect(errors.map(({ message }) => message)).toEqual(
    expect.arrayContaining([
      expect.stringContaining('129 tools are more than the 128'),
      expect.stringContaining('/name: the pattern'),
    ]),
  );
});
