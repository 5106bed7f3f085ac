import { parseMarkdown, plainText } from './markdown.js';

export interface NavLink {
  source: string;
  label: string;
}

export interface NavGroup {
  title: string;
  links: NavLink[];
}

/**
 * Reads the README's table of pages: of its sections, the one whose tables link to the most pages. A first cell
 * without a link names a group; so does a heading above a table.
 */
export function readNavigation(readme: string): NavGroup[] {
  const tokens = parseMarkdown(readme);
  let groups: NavGroup[] = [];
  const candidates = [groups];
  let title = '';
  for (const [index, token] of tokens.entries()) {
    const parent = tokens[index - 1];
    if (parent?.type === 'heading_open') {
      title = plainText(token.children);
      if (parent.tag <= 'h2') {
        groups = [];
        candidates.push(groups);
      }
    }
    if (parent?.type !== 'td_open') continue;
    const children = token.children ?? [];
    const links = children.flatMap((child, start) => {
      const source = /^(?:\.\/)?(docs\/[^#]+\.md)$/.exec(String(child.attrGet('href') ?? ''))?.[1];
      if (!source) return [];
      const end = children.findIndex(({ type }, at) => at > start && type === 'link_close');
      return { source, label: plainText(children.slice(start, end)) };
    });
    if (links.length === 0 && tokens[index - 2]?.type === 'tr_open') title = plainText(children) || title;
    for (const link of links) {
      if (groups.some((group) => group.links.some(({ source }) => source === link.source))) continue;
      if (groups.at(-1)?.title !== title) groups.push({ title, links: [] });
      groups.at(-1)?.links.push(link);
    }
  }
  const size = (candidate: NavGroup[]) => candidate.flatMap(({ links }) => links).length;
  return candidates.toSorted((a, b) => size(b) - size(a))[0] ?? [];
}
