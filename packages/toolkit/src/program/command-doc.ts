import { fail } from '@apcore/core/kit';
import { subcommandNames } from './documents.js';
import { applyDialect } from './help/dialects.js';
import type { CommandDoc, Dialect, HelpDocument, OperandDoc, OptionDoc, UsageForm } from './help/model.js';
import { mergeOperands } from './help/operands.js';
import { parseOptionLine } from './help/option-line.js';
import { findOption, mergeOptions, pairNegations } from './help/option-list.js';
import { scopeOf } from './help/option-scope.js';
import { readUsage } from './help/usage.js';
import type { CommandOverride } from './overrides.js';
import { isAboutProgram } from './safety/hazards.js';

/** The parts of an expression that act on what the tests before them have matched. */
const ACTION = /^-(?:delete|f?print[f0]?|f?ls|prune|quit)$/;
const MAX_UNREAD_SHOWN = 10;

/** What the caller knows of a command besides its document. */
export interface CommandPlace {
  path: string[];
  summary: string;
  /** The usage that its parent's list of commands gives. */
  usage?: string;
  parent?: CommandDoc;
  override: CommandOverride;
  /** Flags that a built-in rule omits, as opposed to the user. */
  unsupported?: string[];
}

/** Settles the options and operands of one command. */
export function describeCommand(document: HelpDocument | undefined, place: CommandPlace): CommandDoc {
  const { path, parent, override } = place;
  const own = document?.dialect ?? 'plain';
  const dialect = own === 'plain' ? (parent?.dialect ?? own) : own;
  const fromLine = (usage: string) =>
    readUsage(usage, `${path.join(' ')} ${usage}`, { dialect, options: [], literals: 0 });
  const inDocument = document?.forms.filter((form) => form.words.length === 0 && !isAboutHelp(form, document)) ?? [];
  const written = inDocument.length === 0 && place.usage ? fromLine(place.usage) : inDocument;
  const forms = override.usage ? fromLine(override.usage) : written;

  const listed = mergeOptions(
    document?.options ?? [],
    parent?.delegated.filter(({ to }) => to.includes(path.at(-1) ?? '')).map(({ option }) => option) ?? [],
    written.flatMap((form) => optionsOf(form, written)),
  );
  const corrected = (override.options ?? []).flatMap((line) => readOverride(line, path));
  const kept = listed.filter((option) => !findOption(corrected, option.flag));
  const accepted = pairNegations([...corrected, ...kept.map((option) => applyDialect(option, dialect))]).filter(
    (option) => !isAboutProgram(option) && !override.omit?.includes(option.flag),
  );
  const subcommands = document ? subcommandNames(document) : [];
  const scoped = accepted.map((option) => ({ option, to: scopeOf(option, path[0] ?? '', subcommands) }));
  const general = scoped.filter(({ to }) => to.length === 0).map(({ option }) => option);
  const { options, inherited } = shareWithParent(general, place, own === 'cobra', dialect);

  let operands = forms.length > 0 ? mergeOperands(forms, options) : [{ name: 'args', required: false, many: true }];
  // npm writes optional operands as if they were required, and git does so with lists.
  const isSloppy = (operand: OperandDoc) =>
    !override.usage && (dialect === 'npm' || (dialect === 'git' && operand.many));
  operands = operands.map((operand) => (isSloppy(operand) ? { ...operand, required: false } : operand));
  const trailing = trailingFlags(operands, forms, options);
  if (trailing.size > 0) operands = operands.slice(0, -1);

  // What ends the options goes last: an action of `find`, or a flag that starts the program, like `java -jar`.
  const enders = [...forms.flatMap((form) => form.neededFlags), ...operands.flatMap((o) => o.replacedBy ?? [])];
  const rank = ({ flag }: OptionDoc) =>
    Number(trailing.size > 0 ? ACTION.test(flag) : dialect === 'plain' && enders.includes(flag));
  const followed = (option: OptionDoc) => (dialect === 'plain' ? operandBefore(option, forms, operands) : undefined);
  return {
    path,
    dialect,
    summary: override.description ?? wholeSummary(place.summary, document?.summary),
    details: document?.details ?? '',
    sharedWith: document?.sharedWith ?? [],
    topic: parent && path.length > 2 ? parent.summary || parent.topic : '',
    usage: [...new Set(forms.map((form) => form.text))],
    options: options.map((option) => ({ ...option, after: followed(option) })).sort((a, b) => rank(a) - rank(b)),
    delegated: scoped.filter(({ to }) => to.length > 0),
    inherited,
    operands,
    operandNames: forms.flatMap((form) => form.operands.map((operand) => operand.name)),
    trailing,
    terms: document?.terms ?? new Map(),
    warnings: optionWarnings(document?.unread ?? [], listed, accepted, place),
    readsStdin: document?.readsStdin ?? false,
    expandsFiles: Boolean(document?.expandsFiles || parent?.expandsFiles),
    documented: document !== undefined,
  };
}

/** `tool --version` beside `tool FILE` does not make the file optional. */
function isAboutHelp({ neededFlags, operands }: UsageForm, { forms }: HelpDocument): boolean {
  const asksForHelp = neededFlags.some((flag) => /^--(?:help|version)$/.test(flag));
  return asksForHelp && operands.length === 0 && forms.length > 1;
}

/** Divides options between a command and those above it. */
function shareWithParent(
  listed: OptionDoc[],
  { parent, path }: CommandPlace,
  isCobra: boolean,
  dialect: Dialect,
): Pick<CommandDoc, 'options' | 'inherited'> {
  let above = parent
    ? [...parent.inherited, ...parent.options.map((option) => ({ option, level: path.length - 2 }))]
    : [];
  let options = listed;
  if (isCobra) {
    // Cobra repeats the flags that a command inherits, or has a page of them, and takes no others from above.
    const repeated = ({ flag, description }: OptionDoc) =>
      listed.find((o) => o.flag === flag && o.description === description);
    above = above.filter(({ option }) => option.global || repeated(option));
    options = listed.filter((candidate) => !above.some(({ option }) => repeated(option) === candidate));
  }
  // `git -C` and `git log -C` are two options.
  const isShared = (option: OptionDoc) => option.flag.startsWith('--') || dialect === 'clap' || option.after;
  return { options, inherited: above.filter(({ option }) => !(isShared(option) && findOption(options, option.flag))) };
}

/** The operand that every usage line puts before an option, as in `tool FILE [options]`. */
function operandBefore(option: OptionDoc, forms: UsageForm[], operands: OperandDoc[]): string | undefined {
  const spellings = [option.flag, ...option.aliases];
  const mentions = forms.flatMap((form) => form.options.filter(({ flag }) => spellings.includes(flag)));
  const places = new Set(mentions.length > 0 ? mentions.map(({ after }) => after) : forms.map((f) => f.optionsAfter));
  const index = places.size === 1 ? operands.findIndex(({ name }) => places.has(name)) : -1;
  // Before the first required operand, what looks like an operand is often the value of a misread option.
  return operands.slice(0, index + 1).some(({ required }) => required) ? operands[index]?.name : undefined;
}

/** A line for each option line that was not understood, and one for the options that a built-in rule leaves out. */
function optionWarnings(unread: string[], listed: OptionDoc[], offered: OptionDoc[], place: CommandPlace): string[] {
  const { omit = [] } = place.override;
  const flagOf = (line: string) => /^[\w-]+/.exec(line)?.[0] ?? '';
  const open = unread.filter((line) => !findOption(offered, flagOf(line)) && !omit.includes(flagOf(line)));
  const present = [...listed.map(({ flag }) => flag), ...unread.map(flagOf)];
  const leftOut = omit.filter((flag) => place.unsupported?.includes(flag) && present.includes(flag));
  const rest = [...new Set(open.slice(MAX_UNREAD_SHOWN).map((line) => line.split(' ')[0]))];
  return [
    ...open.slice(0, MAX_UNREAD_SHOWN).map((line) => `could not read the option line: ${line}`),
    ...(rest.length > 0 ? [`could not read the option lines of ${rest.join(', ')}`] : []),
    ...(leftOut.length > 0 ? [`these options do not suit a module, and are not offered: ${leftOut.join(', ')}`] : []),
  ];
}

/** Click cuts a summary short in its list of commands, and the rest may say what else the command does. */
function wholeSummary(listed: string, own = ''): string {
  return (listed.endsWith('...') ? own : listed) || listed || own;
}

/** An option is required only if every form requires it. */
function optionsOf(form: UsageForm, forms: readonly UsageForm[]): OptionDoc[] {
  const requiredIn = (other: UsageForm, flag: string) => findOption(other.options, flag)?.required;
  return form.options.map((option) => ({
    ...option,
    required: forms.every((other) => requiredIn(other, option.flag)),
  }));
}

function readOverride(line: string, path: readonly string[]): OptionDoc[] {
  const options = parseOptionLine(line.trim())?.options;
  if (options) return options;
  throw fail(
    'GENERAL_INVALID_INPUT',
    `The override of '${path.join(' ')}' has an option that cannot be read: ${line}`,
    {
      suggestion: "Write it as a line of help, such as '--depth=<n>  how deep to go'.",
    },
  );
}

/** In `find [-L] [path...] [expression]`, the options that the usage does not name make up the expression. */
function trailingFlags(operands: OperandDoc[], forms: UsageForm[], options: OptionDoc[]): Set<string> {
  const singleDash = options.filter((option) => /^-[a-z]{2}/.test(option.flag));
  if (operands.at(-1)?.name !== 'expression' || singleDash.length * 2 < options.length) return new Set();
  const leading = forms.flatMap((form) => form.options);
  return new Set(options.map((option) => option.flag).filter((flag) => !findOption(leading, flag)));
}
