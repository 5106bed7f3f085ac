import type { APCore } from '@apcore/core';

/** What makes a command line your own. */
export interface CliOptions {
  /** The program's name in help, errors, completion scripts and man pages. `apcore` by default. */
  name?: string;
  /** What `--version` prints. */
  version?: string;
  /** The first line of the help. */
  description?: string;
  /** The folder of your `apcore.yaml` and `extensions/`, whichever folder the user is in. */
  project?: string | URL;
  /** An app that you have wired yourself, in place of a project folder. It keeps its own store, and is not closed. */
  app?: APCore | (() => APCore | Promise<APCore>);
  /** Where the store of a `project` is kept. By default `$XDG_STATE_HOME/<name>` or `~/.local/state/<name>`. */
  stateDir?: string;
  /** The built-in commands to offer. With `project` or `app`, the default leaves out those for authors. */
  commands?: readonly string[];
}
