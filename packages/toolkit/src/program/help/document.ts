import { readCommandList, readManCommands, readTerms } from './command-list.js';
import type { Dialect, HelpDocument, UsageForm } from './model.js';
import { mergeOptions, readOptionList } from './option-list.js';
import { firstSentence, indentOf, plainLines } from './plain-text.js';
import { readUsage, type UsageContext } from './usage.js';

const DIALECTS: [Dialect, RegExp][] = [
  ['npm', /^Run "npm help |^npm@\d/m],
  ['argparse', /show this help message and exit/],
  ['click', /Show this message and exit/],
  ['cobra', /^(?:Global )?Flags:$|\[flags\]|--help" for more information about a/m],
  ['clap', /--help\s+Prints? help/],
  ['git', /^(?:usage:| {7}) ?git\b/m],
  ['gnu', /^Usage: \S+ \[OPTIONS?(?:\]\.\.\.|\.\.\.\])|gnu\.org\/(?:software|licenses)/m],
];
const MAN_SECTIONS_WITHOUT_OPTIONS =
  /^(?:NAME|SYNOPSIS|EXAMPLES?|SEE ALSO|BUGS|HISTORY|NOTES?|STANDARDS|COMPAT|FILES|ENVIRONMENT|CONFIGURATION|EXIT)/;
/** Names that a usage line gives to the place of a subcommand. */
export const COMMAND_PLACE = /^(?:sub_?)?(?:command|cmd)$|^choice$/;
const MAX_USAGE_LINES = 100;

/** Reads a help text or a rendered man page of the command `path`, such as `['git', 'log']`. */
export function parseHelp(text: string, path: readonly string[]): HelpDocument {
  const lines = plainLines(text);
  const whole = lines.join('\n');
  const dialect = DIALECTS.find(([, mark]) => mark.test(whole))?.[0] ?? 'plain';
  const readsStdin = /standard input|\bstdin\b/i.test(whole);
  const expandsFiles = lines.some((line) => /^ +@<?\w*file>?(?: |$)/i.test(line));
  const isMan = lines.includes('NAME') && lines.includes('SYNOPSIS');
  return { dialect, readsStdin, expandsFiles, ...(isMan ? parseManPage : parseHelpText)(lines, path, dialect) };
}

type Content = Omit<HelpDocument, 'dialect' | 'readsStdin' | 'expandsFiles'>;

function parseHelpText(lines: string[], path: readonly string[], dialect: Dialect): Content {
  const start = lines.findIndex((line) => /^ ?usage\b(?::|$| of )/i.test(line));
  let end = start + 1;
  if (start >= 0) {
    const bare = /^ ?usage:?$/i.test(lines[start] ?? '');
    if (bare && lines[end] === '') end++;
    const belongs = (line = '') =>
      line !== '' && !/^ {1,6}-/.test(line) && (indentOf(line) > 1 || line.startsWith(`${path[0]} `));
    while (belongs(lines[end])) end++;
  }
  const usage = start < 0 ? [] : lines.slice(start, end);
  const body = start < 0 ? lines : [...lines.slice(0, start), '', ...lines.slice(end)];

  const angles = body.filter((line) => /^\s*-\S.* <[\w ]+>/.test(line)).length >= 3;
  const listed = readOptionList(body, { angles });
  const context = usageContext(usage, dialect, listed.options);
  const forms = readForms(usage, path, context);
  // npm gives the values of its options in a block of brackets, apart from their descriptions.
  const brackets = body.filter((line) => line.startsWith('[-')).join(' ');
  const bracketed = readUsage(brackets, '', context).flatMap((form) => form.options);

  let commands = readCommandList(lines, false);
  const expectsCommand = forms.some((form) => /^(?:sub_?)?command$/.test(form.operands[0]?.name ?? ''));
  if (commands.size === 0 && expectsCommand) commands = readCommandList(body, true);
  return {
    // Git's short help has remarks where others have a summary.
    summary: dialect === 'git' ? '' : summaryOf(body, path),
    forms,
    options: mergeOptions(listed.options, bracketed),
    commands,
    terms: readTerms(body),
    unread: listed.unread,
  };
}

function summaryOf(body: string[], path: readonly string[]): string {
  const end = body.findIndex((line) => /^\s*-|^\S.*:$/.test(line) && !/^description:$/i.test(line));
  const prose = body.slice(0, end < 0 ? undefined : end).filter((line) => !/^description:$/i.test(line));
  const isBanner = (text: string) =>
    text.startsWith(path[0] ?? '') && /^\S+(?: version)?[ @]v?\d|^\S+ <\w+>$/.test(text);
  const paragraph = prose
    .map((line) => line.trim())
    .filter((line) => !isBanner(line))
    .join('\n')
    .trim()
    .split('\n\n')[0];
  const text = (paragraph ?? '').replaceAll('\n', ' ');
  return firstSentence(text.startsWith(`${path.join(' ')} - `) ? text.slice(text.indexOf(' - ') + 3) : text);
}

function parseManPage(lines: string[], path: readonly string[], dialect: Dialect): Content {
  const sections: { title: string; lines: string[] }[] = [];
  for (const line of lines) {
    if (/^[A-Z]/.test(line)) sections.push({ title: line, lines: [] });
    else sections.at(-1)?.lines.push(line);
  }
  const linesOf = (wanted: (title: string) => boolean) =>
    sections.filter(({ title }) => wanted(title)).flatMap((section) => ['', ...section.lines]);

  const body = linesOf((title) => !MAN_SECTIONS_WITHOUT_OPTIONS.test(title));
  const { options, unread } = readOptionList(body, { man: true });
  const synopsis = linesOf((title) => title === 'SYNOPSIS').filter((line) => indentOf(line) > 4);
  const forms = readForms(synopsis, path, usageContext(synopsis, dialect, options));
  const expectsCommand = forms.some(
    (form) => form.words.length === 0 && COMMAND_PLACE.test(form.operands[0]?.name ?? ''),
  );
  const described = readManCommands(
    linesOf((title) => title.includes('COMMANDS')),
    path.join('-'),
  );
  const terms = readTerms(linesOf((title) => /OPTIONS|ARGUMENTS/.test(title)));
  for (const [name, summary] of described) terms.set(name.replaceAll('-', '_'), summary);
  const name = linesOf((title) => title === 'NAME').join(' ');
  return {
    summary: firstSentence(name.replace(/^.*? [-–—]+ /, '')),
    forms,
    options: mergeOptions(options),
    commands: expectsCommand && !forms.some((form) => form.words.length > 0) ? described : new Map(),
    terms,
    unread,
  };
}

function usageContext(usage: string[], dialect: Dialect, options: UsageContext['options']): UsageContext {
  const angles = dialect === 'git' || dialect === 'npm' || (dialect === 'plain' && /\s<\w/.test(usage.join(' ')));
  return { dialect, options, angles };
}

/** Splits a usage block into lines that each start with the command, and reads those of `path`. */
function readForms(block: string[], path: readonly string[], context: UsageContext): UsageForm[] {
  const texts: string[] = [];
  let program: string | undefined;
  for (const line of block) {
    const text = line.replace(/^\s*(?:usage|or)\b:?/i, '').trim();
    if (!text) continue;
    const word = text.split(/\s/)[0];
    program ??= word;
    if (word === program) texts.push(text);
    else texts.push(`${texts.pop()} ${text}`);
  }
  return texts.slice(0, MAX_USAGE_LINES).flatMap((line) => {
    const text = line.replace(/\s+/g, ' ');
    let args = text.replace(/^(?:python[\d.]* -m )?\S+ ?/, '');
    for (const word of path.slice(1)) {
      const before = /^(?:\[[^\]]*\] )*/.exec(args)?.[0] ?? '';
      const [found = '', ...rest] = args.slice(before.length).split(' ');
      if (found.split('|').includes(word)) args = rest.join(' ');
      else if (!program?.endsWith(`-${word}`)) return [];
    }
    return readUsage(args.replace(/ \((?:same as|in|See) .*\)$/, ''), text, context);
  });
}
