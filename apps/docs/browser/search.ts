import MiniSearch from 'minisearch';
import type { SearchEntry } from '../src/search-entry.js';

declare const searchEntries: SearchEntry[];

const MOST_RESULTS = 20;

async function loadIndex(siteRoot: URL): Promise<MiniSearch> {
  await new Promise((onload, onerror) => {
    const src = new URL('assets/entries.js', siteRoot).href;
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror }));
  });
  const index = new MiniSearch({
    fields: ['title', 'within', 'text'],
    tokenize: (text) => text.split(/[^\p{L}\p{N}]+/u),
    searchOptions: {
      prefix: true,
      fuzzy: (term) => (term.length > 4 ? 1 : false),
      combineWith: 'AND',
      boost: { title: 4 },
      // The manual explains; the reference only lists.
      boostDocument: (id) => (searchEntries[id]?.url.startsWith('reference/') ? 0.5 : 1),
    },
  });
  index.addAll(searchEntries.map((entry, id) => ({ ...entry, id })));
  return index;
}

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** The text around the first match, with the matches marked. Terms hold only letters and digits. */
function excerpt(text: string, terms: string[]): HTMLElement {
  const pattern = new RegExp(`(${terms.toSorted((a, b) => b.length - a.length).join('|')})`, 'i');
  const start = text.lastIndexOf(' ', Math.max(0, text.search(pattern) - 40)) + 1;
  const parts = `${start > 0 ? '…' : ''}${text.slice(start, start + 240)}`.split(pattern);
  return element('span', ...parts.map((part, index) => (index % 2 ? element('mark', part) : part)));
}

export function setUpSearch(siteRoot: URL): void {
  const dialog = document.querySelector('dialog');
  const input = dialog?.querySelector('input');
  const list = dialog?.querySelector('ul');
  const status = dialog?.querySelector('p');
  if (!dialog || !input || !list || !status) return;
  let index: Promise<MiniSearch> | undefined;

  const search = async () => {
    index ??= loadIndex(siteRoot);
    const loaded = await index.catch(() => {
      index = undefined;
      status.textContent = 'The search index did not load. Type to try again.';
    });
    if (!loaded) return;
    const query = input.value.trim();
    const isExact = (id: number) => Number(searchEntries[id]?.title.replace('()', '') === query);
    const results = loaded.search(query).sort((a, b) => isExact(b.id) - isExact(a.id));
    status.textContent = query && results.length === 0 ? `Nothing matches “${query}”.` : '';
    list.replaceChildren(
      ...results.slice(0, MOST_RESULTS).flatMap(({ id, terms }) => {
        const entry = searchEntries[id];
        if (!entry) return [];
        const link = element(
          'a',
          element('strong', entry.title),
          element('small', entry.within),
          excerpt(entry.text, terms),
        );
        link.setAttribute('href', new URL(entry.url, siteRoot).href);
        return element('li', link);
      }),
    );
  };
  const open = () => {
    dialog.showModal();
    input.select();
    void search();
  };

  document.getElementById('_search')?.addEventListener('click', open);
  input.addEventListener('input', search);
  addEventListener('keydown', (event) => {
    if (dialog.open || !(event.key === '/' || (event.key === 'k' && (event.ctrlKey || event.metaKey)))) return;
    event.preventDefault();
    open();
  });
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog || (target instanceof Element && target.closest('a'))) dialog.close();
  });
  dialog.addEventListener('keydown', (event) => {
    const stops: HTMLElement[] = [input, ...list.querySelectorAll('a')];
    const step = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
    if (step) stops.at((stops.indexOf(event.target as HTMLElement) + step) % stops.length)?.focus();
    else if (event.key === 'Enter' && event.target === input) stops[1]?.click();
    else return;
    event.preventDefault();
  });
}
