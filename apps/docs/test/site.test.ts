import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { findProgram, needs, repoRoot } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { buildSite } from '../src/site.js';

const app = join(repoRoot, 'apps/docs');

describe('a repository with mistakes', () => {
  const root = tempProject({
    'README.md': '# Home',
    'docs/README.md':
      '# Contents\n\n## Start\n\n- [Second](b.md)\n- [First](a.md), not [this](unlisted.md)\n- [Deep](guides/c.md)',
    'docs/guides/c.md': '# C\n\n[up](../b.md) [contents](../README.md)',
    'docs/redirects.json': JSON.stringify({
      'docs/c.md': 'docs/guides/c.md',
      'docs/old.md': 'docs/gone.md',
      'docs/b.md': 'docs/a.md',
    }),
    LICENSE: '',
    'docs/a.md': [
      '\uFEFF# A',
      '[fine](b.md#what-xy-does) [home](../README.md) [licence](../LICENSE) [web](https://example.com/)',
      '[no page](gone.md) [no heading](b.md#gone) [none here](#gone) ![remote](https://example.com/a.png)',
      '```html\n<a href="in-code.md">\n```',
    ].join('\r\n\r\n'),
    'docs/b.md': '# B\n\n## What `x.y` does',
    'docs/unlisted.md': '# Unlisted',
    'packages/one/package.json': JSON.stringify({ name: '@apcore/one', exports: { '.': { types: './index.d.ts' } } }),
    'packages/one/index.d.ts': [
      '/** Unlike {@link Gone}. */\nexport declare function told(): void;',
      'export declare function untold(): void;',
      'export type Untold = string;',
    ].join('\n'),
  });
  const read = (path) => readFileSync(join(root, 'out', path), 'utf8');
  let problems: string[];
  beforeAll(async () => {
    symlinkSync(join(repoRoot, 'node_modules/@types'), join(root, 'node_modules/@types'), 'junction');
    ({ problems } = await buildSite({ root, app, out: join(root, 'out'), sourceUrl: 'https://example.com/src' }));
  });

  it('has each reported, and nothing else', () => {
    expect(problems).toEqual([
      'docs/a.md: "gone.md" leads to no file.',
      'docs/a.md: "b.md#gone" names a heading that docs/b.md does not have.',
      'docs/a.md: "#gone" names a heading that docs/a.md does not have.',
      'docs/a.md: "https://example.com/a.png" is an image from another site.',
      'docs/unlisted.md is not listed in docs/README.md.',
      'docs/redirects.json: "docs/old.md" leads to "docs/gone.md", which is not a page.',
      'docs/redirects.json: "docs/b.md" is still a page, so it cannot be redirected.',
      expect.stringMatching(/TypeDoc: .+Gone/),
      '@apcore/one: the export Untold has no TSDoc comment.',
      '@apcore/one: the export untold has no TSDoc comment.',
    ]);
  });

  it('has its good links rewritten, and its pages in the order of the contents', () => {
    const html = read('docs/a.html');
    for (const url of ['b.html#what-xy-does', '../index.html', 'https://example.com/src/LICENSE']) {
      expect(html).toContain(`href="${url}"`);
    }
    expect(html).toMatch(/<p>Start<\/p>.+Second.+aria-current="page">First/);
  });

  it('links from a page in a folder, and forwards its former address', () => {
    expect(read('docs/guides/c.html')).toContain('<a href="../b.html">up</a> <a href="../index.html">contents</a>');
    expect(read('docs/c.html')).toContain('content="0; url=guides/c.html"');
    expect(read('docs/b.html')).toContain('What <code>x.y</code> does');
  });
});

describe('the site', () => {
  const out = join(tempProject(), 'site');
  let problems: string[];
  beforeAll(async () => {
    ({ problems } = await buildSite({ root: repoRoot, app, out }));
  }, 600_000);

  it('has no broken link, unlisted page or undocumented export', () => {
    expect(problems).toEqual([]);
  });

  it('answers at every address that a release has published', () => {
    const addresses = readFileSync(join(app, 'test/released-addresses.txt'), 'utf8').trim().split(/\s+/);
    expect(addresses).toContain('docs/mcp.html');
    expect(addresses.filter((address) => !existsSync(join(out, address)))).toEqual([]);
  });

  const executablePath = findProgram('chromium');
  needs('Chromium', executablePath)('in a browser', () => {
    let page;
    const faults: string[] = [];
    const site = pathToFileURL(out).href;
    beforeAll(async () => {
      const browser = await chromium.launch({ executablePath });
      page = await browser.newPage();
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('requestfailed', (request) => {
        // The tab's icon loads after the page does, so leaving the page can abort it.
        const fault = `${request.url()}: ${request.failure().errorText}`;
        if (fault !== `${site}/assets/icon.svg: net::ERR_ABORTED`) faults.push(fault);
      });
      page.on('request', (request) => request.url().startsWith(site) || faults.push(request.url()));
      return () => browser.close();
    });

    it('forwards a former address to the same heading', async () => {
      await page.goto(`${site}/docs/calling.html#timeouts`, { waitUntil: 'commit' });
      await page.waitForURL(`${site}/docs/guides/calling.html#timeouts`);
      expect(await page.locator('h2:target').textContent()).toBe('Timeouts');
      expect(faults).toEqual([]);
    });

    it('finds an export from the keyboard, and says when nothing matches', async () => {
      await page.goto(`${site}/docs/guides/mcp.html`);
      await page.keyboard.press('/');
      await page.keyboard.type('qqqzzz');
      await page.getByText('Nothing matches').waitFor();
      await page.locator('dialog input').fill('defineModule');
      await page.locator('dialog li').first().waitFor();
      await page.keyboard.press('Enter');
      await page.waitForURL(/defineModule\.html$/);
      expect(await page.locator('[aria-current]').textContent()).toBe('@apcore/core');
      expect(faults).toEqual([]);
    });

    it('keeps the chosen theme from page to page', async () => {
      const background = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
      await page.goto(`${site}/index.html`);
      const light = await background();
      await page.locator('#_theme').click();
      await page.goto(`${site}/docs/guides/mcp.html`);
      expect(await background()).not.toBe(light);
    });

    it('fits a phone, with the pages behind a button', async () => {
      await page.setViewportSize({ width: 360, height: 700 });
      for (const path of [
        'index',
        'docs/start/concepts',
        'docs/reference/configuration',
        'reference/@apcore/core/classes/Executor',
      ]) {
        await page.goto(`${site}/${path}.html`);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      }
      expect(await page.locator('#_pages').isVisible()).toBe(false);
      await page.locator('#_menu').click();
      expect(await page.locator('#_pages').isVisible()).toBe(true);
      expect(faults).toEqual([]);
    });
  });
});
