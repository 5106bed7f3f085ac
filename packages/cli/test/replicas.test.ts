import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { apcore, start } from './harness.js';
import { storedProject } from './stored-project.js';

async function replica(dir) {
  const { child, done, waitFor } = start(dir, 'serve --port 0');
  const [, url] = await waitFor(/over MCP at (http\S+?mcp)/);
  const refund = async (args) => {
    const message = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'order-refund', arguments: args } };
    const headers = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
    return (await fetch(url, { method: 'POST', headers, body: JSON.stringify(message) })).text();
  };
  return { refund, kill: () => child.kill('SIGKILL') && done };
}

it('holds a call on one server, which is killed, and runs it once on two others', async () => {
  const dir = storedProject();
  const [first, ...others] = await Promise.all([replica(dir), replica(dir), replica(dir)]);
  const [token] = /apr_\w+/.exec(await first.refund({ n: 7 }));
  await apcore(dir, `approvals approve ${token} --as lead-1`);
  await first.kill();

  const resumes = Array.from({ length: 50 }, (_, n) => others[n % 2].refund({ n: 7, _approval_token: token }));
  expect((await Promise.all(resumes)).filter((answer) => answer.includes('already used'))).toHaveLength(49);
  expect(readFileSync(join(dir, 'runs'), 'utf8')).toBe('x');
  const { json } = await apcore(dir, 'audit list --outcome success');
  expect(json).toMatchObject([{ surface: 'mcp', approved_by: 'lead-1', approval_id: token }]);
  expect((await apcore(dir, 'audit verify')).code).toBe(0);
});
