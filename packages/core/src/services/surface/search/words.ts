/** English words that say nothing about a task. Those that can, such as "all", "not", "off" and "who", are kept. */
const STOP_WORDS = new Set(
  `a about also am an and any are as at be been being but by can could d did do does for from had has have having hello
  hey hi how i if in into is it its just ll m me my need of on or our please re s should so some t than that the their
  them there these they this those to ve very want was we were what which will with would you your`.split(/\s+/),
);

/** The words of a text as they are indexed: in lower case, without accents, endings or stop words. */
export function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu, ' $& ')
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '');
  const words = spaced.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words.filter((word) => !STOP_WORDS.has(word)).map(stem);
}

/** Folds the common English endings, so that "creating invoices" finds "create invoice". */
function stem(word: string): string {
  const singular = word.replace(/(?<=..)ies$/, 'y').replace(/(?<=..[^s])s$/, '');
  return singular.replace(/(?<=...)(ing|ed|e)$/, '');
}
