import { join } from 'node:path';
import { Context, createIdentity, Policy } from '@apcore/core';
import { expect, it, onTestFinished } from 'vitest';
import { needs } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { chromiumPath, launch, signIn } from './fixtures/browser.js';
import { ask, bearer, serve } from './fixtures/serving.js';
import { shop } from './fixtures/shop.js';

const POLICY = `tenant: identity.attrs.tenant
labels: { untrusted: [shop.catalog.search] }
rules:
  - { name: no-giveaways, modules: [shop.catalog.set_price], when: inputs.price < 1, effect: deny, message: Nothing costs under a euro. }
  - { name: trial, modules: [shop.catalog.set_price], when: inputs.price > 50, effect: require_approval, enforce: false }
budgets:
  - { name: daily, modules: [shop.catalog.set_price], amount: inputs.price, limit: 100, window: 24h }`;

async function open() {
  const { app } = shop({ policy: Policy.load(join(tempProject({ 'policy.yaml': POLICY }), 'policy.yaml')) });
  for (const [id, tenant, price] of [
    ['<b>ann</b>', 'acme', 0.5],
    ['<b>ann</b>', 'acme', 85],
    ['bob', 'globex', 0.5],
    ['bob', 'globex', 10],
  ]) {
    const context = Context.from({ identity: createIdentity(id, 'user', [], { tenant }) });
    await app.call('shop.catalog.set_price', { sku: 'A', price }, context).catch(() => {});
  }
  const apiKeys = [
    { id: 'm1', key: 'acme-key', roles: ['manager'], attrs: { tenant: 'acme' } },
    { id: 'm2', key: 'no-tenant-key', roles: ['manager'] },
    { id: 'c1', key: 'clerk-key', roles: ['clerk'], attrs: { tenant: 'acme' } },
  ];
  return `${await serve({ explorer: true, apiKeys }, [], app)}/explorer`;
}

it("shows the decisions and budgets of the caller's tenant, to those who may read the audit log", async () => {
  const url = await open();
  const read = (key) => ask(`${url}/api/policy`, bearer(key));
  const own = await read('acme-key');
  expect(own.json.rules).toMatchObject([
    { name: 'no-giveaways', count: 1, recent: [{ outcome: 'denied' }] },
    { name: 'trial', count: 1, recent: [{ decision: 'require_approval', outcome: 'success' }] },
    { name: 'daily', count: 0, budget: { accounts: [{ spent: 85 }] } },
  ]);
  expect(own.text).not.toContain('bob');
  expect((await read('no-tenant-key')).text).not.toMatch(/ann|bob/);
  expect((await read('clerk-key')).status).toBe(403);
});

it('names the deciding rule in a preview', async () => {
  const headers = { 'content-type': 'application/json', ...bearer('clerk-key').headers };
  const body = JSON.stringify({ inputs: { sku: 'A', price: 0.1 } });
  const { json } = await ask(`${await open()}/api/modules/shop.catalog.set_price/preview`, { headers, body });
  expect(json).toMatchObject({ valid: false, policy: { decision: 'deny', rule: 'no-giveaways' } });
});

needs('Chromium', chromiumPath)('the policy page', () => {
  it("shows each rule, what it decided, and a budget's use as a bar", async () => {
    const browser = await launch();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(await open());
    await signIn(page, 'acme-key');
    await page.getByRole('link', { name: 'Policy' }).click();
    const bar = page.getByRole('progressbar', { name: 'Spent by <b>ann</b>' });
    expect(await bar.evaluate(({ position }) => position)).toBe(0.85);
    expect(await page.getByRole('region', { name: 'trial' }).innerText()).toMatch(/Not enforced[\s\S]*would hold/);
    await page.setViewportSize({ width: 360, height: 740 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });
});
