import type { OptionDoc } from './model.js';

/** The words that a heading such as "Options for the add and edit commands" has besides names. */
const FILLER = /^(?:options?|flags?|for|of|the|(?:sub)?commands?|specific|to|only|and|or|with)$/;

/** The commands among `names` that a heading is about, as in `ADD OPTIONS` or `tool add [options]`. */
function namedBy(heading: string, program: string, names: readonly string[]): string[] {
  const words = heading
    .replace(/ {2}.*| [[<].*/, '')
    .replace(/-specific/i, '')
    .toLowerCase()
    .split(/[^\w-]+/)
    .filter((word) => word && !FILLER.test(word));
  if (words[0] === program && !names.includes(program)) words.shift();
  return words.every((word) => names.includes(word)) ? words : [];
}

/** The commands among `names` that an option is limited to, by its heading or by "(add only)". None means no limit. */
export function scopeOf(option: OptionDoc, program: string, names: readonly string[]): string[] {
  const remark = /\(([\w ,/-]+) only\.?\)/.exec(option.description)?.[1];
  const remarked = remark ? namedBy(remark, program, names) : [];
  const headed = (option.headings ?? []).map((heading) => namedBy(heading, program, names));
  return remarked.length > 0 || headed.some((named) => named.length === 0) ? remarked : headed.flat();
}

/** Whether an option on a page that `program` shares with `siblings` is one of its own. */
export function isFor(option: OptionDoc, program: string, siblings: readonly string[]): boolean {
  const scope = siblings.length > 0 ? scopeOf(option, program, [program, ...siblings]) : [];
  return scope.length === 0 || scope.includes(program);
}
