import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import pg from 'pg';
import { chromium } from 'playwright-core';
import { Webhook } from 'standardwebhooks';
import { expect, it, onTestFinished, vi } from 'vitest';
import { findProgram, needs, postgresUrl } from '../../../test-support/extras.js';
import { loopbackServer } from '../../../test-support/loopback.js';
import { tempProject } from '../../../test-support/project.js';
import { apcore, start } from './harness.js';
import { storedProject } from './stored-project.js';

const SECRET = `whsec_${randomBytes(32).toString('base64')}`;
const NOTIFY = 'approval:\n  notify: [{ type: webhook, url_env: NOTICE_URL, secret_env: NOTICE_SECRET }]\n';
const chromiumPath = findProgram('chromium') ?? findProgram('chromium-browser');
const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 50 });
const verified = ({ text, headers }) => new Webhook(SECRET).verify(text, headers).data;

async function replica(dir, env) {
  const running = start(dir, 'serve --port 0 --explorer', { env: { NOTICE_SECRET: SECRET, ...env } });
  const [, origin] = await running.waitFor(/over MCP at (http\S+)\/mcp/);
  const kill = () => running.child.kill('SIGKILL') && running.done;
  return { ...running, origin, kill };
}

async function mcpClient({ origin }, key?: string) {
  const client = new Client({ name: 'agent', version: '1.0.0' });
  const requestInit = { headers: key ? { authorization: `Bearer ${key}` } : {} };
  await client.connect(new StreamableHTTPClientTransport(new URL(`${origin}/mcp`), { requestInit }));
  onTestFinished(() => client.close());
  return async (name, args) => JSON.stringify(await client.callTool({ name, arguments: args }));
}

async function newDatabase() {
  const name = `apcore_test_${randomBytes(8).toString('hex')}`;
  const admin = new pg.Client(postgresUrl());
  await admin.connect();
  await admin.query(`create database ${name}`);
  onTestFinished(() => admin.query(`drop database ${name} with (force)`).then(() => admin.end()));
  return Object.assign(new URL(postgresUrl()), { pathname: name }).href;
}

const PEOPLE = [
  ['agent', 'acme', 'clerk'],
  ['ann', 'acme', 'manager'],
  ['bob', 'beta', 'manager'],
];

const TWO_TENANTS = {
  'apcore.yaml': `version: "1.0"\nproject: { name: shop }\n${NOTIFY}http:\n  api_keys:\n${PEOPLE.map(
    ([id, tenant, role]) => `    - { id: ${id}, key_env: KEY_${id}, roles: [${role}], attrs: { tenant: ${tenant} } }\n`,
  ).join('')}`,
  'acl/global_acl.yaml': `default_effect: deny
rules:
  - { callers: ["@external"], targets: ["order.*"], effect: allow }
  - { callers: ["@external"], targets: [system.approvals.decide, system.audit.read], effect: allow, conditions: { roles: [manager] } }
`,
  'policy.yaml': `version: 1
tenant: identity.attrs.tenant
rules:
  - name: large-refund
    modules: [order.refund]
    when: inputs.amount > 100
    effect: require_approval
    approver: '"manager" in approver.roles'
`,
  runs: '',
  'extensions/order/refund.mjs': `import { appendFileSync } from 'node:fs';
export default { description: 'Refund an order', outputSchema: { type: 'object' },
  inputSchema: { type: 'object', properties: { amount: { type: 'number' } }, required: ['amount'] },
  execute: ({ amount }) => { appendFileSync('runs', 'x'); return { refunded: amount }; } };`,
};

needs('Chromium and PostgreSQL', chromiumPath && postgresUrl())('two replicas and two tenants', () => {
  it("go from a held MCP call through its notice and a manager's yes to one run", { timeout: 180_000 }, async () => {
    const receiver = await loopbackServer();
    const dir = tempProject(TWO_TENANTS);
    const keys = Object.fromEntries(PEOPLE.map(([id]) => [`KEY_${id}`, randomBytes(24).toString('hex')]));
    const env = { ...keys, NOTICE_URL: receiver.url, APCORE_STORE_URL: await newDatabase() };
    const replicas = await Promise.all([replica(dir, env), replica(dir, env)]);
    const clients = await Promise.all(replicas.map((each) => mcpClient(each, keys.KEY_agent)));
    const [id] = /apr_\w+/.exec(await clients[0]('order-refund', { amount: 240 }));
    const notice = await eventually(() => verified(receiver.requests[0]));
    expect(notice).toMatchObject({ approval_id: id, tenant: 'acme', arguments: { amount: 240 } });

    const browser = await chromium.launch({ executablePath: chromiumPath, args: ['--disable-gpu'] });
    onTestFinished(() => browser.close());
    const follow = async (key) => {
      const page = await browser.newPage({ viewport: { width: 360, height: 740 }, isMobile: true });
      await page.goto(notice.url);
      await page.getByLabel('Token or API key').fill(key);
      await page.getByRole('button', { name: 'Sign in' }).click();
      return page;
    };
    const api = (path, key, body) =>
      fetch(`${replicas[1].origin}/explorer/api/${path}`, {
        headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
        ...(body && { method: 'POST', body: JSON.stringify(body) }),
      });

    const bob = await follow(keys.KEY_bob);
    await bob.getByText('No such held call').waitFor();
    await bob.getByRole('link', { name: 'All approvals' }).click();
    await bob.getByText('Nothing is waiting').waitFor();
    expect((await api(`approvals/${id}`, keys.KEY_bob, { approve: true })).status).toBe(404);

    const ann = await follow(keys.KEY_ann);
    expect(await ann.getByRole('article').innerText()).toMatch(/agent of acme.*large-refund.*240/s);
    expect(readFileSync(join(dir, 'runs'), 'utf8')).toBe('');
    await ann.getByRole('button', { name: 'Approve', exact: true }).click();
    await ann.getByText('Approved by ann').waitFor();

    const resumes = Array.from({ length: 10 }, (_, n) =>
      clients[n % 2]('order-refund', { amount: 240, _approval_token: id }),
    );
    expect((await Promise.all(resumes)).filter((answer) => answer.includes('refunded'))).toHaveLength(1);
    expect(readFileSync(join(dir, 'runs'), 'utf8')).toBe('x');
    await ann.getByText('The module ran and succeeded.').waitFor();
    expect(receiver.requests).toHaveLength(1);

    const seenBy = async (key) =>
      Promise.all(['activity', 'approvals'].map(async (path) => (await api(path, key)).json()));
    const [activity, inbox] = await seenBy(keys.KEY_ann);
    expect(activity.recent).toContainEqual(expect.objectContaining({ outcome: 'success', approved_by: 'ann' }));
    expect(inbox.decided).toMatchObject([{ id }]);
    expect(await seenBy(keys.KEY_bob)).toMatchObject([
      { total: { calls: 0 }, modules: [], recent: [] },
      { pending: [], decided: [] },
    ]);
    const metrics = await fetch(`${replicas[0].origin}/metrics`, {
      headers: { authorization: `Bearer ${keys.KEY_bob}` },
    });
    expect([metrics.status, (await metrics.text()).includes('order.refund')]).toEqual([200, false]);
  });
});

it('delivers a notice after kill -9 and a receiver that was down', { timeout: 120_000 }, async () => {
  const receiver = await loopbackServer();
  await receiver.close();
  const [dir, env] = [storedProject(NOTIFY), { NOTICE_URL: receiver.url }];
  const first = await replica(dir, env);
  const [id] = /apr_\w+/.exec(await (await mcpClient(first))('order-refund', { n: 7 }));
  await first.waitFor(/did not reach approval.notify\[0\].*refused/);
  await first.kill();

  await new Promise((resolve) => receiver.server.listen(receiver.port, '127.0.0.1', resolve));
  const second = await replica(dir, env);
  const notice = await eventually(() => verified(receiver.requests[0]));
  expect(notice).toMatchObject({ approval_id: id, url: `${second.origin}/explorer#/approvals/${id}` });
  await second.waitFor(/Sign in to the Explorer as \S+, once, with this link: http\S+#\/sign-in\/\S{32}/);
});

it('sends the notice of a call that a short-lived command held, and starts no server that could not send one', async () => {
  const receiver = await loopbackServer();
  const dir = storedProject(NOTIFY);
  const env = { NOTICE_URL: receiver.url, NOTICE_SECRET: SECRET };
  expect((await apcore(dir, 'order.refund', { env })).code).toBe(46);
  expect(receiver.requests.map(verified)).toMatchObject([{ module_id: 'order.refund', surface: 'cli' }]);
  const refused = await apcore(dir, 'serve --port 0', { env: { NOTICE_URL: receiver.url } });
  expect(refused).toMatchObject({
    code: 47,
    stderr: expect.stringMatching(/apcore.yaml:\d+.*NOTICE_SECRET is not set/),
  });
});
