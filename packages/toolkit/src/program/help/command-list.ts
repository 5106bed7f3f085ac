import type { ListedCommand } from './model.js';
import { indentOf } from './plain-text.js';
import { placeholderName } from './usage.js';

const NAME = '[a-z][\\w:.+-]*?';
/** Other names of a command, as in `list, ls`, `list|ls` or `list (ls)`. */
const ALIASES = `(?:(?:, ?| ?\\| ?)${NAME}| \\(${NAME}(?:, ?${NAME})*\\))*`;
/** The operands that a list shows after a name, as in `start UNIT...` or `add <name> [<url>]`. */
const OPERANDS = '(?: (?:[<[{(|-]\\S*|[^\\sa-z]+|\\S*[>\\]}](?:\\.\\.\\.)?)(?= |$))*';
const ENTRY = new RegExp(`^(${NAME})[*:]?${ALIASES}(${OPERANDS})(?:( +)(\\S.*))?$`);
const NAME_LIST = /^[a-z][\w-]*(?:, [a-z][\w-]*)+,?$/;
const NAME_COLUMNS = /^[a-z][\w-]*(?: {2,}[a-z][\w-]*)*$/;
const HEADING = /^(?:\S.*:|[A-Z][A-Z ]+|[A-Z][\w ]{0,40} [Cc]ommands(?: \(.*\))?|Commands)$/;
const OTHER_HEADING = /^(?:usage|examples?|aliases|environment|.*help topics|.*arguments|.*options|.*flags)\b/i;

/** The subcommands of a help text, and the lines of their list that could not be read. */
export interface CommandList {
  commands: Map<string, ListedCommand>;
  unread: string[];
}

/** Reads the subcommands that a help text lists. `anywhere` also takes lists under headings that do not say so. */
export function readCommandList(lines: readonly string[], program: string, anywhere: boolean): CommandList {
  const list: CommandList = { commands: new Map(), unread: [] };
  const addNames = (names: string[]) => {
    for (const name of names) if (name && !list.commands.has(name)) list.commands.set(name, { summary: '' });
  };
  let listing = false;
  let last: { command: ListedCommand; indent: number } | undefined;
  for (const line of lines) {
    const text = line.trim();
    const indent = indentOf(line);
    const columns = NAME_COLUMNS.test(text) ? text.split(/ +/) : [];
    if (indent <= 1 && HEADING.test(text)) {
      listing = !OTHER_HEADING.test(text) && (anywhere || /commands?\b/i.test(text));
      last = undefined;
    } else if (/^\{[\w,.-]+\}/.test(text) && hasEntriesOrEllipsis(lines, text)) {
      addNames(text.slice(1, text.indexOf('}')).split(','));
      listing = true;
    } else if (!listing) last = undefined;
    else if (last && indent > last.indent + 3) last.command.summary = `${last.command.summary} ${text}`.trim();
    else if (!anywhere && columns.length > (indent === 0 ? 0 : 2)) addNames(columns);
    else if (indent === 0) last = undefined;
    else if (NAME_LIST.test(text) && !anywhere) addNames(text.split(/, ?/));
    else {
      // Some lists repeat the program's name on each line.
      const entry = readEntry(text.startsWith(`${program} `) ? text.slice(program.length + 1) : text);
      const isListed = entry && (entry.command.summary || !anywhere);
      last = { command: entry?.command ?? { summary: '' }, indent };
      if (isListed) list.commands.set(entry.name, entry.command);
      else if (!anywhere && /^\w/.test(text) && !/[.:]$/.test(text)) list.unread.push(text.replace(/ {2,}/g, '  '));
      if (isListed)
        for (const alias of /^\S+ \((.+?)\) {2}/.exec(text)?.[1]?.split(/, ?/) ?? []) list.commands.delete(alias);
    }
  }
  return list;
}

function readEntry(text: string): { name: string; command: ListedCommand } | undefined {
  const [head = '', ...rest] = text.split(/ {2,}(?:- )?| --? (?=\w)/);
  const [, name, operands = '', , overflow = ''] = ENTRY.exec(head) ?? [];
  // A long entry leaves one space before its summary. Words in lower case after a name are operands, or else prose.
  const isOperands = overflow !== '' && rest.length > 0;
  if (!name || (!isOperands && /^[a-z]/.test(overflow))) return undefined;
  const summary = (isOperands ? rest : [overflow, ...rest]).join(' ').trim();
  return { name, command: { summary, usage: isOperands ? undefined : operands.trim() || undefined } };
}

/** argparse writes subcommands `{a,b} ...` in its usage, and a plain choice `{a,b}`. */
function hasEntriesOrEllipsis(lines: readonly string[], text: string): boolean {
  const set = text.slice(0, text.indexOf('}') + 1);
  return lines.slice(0, 40).join(' ').replace(/\s+/g, ' ').includes(`${set} ...`);
}

/** Reads `name  description` entries, and those whose description is on the lines below. */
export function readTerms(lines: readonly string[]): Map<string, string> {
  const terms = new Map<string, string>();
  for (const [index, line] of lines.entries()) {
    const indent = indentOf(line);
    const [, term, rest] = /^ {2,8}([<[]*[A-Za-z]\S*)(.*)$/.exec(line) ?? [];
    if (!term || rest === undefined || !/^(?:$| {2}| [-[<(])/.test(rest)) continue;
    const parts = rest.startsWith('  ') ? [rest.trim()] : [];
    for (const below of lines.slice(index + 1, index + 4)) {
      if (indentOf(below) <= indent) break;
      parts.push(below.trim());
    }
    const name = placeholderName(term.replace(/^\[|\]?(?:\.\.\.)?$/g, ''));
    if (parts.length > 0 && !terms.has(name)) terms.set(name, parts.join(' '));
  }
  return terms;
}

/** `man` starts the description of a short tag on the tag's own line, at column 4 or 7. */
const SHORT_TAG = /^ {7}(?=.{3} [A-Z]|.{6} [A-Z])([a-z][\w-]*) +([A-Z].*[a-z].*)$/;

/** Reads the subcommands that lines of a man page describe, written `add <name>`, `lock, unlock` or `git-add(1)`. */
export function readManCommands(lines: readonly string[], path: readonly string[]): CommandList {
  const list: CommandList = { commands: new Map(), unread: [] };
  const { commands } = list;
  const program = new RegExp(`^${path.map((word) => word.replace(/\W/g, '\\$&')).join('[ -]')}[ -]`);
  for (const [index, line] of lines.entries()) {
    const below = lines[index + 1] ?? '';
    const [, short, summary = ''] = (indentOf(lines[index - 1] ?? '') < 7 && SHORT_TAG.exec(line)) || [];
    if (short && (/^[A-Z][a-z]/.test(summary) || indentOf(below) <= 7)) {
      commands.set(short, { summary });
      continue;
    }
    if (indentOf(line) !== 7 || indentOf(below) <= 7 || /^ *-|[^.][.:]$/.test(line)) continue;
    for (const tag of line.trim().split(/, (?=[a-z])/)) {
      const [, name, rest = ''] = /^([a-z][\w-]*)(?:\(\d\w*\)| (.*))?$/.exec(tag.replace(program, '')) ?? [];
      // A command with two tags has two forms, and `(tool(8))` is a reference.
      const usage = !name || commands.has(name) || /\(\d\)/.test(rest) ? undefined : rest || undefined;
      if (name) commands.set(name, { summary: below.trim(), usage });
      else list.unread.push(tag.slice(0, 120));
    }
  }
  return list;
}
