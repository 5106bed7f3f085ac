import type { CommandDoc } from '../help/model.js';
import { firstSentence } from '../help/plain-text.js';
import { anyOf, CHANGING, DESTROYING, goesOnTo, opensWith, READING, sentencesOf } from './verbs.js';

/**
 * What a command does. `read` changes nothing and `write` makes a small local change; both run without approval.
 * `destructive` and `unknown` need it.
 */
export type CommandEffect = 'read' | 'write' | 'destructive' | 'unknown';

/** An effect, and why a command is thought to have it. */
export interface Verdict {
  effect: CommandEffect;
  reason: string;
  /** It comes from the help text, and not from the user or the built-in table. */
  inferred?: boolean;
}

const READING_NAME =
  /^(?:ls|ll|ps|list|show|status|logs?|get|view|describe|search|find|info|inspect|diff|count|whoami)$/;
/** Operands that name something to run or to write. */
const ACTIVE_OPERAND =
  /(?:^|_)(?:(?:sub)?command|cmd|action|operation|choice|script|program|prog|utility|out|output|outfile|dest|destination|mmddhhmm)(?:_|$)/;
const REMOTE_OPERAND = /(?:^|_)(?:ur[il]s?|host|hostname|repository|location)(?:_|$)/;
/** Only a command that changes something has a use for these. */
const CAUTION_FLAG = /^--?(?:dry-?run|simulate|force|yes|assume-yes|confirm|no-?confirm)$/;
const SECRETS = /\b(?:tokens?|passwords?|passphrases?|credentials?|secrets?|(?:private|api|access) keys?)\b/i;
const OPENS_WINDOW = /\b(?:browser|editor|window)\b/i;

const DESTROYS = [opensWith(DESTROYING), goesOnTo(DESTROYING)];
const ACTING = [...DESTROYING, ...CHANGING];
const ALSO_CHANGES = [
  goesOnTo(CHANGING),
  // Any verb at all with an object, as in `and archive them` or `, marking each as read`.
  new RegExp(
    `\\b(?:and|then) (?!${anyOf(READING)})\\w+ (?:it|them|each|the|an?|all|its|their)\\b|\\wing (?:it|them|each)\\b`,
    'i',
  ),
];
const DETAILS_CHANGE = [
  opensWith(ACTING),
  goesOnTo(ACTING, 'and|then|also|will|it|command'),
  /\b(?:is|are|be|gets?) (?:\w+ )?(?:deleted|removed|erased|cleared|reset|killed|overwritten|marked|modified|consumed)\b/i,
];
/** The verbs that a summary starts with, as in `List, test and extract files`. */
const LEADING_VERBS = /^(?:\w+ly )?\w+(?:(?:,? (?:and|or) |, | ?\/ ?)\w+)*/i;
const READS = opensWith(READING);

/** Whether an operand of this name makes a command run or write something. */
export function isActiveOperand(name: string): boolean {
  return ACTIVE_OPERAND.test(name);
}

/** Whether a summary says that the command deletes, resets or the like. */
export function saysItDestroys(summary: string): boolean {
  return DESTROYS.some((pattern) => pattern.test(summary));
}

/**
 * Judges a command that nobody has labelled. It is read-only if its name and its summary each say so, and nothing else
 * in its help raises a doubt. No verb makes it a harmless `write`: `npm init` and `yarn add` run other people's code.
 */
export function inferEffect(command: CommandDoc): Verdict {
  const { path, summary } = command;
  const names = (path.length > 1 ? path.slice(1) : path).flatMap((word) => word.split(/[-_:.]/));
  const destroying = names.find((name) => DESTROYING.includes(name));
  if (destroying) return { effect: 'destructive', reason: `Its name says '${destroying}'.` };
  if (saysItDestroys(summary))
    return { effect: 'destructive', reason: 'Its summary says that it can delete or end something.' };

  const reading = path
    .at(-1)
    ?.split(/[-_:.]/)
    .find((name) => READING_NAME.test(name));
  const doubt = doubtAbout(command, names);
  if (doubt) return { effect: 'unknown', reason: doubt };
  if (!reading)
    return { effect: 'unknown', reason: 'Only its summary says that it reads, and one sign is not enough.' };
  const reason = `Its name ('${reading}') and its summary both say that it reads, and nothing in its help says otherwise.`;
  return { effect: 'read', reason };
}

function doubtAbout(command: CommandDoc, names: string[]): string | undefined {
  const { summary, sharedWith } = command;
  if (!command.documented) return 'Its own help was not read.';
  if (sharedWith.length > 0) return `Its man page also describes ${sharedWith.join(', ')}, so the page is no evidence.`;
  const changing = names.find((name) => CHANGING.includes(name));
  if (changing) return `Its name says '${changing}'.`;
  const verbs = (LEADING_VERBS.exec(summary)?.[0] ?? '').split(/,? (?:and|or) |, | ?\/ ?/);
  if (!verbs.every((verb) => READS.test(verb)) || ALSO_CHANGES.some((pattern) => pattern.test(summary)))
    return 'Its summary does not say that it only reads.';
  if (OPENS_WINDOW.test(summary)) return 'It may open a window.';
  if (SECRETS.test(`${names.join(' ')} ${summary}`)) return 'It may show or issue a secret.';
  const change = sentencesOf(command.details).find((sentence) =>
    DETAILS_CHANGE.some((pattern) => pattern.test(sentence)),
  );
  if (change) return `Its description speaks of a change: "${firstSentence(change, 120)}"`;
  const caution = command.options.find(({ flag }) => CAUTION_FLAG.test(flag));
  if (caution) return `It has the option ${caution.flag}, which suggests that it changes something.`;
  if (command.usage.length === 0) return 'Its help does not say what its operands are.';
  const remote = command.operandNames.find((name) => REMOTE_OPERAND.test(name));
  if (remote) return `Its operand '${remote}' may name another host.`;
  // An operand that may be left out can be withheld. One that is required, or hidden in a shared list, cannot.
  const withheld = (name: string) => command.operands.some((operand) => operand.name === name && !operand.required);
  const active = command.operandNames.find((name) => isActiveOperand(name) && !withheld(name));
  return active && `Its operand '${active}' may be run or written to.`;
}

/** Whether a command may reach beyond this machine, as far as its text tells. */
export function mentionsNetwork(command: CommandDoc): boolean {
  const text = [command.summary, ...command.operandNames, ...command.options.map((option) => option.flag)].join(' ');
  return command.path.length > 1 || /\b(?:url|host|remote|server|registry|network|proxy|http)/i.test(text);
}
