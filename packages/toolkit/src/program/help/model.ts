/** The family of a help text. Each implies how its parser treats `--x=v` and `--`. */
export type Dialect = 'argparse' | 'clap' | 'click' | 'cobra' | 'git' | 'gnu' | 'npm' | 'plain';

/** How a value joins its flag: `--x=v`, `--x v` or `-xv`. */
export type Joining = 'equals' | 'separate' | 'attached';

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
}

/** One positional argument of a command. */
export interface OperandDoc {
  name: string;
  required: boolean;
  many: boolean;
  /** The usage shows `--` before it. */
  afterDashes?: boolean;
  /** The operand without which this one would be taken for another. */
  needs?: string;
  choices?: string[];
}

/** One line of a usage block. */
export interface UsageForm {
  text: string;
  /** Subcommand words that the line starts with. */
  words: string[];
  operands: OperandDoc[];
  options: OptionDoc[];
  /** The line applies only when a certain flag is given. */
  needsFlag: boolean;
}

/** What one help text or man page says of one command. */
export interface HelpDocument {
  dialect: Dialect;
  summary: string;
  forms: UsageForm[];
  options: OptionDoc[];
  /** Subcommands that a list names, with their summaries. */
  commands: Map<string, string>;
  /** Descriptions of operands and of subcommands that only the usage names. */
  terms: Map<string, string>;
  /** Lines that look like options and could not be read. */
  unread: string[];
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
  /** The summary of the group that it belongs to, if that is not the whole program. */
  topic: string;
  usage: string[];
  options: OptionDoc[];
  /** Options of the commands above, by the number of subcommand words that they follow. */
  inherited: { option: OptionDoc; level: number }[];
  operands: OperandDoc[];
  /** Every operand of every usage line, of which `operands` may be a summary. */
  operandNames: string[];
  /** Flags that go after the operands, like the tests of `find`. */
  trailing: Set<string>;
  terms: Map<string, string>;
  unread: string[];
  readsStdin: boolean;
  expandsFiles: boolean;
  /** False when only the name of the command is known. */
  documented: boolean;
}
