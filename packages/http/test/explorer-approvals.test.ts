import { Config, Context, createIdentity } from '@apcore/core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { needs } from '../../../test-support/extras.js';
import { chromiumPath, launch, signIn } from './fixtures/browser.js';
import { ask, bearer, serve } from './fixtures/serving.js';
import { KEYS, shop } from './fixtures/shop.js';

const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
const button = (page, name) => page.getByRole('button', { name, exact: true });
const clerk = Context.from({ identity: createIdentity('clerk-1', 'user', ['clerk']) });

async function open(options = {}, config = {}) {
  const site = shop({ config: new Config(config) });
  const links = [];
  const localOperator = { identity: createIdentity('operator'), onLink: (link) => links.push(link) };
  const url = `${await serve({ explorer: true, localOperator, ...options }, [], site.app)}/explorer`;
  const refund = (more = {}) =>
    site.app
      .call('shop.orders.refund', { order_id: 'A-1042', amount: 5, reason: 'late', ...more }, clerk)
      .catch((error) => error);
  const api = (path, token, body) => {
    const headers = { 'content-type': 'application/json', ...(token && bearer(token).headers) };
    return ask(`${url}/api/${path}`, { headers, body: body && JSON.stringify(body) });
  };
  return { ...site, url, links, refund, api };
}

describe('the one-time link', () => {
  it('gives its first user a token, and nobody else any right', async () => {
    const { links, api, refund } = await open();
    const code = links[0].split('/').at(-1);
    const { approvalId } = await refund();
    for (const token of [undefined, code, 'guess']) {
      expect((await api('session', token)).json).toMatchObject({
        identity: null,
        approvals: 'denied',
        operator: 'by_link',
      });
      expect((await api(`approvals/${approvalId}`, token, { approve: true })).status).toBe(403);
    }
    for (const wrong of ['', 'guess', null])
      expect((await api('sign-in', undefined, { code: wrong })).status).toBe(403);
    const { token } = (await api('sign-in', undefined, { code })).json;
    expect((await api('sign-in', undefined, { code })).status).toBe(403);
    expect((await api(`approvals/${approvalId}`, token, { approve: true })).json.decided_by).toBe('operator');
    expect((await api('activity', token)).status).toBe(200);
  });

  it('is not made on a server that has an authenticator', async () => {
    expect((await open({ apiKeys: KEYS })).links).toEqual([]);
  });
});

describe('the routes of the inbox', () => {
  it('refuse bad terms of a grant without deciding the call', async () => {
    const { api, refund } = await open({ apiKeys: KEYS });
    const path = `approvals/${(await refund()).approvalId}`;
    const bad = [
      { uses: 0 },
      { uses: 1.5 },
      { uses: '2' },
      { for_seconds: 0 },
      { for_seconds: -1 },
      { approve: false, uses: 1 },
    ];
    for (const terms of bad) expect((await api(path, 'manager-key', { approve: true, ...terms })).status).toBe(400);
    expect((await api(path, 'manager-key')).json.status).toBe('pending');
  });

  it('need the right to decide', async () => {
    const { api } = await open({ apiKeys: KEYS });
    const routes = [['approvals/x'], ['grants'], ['grants/x/revoke', {}], ['reject-all', { requester: 'clerk-1' }]];
    for (const [path, body] of routes) expect((await api(path, 'clerk-key', body)).status).toBe(403);
  });

  it('list summaries of large calls', async () => {
    const { api, refund } = await open({ apiKeys: KEYS });
    const { approvalId } = await refund({ note: 'x'.repeat(900_000), last: 987654 });
    const inbox = await api('approvals', 'manager-key');
    expect(inbox.text.length).toBeLessThan(10_000);
    expect(inbox.json.pending).toMatchObject([{ partial: true, arguments: { last: 987654 } }]);
    expect((await api(`approvals/${approvalId}`, 'manager-key')).json.arguments.note).toHaveLength(900_000);
  });

  it('answer 429 to a caller who has too many calls waiting', async () => {
    const { api } = await open({ apiKeys: KEYS, allowExecute: true }, { approval: { max_pending_per_caller: 1 } });
    const run = (amount) =>
      api('modules/shop.orders.refund/call', 'clerk-key', { inputs: { order_id: 'A-1042', amount, reason: 'late' } });
    expect((await run(1)).status).toBe(409);
    expect(await run(2)).toMatchObject({ status: 429, json: { error: { code: 'APPROVAL_LIMIT_EXCEEDED' } } });
  });
});

needs('Chromium', chromiumPath)('approvals in the Explorer', () => {
  let browser = null;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  async function device(options = {}) {
    const context = await browser.newContext(options);
    onTestFinished(() => context.close());
    return async (url) => {
      const page = await context.newPage();
      await page.goto(url);
      return page;
    };
  }

  it('signs the operator in by the link, also in the tab that a notice opened, but not in another browser', async () => {
    const { url, links, refund } = await open();
    const { approvalId } = await refund();
    const tab = await device();
    const fromNotice = await tab(`${url}#/approvals/${approvalId}`);
    await fromNotice.getByText('needs the sign-in link').waitFor();
    const first = await tab(links[0]);
    await button(first, 'Sign out').waitFor();
    expect(first.url()).not.toContain('sign-in');
    await button(fromNotice, 'Approve').click();
    await fromNotice.getByText('Approved by operator').waitFor();

    const stranger = await (await device())(links[0]);
    await stranger.getByText('already used').waitFor();
    expect(await button(stranger, 'Sign out').count()).toBe(0);
  });

  it('opens a linked call on a phone after sign-in, shows every argument, and grants further calls', async () => {
    const { url, refund, seen } = await open({ apiKeys: KEYS });
    const { approvalId } = await refund({ note: 'x'.repeat(150_000), payee: 'a\u202eb\u{e0041}', last: 987654 });
    const page = await (await device(PHONE))(`${url}#/approvals/${approvalId}`);
    await signIn(page, 'manager-key');
    const shown = await page.getByRole('figure', { name: 'Arguments' }).innerText();
    expect(shown).toMatch(/a\\u202eb\\udb40\\udc41.*987654/s);
    expect(shown.length).toBeLessThan(1_000);
    await button(page, 'Show long texts in full').click();
    expect(await page.getByRole('figure', { name: 'Arguments' }).innerText()).toMatch(/"x{150000}".*987654/s);
    await button(page, 'Shorten long texts').click();

    await page.getByLabel('Also allow further calls').check();
    await page.getByLabel('Number of calls').fill('5');
    expect(
      await page.locator('html, main').evaluateAll((all) => all.some((box) => box.scrollWidth > box.clientWidth)),
    ).toBe(false);
    await button(page, 'Approve and grant').click();
    await page.getByText('Approved by manager-1').waitFor();
    await refund({ amount: 6 });
    expect(seen.refunds).toMatchObject([{ amount: 6 }]);

    await page.getByRole('link', { name: 'All approvals' }).click();
    await page.getByText('4 calls left').waitFor();
    await button(page, 'Revoke').click();
    await page.getByRole('region', { name: 'Grants' }).waitFor({ state: 'detached' });
    expect((await refund({ amount: 7 })).code).toBe('APPROVAL_PENDING');
  });

  it("offers no approval of a call that is listed in part, and rejects a caller's calls at once", async () => {
    const { url, refund } = await open({ apiKeys: KEYS });
    for (const amount of [1, 2, 3]) await refund({ amount, note: 'x'.repeat(5_000) });
    const page = await (await device())(`${url}#/approvals`);
    await signIn(page, 'manager-key');
    await page.getByRole('link', { name: 'Open it to decide' }).first().waitFor();
    expect(await button(page, 'Approve').count()).toBe(0);
    await button(page, 'Reject all').click();
    await button(page, 'Yes, reject them').click();
    await page.getByText('Nothing is waiting').waitFor();
  });
});
