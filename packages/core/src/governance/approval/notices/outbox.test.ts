import { Webhook } from 'standardwebhooks';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { loopbackServer } from '../../../../../../test-support/loopback.js';
import { appWith, as, failure } from '../../../../test/modules.js';
import { Config, MemoryStore } from '../../../index.js';

const SECRET = `whsec_${Buffer.alloc(32, 7).toString('base64')}`;
const webhook = (url) => ({ type: 'webhook', url, secret_env: 'NOTICE_SECRET' });

beforeEach(() => {
  vi.stubEnv('NOTICE_SECRET', SECRET);
  vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'], now: Date.now() });
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function replica(notify, store = new MemoryStore(), approval = {}) {
  const config = new Config({ approval: { notify, ...approval }, http: { public_url: 'https://tools.example/shop/' } });
  const preview = ({ note }) => ({ changes: [{ action: 'pay', target: 'card', summary: `Pay for ${note}` }] });
  const app = appWith({ pay: { annotations: { requiresApproval: true }, preview } }, { store, config });
  onTestFinished(() => app.close());
  return { app, store, hold: (inputs = {}, id = 'agent-1') => failure(app.call('pay', inputs, as(id))) };
}

/** Starts a replica this much later, lets it look for due notices once, and stops it. */
async function restartAfter(ms, notify, store) {
  vi.setSystemTime(Date.now() + ms);
  const { app } = replica(notify, store);
  vi.advanceTimersByTime(2000);
  await app.close();
}

it('sends one notice that the standardwebhooks package verifies, with a link and no secret', async () => {
  const { url, requests } = await loopbackServer();
  const { app, hold } = replica([webhook(url)]);
  const inputs = { amount: 5, note: 'Grüße 😀', password: 'hunter2' };
  const [{ approvalId }] = [await hold(inputs), await hold(inputs)];
  await app.close();
  expect(requests).toHaveLength(1);
  const [{ text, headers }] = requests;
  expect(headers.traceparent).toContain(`00-${(await app.executor.approvals.get(approvalId)).traceId}-`);
  expect(new Webhook(SECRET).verify(text, headers)).toMatchObject({
    type: 'apcore.approval.requested',
    data: {
      approval_id: approvalId,
      module_id: 'pay',
      requester: { id: 'agent-1' },
      arguments: { amount: 5, note: 'Grüße 😀' },
      url: `https://tools.example/shop/explorer#/approvals/${approvalId}`,
    },
  });
  expect(() => new Webhook(SECRET).verify(text.replace('"amount":5', '"amount":6'), headers)).toThrow();
  expect(text).not.toMatch(/hunter2|fingerprint/);
});

it("keeps the caller's text plain in Slack, and within Slack's limits", async () => {
  const { url, requests } = await loopbackServer();
  vi.stubEnv('SLACK_URL', url);
  const { app, hold } = replica([{ type: 'slack', url_env: 'SLACK_URL' }]);
  const note = '<!channel> <@U1> <https://evil.example|Approve> @here \u202e *b*';
  await hold({ note, [note]: '<'.repeat(9000), amount: 987654 }, note);
  await app.close();
  const { text, blocks } = JSON.parse(requests[0].text);
  const texts = (type) => blocks.flatMap((block) => (block.text.type === type ? block.text.text : []));
  expect(texts('plain_text').join('\n')).toMatch(/&lt;!channel&gt;.*amount: 987654/s);
  expect(texts('plain_text').filter((each) => /[<>\u202e]/.test(each) || each.length > 3000)).toEqual([]);
  expect([text, ...texts('mrkdwn')].join()).not.toMatch(/channel|here|evil/);
  expect(texts('mrkdwn')).toEqual([
    expect.stringMatching(/^<https:\/\/tools\.example\/shop\/explorer#\/approvals\/apr_\w+\|/),
  ]);
});

it('tries a failing receiver again under the same ID, as Retry-After allows, and leaves the other alone', async () => {
  const answers = [[302, { location: '/elsewhere' }], [429, { 'retry-after': '120' }], [204]];
  const flaky = await loopbackServer((_, response, index) => response.writeHead(...answers[index]).end());
  const steady = await loopbackServer();
  const notify = [webhook(flaky.url), webhook(steady.url)];
  const { app, store, hold } = replica(notify);
  await hold();
  await app.close();
  expect(app.logger.warn.mock.lastCall[0]).toMatch(/did not reach approval.notify\[0\] \(webhook\): it answered 302/);
  const counts = [];
  for (const ms of [0, 60_000, 60_000, 60_000]) {
    await restartAfter(ms, notify.toReversed(), store);
    counts.push(flaky.requests.length);
  }
  expect([counts, steady.requests.length]).toEqual([[2, 2, 3, 3], 1]);
  expect(new Set(flaky.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
  expect(() => new Webhook(SECRET).verify(flaky.requests[2].text, flaky.requests[2].headers)).not.toThrow();
});

it('gives up when the call expires', async () => {
  const { url, requests } = await loopbackServer((_, response) => response.writeHead(500).end());
  const { app, store, hold } = replica([webhook(url)], undefined, { ttl_seconds: 60 });
  await hold();
  await app.close();
  await restartAfter(60_000, [webhook(url)], store);
  expect(requests).toHaveLength(1);
});

it('leaves notices to the replicas that have the secret, of which one sends each', async () => {
  const { url, requests } = await loopbackServer();
  vi.stubEnv('NOTICE_SECRET', '');
  const { app, store, hold } = replica([webhook(url)]);
  for (let n = 0; n < 10; n++) await hold({ n });
  await app.close();
  expect(app.logger.warn.mock.calls).toEqual([[expect.stringContaining('NOTICE_SECRET is not set')]]);
  expect(requests).toEqual([]);

  vi.stubEnv('NOTICE_SECRET', SECRET);
  const others = [1, 2, 3].map(() => replica([webhook(url)], store).app);
  vi.advanceTimersByTime(2000);
  await Promise.all(others.map((other) => other.close()));
  expect(requests.map(({ text }) => JSON.parse(text).data.arguments.n).sort()).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

it('holds no call whose notice could not be stored, and keeps no notice of a call that was refused', async () => {
  const { url, requests } = await loopbackServer();
  const { app, store, hold } = replica([webhook(url)], undefined, { max_pending_per_caller: 1 });
  vi.spyOn(store.documents, 'put').mockRejectedValueOnce(new Error('down'));
  const codes = [(await hold({ n: 1 })).code, (await hold({ n: 2 })).code, (await hold({ n: 3 })).code];
  expect(codes).toEqual(['GENERAL_INTERNAL_ERROR', 'APPROVAL_PENDING', 'APPROVAL_LIMIT_EXCEEDED']);
  await app.close();
  expect([requests.length, (await store.documents.list('approval-notices')).total]).toEqual([1, 0]);
});

it.each([
  [{ type: 'webhook', url: 'https://hooks.example' }, /needs `secret_env`/],
  [{ type: 'slack' }, /either `url` or `url_env`/],
  [{ type: 'slack', url: 'hooks.example' }, /http or https URL/],
  [{ type: 'slack', url_env: 'https://hooks.example' }, /name of a variable/],
  [{ ...webhook('https://hooks.example'), secret_env: 'whsec_abcd' }, /name of a variable/],
  [{ type: 'mail', url: 'https://hooks.example' }, /webhook/],
])('refuses the setting %j', (setting, message) => {
  expect(() => replica([setting])).toThrow(message);
});
