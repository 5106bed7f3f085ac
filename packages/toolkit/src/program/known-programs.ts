import type { CommandOverride } from './overrides.js';
import { flagsInTable } from './safety/read-only-table.js';

/** A read-only mode of a command that otherwise makes changes. Only the listed flags are offered. */
export interface ReadMode {
  name: string;
  description: string;
  fixedArgs: string[];
  flags: string[];
  operand: string;
}

/** Facts about a command that its help leaves out. */
export interface KnownCommand extends CommandOverride {
  /** Subcommands worth having that the help does not list, with their summaries. */
  more?: Record<string, string>;
  mode?: ReadMode;
}

/** Facts about a program that its help leaves out. */
export interface KnownProgram {
  /** The flag that prints the help of a subcommand. */
  helpFlag?: string;
  /** The scanned program only shares its name, like a project's own `./scripts/find`. */
  isNamesake?: boolean;
  env?: Record<string, string>;
  passEnv?: string[];
  /** By subcommand words; the empty string is the program itself. */
  commands: Record<string, KnownCommand>;
}

const list = (text: string) => text.split(' ');
/** Exit code 1 is an answer: nothing matched, or the files differ. */
const ONE_IS_AN_ANSWER = [0, 1];
const alone = (facts: KnownCommand): KnownProgram => ({ commands: { '': facts } });
const GREP = alone({ successCodes: ONE_IS_AN_ANSWER, usage: '[<patterns>] [<file>...]' });
const REF_FILTERS = list('--contains --no-contains --merged --no-merged --points-at --sort --format --ignore-case');
const DIFF_DISPLAY = list('--dirstat-by-file --irreversible-delete --skip-to --rotate-to');
/** `git log -h` names few options, and containers often have no man pages. */
const HISTORY: KnownCommand = {
  options: [
    '--max-count=<number>  Show at most this many commits.',
    '--oneline  Show each commit on one line.',
    '--format=<format>  Print each commit in this format, such as %H %s.',
    '--author=<pattern>  Show only commits whose author matches.',
    '--since=<date>  Show only commits after this date.',
    '--grep=<pattern>  Show only commits whose message matches.',
    '--patch  Show the changes as a patch.',
    '--name-only  Show only the names of changed files.',
  ],
  allow: [...DIFF_DISPLAY, ...list('--remove-empty --clear-decorations -L')],
  gate: list('--show-signature --alternate-refs --remerge-diff'),
};

const KNOWN: Record<string, KnownProgram> = {
  git: {
    helpFlag: '-h',
    env: { GIT_TERMINAL_PROMPT: '0', GIT_EDITOR: 'true', GIT_OPTIONAL_LOCKS: '0' },
    passEnv: list('GIT_AUTHOR_NAME GIT_AUTHOR_EMAIL GIT_COMMITTER_NAME GIT_COMMITTER_EMAIL'),
    commands: {
      '': {
        more: {
          blame: 'Show who last changed each line of a file',
          checkout: 'Switch to a branch, or overwrite files with another version',
          'cherry-pick': 'Apply existing commits to this branch',
          clean: 'Delete untracked files',
          'ls-files': 'List the files that git knows of',
          remote: 'Manage the remotes',
          'rev-parse': 'Resolve revisions to object names',
          revert: 'Undo commits with new commits',
          stash: 'Set uncommitted changes aside',
        },
        options: ['-C <path>  Run in this folder.'],
        omit: list('--html-path --man-path --info-path --list-cmds --exec-path --paginate --no-pager --super-prefix'),
        allow: ['-C'],
        gate: list('-c --git-dir --work-tree --namespace --bare'),
      },
      log: HISTORY,
      show: HISTORY,
      diff: {
        usage: '[<revision>...] [--] [<path>...]',
        options: ['--cached  Compare the staged changes with a commit.'],
        allow: DIFF_DISPLAY,
        successCodes: ONE_IS_AN_ANSWER,
      },
      grep: {
        usage: '[<pattern>] [<tree>...] [--] [<pathspec>...]',
        options: ['-e <pattern>...  A pattern to search for.'],
        omit: list('--and --or --not'),
        successCodes: ONE_IS_AN_ANSWER,
      },
      blame: { usage: '[<rev>] [--] <file>' },
      'rev-parse': { usage: '[<args>...]' },
      bisect: { usage: '<subcommand> [<args>...]' },
      add: { effect: 'write', allow: list('--all --update --ignore-removal'), gate: ['--patch'] },
      commit: { effect: 'write', gate: list('--patch --gpg-sign --file --template --reedit-message --trailer') },
      checkout: {
        effect: 'destructive',
        usage: '[-b <new> | -B <new> | --orphan <new> | <branch>] [<start-point>] [--] [<pathspec>...]',
      },
      restore: { effect: 'destructive' },
      rebase: { effect: 'destructive' },
      remote: { description: 'List the remotes' },
      'remote show': { effect: 'unknown' },
      branch: {
        mode: {
          name: 'list',
          description: 'List branches',
          fixedArgs: ['--list'],
          flags: [...REF_FILTERS, ...list('--all --remotes --verbose')],
          operand: 'pattern',
        },
      },
      tag: {
        mode: { name: 'list', description: 'List tags', fixedArgs: ['--list'], flags: REF_FILTERS, operand: 'pattern' },
      },
    },
  },
  tar: {
    commands: {
      '': {
        effect: 'destructive',
        description: 'Create, extract or change an archive',
        mode: {
          name: 'list',
          description: 'List the contents of an archive',
          // Without the second flag, an archive named `host:path` starts a remote shell.
          fixedArgs: ['--list', '--force-local'],
          flags: list('--file --verbose --exclude --wildcards --full-time --utc --numeric-owner'),
          operand: 'member',
        },
      },
    },
  },
  cargo: {
    passEnv: list('CARGO_HOME RUSTUP_HOME RUSTUP_TOOLCHAIN'),
    commands: {
      '': {
        more: { metadata: 'Print the packages and their dependencies as JSON', tree: 'Show the dependency tree' },
        omit: list('--list --explain'),
        gate: list('-C -Z'),
      },
      // Both may write Cargo.lock and download crates.
      tree: { effect: 'write', allow: ['--prune'], gate: list('-C -Z') },
      metadata: { effect: 'write', gate: list('-C -Z') },
      search: { gate: list('-Z --index') },
    },
  },
  npm: {
    env: { npm_config_update_notifier: 'false' },
    commands: {
      '': { omit: ['-l'] },
      fund: { effect: 'unknown' },
      outdated: { successCodes: ONE_IS_AN_ANSWER },
    },
  },
  curl: { commands: { '': { usage: '[<url>...]', omit: list('--next --manual --url') } } },
  find: {
    commands: {
      '': {
        omit: list('-Olevel -D -d -n -newerXY -not -and -or -a -o -exec -execdir -ok -okdir'),
        allow: list('-prune -path'),
      },
    },
  },
  grep: GREP,
  egrep: GREP,
  fgrep: GREP,
  pgrep: alone({ successCodes: ONE_IS_AN_ANSWER }),
  zip: alone({ usage: '<zipfile> [<file>...] [-x <glob>] [-i <glob>] [--exclude <glob>] [--include <glob>]' }),
  rg: alone({ successCodes: ONE_IS_AN_ANSWER }),
  diff: alone({ successCodes: ONE_IS_AN_ANSWER, usage: '<from> <to>' }),
  cmp: alone({ successCodes: ONE_IS_AN_ANSWER }),
  jq: alone({ usage: '<filter> [<file>...]', omit: list('--args --jsonargs') }),
};

/** What is known of the program `name` beyond its help. */
export function knownProgram(name: string): KnownProgram {
  return (Object.hasOwn(KNOWN, name) && KNOWN[name]) || { commands: {} };
}

/** What is known of one command of a program. A namesake gets nothing that would let it run without approval. */
export function knownCommand(program: KnownProgram, path: readonly string[]): KnownCommand {
  const key = path.slice(1).join(' ');
  const known = (Object.hasOwn(program.commands, key) && program.commands[key]) || {};
  const { gate, allow } = flagsInTable(path.join(' '));
  const labelled = { ...known, gate: [...(known.gate ?? []), ...gate], allow: [...(known.allow ?? []), ...allow] };
  if (!program.isNamesake) return labelled;
  const { effect, mode, ...facts } = labelled;
  return { ...facts, allow: [], ...(effect === 'destructive' && { effect }) };
}
