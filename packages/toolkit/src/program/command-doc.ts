import { fail } from '@apcore/core/kit';
import { applyDialect } from './help/dialects.js';
import { COMMAND_PLACE } from './help/document.js';
import type { CommandDoc, HelpDocument, OperandDoc, OptionDoc, UsageForm } from './help/model.js';
import { parseOptionLine } from './help/option-line.js';
import { findOption, mergeOptions, pairNegations } from './help/option-list.js';
import { mergeOperands, readUsage } from './help/usage.js';
import type { CommandOverride } from './overrides.js';
import { isAboutProgram } from './safety/hazards.js';

/** The parts of an expression that act on what the tests before them have matched. */
const ACTION = /^-(?:delete|f?print[f0]?|f?ls|prune|quit)$/;

/** Joins the help text and the man page of one command. Either may be missing. */
export function joinDocuments(help?: HelpDocument, manual?: HelpDocument): HelpDocument | undefined {
  if (!help || !manual) return help ?? manual;
  // Outside a repository, `git diff -h` shows only the form that needs --no-index.
  const helpIsGeneral = help.forms.some((form) => !form.needsFlag) || manual.forms.length === 0;
  return {
    dialect: help.dialect === 'plain' ? manual.dialect : help.dialect,
    summary: manual.summary || help.summary,
    forms: helpIsGeneral ? help.forms : manual.forms,
    options: mergeOptions(help.options, manual.options),
    commands: help.commands.size > 0 ? help.commands : manual.commands,
    terms: new Map([...manual.terms, ...help.terms]),
    unread: [...new Set([...help.unread, ...manual.unread])],
    readsStdin: help.readsStdin || manual.readsStdin,
    expandsFiles: help.expandsFiles || manual.expandsFiles,
  };
}

/** The document of a subcommand that only its parent's usage lines describe, such as `git remote add`. */
export function narrowDocument(parent: HelpDocument, word: string): HelpDocument {
  const forms = parent.forms
    .filter((form) => form.words[0] === word)
    .map((form) => ({ ...form, words: form.words.slice(1) }));
  // Where usage lines name their options, the parent's list mixes those of all its subcommands.
  const spelledOut = parent.dialect !== 'npm' && parent.forms.some((form) => form.options.length > 0);
  const named = new Set(forms.flatMap((form) => form.options.map((option) => option.flag)));
  const options = parent.options.filter((option) => !spelledOut || named.has(option.flag));
  const summary = parent.terms.get(word.replaceAll('-', '_')) ?? '';
  return { ...parent, summary, forms, options, commands: new Map(), unread: [], readsStdin: false };
}

/** Whether a command that has subcommands also does something by itself. */
export function runsAlone(document: HelpDocument): boolean {
  const alone = (form: UsageForm) =>
    form.words.length === 0 && !form.needsFlag && !form.operands.some((operand) => COMMAND_PLACE.test(operand.name));
  return document.forms.some(alone);
}

/** What the caller knows of a command besides its document. */
export interface CommandPlace {
  path: string[];
  summary: string;
  parent?: CommandDoc;
  override: CommandOverride;
}

/** Settles the options and operands of one command. */
export function describeCommand(document: HelpDocument | undefined, place: CommandPlace): CommandDoc {
  const { path, parent, override } = place;
  const own = document?.dialect ?? 'plain';
  const dialect = own === 'plain' ? (parent?.dialect ?? own) : own;
  const written = document?.forms.filter((form) => form.words.length === 0) ?? [];
  const usage = override.usage && `${path.join(' ')} ${override.usage}`;
  const forms = usage ? readUsage(override.usage ?? '', usage, { dialect, options: [], angles: false }) : written;

  const listed = mergeOptions(
    document?.options ?? [],
    written.flatMap((form) => optionsOf(form, written)),
  );
  const corrected = (override.options ?? []).flatMap((line) => readOverride(line, path));
  const kept = listed.filter((option) => !findOption(corrected, option.flag));
  const accepted = pairNegations([...corrected, ...kept.map((option) => applyDialect(option, dialect))]).filter(
    (option) => !isAboutProgram(option) && !override.omit?.includes(option.flag),
  );
  let above = parent
    ? [...parent.inherited, ...parent.options.map((option) => ({ option, level: path.length - 2 }))]
    : [];
  let options = accepted;
  if (own === 'cobra') {
    // Cobra repeats the flags that a command inherits, and takes no others from above.
    const repeated = ({ flag, description }: OptionDoc) =>
      accepted.find((o) => o.flag === flag && o.description === description);
    above = above.filter(({ option }) => repeated(option));
    options = accepted.filter((candidate) => !above.some(({ option }) => repeated(option) === candidate));
  }

  let operands = document && forms.length > 0 ? mergeOperands(forms) : [{ name: 'args', required: false, many: true }];
  // npm writes optional operands as if they were required, and git does so with lists.
  const isSloppy = (operand: OperandDoc) => !usage && (dialect === 'npm' || (dialect === 'git' && operand.many));
  operands = operands.map((operand) => (isSloppy(operand) ? { ...operand, required: false } : operand));
  const trailing = trailingFlags(operands, forms, options);
  if (trailing.size > 0) operands = operands.slice(0, -1);

  const isSettled = (flag: string) => findOption(options, flag) ?? override.omit?.includes(flag);
  // `git -C` and `git log -C` are two options.
  const isShared = (option: OptionDoc) => option.flag.startsWith('--') || dialect === 'clap';
  return {
    path,
    dialect,
    summary: override.description ?? wholeSummary(place.summary, document?.summary),
    topic: parent && path.length > 2 ? parent.summary || parent.topic : '',
    usage: [...new Set(forms.map((form) => form.text))],
    options:
      trailing.size > 0
        ? options.toSorted((a, b) => Number(ACTION.test(a.flag)) - Number(ACTION.test(b.flag)))
        : options,
    inherited: above.filter(({ option }) => !(isShared(option) && findOption(options, option.flag))),
    operands,
    operandNames: forms.flatMap((form) => form.operands.map((operand) => operand.name)),
    trailing,
    terms: document?.terms ?? new Map(),
    unread: (document?.unread ?? []).filter((line) => !isSettled(/^[\w-]+/.exec(line)?.[0] ?? '')),
    readsStdin: document?.readsStdin ?? false,
    expandsFiles: Boolean(document?.expandsFiles || parent?.expandsFiles),
    documented: document !== undefined,
  };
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
