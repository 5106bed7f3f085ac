/** The family of a help text. Each implies how its parser treats `--x=v` and `--`. */
export type Dialect = 'argparse' | 'clap' | 'click' | 'cobra' | 'git' | 'gnu' | 'npm' | 'plain';

/** How a value joins its flag: `--x=v`, `--x v`, `-xv` or `-x:v`. */
export type Joining = 'equals' | 'separate' | 'attached' | 'colon';

/** The value of an option, as its help describes it. */
export interface ValueDoc {
  placeholder: string;
  joining: Joining;
  optional?: boolean;
  /** Several values follow one flag: exactly this many, or any number. */
  spread?: number | 'many';
}

/** One option of a command. */
export interface OptionDoc {
  /** The spelling that is sent: the long one if there is one. */
  flag: string;
  aliases: string[];
  description: string;
  value?: ValueDoc;
  negation?: string;
  repeatable?: boolean;
  required?: boolean;
  /** The headings that it is listed under, which may limit it to some commands. */
  headings?: string[];
  /** The operand that it must follow. */
  after?: string;
  /** It applies to every command of the program. */
  global?: boolean;
}

/** One positional argument of a command. */
export interface OperandDoc {
  name: string;
  required: boolean;
  many: boolean;
  /** The usage shows `--` before it. */
  afterDashes?: boolean;
  /** The operands without which this one would be taken for another. */
  needs?: string[];
  /** Flags that stand in for it, so that the next operand takes its place. */
  replacedBy?: string[];
  choices?: string[];
}

/** One line of a usage block. */
export interface UsageForm {
  text: string;
  /** Subcommand words that the line starts with. */
  words: string[];
  operands: OperandDoc[];
  options: OptionDoc[];
  /** The line applies only when these flags, or one of them, are given. */
  neededFlags: string[];
  /** The operand that `[options]` follows, if it does not come before them all. */
  optionsAfter?: string;
}

/** A subcommand, as the list of its parent shows it. */
export interface ListedCommand {
  summary: string;
  /** What follows its name, such as `UNIT...`. */
  usage?: string;
  /** The man page lists it, and the help's own list does not. */
  onlyInManual?: boolean;
}

/** What a help text and a man page each have their own way to say. */
export type HelpContent = Omit<HelpDocument, 'dialect' | 'readsStdin' | 'expandsFiles' | 'optionsPage'>;

/** What one help text or man page says of one command. */
export interface HelpDocument {
  dialect: Dialect;
  summary: string;
  /** The opening prose, which may say more than the summary does. */
  details: string;
  /** Other programs that the same man page is about. */
  sharedWith: string[];
  forms: UsageForm[];
  options: OptionDoc[];
  /** Subcommands that a list names. */
  commands: Map<string, ListedCommand>;
  /** Descriptions of operands and of subcommands that only the usage names. */
  terms: Map<string, string>;
  /** Lines that look like options and could not be read. */
  unread: string[];
  /** Lines of the list of commands that could not be read. */
  unreadCommands: string[];
  /** The subcommand that prints the options of all commands, like `kubectl options`. */
  optionsPage?: string;
  readsStdin: boolean;
  /** An argument `@file` is replaced by the arguments in that file. */
  expandsFiles: boolean;
}

/** A command with all that is known of it, ready to become modules. */
export interface CommandDoc {
  /** The program's name, then the subcommand words. */
  path: string[];
  dialect: Dialect;
  summary: string;
  details: string;
  sharedWith: string[];
  /** The summary of the group that it belongs to, if that is not the whole program. */
  topic: string;
  usage: string[];
  options: OptionDoc[];
  /** Options that its help lists for some of its subcommands only, with the names of those. */
  delegated: { option: OptionDoc; to: string[] }[];
  /** Options of the commands above, by the number of subcommand words that they follow. */
  inherited: { option: OptionDoc; level: number }[];
  operands: OperandDoc[];
  /** Every operand of every usage line, of which `operands` may be a summary. */
  operandNames: string[];
  /** Flags that go after the operands, like the tests of `find`. */
  trailing: Set<string>;
  terms: Map<string, string>;
  /** What the report must say of options that are not offered. */
  warnings: string[];
  readsStdin: boolean;
  expandsFiles: boolean;
  /** False when only the name of the command is known. */
  documented: boolean;
}
