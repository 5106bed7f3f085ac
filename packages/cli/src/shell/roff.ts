import { safe } from '../terminal/text.js';

const GLYPHS: Record<string, string> = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '`': '\\(ga',
  '"': '\\(dq',
  '~': '\\(ti',
  '^': '\\(ha',
};

/** Text that roff prints as it is: no line of it can be a request. */
export function roff(text: string): string {
  return safe(text)
    .replace(
      /[\\\-'`"~^]|[^\n -~]/gu,
      (character) =>
        GLYPHS[character] ??
        (character === '\t' ? ' ' : `\\[u${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`),
    )
    .replace(/^\./gm, '\\&.');
}

const oneLine = (text: string) => roff(text.replace(/\s+/g, ' '));

export const paragraphs = (text: string): string =>
  text.trim() ? roff(text.trim()).replace(/\n\s*\n/g, '\n.PP\n') : '';
export const literal = (lines: readonly string[]): string =>
  lines.length > 0 ? `.nf\n${roff(lines.join('\n'))}\n.fi` : '';
export const terms = (rows: readonly (readonly string[])[]): string =>
  rows.map(([term = '', meaning = '']) => `.TP\n\\fB${oneLine(term)}\\fR\n\\&${oneLine(meaning)}`).join('\n');

/** A whole page. Sections with no text are left out. */
export function page(title: string, summary: string, source: string, sections: Record<string, string>): string {
  const head = `.TH "${oneLine(title.toUpperCase())}" 1 "${new Date().toISOString().slice(0, 10)}" "${oneLine(source)}" "User Commands"\n.nh\n.ad l`;
  const all = { NAME: `${oneLine(title)} \\- ${oneLine(summary)}`, ...sections };
  return `${[head, ...Object.entries(all).flatMap(([name, body]) => (body ? `.SH "${name}"\n${body}` : []))].join('\n')}\n`;
}
