import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { describe, expect, it, onTestFinished } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { apcore, environment, start } from './harness.js';
import { moduleFile, shop } from './shop.js';

describe('serve', () => {
  it('prints an entry that connects a client from anywhere, and tells it of new modules', async () => {
    const dir = shop();
    const shown = await apcore(dir, 'serve --show-config claude-desktop --role admin --watch', {
      env: { APCORE_AUTH_API_KEY: 'hunter2' },
    });
    expect(shown.stdout).not.toContain('hunter2');
    const client = new Client({ name: 'test', version: '1' });
    const faults = [];
    let changes = 0;
    client.onerror = (error) => faults.push(error);
    client.setNotificationHandler('notifications/tools/list_changed', () => void changes++);
    const elsewhere = tempProject();
    await client.connect(
      new StdioClientTransport({
        ...shown.json.mcpServers.shop,
        cwd: elsewhere,
        env: environment(dir),
        stderr: 'ignore',
      }),
    );
    onTestFinished(() => client.close());
    expect((await client.callTool({ name: 'math-add', arguments: { a: 1, b: 2 } })).structuredContent).toEqual({
      sum: 3,
    });
    expect((await client.callTool({ name: 'admin-whoami' })).structuredContent.roles).toEqual(['admin']);
    writeFileSync(join(dir, 'extensions/math/pi.ts'), moduleFile('execute: () => ({ pi: 3 })'));
    await expect.poll(() => changes, { timeout: 30_000 }).toBeGreaterThan(0);
    expect((await client.callTool({ name: 'math-pi' })).structuredContent).toEqual({ pi: 3 });
    const before = changes;
    writeFileSync(join(dir, 'acl/global_acl.yaml'), 'rules: [{ callers: ["*"], targets: [math.pi], effect: allow }]');
    await expect.poll(() => changes, { timeout: 30_000 }).toBeGreaterThan(before);
    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(['math-pi']);
    expect(faults).toEqual([]);
  });

  it('prints an HTTP entry that names the key and does not hold it', async () => {
    const { json } = await apcore(shop(), 'serve --show-config vscode --port 8123', {
      env: { APCORE_JWT_SECRET: 'x'.repeat(32) },
    });
    expect(json.servers.shop).toEqual({
      type: 'http',
      url: 'http://127.0.0.1:8123/mcp',
      headers: { Authorization: expect.stringMatching(/^Bearer \$\{env:APCORE_AUTH_API_KEY\}$/) },
    });
  });

  it('serves MCP and A2A on one port, to a remote command line, and stops on a signal', async () => {
    const key = 'k'.repeat(40);
    const dir = shop({
      'apcore.yaml': `http: { api_keys: [{ id: agent-1, key: ${key} }] }\nmcp: { max_result_bytes: 2000 }`,
    });
    const server = start(dir, 'serve --port 0 --a2a');
    const [, base] = await server.waitFor(/A2A card: (\S+)\/\.well-known/);
    const card = await fetch(`${base}/.well-known/agent-card.json`);
    expect((await card.json()).skills.map(({ id }) => id)).toContain('math.add');

    // A stand-in for the keyring's tool, which has the key for this server alone.
    const home = tempProject({
      'bin/secret-tool': `#!/bin/sh\n[ "$5" = "${base}" ] && [ -z "$LOCKED" ] && echo ${key}\n`,
      'bin/security': `#!/bin/sh\n[ "$5" = "${base}" ] && [ -z "$LOCKED" ] && echo ${key}\n`,
    });
    for (const tool of ['secret-tool', 'security']) chmodSync(join(home, 'bin', tool), 0o755);
    const remote = (line, env = {}) =>
      apcore(home, `--remote-url ${base} ${line}`, { env: { PATH: join(home, 'bin'), ...env } });
    expect((await remote('math.add --a 1 --b 2')).json).toEqual({ sum: 3 });
    expect(await remote('list', { LOCKED: '1' })).toMatchObject({
      code: 77,
      stderr: expect.stringContaining('needs an API key'),
    });
    const { json } = await remote('order.search --count 200', { LOCKED: '1', APCORE_AUTH_API_KEY: key });
    expect(json.rows.map(({ id }) => id)).toEqual([...Array(200).keys()]);
    expect((await remote('order.report --stream')).stdout).toBe('{"a":1}\n{"b":2}\n');
    expect((await remote('admin.whoami')).code).toBe(77);
    expect((await remote('order.refund --id 1 --format json')).error.code).toBe('APPROVAL_PENDING');
    expect((await remote('order.refund --id 2 --yes')).json).toEqual({ refunded: 2, receipt: '***REDACTED***' });

    server.child.kill('SIGTERM');
    expect((await server.done).code).toBe(0);
  }, 120_000);
});
