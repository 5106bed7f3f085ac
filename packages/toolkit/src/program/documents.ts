import type { HelpDocument, UsageForm } from './help/model.js';
import { mergeOptions } from './help/option-list.js';
import { scopeOf } from './help/option-scope.js';
import { COMMAND_PLACE } from './help/usage.js';

/** Joins the help text and the man page of one command. Either may be missing. */
export function joinDocuments(help?: HelpDocument, manual?: HelpDocument): HelpDocument | undefined {
  if (!help || !manual) return help ?? manual;
  // Outside a repository, `git diff -h` shows only the form that needs --no-index.
  const helpIsGeneral = help.forms.some((form) => form.neededFlags.length === 0) || manual.forms.length === 0;
  const commands = new Map(help.commands);
  for (const [name, described] of manual.commands) {
    const listed = commands.get(name);
    if (!listed) commands.set(name, { ...described, onlyInManual: help.commands.size > 0 });
    else commands.set(name, { summary: listed.summary || described.summary, usage: listed.usage ?? described.usage });
  }
  return {
    dialect: help.dialect === 'plain' ? manual.dialect : help.dialect,
    summary: manual.sharedWith.length > 0 ? help.summary || manual.summary : manual.summary || help.summary,
    details: `${help.details}\n${manual.details}`,
    sharedWith: manual.sharedWith,
    forms: helpIsGeneral ? help.forms : manual.forms,
    options: mergeOptions(help.options, manual.options),
    commands,
    terms: new Map([...manual.terms, ...help.terms]),
    unread: [...new Set([...help.unread, ...manual.unread])],
    unreadCommands: help.commands.size > 0 ? help.unreadCommands : [...help.unreadCommands, ...manual.unreadCommands],
    optionsPage: help.optionsPage ?? manual.optionsPage,
    readsStdin: help.readsStdin || manual.readsStdin,
    expandsFiles: help.expandsFiles || manual.expandsFiles,
  };
}

/** The subcommands that a document lists or names in its usage. */
export function subcommandNames({ commands, forms }: HelpDocument): string[] {
  return [...commands.keys(), ...forms.flatMap((form) => form.words.slice(0, 1))];
}

/** The document of a subcommand that only its parent's help describes, such as `git remote add`. */
export function narrowDocument(parent: HelpDocument, program: string, word: string): HelpDocument {
  const forms = parent.forms
    .filter((form) => form.words[0] === word)
    .map((form) => ({ ...form, words: form.words.slice(1) }));
  // Where usage lines name their options, the parent's list mixes those of all its subcommands.
  const spelledOut = parent.dialect !== 'npm' && parent.forms.some((form) => form.options.length > 0);
  const named = new Set(forms.flatMap((form) => form.options.map((option) => option.flag)));
  const siblings = subcommandNames(parent);
  const options = parent.options.filter(
    (option) => named.has(option.flag) || (!spelledOut && scopeOf(option, program, siblings).length === 0),
  );
  const summary = parent.terms.get(word.replaceAll('-', '_')) ?? '';
  const nothingElse = { commands: new Map(), unread: [], unreadCommands: [], readsStdin: false };
  return { ...parent, ...nothingElse, summary, details: summary, forms, options };
}

/** Whether a command that has subcommands also does something by itself. */
export function runsAlone(document: HelpDocument): boolean {
  const alone = (form: UsageForm) =>
    form.words.length + form.neededFlags.length === 0 &&
    !form.operands.some(({ name }) => COMMAND_PLACE.test(name) || document.commands.has(name));
  return document.forms.some(alone);
}
