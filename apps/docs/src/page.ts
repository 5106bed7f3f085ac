import { posix } from 'node:path';

/** A heading, with the text that follows it. */
export interface Section {
  id: string;
  level: number;
  title: string;
  text: string;
}

/** A rendered Markdown file. */
export interface Page {
  /** The file's path from the repository's root. Pages of the reference have one under `reference/`. */
  source: string;
  title: string;
  html: string;
  sections: Section[];
}

export const HOME = 'README.md';
/** The manual's table of contents, from which the site's navigation is made. */
export const CONTENTS = 'docs/README.md';
export const REFERENCE = 'reference/';

/** Where a Markdown file lands in the site. */
export function sitePath(source: string): string {
  return source.replace(/(^|\/)README\.md$/, '$1index.md').replace(/\.md$/, '.html');
}

/** A link from a page to a file of the site. It is relative, so the site works under any prefix, and from disk. */
export function linkFrom(source: string, path: string): string {
  return encodeURI(posix.relative(posix.dirname(`/${source}`), `/${path}`));
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
