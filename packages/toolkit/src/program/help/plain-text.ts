import { stripVTControlCharacters } from 'node:util';

/** Longer lines are prose, of which only the start is used. The cut bounds every pattern that runs on a line. */
const MAX_LINE = 2000;

/** The lines of a help text, without colour, overstrike, tabs, typographic dashes or bullets before options. */
export function plainLines(text: string): string[] {
  return stripVTControlCharacters(text)
    .replace(/^\uFEFF/, '')
    .replace(/[^\n][\b]/g, '')
    .replace(/[\u2010\u2011\u2212]/g, '-')
    .replace(/\u00A0/g, ' ')
    .replace(/\u2026/g, '...')
    .replace(/^( +)[•○·] +(-\S.*):(?=\r?$)/gm, '$1$2')
    .split(/\r\n|\r|\n/)
    .map((line) => unbox(expandTabs(line.slice(0, MAX_LINE))).trimEnd());
}

function expandTabs(line: string): string {
  return line.split('\t').reduce((done, part) => done + ' '.repeat(8 - (done.length % 8)) + part);
}

/** Typer and rich-click draw a titled box around each section. */
function unbox(line: string): string {
  const title = /^╭─+ (.+?) ─/.exec(line)?.[1];
  if (title) return `${title}:`;
  if (line.startsWith('╰─')) return '';
  return line.startsWith('│') ? line.replace(/^│ \*/, '   ').replaceAll('│', ' ') : line;
}

/** The number of spaces that a line starts with. */
export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** The first sentence of a text, on one line and within `limit` characters. */
export function firstSentence(text: string, limit = 200): string {
  const flat = (text.split('\n')[0] ?? '').replace(/\s+/g, ' ').trim();
  const end = /(?<!\b(?:e\.g|i\.e|etc|vs)|\.)\. (?=[A-Z([`-])/.exec(flat)?.index;
  const sentence = end === undefined ? flat : flat.slice(0, end + 1);
  return sentence.length <= limit ? sentence : `${sentence.slice(0, limit - 1).replace(/ \S*$/, '')}…`;
}

/** The index just past the word at `start`. Spaces and separators inside brackets belong to the word. */
export function endOfWord(text: string, start: number, stop: RegExp): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (depth === 0 && stop.test(text.slice(at, at + 3))) return at;
    if ('<[({'.includes(character)) depth++;
    else if ('>])}'.includes(character) && depth > 0) depth--;
  }
  return text.length;
}
