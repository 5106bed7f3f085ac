import { type Page, REFERENCE, sitePath } from './page.js';
import type { SearchEntry } from './search-entry.js';

const ENTRY_POINT = /^reference\/(.+)\/[^/]+\/(?!index\.md)[^/]+$/;

/** Each section of the manual, and each export and method of the reference. */
export function searchEntries({ source, title, sections }: Page): SearchEntry[] {
  const path = encodeURI(sitePath(source));
  if (!source.startsWith(REFERENCE)) {
    return sections.map((section, index) => ({
      url: index === 0 ? path : `${path}#${section.id}`,
      title: section.title,
      within: index === 0 ? '' : title,
      text: section.text.trim(),
    }));
  }
  const within = ENTRY_POINT.exec(source)?.[1] ?? '';
  const methods = sections.filter((section) => section.level === 3 && section.title.endsWith('()'));
  return [
    { url: path, title, within, text: sections[0]?.text.trim() ?? '' },
    ...methods.map(({ id, title: name, text }) => ({ url: `${path}#${id}`, title: `${title}.${name}`, within, text })),
  ];
}
