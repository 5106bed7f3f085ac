import type { OptionDoc } from './model.js';
import { type LineStyle, parseOptionLine } from './option-line.js';
import { indentOf } from './plain-text.js';

const MAX_DESCRIPTION = 3000;
/** Entries start near the margin; a flag further in is quoted by a description. */
const MAX_ENTRY_INDENT = 8;

interface Entry {
  options: OptionDoc[];
  indent: number;
  /** The column of the description, once seen. */
  column?: number;
  text: string;
}

/** Reads every option entry in `lines`. Paragraphs of a description are separated by a line break. */
export function readOptionList(lines: string[], style: LineStyle): { options: OptionDoc[]; unread: string[] } {
  const entries: Entry[] = [];
  const unread: string[] = [];
  let entry: Entry | undefined;
  for (const [index, line] of lines.entries()) {
    const text = line.trimStart();
    const indent = indentOf(line);
    const previous = lines[index - 1] ?? '';
    if (!text) {
      if (entry?.text) entry.text += '\n';
      continue;
    }
    const dashed = /^--?[^\s-]/.test(text) && indent <= MAX_ENTRY_INDENT;
    const deeper = entry !== undefined && indent > entry.indent;
    const continues = dashed ? deeper && (style.man || indent >= (entry?.column ?? Number.POSITIVE_INFINITY)) : deeper;
    if (entry && continues) {
      entry.column ??= indent;
      if (entry.text.length < MAX_DESCRIPTION) entry.text = joinWrapped(entry.text, text);
      continue;
    }
    const insideProse = style.man && !entry && previous !== '' && indentOf(previous) >= indent;
    const parsed = dashed && !insideProse ? parseOptionLine(text, style) : undefined;
    if (!parsed) {
      const isEntry = style.man ? indentOf(lines[index + 1] ?? '') > indent : indent > 0;
      if (dashed && isEntry && !insideProse) unread.push(text.replace(/ {2,}/g, '  ').slice(0, 120));
      entry = dashed && isEntry ? { options: [], indent, text: '' } : undefined;
      continue;
    }
    const description = text.slice(parsed.descriptionAt);
    const sharing =
      entry && !entry.text && previous.trimStart().startsWith('-') && (style.man || previous.endsWith(','));
    entry = {
      options: [...(sharing && entry ? entry.options.splice(0) : []), ...parsed.options],
      indent,
      column: description ? indent + parsed.descriptionAt : undefined,
      text: description,
    };
    entries.push(entry);
  }
  const options = entries.flatMap(({ options, text }) =>
    options.map((option) => ({ ...option, description: text.replace(/ {2,}/g, ' ').trim() })),
  );
  return { options, unread: unread.filter((line) => !/^-NUM\b/.test(line)) };
}

function joinWrapped(text: string, line: string): string {
  return text === '' || text.endsWith('\n') || /[a-z]-$/.test(text) ? text + line : `${text} ${line}`;
}

/** Finds the option that has `flag` among its spellings. */
export function findOption(options: readonly OptionDoc[], flag: string): OptionDoc | undefined {
  return options.find((option) => option.flag === flag) ?? options.find((option) => option.aliases.includes(flag));
}

/** Joins lists of options. The first mention gives the summary; a later one adds what the first left out. */
export function mergeOptions(...lists: (readonly OptionDoc[])[]): OptionDoc[] {
  const merged: OptionDoc[] = [];
  const byFlag = new Map<string, OptionDoc>();
  for (const option of lists.flat()) {
    const known = byFlag.get(option.flag);
    if (!known) {
      const copy = { ...option };
      merged.push(copy);
      byFlag.set(copy.flag, copy);
      for (const alias of copy.aliases) if (!byFlag.has(alias)) byFlag.set(alias, copy);
      continue;
    }
    if (!known.description.includes(option.description)) {
      known.description = `${known.description}\n${option.description}`.trim().slice(0, MAX_DESCRIPTION);
    }
    if (known.flag !== option.flag) continue;
    if (!known.value || (known.value.joining === 'separate' && option.value?.joining === 'equals')) {
      known.value = option.value;
    }
    known.negation ??= option.negation;
    known.repeatable ||= option.repeatable;
    known.required ||= option.required;
  }
  return merged;
}

/** Makes `--no-x` the negation of `--x`, so that one boolean stands for both. */
export function pairNegations(options: readonly OptionDoc[]): OptionDoc[] {
  const negations = new Set(options.filter((o) => !o.value && o.flag.startsWith('--no-')).map((o) => o.flag));
  const paired = options.map((option) => {
    const negation = `--no-${option.flag.slice(2)}`;
    const isSwitch = !option.value || option.value.optional;
    return isSwitch && option.flag.startsWith('--') && negations.has(negation) ? { ...option, negation } : option;
  });
  const taken = new Set(paired.map((option) => option.negation));
  return paired.filter((option) => !taken.has(option.flag));
}
