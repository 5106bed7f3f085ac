import { basename } from 'node:path';
import type { Dialect, UsageForm } from './model.js';
import { indentOf } from './plain-text.js';
import { readUsage, type UsageContext } from './usage.js';

const MAX_USAGE_LINES = 100;
const MAX_COMMAND_WORDS = 4;
const PROSE = /^[A-Z][a-z]+(?: [a-zA-Z]+,?){2}|^[\w-]+(?: [a-z]+){0,2} (?:is|are|the|a) |^[A-Z][\w ]+:$/;

/** How the words of a usage block are to be taken. */
export function usageContext(usage: string[], dialect: Dialect, options: UsageContext['options']): UsageContext {
  const text = usage.join('\n');
  // `tool get KEY` beside `tool set KEY VALUE` and `tool list [options]`: the second word is a subcommand.
  const words = Array.from(
    text.matchAll(/^\s*(?:usage: |or: +)?\S+ (?:\[\S+\] )*([a-z][a-z-]+) (?:[A-Z]|\[)/gim),
    ([, word = '']) => word,
  );
  const hasSubcommands = new Set(words.filter((word) => word === word.toLowerCase())).size >= 3;
  const angles = dialect === 'git' || dialect === 'npm' || (dialect === 'plain' && /\s<\w[^<\n]*>/.test(text));
  return { dialect, options, literals: angles ? MAX_COMMAND_WORDS : Number(dialect === 'plain' && hasSubcommands) };
}

/**
 * Joins the lines of a usage block into one text for each way to run a program, by the program's name. `names` are the
 * programs that the page is about. Prose between the usage lines is left out.
 */
export function usageByProgram(block: string[], names: readonly string[]): Map<string, string[]> {
  const lines = block.map((line) => line.replace(/^\s*(?:usage|or)\b:?/i, '').trim());
  const programOf = (line = '') => basename(line.split(/\s/)[0] ?? '');
  const named = lines.some((line) => names.includes(programOf(line)));
  const programs = named ? names : [programOf(lines.find(Boolean))];
  const usage = new Map<string, string[]>();
  let current: { texts: string[]; indent: number } | undefined;
  for (const [index, line] of lines.entries()) {
    const [program, indent] = [programOf(line), indentOf(block[index] ?? '')];
    if (!line) continue;
    if (PROSE.test(line)) current = undefined;
    else if (programs.includes(program)) {
      current = { texts: usage.get(program) ?? [], indent };
      usage.set(program, current.texts);
      current.texts.push(line);
    } else if (current?.indent === indent && /^[a-z][\w.-]*(?: |$)/.test(line) && !/^\S+\.\.$/.test(line))
      current = undefined;
    else current?.texts.push(`${current.texts.pop()} ${line}`);
  }
  return usage;
}

/** Reads the usage lines that are about the command `path`. */
export function readForms(texts: string[], path: readonly string[], context: UsageContext): UsageForm[] {
  return texts.slice(0, MAX_USAGE_LINES).flatMap((line) => {
    const text = line.replace(/\s+/g, ' ');
    let args = text.replace(/^(?:python[\d.]* -m )?\S+ ?/, '');
    for (const word of path.slice(1)) {
      const before = /^(?:\[[^\]]*\] )*/.exec(args)?.[0] ?? '';
      const [found = '', ...rest] = args.slice(before.length).split(' ');
      if (found.split('|').includes(word)) args = rest.join(' ');
      else if (!text.split(' ')[0]?.endsWith(`-${word}`)) return [];
    }
    return readUsage(args.replace(/ \((?:same as|in|See) .*\)$/, ''), text, context);
  });
}
