import { ACL, Config } from '@apcore/core';
import { describe, expect, it } from 'vitest';
import { ask, serve } from '../../test/fixtures/serving.js';
import { KEYS, shop } from '../../test/fixtures/shop.js';

const REFUND = { order_id: 'A-1042', amount: 5, reason: 'late' };

async function explorer(options, appOptions) {
  const site = shop(appOptions);
  const url = await serve(
    { explorer: true, allowExecute: true, apiKeys: KEYS, requireAuth: false, ...options },
    [],
    site.app,
  );
  const as = (role) => (path, body, headers) =>
    ask(`${url}/explorer/api/${path}`, {
      body: body && JSON.stringify(body),
      headers: { 'content-type': 'application/json', ...(role && { 'x-api-key': `${role}-key` }), ...headers },
    });
  return { ...site, url, anonymous: as(), clerk: as('clerk'), manager: as('manager') };
}

const ids = ({ json }) => json.modules.map(({ id }) => id);

describe('the page', () => {
  it('is off by default', async () => {
    expect((await ask(`${await serve()}/explorer`)).status).toBe(404);
  });

  it('loads without a token, under a strict policy, while its data needs one', async () => {
    const { url, anonymous } = await explorer({ requireAuth: true });
    for (const page of [`${url}/explorer`, `${url}/explorer/`]) {
      const { text, headers } = await ask(page);
      expect(headers['content-security-policy']).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
      expect(headers['content-security-policy']).not.toContain('unsafe');
      const links = [...text.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, link]) => new URL(link, page));
      expect(await Promise.all(links.map(async (link) => (await ask(link)).status))).toEqual([200, 200, 200]);
    }
    for (const path of ['session', 'modules', 'approvals', 'activity'])
      expect((await anonymous(path)).status).toBe(401);
    expect((await ask(`${url}/explorer/package.json`)).status).toBe(404);
  });
});

describe('modules', () => {
  it('get what contextFor takes from the request', async () => {
    const contextFor = ({ headers }) => ({ data: { tenant: headers['x-tenant'] }, services: { region: 'north' } });
    const { app, anonymous } = await explorer({ contextFor });
    const seen = [];
    app.useBefore((_id, _inputs, { data, services }) => void seen.push([data.tenant, services.region]));
    await anonymous('modules/shop.catalog.search/call', { inputs: { query: 'tea' } }, { 'x-tenant': 't1' });
    expect(seen).toEqual([['t1', 'north']]);
  });

  it('are listed, found, described and called by one decision', async () => {
    const { anonymous, clerk, manager } = await explorer();
    expect(ids(await anonymous('modules'))).toEqual(['shop.catalog.search', 'shop.catalog.set_price']);
    expect(ids(await clerk('modules?q=salaries'))).toEqual([]);
    expect(ids(await manager('modules?q=salaries'))).toEqual(['staff.payroll']);
    expect((await clerk('modules/staff.payroll')).json.error.message).toBe(
      (await clerk('modules/no.such')).json.error.message,
    );
    expect((await clerk('modules/staff.payroll/call', {})).json.error.code).toBe('ACL_DENIED');
    expect((await manager('modules/staff.payroll/call', {})).status).toBe(200);
  });

  it('that a filter hides cannot be reached by name', async () => {
    const { manager } = await explorer({ tags: ['catalog'] });
    expect(ids(await manager('modules'))).toEqual(['shop.catalog.search']);
    expect((await manager('modules/shop.orders.get')).status).toBe(404);
    for (const action of ['preview', 'call', 'stream']) {
      expect((await manager(`modules/shop.orders.get/${action}`, { inputs: { order_id: 'A-1042' } })).status).toBe(404);
    }
  });

  it('are found by a piece of the ID and through a typo', async () => {
    const { clerk } = await explorer();
    for (const query of ['ers.ref', 'refnud'])
      expect(ids(await clerk(`modules?q=${query}`))[0]).toBe('shop.orders.refund');
  });

  it('are described without their place on disk', async () => {
    const { json } = await (await explorer()).clerk('modules/shop.orders.refund');
    expect(json).toMatchObject({
      badges: ['destructive', 'requires_approval', 'open_world'],
      tags: ['orders', 'payments'],
    });
    expect(json.input_schema.required).toEqual(['order_id', 'amount', 'reason']);
    expect(Object.keys(json).join()).not.toMatch(/source|metadata/i);
  });
});

describe('calls', () => {
  it('only preview unless execution is allowed', async () => {
    const { clerk, anonymous, seen } = await explorer({ allowExecute: false });
    for (const action of ['call', 'stream']) {
      expect((await clerk(`modules/shop.catalog.search/${action}`, {})).json.error.code).toBe('execution_disabled');
    }
    const { json } = await clerk('modules/shop.orders.refund/preview', { inputs: REFUND });
    expect(json).toMatchObject({
      valid: true,
      requires_approval: true,
      predicted_changes: [{ target: 'orders/A-1042' }],
    });
    const denied = await anonymous('modules/shop.orders.refund/preview', { inputs: { amount: 'x' } });
    expect(denied.status).toBe(403);
    expect(denied.text).not.toContain('order_id');
    expect(seen.refunds).toEqual([]);
  });

  it("keep a failing preview hook's exception out of the answer", async () => {
    const { clerk, add } = await explorer();
    add('shop.broken', 'Fails to preview', { preview: () => Promise.reject(new Error('password is hunter2')) });
    const { json, text } = await clerk('modules/shop.broken/preview', {});
    expect(json.checks.flatMap((check) => check.warnings)).toHaveLength(1);
    expect(text).not.toContain('hunter2');
  });

  it('redact results and foreign exceptions, and pass on deliberate errors', async () => {
    const { clerk } = await explorer();
    const get = (order_id) => clerk('modules/shop.orders.get/call', { inputs: { order_id } });
    const found = await get('A-1042');
    expect(found.json.output.status).toBe('paid');
    expect(found.text).not.toContain('4242424242424242');
    const [invalid, unknown, broken] = [await get('hunter2'), await get('A-0000'), await get('A-0500')];
    expect([invalid.status, unknown.status, broken.status]).toEqual([400, 422, 500]);
    expect(invalid.json.error.details.errors).toMatchObject([{ path: '/order_id', keyword: 'pattern' }]);
    expect(unknown.json.error).toMatchObject({ code: 'ORDER_UNKNOWN', message: 'There is no such order.' });
    expect(invalid.text + broken.text).not.toContain('hunter2');
  });

  it('stream progress and redacted chunks before the result', async () => {
    const { clerk, seen } = await explorer();
    const release = setInterval(() => seen.finishCount(), 5);
    const { text } = await clerk('modules/shop.stock.count/stream', {}).finally(() => clearInterval(release));
    const events = [...text.matchAll(/^data: (.*)$/gm)].map(([, data]) => JSON.parse(data));
    expect(events.map(({ type }) => type)).toEqual(['progress', 'chunk', 'chunk', 'result']);
    expect(events[3].output).toMatchObject({ north: 412, south: 96 });
    expect(text).not.toContain('"7731"');
  });

  it('refuse other sites, even one that may use the protocols, and anything a form could send', async () => {
    const { anonymous } = await explorer({ allowedOrigins: ['*'] });
    const call = async (headers) =>
      (await anonymous('modules/shop.catalog.search/call', { inputs: { query: 'tea' } }, headers)).status;
    expect(await call({ 'sec-fetch-site': 'same-origin' })).toBe(200);
    expect(await call({ origin: 'https://other.example' })).toBe(403);
    expect(await call({ 'sec-fetch-site': 'same-site' })).toBe(403);
    expect(await call({ 'content-type': 'text/plain; x=application/json' })).toBe(415);
    expect((await anonymous('modules/shop.catalog.search/call')).status).toBe(404);
  });

  it.each([[[1]], [{ query: 'tea' }], [{ inputs: 'tea' }]])('refuse the body %j', async (body) => {
    expect((await (await explorer()).clerk('modules/shop.catalog.search/call', body)).json.error.code).toBe(
      'bad_request',
    );
  });
});

describe('approvals', () => {
  const refund = (caller, extra) => caller('modules/shop.orders.refund/call', { inputs: { ...REFUND, ...extra } });
  const hold = async (caller) => (await refund(caller)).json.error.details.approval_id;

  it('are decided only with their own right, and the call then runs once', async () => {
    const { anonymous, clerk, manager, seen } = await explorer();
    const id = await hold(clerk);
    for (const caller of [anonymous, clerk]) {
      expect([(await caller('approvals')).status, (await caller(`approvals/${id}`, { approve: true })).status]).toEqual(
        [403, 403],
      );
    }
    const inbox = await manager('approvals');
    expect(inbox.json.pending).toMatchObject([
      { id, requester: { id: 'clerk-1' }, arguments: REFUND, surface: 'explorer' },
    ]);
    expect(inbox.text).not.toContain('fingerprint');
    expect((await manager(`approvals/${id}`, { approve: 'false' })).status).toBe(400);
    expect(seen.refunds).toEqual([]);

    expect((await manager(`approvals/${id}`, { approve: true })).json).toMatchObject({
      status: 'approved',
      decided_by: 'manager-1',
    });
    expect((await refund(clerk, { _approval_token: id, amount: 500 })).status).toBe(403);
    expect((await refund(clerk, { _approval_token: id })).status).toBe(200);
    expect((await refund(clerk, { _approval_token: id })).status).toBe(403);
    expect(seen.refunds).toEqual([REFUND]);
  });

  it('keep a rejection and its reason, and cannot be decided again', async () => {
    const { clerk, manager } = await explorer();
    const id = await hold(clerk);
    await manager(`approvals/${id}`, { approve: false, reason: 'Already refunded' });
    const again = await manager(`approvals/${id}`, { approve: true });
    expect(again.status).toBe(400);
    expect((await manager('approvals')).json).toMatchObject({
      pending: [],
      decided: [{ id, status: 'rejected', decision_reason: 'Already refunded' }],
    });
    expect((await manager('approvals/unknown', { approve: true })).status).toBe(404);
  });

  it('are not decided by the requester when a separate approver is required', async () => {
    const { manager } = await explorer({}, { config: new Config({ approval: { separate_approver: true } }) });
    const id = await hold(manager);
    expect((await manager(`approvals/${id}`, { approve: true })).status).toBe(403);
    expect((await manager('approvals')).json.pending).toMatchObject([{ id, needs_another: true }]);
  });

  it.each([
    ['no ACL', undefined],
    ['a rule that allows everything', new ACL([{ callers: ['*'], targets: ['*'], effect: 'allow' }], 'allow')],
  ])('and the audit log stay closed under %s', async (_, acl) => {
    const { manager } = await explorer({}, { acl });
    expect([(await manager('approvals')).status, (await manager('activity')).status]).toEqual([403, 403]);
    expect((await manager('session')).json).toMatchObject({ approvals: 'denied', activity: 'denied' });
  });
});

describe('activity', () => {
  it('sums up volume, errors and latency per module, refusals included', async () => {
    const { clerk, manager } = await explorer();
    for (const query of ['tea', 'cups', 'x']) await clerk('modules/shop.catalog.search/call', { inputs: { query } });
    await clerk('modules/staff.payroll/call', {});
    expect((await clerk('activity')).status).toBe(403);

    const { json } = await manager('activity');
    expect(json.total).toMatchObject({ calls: 4, errors: 2 });
    expect(json.total.max_ms).toBeGreaterThanOrEqual(json.total.mean_ms);
    expect(json.buckets.reduce((sum, { calls }) => sum + calls, 0)).toBe(4);
    expect(json.modules).toMatchObject([
      { id: 'shop.catalog.search', calls: 3, errors: 1 },
      { id: 'staff.payroll', calls: 1, errors: 1 },
    ]);
    expect(json.recent[0]).toMatchObject({ module_id: 'staff.payroll', identity: 'clerk-1', outcome: 'denied' });
    const one = await manager('activity?range=7d&module=staff.payroll');
    expect([one.json.total.calls, one.json.recent.length, one.json.buckets.length]).toEqual([1, 1, 42]);
    expect((await manager('activity?range=year')).status).toBe(400);
  });

  it('says so when there is no store', async () => {
    const { manager } = await explorer({}, { store: undefined });
    expect((await manager('session')).json.activity).toBe('unavailable');
    expect((await manager('activity')).json.error.message).toContain('no store');
  });
});
