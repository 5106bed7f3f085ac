import { indentOf } from './plain-text.js';
import { placeholderName } from './usage.js';

const NAME = '[a-z][\\w:.-]*?';
const ENTRY = new RegExp(
  `^(${NAME})[*:]?(?:(?:, |\\|)${NAME}| \\(${NAME}(?:, ?${NAME})*\\))*(?: [<[]\\S+)*(?: {2,}(?:- )?(\\S.*))?$`,
);
const NAME_LIST = /^[a-z][\w-]*(?:, [a-z][\w-]*)+,?$/;
const HEADING = /^(?:\S.*:|[A-Z][A-Z ]+)$/;

/** Reads the subcommands that a help text lists. `anywhere` also takes lists under headings that do not say so. */
export function readCommandList(lines: readonly string[], anywhere: boolean): Map<string, string> {
  const commands = new Map<string, string>();
  let listing = false;
  let last: { name: string; indent: number } | undefined;
  for (const line of lines) {
    const text = line.trim();
    const indent = indentOf(line);
    if (indent <= 1 && HEADING.test(text)) {
      const other = /^(?:usage|examples?|aliases|environment|.*help topics|.*arguments|.*options|.*flags)\b/i.test(
        text,
      );
      listing = !other && (anywhere || /commands?\b/i.test(text));
      last = undefined;
    } else if (/^\{[\w,.-]+\}/.test(text) && hasEntriesOrEllipsis(lines, text)) {
      for (const name of text.slice(1, text.indexOf('}')).split(',')) commands.set(name, '');
      listing = true;
    } else if (!listing || indent === 0) last = undefined;
    else if (last && indent > last.indent + 4) commands.set(last.name, `${commands.get(last.name)} ${text}`.trim());
    else if (NAME_LIST.test(text) && !anywhere) for (const name of text.split(/, ?/)) name && commands.set(name, '');
    else {
      const [, name, summary] = ENTRY.exec(text) ?? [];
      last = name && (summary || !anywhere) ? { name, indent } : undefined;
      if (!last) continue;
      commands.set(last.name, summary ?? '');
      for (const alias of /\((.+?)\) {2}/.exec(text)?.[1]?.split(/, ?/) ?? []) commands.delete(alias);
    }
  }
  return commands;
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

/** Reads the subcommands in the COMMANDS sections of a man page, written `add <name>` or `git-add(1)`. */
export function readManCommands(lines: readonly string[], prefix: string): Map<string, string> {
  const commands = new Map<string, string>();
  for (const [index, line] of lines.entries()) {
    const below = lines[index + 1] ?? '';
    const name = /^ {7}([a-z][\w-]*)(?:\(\d\)|, [a-z].*| [-[<(A-Z].*)?$/.exec(line)?.[1];
    if (!name || indentOf(below) <= indentOf(line)) continue;
    commands.set(name.startsWith(`${prefix}-`) ? name.slice(prefix.length + 1) : name, below.trim());
  }
  return commands;
}
