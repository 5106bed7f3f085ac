import { type CommandList, readManCommands, readTerms } from './command-list.js';
import type { Dialect, HelpContent, OptionDoc } from './model.js';
import { mergeOptions, readOptionList } from './option-list.js';
import { isFor } from './option-scope.js';
import { firstSentence, indentOf } from './plain-text.js';
import { COMMAND_PLACE } from './usage.js';
import { readForms, usageByProgram, usageContext } from './usage-block.js';

const WITHOUT_OPTIONS =
  /^(?:NAME|SYNOPSIS|EXAMPLES?|SEE ALSO|BUGS|HISTORY|NOTES?|STANDARDS|COMPAT|FILES|ENVIRONMENT|CONFIGURATION|EXIT)/;

/** Reads a rendered man page of the command `path`. */
export function parseManPage(lines: string[], path: readonly string[], dialect: Dialect): HelpContent {
  const sections: { title: string; lines: string[] }[] = [];
  for (const line of lines) {
    if (/^[A-Z]/.test(line)) sections.push({ title: line, lines: [] });
    else sections.at(-1)?.lines.push(line);
  }
  const linesOf = (wanted: (title: string) => boolean) =>
    sections.filter(({ title }) => wanted(title)).flatMap((section) => ['', section.title, ...section.lines]);
  const textOf = (wanted: string) => sections.find(({ title }) => title === wanted)?.lines ?? [];

  const [, subjects = '', summary = ''] = /^(?:(.*?) [-–—]+ )?(.*)$/.exec(textOf('NAME').join(' ').trim()) ?? [];
  const names = subjects.split(/\s*,\s*/).filter(Boolean);
  const program = path[0] ?? '';
  const isOwn = (name: string) => [path.join('-'), path.join(' ')].includes(name.toLowerCase()) || name === program;
  const siblings = names.filter((name) => !isOwn(name));

  const synopsis = textOf('SYNOPSIS').filter((line) => line === '' || indentOf(line) > 4);
  const usage = usageByProgram(synopsis, [program, path.join('-'), ...names]);
  const [firstUsage = []] = usage.values();
  const written = usage.get(program) ?? usage.get(path.join('-')) ?? firstUsage;
  // A shared page spells out the usage of its first program. It may only name the others, or write `other ...`.
  const ownUsage = written.flatMap((text) => {
    if (usage.size < 2 || written === firstUsage) return text;
    return /^\S+ \.\.\.$/.test(text) ? firstUsage : text.includes(' ') ? text : [];
  });
  const listed = readOptionList(
    linesOf((title) => !WITHOUT_OPTIONS.test(title)),
    { man: true },
  );
  // Pages made from Perl's pod often have the whole help text as their synopsis.
  const inSynopsis = readOptionList(
    synopsis.filter((line) => /^ +-.* {2}\S/.test(line)),
    {},
  ).options;
  const own = listed.options.filter((option) => isFor(option, program, siblings));
  const options = mergeOptions(own, inSynopsis).filter(
    (option) => !isOnlyInOtherUsage(option, ownUsage, [...usage.values()].flat()),
  );
  const forms = readForms(ownUsage, path, usageContext(ownUsage, dialect, options));

  const described = readManCommands(
    linesOf((title) => /COMMANDS|COMMAND SUMMARY|VERBS/.test(title)),
    path,
  );
  const terms = readTerms(linesOf((title) => /OPTIONS|ARGUMENTS/.test(title)));
  for (const [name, { summary }] of described.commands) terms.set(name.replaceAll('-', '_'), summary);
  const known = ({ commands }: CommandList, words: (string | undefined)[]) =>
    new Set(words.filter((word = '') => commands.has(word.replaceAll('_', '-')))).size;
  // `{update | install pkg... | clean}` names commands that the page describes under another heading.
  const inDescription = readManCommands(textOf('DESCRIPTION'), path);
  const choices = Array.from(ownUsage.join(' ').matchAll(/[{|] ?([a-z][\w-]+)/g), ([, word]) => word);
  const openers = forms.map(({ operands }) => operands[0]?.name);
  const spelledOut = known(described, openers) >= 2 ? described : known(inDescription, choices) >= 3 && inDescription;
  const expectsCommand = forms.some(({ operands }) => COMMAND_PLACE.test(operands[0]?.name ?? ''));
  const list = forms.some((form) => form.words.length > 0)
    ? undefined
    : spelledOut || (expectsCommand ? described : undefined);
  return {
    summary: firstSentence(summary),
    details: textOf('DESCRIPTION').join('\n').trim().split('\n\n')[0] ?? '',
    sharedWith: siblings,
    forms: list && !expectsCommand ? [] : forms,
    options,
    commands: list?.commands ?? new Map(),
    terms,
    unread: listed.unread,
    unreadCommands: list?.commands.size ? list.unread : [],
  };
}

/** Whether the synopsis gives an option to another program of the page, and spells out this one's without it. */
function isOnlyInOtherUsage(option: OptionDoc, own: string[], all: string[]): boolean {
  const isIn = (texts: string[]) =>
    texts
      .flatMap((text) => text.split(/[^\w-]+/))
      .some((word) => word === option.flag || option.aliases.includes(word));
  return (
    own.length > 0 && own.length < all.length && !/option|\[ ?-\w\w/i.test(own.join(' ')) && isIn(all) && !isIn(own)
  );
}
