import type { OptionDoc, ValueDoc } from './model.js';
import { endOfWord } from './plain-text.js';

/** What the surrounding text tells about its option lines. */
export interface LineStyle {
  /** The line is the tag of a man page entry. */
  man?: boolean;
  /** Placeholders are written `<like this>`, so a word in capitals starts the description. */
  angles?: boolean;
}

/** The options that one line declares, and where their description starts in it. */
export interface OptionLine {
  options: OptionDoc[];
  descriptionAt: number;
}

interface Spelling {
  flag: string;
  negatable: boolean;
  repeatable: boolean;
  value?: ValueDoc;
  /** Written after ` / ` or a plain space: another option, not another name. */
  distinct: boolean;
}

const FLAG = /^(?:--(\[no-?\])?([A-Za-z0-9](?:[\w+-]|\.(?=\w))*)|-([A-Za-z0-9][\w-]*|[?#:@]))/;
/** `-5` for `--count=5`, or `-` for `--login`, which say nothing new. */
const SHORTHAND = /^-(?:<\w+>|[A-Z]{3,}|number)?[,;] (?=-)/;
/** A placeholder that lost its underline, as in `-Dname=value` and `-Idir`. */
const GLUED = /^(-[A-Z])((?:name|macro|property|key|var|dir|directory|path|level|file|num|size)\b\S*)(?=\s|$)/;
const WORD_END = /^(?:\s|[,;]\s|,-|,$|[|/]-)/;
const SEPARATOR = /^(?:,? or |[,;] *| ?\| ?| \/ |\/| {1,3}(?=--))(?=-)/;
const CAPITALS = /^[A-Z][A-Z0-9_]*(?![a-z])[^\sa-z]*(?:\[.*\])?$/;
const BRACKETED = /^(?:\[?[<{]|\[\S|\(\S+\||["'@])/;
/** What a man page may put after a tag, on the same line. */
const REMARK = /^(?:\[default\b.*\]|\((?:since|default|deprecated)\b.*\))$/;
/** The column at which `man` starts a description beside a short tag. */
const MAN_TAG_WIDTH = 7;

/** Reads a line that starts with a flag, such as `-o, --output=FILE  write to FILE`. */
export function parseOptionLine(line: string, style: LineStyle = {}): OptionLine | undefined {
  const spellings: Spelling[] = [];
  let at = 0;
  let distinct = false;
  for (;;) {
    at += SHORTHAND.exec(line.slice(at))?.[0].length ?? 0;
    const glued = GLUED.exec(line.slice(at))?.[1];
    const match = FLAG.exec(glued ?? line.slice(at));
    if (!match || /^-[A-Z]{3,}$/.test(match[0])) return undefined;
    at += match[0].length;
    const repeatable = line.startsWith('...', at);
    if (repeatable) at += 3;
    const read = readValue(line, at, style);
    at = read?.end ?? at;
    const flag = match[2] ? `--${match[2]}` : match[0];
    spellings.push({ flag, negatable: Boolean(match[1]), repeatable, value: read?.value, distinct });

    const rest = line.slice(at);
    const separator = SEPARATOR.exec(rest)?.[0] ?? (!style.man && /^ -[a-z]{2}/.test(rest) ? ' ' : undefined);
    if (separator === undefined) break;
    const isOtherName = flag.startsWith('--') !== rest.startsWith('--', separator.length);
    distinct =
      (separator === ' / ' && !isOtherName) || separator.startsWith(';') || (separator === ' ' && flag.length > 2);
    at += separator.length;
  }

  const tail = /^[,:]?(?: +|$)/.exec(line.slice(at))?.[0];
  if (tail === undefined) return undefined;
  const descriptionAt = at + tail.length;
  const description = line.slice(descriptionAt);
  const isProse =
    style.man && description && tail.length < 2 && descriptionAt !== MAN_TAG_WIDTH && !REMARK.test(description);
  if (isProse || /^[;+](?: |$)/.test(description)) return undefined;
  return { options: group(spellings, description, style), descriptionAt };
}

function readValue(line: string, at: number, style: LineStyle): { value: ValueDoc; end: number } | undefined {
  const next = line.charAt(at);
  if (/^(?:[=[<#a-z]|:\S)/.test(line.slice(at, at + 2))) {
    // `--domain= DOMAIN` has a stray space.
    const end = endOfWord(line, /^= [A-Z[]/.test(line.slice(at, at + 3)) ? at + 2 : at, WORD_END);
    const text = line.slice(at, end);
    const joining = /^\[?=/.test(text) ? 'equals' : /^\[?:/.test(text) ? 'colon' : 'attached';
    const optional = next === '[';
    const placeholder = optional ? text.replace(/^\[[=:]?|\]$/g, '') : text.replace(/^[=:] ?/, '');
    return { value: { placeholder, joining, optional }, end };
  }
  if (next !== ' ' || /^(?: |-|[|/] -|or -)/.test(line.slice(at + 1))) return undefined;

  const words: string[] = [];
  let end = at;
  while (
    line.charAt(end) === ' ' &&
    /^(?![|/] -|or -|\[default\b|\(since )[^\s-]/.test(line.slice(end + 1)) &&
    words.length < 5
  ) {
    const wordEnd = endOfWord(line, end + 1, WORD_END);
    words.push(line.slice(end + 1, wordEnd));
    end = wordEnd;
  }
  const first = words[0];
  if (first === undefined) return undefined;
  const looksLikeValue = (word: string) => BRACKETED.test(word) || CAPITALS.test(word) || word === '...';
  // Whatever stands between the flag and the column of descriptions is a value, however odd it looks.
  const endsHead = /^(?: {2}|$|[,;]\s*-|,$|[|/]-|,? (?:[|/]|or) -| -[a-z]| \[default\b| \(since )/.test(
    line.slice(end),
  );
  const odd = words.length === 1 && (!/^[A-Z][a-z]/.test(first) || line.startsWith('  ', end));
  const oddPair =
    style.man && words.length === 2 && !/[;+]$/.test(line) && end === line.length && at + 1 !== MAN_TAG_WIDTH;
  const oddRun =
    !style.man && words.length <= 3 && line.startsWith('  ', end) && words.every((word) => /^[a-z][\w-]*$/.test(word));
  if (endsHead && (odd || oddPair || oddRun || words.every(looksLikeValue))) {
    const many = words.length > 1 && words.some((word) => word.includes('...'));
    const spread = many ? 'many' : words.length > 1 ? words.length : undefined;
    const anyNumber = /^\[\S+ \.\.\.\]$/.test(first) ? 'many' : undefined;
    return { value: { placeholder: words.join(' '), joining: 'separate', spread: spread ?? anyNumber }, end };
  }
  const isValue = BRACKETED.test(first) || (!style.angles && !style.man && first.length > 1 && CAPITALS.test(first));
  return isValue ? { value: { placeholder: first, joining: 'separate' }, end: at + 1 + first.length } : undefined;
}

/**
 * Turns spellings into options. A man page lists unrelated options under one tag (`--author, --committer`), so there
 * each long flag stays an option of its own.
 */
function group(spellings: Spelling[], description: string, style: LineStyle): OptionDoc[] {
  const isLong = (spelling: Spelling) => spelling.flag.startsWith('--');
  const groups: Spelling[][] = [];
  for (const spelling of spellings) {
    const last = groups.at(-1);
    const secondLong = isLong(spelling) && last?.some(isLong);
    const opposite = last?.some((other) => isLong(other) && isNegative(other.flag) !== isNegative(spelling.flag));
    if (!last || spelling.distinct || (secondLong && (style.man || opposite))) groups.push([spelling]);
    else last.push(spelling);
  }
  return groups.flatMap((members) => {
    const main = members.find(isLong) ?? members[0];
    if (!main) return [];
    const borrowed = members.find((member) => member.value)?.value;
    const joining = isLong(main) && borrowed?.joining === 'attached' ? 'equals' : borrowed?.joining;
    const written = main.value ?? (borrowed && joining && { ...borrowed, joining });
    const alsoBare =
      spellings.filter(({ flag }) => flag === main.flag).length > 1 &&
      spellings.some((s) => s.flag === main.flag && !s.value);
    const value = written && alsoBare ? { ...written, optional: true } : written;
    const listed = value && !value.spread && /[>A-Z]\.\.\.$/.test(value.placeholder);
    return {
      flag: main.flag,
      aliases: members.filter((member) => member !== main).map((member) => member.flag),
      description,
      value,
      negation: main.negatable ? `--no-${main.flag.slice(2)}` : undefined,
      repeatable: Boolean(listed) || members.some((member) => member.repeatable),
    };
  });
}

function isNegative(flag: string): boolean {
  return flag.startsWith('--no-');
}
