import type { NavGroup, NavLink } from './navigation.js';
import { escapeHtml, HOME, linkFrom, type Page, REFERENCE, sitePath } from './page.js';

const icon = (path: string) => `<svg viewBox="0 0 24 24" aria-hidden="true"><path d="${path}"/></svg>`;
const MENU = icon('M4 7h16M4 12h16M4 17h16');
const SEARCH = icon('M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zm5 12 4 4');
const THEME = icon('M20 14.5A8 8 0 0 1 9.5 4 8 8 0 1 0 20 14.5z');

function anchor(page: Page, { source }: NavLink, content: string, attributes = ''): string {
  return `<a href="${linkFrom(page.source, sitePath(source))}"${attributes}>${content}</a>`;
}

/** The link that stands for this page: its own, or that of its entry point. */
function currentLink(page: Page, links: NavLink[]): NavLink | undefined {
  const owns = ({ source }: NavLink) =>
    source.startsWith(REFERENCE) && page.source.startsWith(source.replace(/index\.md$/, ''));
  return links.find(({ source }) => source === page.source) ?? links.findLast(owns);
}

function sidebar(page: Page, groups: NavGroup[], current: NavLink | undefined): string {
  const item = (link: NavLink) =>
    `<li>${anchor(page, link, escapeHtml(link.label), link === current ? ' aria-current="page"' : '')}</li>`;
  return groups
    .map(({ title, links }) => `${title && `<p>${escapeHtml(title)}</p>`}<ul>${links.map(item).join('')}</ul>`)
    .join('');
}

function outline({ sections }: Page): string {
  const items = sections
    .filter(({ level }) => level === 2 || level === 3)
    .map(({ id, level, title }) => `<li class="level-${level}"><a href="#${id}">${escapeHtml(title)}</a></li>`);
  if (items.length < 2) return '';
  return `<nav class="outline" aria-label="On this page"><p>On this page</p><ul>${items.join('')}</ul></nav>`;
}

function neighbours(page: Page, links: NavLink[]): string {
  const at = links.findIndex(({ source }) => source === page.source);
  if (at < 0) return '';
  const card = (link: NavLink | undefined, rel: string, word: string) =>
    link ? anchor(page, link, `<small>${word}</small>${escapeHtml(link.label)}`, ` rel="${rel}"`) : '';
  return `<footer>${card(links[at - 1], 'prev', 'Previous')}${card(links[at + 1], 'next', 'Next')}</footer>`;
}

/** The whole HTML document of a page. */
export function layOut(page: Page, groups: NavGroup[]): string {
  const links = groups.flatMap((group) => group.links);
  const current = currentLink(page, links);
  const url = (path: string) => linkFrom(page.source, path);
  const group = groups.find((candidate) => current && candidate.links.includes(current));
  const above =
    current && current.source !== page.source
      ? anchor(page, current, escapeHtml(current.label))
      : escapeHtml(group?.title ?? '');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(page.source === HOME ? page.title : `${page.title} · apcore`)}</title>
<meta name="description" content="${escapeHtml(page.sections[0]?.text.split(/(?<=\.) /)[0]?.slice(0, 200) ?? '')}">
<link rel="icon" href="${url('assets/icon.svg')}">
<link rel="stylesheet" href="${url('assets/style.css')}">
<script src="${url('assets/main.js')}"></script>
</head>
<body>
<a class="skip" href="#_content">Skip to the content</a>
<header>
<button type="button" id="_menu" aria-label="Pages" aria-expanded="false" aria-controls="_pages">${MENU}</button>
<a class="brand" href="${url('index.html')}"><img src="${url('assets/icon.svg')}" alt="" width="26" height="26">apcore</a>
<button type="button" id="_search" aria-label="Search">${SEARCH}<span>Search</span><kbd>/</kbd></button>
<button type="button" id="_theme" aria-label="Switch between light and dark">${THEME}</button>
</header>
<div class="columns">
<nav id="_pages" aria-label="Pages">${sidebar(page, groups, current)}</nav>
<main id="_content"${page.source.startsWith(REFERENCE) ? ' class="reference"' : ''}>
${above && `<p class="above">${above}</p>`}
${page.html}
${neighbours(page, links)}
</main>
${outline(page)}
</div>
<dialog aria-label="Search">
<label>${SEARCH}<input type="text" placeholder="Search the manual and the API" aria-label="Search" autocomplete="off" spellcheck="false"></label>
<p role="status"></p>
<ul></ul>
</dialog>
</body>
</html>
`;
}
