import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { linkFrom, type Page, sitePath } from './page.js';

export interface LinkOptions {
  root: string;
  /** Where the repository's files can be read on the web. Without it, a link to one becomes plain text. */
  sourceUrl?: string;
}

const LINK = /(<(?:a|img|source)\b[^>]*?)\s(href|src|srcset)="([^"]*)"/g;

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Points each page's links at the site's files, and lists the images to copy and the links that lead nowhere. */
export function resolveLinks(pages: Page[], { root, sourceUrl }: LinkOptions) {
  const anchors = new Map(
    pages.map(({ source, html }) => [
      source,
      new Set([...html.matchAll(/<\w[^>]*\sid="([^"]+)"/g)].map(([, id]) => id)),
    ]),
  );
  const images = new Set<string>();
  const problems: string[] = [];

  function resolve(source: string, url: string, isImage: boolean): string | undefined {
    const broken = (why: string) => void problems.push(`${source}: "${url}" ${why}.`);
    if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(url)) return isImage ? broken('is an image from another site') : url;
    const [path = '', anchor] = url.split('#').map(decode);
    const target = path ? posix.join(path.startsWith('/') ? '.' : posix.dirname(source), path) : source;
    const hash = anchor ? `#${encodeURIComponent(anchor)}` : '';
    const known = anchors.get(target);
    if (known) {
      if (anchor && !known.has(anchor)) return broken(`names a heading that ${target} does not have`);
      return (path ? linkFrom(source, sitePath(target)) : '') + hash;
    }
    if (target.startsWith('..') || !existsSync(join(root, target))) return broken('leads to no file');
    if (!isImage) return sourceUrl && `${sourceUrl}/${encodeURI(target)}${hash}`;
    images.add(target);
    return linkFrom(source, target);
  }

  const linked = pages.map((page) => ({
    ...page,
    html: page.html.replace(LINK, (_match, start: string, attribute: string, url: string) => {
      const resolved = resolve(page.source, url, attribute !== 'href');
      return resolved === undefined ? start : `${start} ${attribute}="${resolved}"`;
    }),
  }));
  return { pages: linked, images, problems };
}
