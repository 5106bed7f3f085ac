import express from 'express';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { needs } from '../../../test-support/extras.js';
import { chromiumPath, launch, signIn } from './fixtures/browser.js';
import { gatewayOf, host } from './fixtures/serving.js';
import { KEYS, shop } from './fixtures/shop.js';

const eventually = (read) => expect.poll(read, { timeout: 20_000 });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const field = (page, name) => page.getByLabel(name, { exact: true });
const result = (page) => page.getByRole('region', { name: 'Result' });
const listed = (page) =>
  page
    .getByRole('navigation', { name: 'Modules' })
    .getByRole('link')
    .evaluateAll((links) => links.map((link) => link.hash.split('/').at(-1)));

async function output(page) {
  return JSON.parse(await result(page).getByRole('figure', { name: 'Output' }).locator('pre').innerText());
}

needs('Chromium', chromiumPath)('the Explorer page', () => {
  let browser = null;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  /** Serves the shop under a prefix. A script error, a policy violation or an outside request fails the test. */
  async function visit(options = {}) {
    const site = shop();
    const gateway = gatewayOf({ explorer: true, allowExecute: true, apiKeys: KEYS, ...options }, [], site.app);
    const origin = await host(express().use('/tools', gateway.handler));
    const open = async (hash, key, pageOptions) => {
      const page = await browser.newPage(pageOptions);
      const faults = [];
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('console', (line) => /Content Security|Trusted/.test(line.text()) && faults.push(line.text()));
      page.on('request', (sent) => sent.url().startsWith(`${origin}/tools/`) || faults.push(sent.url()));
      onTestFinished(async () => {
        await page.close();
        expect(faults).toEqual([]);
      });
      await page.goto(`${origin}/tools/explorer#/${hash}`);
      if (key) await signIn(page, key);
      return page;
    };
    return { ...site, gateway, open };
  }

  it('asks for a token, shows what its holder may call, and forgets it on sign-out', async () => {
    const page = await (await visit()).open('modules');
    await field(page, 'Token or API key').fill('wrong');
    await page.keyboard.press('Enter');
    await page.getByText('not one that this server accepts').waitFor();
    await signIn(page, 'Bearer clerk-key');
    await page.reload();
    await eventually(() => listed(page)).toContain('shop.orders.refund');
    expect(await listed(page)).not.toContain('staff.payroll');
    await page.getByRole('link', { name: 'Approvals' }).click();
    await page.getByText('Deciding held calls needs its own right').waitFor();
    await button(page, 'Sign out').click();
    await field(page, 'Token or API key').waitFor();
    expect(await page.evaluate(() => sessionStorage.length + localStorage.length + document.cookie.length)).toBe(0);
  });

  it('shows the fields of the chosen variant of a discriminated union', async () => {
    const { add, open } = await visit();
    const variant = (kind, properties) => ({
      type: 'object',
      properties: { kind: { const: kind }, plate: { type: 'string' }, ...properties },
      required: ['kind', ...Object.keys(properties)],
    });
    const $defs = { van: variant('van', { payload: { type: 'number' } }) };
    const union = { oneOf: [variant('car', { seats: { type: 'integer' } }), { $ref: '#/$defs/van' }] };
    add('shop.fleet.add', 'Add a vehicle', { inputSchema: { ...union, $defs } });
    add('shop.fleet.book', 'Book a vehicle', {
      inputSchema: { type: 'object', properties: { vehicle: union }, required: ['vehicle'], $defs },
    });
    const van = { kind: 'van', plate: 'B-1', payload: 900 };
    for (const [id, expected] of [
      ['add', van],
      ['book', { vehicle: van }],
    ]) {
      const page = await open(`modules/shop.fleet.${id}`, 'clerk-key');
      await field(page, 'kind').selectOption('car');
      await field(page, 'seats').fill('4');
      await field(page, 'plate').fill('B-1');
      await field(page, 'kind').selectOption('van');
      await field(page, 'payload').fill('heavy');
      expect(await field(page, 'seats').count()).toBe(0);
      await button(page, 'Run').click();
      await eventually(() => field(page, 'payload').getAttribute('aria-invalid')).toBe('true');
      await field(page, 'payload').fill('900');
      await button(page, 'Run').click();
      expect(await output(page)).toEqual(expected);
      await page.getByText('When kind is "van"').first().waitFor();
    }
  });

  it('is used from search to result by keyboard alone', async () => {
    const page = await (await visit({ apiKeys: undefined })).open('modules');
    await page.getByText('2 modules to explore').waitFor();
    await page.keyboard.press('/');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowDown');
    expect(await page.evaluate(() => document.activeElement.hash)).toBe('#/modules/shop.catalog.set_price');
    await page.keyboard.press('Control+k');
    await page.keyboard.type('category');
    await page.keyboard.press('Enter');
    await page.getByRole('heading', { name: 'shop.catalog.search' }).waitFor();
    for (let stop = 0; stop < 3; stop++) await page.keyboard.press('Tab');
    await page.keyboard.type('tea');
    await page.keyboard.press('Control+Enter');
    expect(await output(page)).toMatchObject({ limit: 10, products: [{ name: 'Green tea' }] });
  });

  it('builds a form from the schema, puts errors beside their fields, and sends only what was given', async () => {
    const page = await (await visit()).open('modules/shop.orders.create', 'clerk-key');
    const notes = (name) =>
      field(page, name).evaluate(
        (input) => document.getElementById(input.getAttribute('aria-describedby')).textContent,
      );
    await button(page, 'Add to lines').click();
    await field(page, 'sku').fill('TEA-014');
    await field(page, 'quantity').fill('two');
    await button(page, 'Run').click();
    await eventually(() => notes('email')).toContain('Required');
    expect(await notes('quantity')).toContain('integer');
    expect(await field(page, 'sku').getAttribute('aria-invalid')).toBe('false');
    await eventually(() => page.evaluate(() => document.activeElement.labels?.[0]?.textContent)).toBe('email');

    await field(page, 'email').fill('customer@shop.example');
    await field(page, 'quantity').fill('2');
    await field(page, 'gift').check();
    await button(page, 'Add address').click();
    await field(page, 'city').fill('Porto');
    await field(page, 'labels').fill('{"channel": "phone"}');
    expect(await page.locator('[aria-invalid=true]').count()).toBe(0);
    expect(await field(page, 'voucher').getAttribute('type')).toBe('password');
    const sent = page.waitForRequest(/stream$/);
    await button(page, 'Run').click();
    expect((await sent).postDataJSON().inputs).toEqual({
      email: 'customer@shop.example',
      lines: [{ sku: 'TEA-014', quantity: 2 }],
      gift: true,
      address: { city: 'Porto' },
      labels: { channel: 'phone' },
    });
    expect((await output(page)).shipping).toBe('standard');
  });

  it('keeps the form and the JSON view in step, and keeps text that does not parse', async () => {
    const page = await (await visit()).open('modules/shop.orders.refund', 'clerk-key');
    await button(page, 'Damaged teapot').click();
    await button(page, 'JSON').click();
    const editor = field(page, 'Inputs as JSON');
    expect(JSON.parse(await editor.inputValue())).toEqual({ order_id: 'A-1042', amount: 38.5, reason: 'damaged' });
    await editor.fill('{"amount": 7,');
    await button(page, 'Form').click();
    expect([await editor.inputValue(), await editor.getAttribute('aria-invalid')]).toEqual(['{"amount": 7,', 'true']);
    await editor.fill('{"amount": 7, "reason": "late"}');
    await button(page, 'Form').click();
    expect([await field(page, 'amount').inputValue(), await field(page, 'reason').inputValue()]).toEqual(['7', 'late']);
  });

  it('only previews without allowExecute', async () => {
    const page = await (await visit({ allowExecute: false })).open('modules/shop.orders.refund', 'clerk-key');
    await button(page, 'Damaged teapot').click();
    expect(await button(page, 'Run').count()).toBe(0);
    await page.keyboard.press('Control+Enter');
    await result(page).getByText("Return €38.50 to the customer's card").waitFor();
    await result(page).getByText('A person must approve').waitFor();
  });

  it('shows a stream as it comes, and stops the module on request', async () => {
    const { open, seen } = await visit();
    const page = await open('modules/shop.stock.count', 'clerk-key');
    await button(page, 'Run').click();
    await result(page).getByText('"north":412').waitFor();
    await result(page).getByText('Counting the north warehouse').waitFor();
    seen.finishCount();
    expect(await output(page)).toMatchObject({ north: 412, south: 96 });
    expect(seen.countAborted).toBe(false);

    await button(page, 'Run').click();
    await result(page).getByText('1 chunk').waitFor();
    await button(page, 'Stop').click();
    await result(page).getByText('Stopped').waitFor();
    await eventually(() => seen.countAborted).toBe(true);
  });

  it('holds a call, has a manager approve it, resumes it, and shows it in the activity', async () => {
    const { open, seen } = await visit();
    const clerk = await open('modules/shop.orders.refund', 'clerk-key');
    await button(clerk, 'Damaged teapot').click();
    await field(clerk, 'order_id').press('Enter');
    await result(clerk).getByText('Preview: nothing ran').waitFor();
    await button(clerk, 'Run').click();
    await result(clerk).getByText('waiting for approval').waitFor();

    await button(clerk, 'Resume').click();
    await result(clerk).getByText('Nobody has decided yet').waitFor();

    const manager = await open('approvals', 'manager-key');
    expect(await manager.getByRole('article').innerText()).toMatch(/clerk-1[\s\S]*A-1042[\s\S]*Return €38\.50/);
    await button(manager, 'Approve').click();
    await manager.getByText('Nothing is waiting').waitFor();
    expect(seen.refunds).toEqual([]);

    await clerk.getByRole('link', { name: 'shop.orders.get' }).click();
    await field(clerk, 'amount').waitFor({ state: 'detached' });
    await clerk.goBack();
    await field(clerk, 'amount').fill('99');
    await button(clerk, 'Resume').click();
    expect(await output(clerk)).toEqual({ refund_id: 'R-1' });
    expect(seen.refunds).toMatchObject([{ amount: 38.5 }]);

    await manager.getByRole('link', { name: 'Activity' }).click();
    await manager.getByRole('region', { name: 'Recent calls' }).getByText('approved by manager-1').waitFor();
    expect(await manager.getByRole('img', { name: /over time/ }).count()).toBe(2);
  });

  it('shows markup as text, wherever it comes from', async () => {
    const markup = '<img src=x onerror=alert(1)><b>bold</b>';
    const { open, add } = await visit({ name: markup });
    add('shop.markup', markup, {
      documentation: `# ${markup}\n\n- \`${markup}\`\n\n[link](javascript:alert(1))`,
      annotations: { requiresApproval: true },
      tags: [markup],
      examples: [{ title: markup, inputs: { [markup]: markup } }],
      inputSchema: { type: 'object', properties: { [markup]: { enum: [markup], description: markup } } },
      preview: () => ({ changes: [{ action: markup, target: markup, summary: markup, after: markup }] }),
    });
    const page = await open('modules/shop.markup', 'manager-key');
    const injected = () => page.locator('b, img[src=x], a[href^=javascript]').count();
    await button(page, markup).click();
    await button(page, 'Run').click();
    await result(page).getByRole('link', { name: 'Approvals' }).click();
    expect(await page.getByRole('article', { name: /^Request/ }).innerText()).toContain(markup);
    expect(await injected()).toBe(0);
    await button(page, 'Approve').click();
    await page.getByText('Nothing is waiting').waitFor();
    await page.goBack();
    await button(page, 'Resume').click();
    expect(await output(page)).toEqual({ [markup]: markup });
    expect(await page.locator('.lead').innerText()).toBe(markup);
    expect(await injected()).toBe(0);
  });

  it('follows the colour scheme, remembers a switch, and fits a phone', async () => {
    const phone = { viewport: { width: 340, height: 700 }, colorScheme: 'dark' };
    const page = await (await visit()).open('modules', 'manager-key', phone);
    const isDark = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)) < 128);
    const overflowing = () =>
      page.locator('html, main').evaluateAll((boxes) => boxes.some((box) => box.scrollWidth > box.clientWidth));
    expect(await isDark()).toBe(true);
    await button(page, 'Switch light and dark').click();
    await page.reload();
    await page.getByRole('link', { name: 'shop.orders.refund' }).click();
    expect(await isDark()).toBe(false);
    await button(page, 'Damaged teapot').click();
    await button(page, 'Run').click();
    await button(page, 'Resume').waitFor();
    expect(await page.getByRole('searchbox').isVisible()).toBe(false);
    expect(await overflowing()).toBe(false);
    for (const [view, sign] of [
      ['Approvals', 'What would change'],
      ['Activity', 'Recent calls'],
    ]) {
      await page.getByRole('navigation', { name: 'Sections' }).getByRole('link', { name: view }).click();
      await page.getByText(sign).waitFor();
      expect(await overflowing()).toBe(false);
    }
  });

  it('says when nothing matches, a module is missing, or the server is going', async () => {
    const { open, gateway } = await visit({ requireAuth: false });
    const page = await open('modules/staff.payroll');
    await page.getByText('No such module').waitFor();
    await page.getByRole('searchbox').fill('zzzz');
    await page.getByText('No module matches “zzzz”').waitFor();
    await button(page, 'Sign in').click();
    await signIn(page, 'manager-key');
    await page.getByRole('heading', { name: 'staff.payroll' }).waitFor();
    await gateway.close();
    await button(page, 'Run').click();
    await result(page).getByText('The server is shutting down.').waitFor();
  });
});
