import { posix } from 'node:path';
import { parseMarkdown, plainText } from './markdown.js';
import { CONTENTS } from './page.js';

export interface NavLink {
  source: string;
  label: string;
}

export interface NavGroup {
  title: string;
  links: NavLink[];
}

/** Reads the manual's table of contents. A heading names a group, and a list item that starts with a link adds a page. */
export function readNavigation(contents: string): NavGroup[] {
  const tokens = parseMarkdown(contents);
  const groups: NavGroup[] = [];
  for (const [index, { children }] of tokens.entries()) {
    if (tokens[index - 1]?.type === 'heading_open') groups.push({ title: plainText(children), links: [] });
    const href = children?.[0]?.attrGet('href');
    if (!children || !href || tokens[index - 2]?.type !== 'list_item_open') continue;
    const end = children.findIndex(({ type }) => type === 'link_close');
    const source = posix.join(posix.dirname(CONTENTS), String(href));
    groups.at(-1)?.links.push({ source, label: plainText(children.slice(0, end)) });
  }
  return groups.filter(({ links }) => links.length > 0);
}
