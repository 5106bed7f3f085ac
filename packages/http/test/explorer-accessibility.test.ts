import { join } from 'node:path';
import { Context, createIdentity, Policy } from '@apcore/core';
import axe from 'axe-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { needs } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { chromiumPath, launch, signIn } from './fixtures/browser.js';
import { serve } from './fixtures/serving.js';
import { KEYS, shop } from './fixtures/shop.js';

const POLICY = `labels: { untrusted: [shop.catalog.search] }
rules: [{ name: no-giveaways, modules: [shop.catalog.set_price], when: inputs.price < 1, effect: deny }]
budgets: [{ name: daily, modules: [shop.catalog.set_price], amount: inputs.price, limit: 100, window: 24h }]`;
const button = (page, name) => page.getByRole('button', { name, exact: true });

/** A shop in which every view has something to show. */
async function busyShop() {
  const { app } = shop({ policy: Policy.load(join(tempProject({ 'policy.yaml': POLICY }), 'policy.yaml')) });
  const clerk = Context.from({ identity: createIdentity('clerk-1', 'user', ['clerk']) });
  const call = (id, inputs) => app.call(id, inputs, clerk).catch((error) => error);
  for (const price of [0.5, 85]) await call('shop.catalog.set_price', { sku: 'A', price });
  const held = [];
  for (const amount of [1, 2, 3]) {
    const inputs = { order_id: 'A-1042', amount, reason: 'late', lines: Array.from({ length: 40 }, String) };
    held.push((await call('shop.orders.refund', inputs)).approvalId);
  }
  return { held, url: `${await serve({ explorer: true, allowExecute: true, apiKeys: KEYS }, [], app)}/explorer` };
}

/** Two of axe's recommendations are off: an empty state has no h1, and a phone shows the module list alone. */
const RULES = {
  'label-content-name-mismatch': { enabled: true },
  'page-has-heading-one': { enabled: false },
  'landmark-one-main': { enabled: false },
};

async function violations(page) {
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  const options = { resultTypes: ['violations'], rules: RULES };
  const found = await page.evaluate(async (given) => (await globalThis.axe.run(given)).violations, options);
  return found.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 120)} ${failureSummary}`),
  );
}

needs('Chromium', chromiumPath)('axe', () => {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  it.each([
    ['light, on a desktop', { colorScheme: 'light' }],
    ['dark, on a desktop', { colorScheme: 'dark' }],
    ['light, on a phone', { colorScheme: 'light', viewport: { width: 360, height: 740 } }],
  ])('finds nothing in any view of the Explorer: %s', { timeout: 240_000 }, async (_, options) => {
    const { url, held } = await busyShop();
    const page = await browser.newPage({ ...options, reducedMotion: 'reduce' });
    onTestFinished(() => page.close());
    const visited = new Set();
    const check = async (text) => {
      await page.getByText(text).filter({ visible: true }).first().waitFor();
      expect.soft(await violations(page), `${page.url()} showing "${text}"`).toEqual([]);
    };
    const visit = async (hash, text) => {
      visited.add(`#/${hash.split('/')[0]}`);
      await page.goto(`${url}#/${hash}`);
      await check(text);
    };

    await visit('modules', 'Token or API key');
    await signIn(page, 'clerk-key');
    await visit('approvals', 'needs its own right');
    await button(page, 'Sign out').click();
    await signIn(page, 'manager-key');
    await visit('modules', 'Find products');
    await visit('modules/shop.catalog.search', 'query');
    await button(page, 'Run').click();
    await check('Required');
    await page.getByLabel('query', { exact: true }).fill('tea');
    await button(page, 'Run').click();
    await check('TEA-014');
    await visit('modules/shop.orders.create', 'Add to lines');
    await visit('modules/shop.orders.refund', 'Damaged teapot');
    await button(page, 'Damaged teapot').click();
    await button(page, 'Preview').click();
    await check('Return €38.50');
    await visit(`approvals/${held[0]}`, 'Also allow further calls');
    await page.getByLabel('Also allow further calls').check();
    await check('Number of calls');
    await button(page, 'Approve and grant').click();
    await check('Approved by manager-1');
    await visit('approvals', 'Earlier requests');
    await visit('activity', 'Recent calls');
    await visit('policy', 'no-giveaways');

    const sections = page.getByRole('navigation', { name: 'Sections' }).getByRole('link');
    expect(new Set(await sections.evaluateAll((links) => links.map((link) => link.hash)))).toEqual(visited);
  });
});
