import type { Session } from '../session/session.js';
import type { Flag } from './flags.js';

export type { Flag };

/** A command, or a group of them. */
export interface Command {
  /** Paragraphs for the help and the man page, after the summary. */
  details?: string;
  /** As in a usage line: `<id>`, `[folder]`, `<ids...>`. `<module>` completes as a module ID. */
  args?: readonly string[];
  /** The words that the first argument may be. */
  choices?: readonly string[];
  flags?: readonly Flag[];
  /** Command lines, without the program's name. */
  examples?: readonly string[];
  commands?: Readonly<Record<string, Subcommand>>;
  /** Gives the exit code, or nothing for 0. */
  run?(session: Session, args: string[]): Promise<number | undefined> | Promise<void>;
}

/** A command inside a group. */
export interface Subcommand extends Command {
  summary: string;
}

/** A line of the command table. The command's code loads only when it is needed. */
export interface CommandEntry {
  summary: string;
  load(): Promise<{ default: Command }>;
  /** For the authors of a project, and so left out of a team's own command by default. */
  authoring?: boolean;
  /** For a command that is newer than some projects: if the words also name a module, the module is called. */
  yieldsToModules?: boolean;
}
