import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { build } from 'esbuild';
import { layOut } from './layout.js';
import { type LinkOptions, resolveLinks } from './links.js';
import { renderPage } from './markdown.js';
import { readNavigation } from './navigation.js';
import { CONTENTS, HOME, type Page, REFERENCE, sitePath } from './page.js';
import { buildRedirects } from './redirects.js';
import { buildReference } from './reference.js';
import { searchEntries } from './search-entries.js';

export interface SiteOptions extends LinkOptions {
  /** The folder of this app, which has the browser's script and styles. */
  app: string;
  /** Emptied first. */
  out: string;
}

async function writeAssets(app: string, out: string): Promise<void> {
  const licence = readFileSync(join(app, 'node_modules/minisearch/LICENSE.txt'), 'utf8').trim();
  await build({
    absWorkingDir: join(app, 'browser'),
    entryPoints: ['main.ts', 'style.css'],
    outdir: join(out, 'assets'),
    bundle: true,
    minify: true,
    target: ['chrome123', 'firefox120', 'safari17.5'],
    banner: { js: `/*! Includes MiniSearch.\n${licence}\n*/` },
  });
  cpSync(join(app, '../explorer/src/icon.svg'), join(out, 'assets/icon.svg'));
}

/** Writes the site of the repository at `root`. With any problem, the site is written but must not be published. */
export async function buildSite(options: SiteOptions): Promise<{ pages: number; problems: string[] }> {
  const { root, app, out } = options;
  const read = (source: string) => readFileSync(join(root, source), 'utf8');
  const manual = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.md'))
    .map((path) => `docs/${path.replaceAll(sep, '/')}`);
  const reference = await buildReference(root);

  const rendered: Page[] = [];
  for (const source of [HOME, ...manual]) rendered.push(await renderPage(source, read(source)));
  for (const [source, text] of reference.files) rendered.push(await renderPage(source, text));
  const { pages, images, problems } = resolveLinks(rendered, options);

  const redirects = buildRedirects(root, pages);

  const start = [
    { source: HOME, label: 'Overview' },
    { source: CONTENTS, label: 'Contents' },
  ];
  const groups = [{ title: '', links: start }, ...readNavigation(read(CONTENTS))];
  const listed = new Set(groups.flatMap(({ links }) => links.map(({ source }) => source)));
  for (const source of manual) if (!listed.has(source)) problems.push(`${source} is not listed in ${CONTENTS}.`);
  const navigation = [
    ...groups,
    {
      title: 'API reference',
      links: [{ source: `${REFERENCE}index.md`, label: 'Entry points' }, ...reference.modules],
    },
  ];

  rmSync(out, { recursive: true, force: true });
  await writeAssets(app, out);
  for (const image of images) cpSync(join(root, image), join(out, image));
  const write = (path: string, text: string) => {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), text);
  };
  for (const page of pages) write(sitePath(page.source), layOut(page, navigation));
  for (const [path, html] of redirects.files) write(path, html);
  // A script and not JSON, because a page opened from disk cannot fetch.
  write('assets/entries.js', `searchEntries = ${JSON.stringify(pages.flatMap(searchEntries))};\n`);
  return { pages: pages.length, problems: [...problems, ...redirects.problems, ...reference.problems] };
}
