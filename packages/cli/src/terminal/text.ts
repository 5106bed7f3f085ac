import { stringifyJson } from '@apcore/core/kit';

// Control characters but tab and newline, and the marks that reorder text.
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const UNSAFE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;
const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };

export const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text that cannot drive a terminal: what would is spelled out, as `\u001b`. */
export function safe(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(UNSAFE, escaped);
}

export function safeLine(text: string): string {
  return safe(text).replace(/[\n\t]+/g, ' ');
}

/** JSON that is safe on a terminal, and still parses to the same value. */
export function jsonText(value: unknown, indent?: number): string {
  return stringifyJson(value, indent).replace(UNSAFE, escaped);
}

/** One line of at most `most` characters, of which the last three are dots if it was cut. */
export function truncate(text: string, most: number): string {
  const line = text.trim().replace(/\s+/g, ' ');
  const characters = [...line.slice(0, 2 * most + 2)];
  return characters.length <= most ? line : `${characters.slice(0, most - 3).join('')}...`;
}

export function paint(style: keyof typeof STYLES, text: string, color: boolean): string {
  const [on, off] = STYLES[style];
  return color ? `\x1b[${on}m${text}\x1b[${off}m` : text;
}

export function highlight(json: string, color: boolean): string {
  if (!color) return json;
  return json.replace(/("[^"\\]*(?:\\.[^"\\]*)*")(:)?|[-\w.+]+/g, (token, string?: string, colon?: string) =>
    colon ? `${paint('cyan', string ?? '', true)}:` : paint(string ? 'green' : 'yellow', token, true),
  );
}

/** A word as a POSIX shell needs it. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
