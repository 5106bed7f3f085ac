import { readCommandList, readTerms } from './command-list.js';
import { parseManPage } from './man-page.js';
import type { Dialect, HelpContent, HelpDocument } from './model.js';
import { mergeOptions, readOptionList } from './option-list.js';
import { firstSentence, indentOf, plainLines } from './plain-text.js';
import { readUsage } from './usage.js';
import { readForms, usageByProgram, usageContext } from './usage-block.js';

const DIALECTS: [Dialect, RegExp][] = [
  ['npm', /^Run "npm help |^npm@\d/m],
  ['argparse', /show this help message and exit/],
  ['click', /Show this message and exit/],
  ['cobra', /^(?:Global )?Flags:$|\[flags\]|--help" for more information about a/m],
  ['clap', /--help\s+Prints? help/],
  ['git', /^(?:usage:| {7}) ?git\b/m],
  ['gnu', /^Usage: \S+ \[OPTIONS?(?:\]\.\.\.|\.\.\.\])|gnu\.org\/(?:software|licenses)/m],
];
const OPTIONS_PAGE =
  /["'`]\S+ ((?:global-)?(?:options|flags))["'`] (?:for|to \w+) [\w ]{0,20}(?:global|common|shared) [\w -]{0,20}(?:options|flags)/;

/** Reads a help text or a rendered man page of the command `path`, such as `['git', 'log']`. */
export function parseHelp(text: string, path: readonly string[]): HelpDocument {
  const lines = plainLines(text);
  const whole = lines.join('\n');
  const dialect = DIALECTS.find(([, mark]) => mark.test(whole))?.[0] ?? 'plain';
  const readsStdin = /standard input|\bstdin\b/i.test(whole);
  const expandsFiles = lines.some((line) => /^ +@<?\w*file>?(?: |$)/i.test(line));
  const isMan = lines.includes('NAME') && lines.includes('SYNOPSIS');
  const content = (isMan ? parseManPage : parseHelpText)(lines, path, dialect);
  return { dialect, readsStdin, expandsFiles, optionsPage: OPTIONS_PAGE.exec(whole)?.[1], ...content };
}

function parseHelpText(lines: string[], path: readonly string[], dialect: Dialect): HelpContent {
  const program = path[0] ?? '';
  let start = lines.findIndex((line) => /^ ?usage\b(?::|$| of )/i.test(line));
  // systemd's programs and yargs open with the usage, and do not say so.
  if (start < 0)
    start = lines.slice(0, 3).findIndex((line) => /^ (?:[[<]|[A-Z]{3})/.test(line.split(path.join(' '))[1] ?? ''));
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
  const listed = readOptionList(body.flatMap(splitColumns), { angles });
  const context = usageContext(usage, dialect, listed.options);
  const forms = readForms([...usageByProgram(usage, [program]).values()].flat(), path, context);
  // npm gives the values of its options in a block of brackets, apart from their descriptions.
  const brackets = body.filter((line) => line.startsWith('[-')).join(' ');
  const bracketed = readUsage(brackets, '', context).flatMap((form) => form.options);

  let list = readCommandList(lines, path.join(' '), false);
  const expectsCommand = forms.some((form) => /^(?:sub_?)?command$/.test(form.operands[0]?.name ?? ''));
  if (list.commands.size === 0 && expectsCommand)
    list = { ...readCommandList(body, path.join(' '), true), unread: list.unread };
  const paragraphs = openingProse(body, path);
  return {
    // Git's short help has remarks where others have a summary.
    summary: dialect === 'git' ? '' : firstSentence(paragraphs[0] ?? ''),
    details: paragraphs.join('\n'),
    sharedWith: [],
    forms,
    options: mergeOptions(listed.options, bracketed),
    commands: list.commands,
    terms: readTerms(body),
    unread: listed.unread,
    unreadCommands: list.unread,
  };
}

/** Some help texts save lines by listing two short options on each. */
function splitColumns(line: string): string[] {
  const [, indent = '', left, right] = /^( *)(-\w{1,3} +[a-z]\S* .*?\S) {2,}(-\w{1,3} {1,3}[a-z].*)$/.exec(line) ?? [];
  return left && right ? [indent + left, indent + right] : [line];
}

function openingProse(body: string[], path: readonly string[]): string[] {
  const end = body.findIndex((line) => /^\s*-|^\S.*:$/.test(line) && !/^description:$/i.test(line));
  const prose = body.slice(0, end < 0 ? undefined : end).filter((line) => !/^description:$/i.test(line));
  const isBanner = (text: string) =>
    text.startsWith(path[0] ?? '') && /^\S+(?: version)?[ @]v?\d|^\S+ <\w+>$/.test(text);
  return prose
    .map((line) => line.trim())
    .filter((line) => !isBanner(line))
    .join('\n')
    .trim()
    .split(/\n{2,}/)
    .map((paragraph) => paragraph.replaceAll('\n', ' '))
    .map((text) => (text.startsWith(`${path.join(' ')} - `) ? text.slice(text.indexOf(' - ') + 3) : text));
}
