import { setUpSearch } from './search.js';

const siteRoot = new URL('..', (document.currentScript as HTMLScriptElement).src);
const html = document.documentElement;

/** Reads the chosen theme, or stores one. A browser may refuse storage, and then the choice lasts for one page. */
function storedTheme(theme?: string): string | null {
  try {
    if (theme) localStorage.setItem('apcore-theme', theme);
    return localStorage.getItem('apcore-theme');
  } catch {
    return null;
  }
}

function switchTheme(): void {
  const dark = html.dataset.theme ? html.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  html.dataset.theme = dark ? 'light' : 'dark';
  storedTheme(html.dataset.theme);
}

function addCopyButton(block: Element): void {
  const button = Object.assign(document.createElement('button'), { type: 'button', textContent: 'Copy' });
  button.addEventListener('click', async () => {
    await navigator.clipboard.writeText(block.querySelector('code')?.textContent ?? '');
    button.textContent = 'Copied';
    setTimeout(() => {
      button.textContent = 'Copy';
    }, 1500);
  });
  block.append(button);
}

function markPlaceInOutline(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>('.outline a')];
  const top = (link: HTMLAnchorElement) =>
    document.getElementById(decodeURIComponent(link.hash.slice(1)))?.getBoundingClientRect().top ?? 0;
  const current = links.findLast((link) => top(link) < 120);
  for (const link of links) link.classList.toggle('current', link === current);
}

// This script blocks the first paint, so that the page never flashes in the other theme.
html.dataset.theme = storedTheme() ?? '';

addEventListener('DOMContentLoaded', () => {
  document.getElementById('_theme')?.addEventListener('click', switchTheme);
  const menu = document.getElementById('_menu');
  menu?.addEventListener('click', () => menu.setAttribute('aria-expanded', String(html.classList.toggle('menu-open'))));
  const pages = document.getElementById('_pages');
  const current = pages?.querySelector<HTMLElement>('[aria-current]');
  if (pages && current) pages.scrollTop = current.offsetTop - pages.clientHeight / 2;
  if (navigator.clipboard) document.querySelectorAll('.code').forEach(addCopyButton);
  addEventListener('scroll', markPlaceInOutline, { passive: true });
  setUpSearch(siteRoot);
});
