import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { escapeHtml, linkFrom, type Page, sitePath } from './page.js';

/** Maps the former path of each moved or merged page to its present one. Both are written as a page's `source`. */
const REDIRECTS = 'docs/redirects.json';

function forwardingPage(url: string, title: string): string {
  // The script keeps the link's #heading. The refresh is for browsers that run no scripts.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>${escapeHtml(title)} · apcore</title>
<link rel="canonical" href="${url}">
<script>location.replace(${JSON.stringify(url)} + location.hash)</script>
<noscript><meta http-equiv="refresh" content="0; url=${url}"></noscript>
</head>
<body><p>This page has moved to <a href="${url}">${escapeHtml(title)}</a>.</p></body>
</html>
`;
}

/** The files that keep former addresses working, by their path in the site. A static host needs no rules for them. */
export function buildRedirects(root: string, pages: Page[]): { files: Map<string, string>; problems: string[] } {
  const path = join(root, REDIRECTS);
  const moves: Record<string, string> = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  const pageAt = (wanted: string) => pages.find(({ source }) => source === wanted);
  const files = new Map<string, string>();
  const problems: string[] = [];
  for (const [from, to] of Object.entries(moves)) {
    const target = pageAt(to);
    if (pageAt(from)) problems.push(`${REDIRECTS}: "${from}" is still a page, so it cannot be redirected.`);
    else if (!target) problems.push(`${REDIRECTS}: "${from}" leads to "${to}", which is not a page.`);
    else files.set(sitePath(from), forwardingPage(linkFrom(from, sitePath(to)), target.title));
  }
  return { files, problems };
}
