// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is how the files name their variables
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { fillVariables } from '../variables.js';
import { readMcpClientFile } from './client-file.js';
import { clearSecrets } from './secrets.js';

const VS_CODE = `{
  // A comment, and a URL that only looks like one: "https://x"
  "inputs": [{ "id": "crm-key", "type": "promptString", "password": true }],
  "servers": {
    "crm": { "type": "sse", "url": "https://crm.example.com/sse", "headers": { "Authorization": "Bearer \${input:crm-key}" } },
    "files": { "command": "npx", "args": ["x", "\${workspaceFolder}/docs", 5], "env": { "A": "\${env:B}", "PORT": 80 }, "envFile": ".env", "autoApprove": [], },
    "off": { "command": "x", "disabled": true }, /* and more */
    "socket": { "type": "ws", "url": "ws://x" },
    "empty": {},
    "ours": { "command": "node", "args": ["/x/bin/apcore.js", "serve"] },
  },
}`;

it.each([
  ['as typed', VS_CODE],
  ['as UTF-16 with CRLF', Buffer.from(`\ufeff${VS_CODE.replaceAll('\n', '\r\n')}`, 'utf16le')],
])("reads VS Code's file %s, and names what it leaves out", (_, content) => {
  const dir = tempProject({ '.vscode/mcp.json': content, '.env': 'FROM_FILE="a b"\nA=overridden' });
  const { section, servers, skipped, inputs } = readMcpClientFile(join(dir, '.vscode/mcp.json'));
  expect([section, inputs]).toEqual(['servers', { UPSTREAM_CRM_CRM_KEY: 'crm-key' }]);
  expect(servers).toEqual([
    {
      name: 'crm',
      address: {
        url: 'https://crm.example.com/sse',
        transport: 'sse',
        headers: { Authorization: 'Bearer ${UPSTREAM_CRM_CRM_KEY}' },
      },
      warnings: [],
    },
    {
      name: 'files',
      address: {
        command: 'npx',
        args: ['x', `${dir}/docs`, '5'],
        env: { FROM_FILE: 'a b', A: '${B}', PORT: '80' },
        cwd: dir,
      },
      warnings: ['These keys of files have no effect here: autoApprove.'],
    },
  ]);
  expect(skipped.map(({ item, reason }) => `${item}: ${reason}`)).toEqual([
    'off: it is disabled',
    'socket: its type, ws, is not supported',
    'empty: empty needs either command or url.',
    'ours: it is an apcore server already',
  ]);
});

it('names the line of a broken file, and none of its text', () => {
  const dir = tempProject({ 'a.json': '{\n"mcpServers": { "x": "hunter2" "y" } }', 'b.json': '{}' });
  expect(() => readMcpClientFile(join(dir, 'a.json'))).toThrow(/a\.json:2: this is not valid JSON\.$/);
  expect(() => readMcpClientFile(join(dir, 'b.json'))).toThrow('lists no server');
});

it.each([
  { env: { ANYTHING: 'hunter2', KEY_FILE: 'hunter2b', A_B: 'hunter2c', 'a-b': 'hunter2d' } },
  {
    env: {
      DATA_PATH: 'postgres://me:hunter2@db/x',
      MIXED: '${HOME}:hunter2',
      FALLBACK: '${NOT_SET_ANYWHERE:-hunter2}',
    },
  },
  { args: ['--api-key', 'hunter2', '--token=hunter2b', '-e', 'ANY=hunter2c', '--header', 'X-Org: hunter2d'] },
  {
    args: [
      'postgresql://me:hunter2@localhost/db',
      'Server=x;Password=hunter2;',
      '{"apiKey":"hunter2"}',
      'ghp_hunter2hunter2',
      'hunter2hunter2hunter2',
    ],
  },
  { url: 'https://x.example/mcp?k=hunter2', headers: { Authorization: 'Bearer hunter2', 'X-Org': 'hunter2b' } },
  { url: 'https://x.example/s/hunter2hunter2hunter2/mcp' },
])('takes the secrets out of %j, and gives the server the same values', (given) => {
  const { address, values } = clearSecrets('up', given);
  expect(JSON.stringify(address)).not.toContain('hunter2');
  expect(fillVariables({ name: 'up', ...address }, values).filled).toEqual(
    fillVariables({ name: 'up', ...given }).filled,
  );
});

it('keeps what is plainly not secret', () => {
  const plain = {
    args: [
      '-y',
      '@modelcontextprotocol/server-filesystem@2026.8.31',
      './docs',
      'C:\\Users\\me',
      '--port=80',
      'https://x.example/mcp',
      '-e',
      'TOKEN',
      '--token',
      '${TOKEN}',
      '/tmp/tmp0123456789abcdef0123456789/keys',
    ],
    env: { MEMORY_FILE_PATH: '/data/graph.jsonl', DEBUG: 'true', TOKEN: '${GITHUB_TOKEN}' },
    headers: { Authorization: 'Bearer ${TOKEN}' },
  };
  expect(clearSecrets('up', plain)).toEqual({ address: plain, values: {} });
});
