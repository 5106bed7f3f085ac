import type { OptionDoc } from './model.js';
import { type LineStyle, parseOptionLine } from './option-line.js';
import { indentOf } from './plain-text.js';

const MAX_DESCRIPTION = 3000;
/** Entries start near the margin. Further in, a flag starts an entry only if a description follows it. */
const MAX_ENTRY_INDENT = 8;

interface Entry {
  options: OptionDoc[];
  indent: number;
  /** The column of the description, once seen. */
  column?: number;
  text: string;
  heading: string;
}

/** Reads every option entry in `lines`. Paragraphs of a description are separated by a line break. */
export function readOptionList(lines: string[], style: LineStyle): { options: OptionDoc[]; unread: string[] } {
  const entries: Entry[] = [];
  const unread: string[] = [];
  let entry: Entry | undefined;
  /** The lines that the current one is indented under, outermost first. */
  let above: string[] = [];
  for (const [index, line] of lines.entries()) {
    const text = line.trimStart();
    const indent = indentOf(line);
    const previous = lines[index - 1] ?? '';
    if (!text) {
      if (entry?.text) entry.text += '\n';
      continue;
    }
    const hasBody = indentOf(lines[index + 1] ?? '') > indent;
    const isDescribed = hasBody || (!style.man && text.includes('  '));
    const dashed = /^--?[^\s-]/.test(text) && (indent <= MAX_ENTRY_INDENT || isDescribed);
    const deeper = entry !== undefined && indent > entry.indent;
    const continues = dashed ? deeper && (style.man || indent >= (entry?.column ?? Number.POSITIVE_INFINITY)) : deeper;
    if (entry && continues) {
      entry.column ??= indent;
      if (entry.text.length < MAX_DESCRIPTION) entry.text = joinWrapped(entry.text, text);
      continue;
    }
    above = above.filter((outer) => indentOf(outer) < indent);
    const heading = above.at(-1)?.trim() ?? '';
    if (!dashed) above.push(line);
    const insideProse = style.man && !entry && previous !== '' && indentOf(previous) >= indent;
    // In a man page, a nested entry belongs to whatever is above it, such as a shell's built-in command.
    const isNested = style.man && indent > MAX_ENTRY_INDENT;
    const parsed = dashed && !insideProse && !isNested ? parseOptionLine(text, style) : undefined;
    if (!parsed) {
      const isEntry = hasBody || text.includes('  ') || (!style.man && indent > 0);
      if (dashed && isEntry && !insideProse) unread.push(text.replace(/ {2,}/g, '  ').slice(0, 120));
      entry = dashed && isEntry ? { options: [], indent, text: '', heading } : undefined;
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
      heading,
    };
    entries.push(entry);
  }
  const options = entries.flatMap(({ options, text, heading }) =>
    options.map((option) =>
      withShownJoining({ ...option, description: text.replace(/ {2,}/g, ' ').trim(), headings: [heading] }),
    ),
  );
  return { options, unread };
}

/** Java's page lists `-Xmx size`, and only its examples show that there is no space: `-Xmx80m`. */
function withShownJoining(option: OptionDoc): OptionDoc {
  const { flag, value, description } = option;
  if (value?.joining !== 'separate' || !/^-\w{2,}$/.test(flag)) return option;
  const shows = (gap: string) => new RegExp(`(?<![\\w-])${flag}${gap}\\d`).test(description);
  return shows('') && !shows(' ') ? { ...option, value: { ...value, joining: 'attached' } } : option;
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
    // A space before the value is the least certain spelling: man pages add one where the program takes none.
    const isSurer = known.value?.joining === 'separate' && option.value && option.value.joining !== 'separate';
    if (!known.value || (isSurer && (option.flag.length > 2 || option.value?.joining === 'equals')))
      known.value = option.value;
    if (option.headings) known.headings = [...(known.headings ?? []), ...option.headings];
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
