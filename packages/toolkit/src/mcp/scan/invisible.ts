import { isRecord } from '../../json/records.js';

/** Characters that a model reads and a person does not see: controls, format characters, fillers and selectors. */
const INVISIBLE = /(?:(?![\t\n\r])[\p{Cc}\p{Cf}\p{Co}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}])+/gu;
/** One of these, after a character that is not ASCII, is part of an emoji or of a word in Persian or Hindi. */
const JOINER = /^(?:\ufe0f?[\u200c\u200d]|\ufe0f)$/;
const TAG_CHARACTERS = /^[\u{e0020}-\u{e007e}]+$/u;
const MAX_SHOWN = 300;

const isOrdinary = (run: string, at: number, text: string) => JOINER.test(run) && text.charCodeAt(at - 1) > 0x7f;

function spelledOut(run: string): string {
  const codes = Array.from(run, (character) => character.codePointAt(0) ?? 0);
  // Tag characters are an invisible copy of ASCII.
  const tags = [...run].filter((character) => TAG_CHARACTERS.test(character));
  const hidden = tags.map((tag) => String.fromCharCode((tag.codePointAt(0) ?? 0) - 0xe0000)).join('');
  const names = [...new Set(codes)].slice(0, 4).map((code) => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`);
  return `<${names.join(' ')}${codes.length > names.length ? `, ${codes.length} in all` : ''}${hidden && `, spelling ${JSON.stringify(hidden)}`}>`;
}

/** The text with each run of invisible characters written out, as in `<U+200B>`. */
export const revealed = (text: string): string =>
  text.replace(INVISIBLE, (run, at: number) => (isOrdinary(run, at, text) ? run : spelledOut(run)));

const cleaned = (text: string): string =>
  text.replace(INVISIBLE, (run, at: number) => (isOrdinary(run, at, text) ? run : ''));

/** The part of a long text from just before its first invisible character. */
function excerpt(text: string): string {
  const shown = revealed(text);
  const start = Math.max(0, shown.indexOf('<U+') - 60);
  const end = Math.max(start + MAX_SHOWN, shown.lastIndexOf('">') + 2);
  return `${start > 0 ? '…' : ''}${shown.slice(start, end)}${end < shown.length ? '…' : ''}`;
}

/**
 * A copy of a tool's definition whose descriptions and titles have no invisible characters, with a warning for each
 * text that had some. Names and values keep theirs, because the server would not know them otherwise.
 */
export function withoutInvisible(value: unknown, warnings: string[], path: string[] = []): unknown {
  if (Array.isArray(value)) return value.map((item, index) => withoutInvisible(item, warnings, [...path, `${index}`]));
  if (isRecord(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([key, member]) => {
        if (cleaned(key) !== key)
          warnings.push(`a name in ${revealed(path.join('.'))} has invisible characters: ${excerpt(key)}`);
        return [key, withoutInvisible(member, warnings, [...path, key])];
      }),
    );
  }
  if (typeof value !== 'string' || cleaned(value) === value) return value;
  const isProse = path.at(-1) === 'description' || path.at(-1) === 'title';
  const fate = isProse ? ', which the binding leaves out' : '';
  warnings.push(`${revealed(path.join('.'))} has invisible characters${fate}: ${excerpt(value)}`);
  return isProse ? cleaned(value) : value;
}
