import type { CommandDoc } from '../help/model.js';

/**
 * What a command does. `read` changes nothing and `write` makes a small local change; both run without approval.
 * `destructive` and `unknown` need it.
 */
export type CommandEffect = 'read' | 'write' | 'destructive' | 'unknown';

const words = (list: string) => list.trim().split(/\s+/);

const DESTROYING = words(`
  rm rmi rmdir remove delete del destroy drop purge prune clean clear erase wipe reset kill terminate uninstall unpublish
  unlink truncate shred revoke discard overwrite yank`);
const CHANGING = words(`
  add apply build bump change checkout configure control copy create disable download edit enable exec execute extract fetch fix generate
  import init install launch login logout manage merge modify move open publish pull push rename replace restart restore
  run save send set start stop store switch sync unset update upgrade upload write`);
const READING = words(`
  list show print display view describe search find get report output query inspect count compare explain read
  summarize estimate look retrieve`);
const READING_NAMES = words('ls ll list show status log logs get view describe search info whoami');
/** Operands that name something to run or to write. */
const ACTIVE_OPERAND =
  /(?:^|_)(?:(?:sub)?command|cmd|action|operation|choice|script|program|prog|utility|out|output|outfile|dest|destination|mmddhhmm)(?:_|$)/;

const verbs = (list: string[]) => `(?:${list.join('|')})(?:e?s)?\\b`;
const startsWith = (list: string[]) => new RegExp(`^(?:\\w+ly )?${verbs(list)}`, 'i');
const goesOnTo = (list: string[]) =>
  new RegExp(`(?:[,;/] ?| (?:and|or|then|to) (?:\\w+ly |also )?)${verbs(list)}`, 'i');
const DESTROYS = [startsWith(DESTROYING), goesOnTo(DESTROYING)];
const ALSO_CHANGES = goesOnTo(CHANGING);
/** The verbs that a summary starts with, as in `List, test and extract files`. */
const LEADING_VERBS = /^(?:\w+ly )?\w+(?:(?:,? (?:and|or) |, |\/)\w+)*/i;
const OPENS_WINDOW = /\b(?:browser|editor)\b/i;
const READS = startsWith(READING);

/** Whether an operand of this name makes a command run or write something. */
export function isActiveOperand(name: string): boolean {
  return ACTIVE_OPERAND.test(name);
}

/**
 * Infers the effect from the command's name and summary. No verb makes a command a harmless `write`: `npm init` and
 * `yarn add` run other people's code.
 */
export function inferEffect(command: CommandDoc): CommandEffect {
  const { path, summary } = command;
  const names = (path.length > 1 ? path.slice(1) : path).flatMap((word) => word.split(/[-_:]/));
  if (names.some((name) => DESTROYING.includes(name)) || DESTROYS.some((pattern) => pattern.test(summary))) {
    return 'destructive';
  }
  if (!command.documented || names.some((name) => CHANGING.includes(name)) || ALSO_CHANGES.test(summary))
    return 'unknown';
  if (OPENS_WINDOW.test(summary)) return 'unknown';
  // An operand that may be left out can be withheld. One that is required, or hidden in a shared list, cannot.
  const withheld = (name: string) => command.operands.some((operand) => operand.name === name && !operand.required);
  if (command.operandNames.some((name) => isActiveOperand(name) && !withheld(name))) return 'unknown';
  const reads = summary
    ? (LEADING_VERBS.exec(summary)?.[0] ?? '').split(/,? (?:and|or) |, |\//).every((verb) => READS.test(verb))
    : path.slice(1).some((word, index) => READING_NAMES.includes(word) && (index > 0 || path.length === 2));
  return reads ? 'read' : 'unknown';
}

/** Whether a command may reach beyond this machine, as far as its text tells. */
export function mentionsNetwork(command: CommandDoc): boolean {
  const text = [command.summary, ...command.operandNames, ...command.options.map((option) => option.flag)].join(' ');
  return command.path.length > 1 || /\b(?:url|host|remote|server|registry|network|proxy|http)/i.test(text);
}
