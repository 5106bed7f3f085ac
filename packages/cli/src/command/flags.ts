import type { ModuleError } from '@apcore/core';
import { didYouMean, fail } from '@apcore/core/kit';

/** One flag. Parsing, help, completion and man pages all come from this. */
export interface Flag {
  /** Without dashes. */
  name: string;
  short?: string;
  /** The word for its value in help. Without one, the flag is a switch. `file` and `dir` complete as paths. */
  value?: string;
  description: string;
  choices?: readonly string[];
  /** Whether the switch also has a `--no-` form. */
  negatable?: boolean;
}

export const FORMATS = ['table', 'json', 'yaml', 'csv', 'jsonl'] as const;
export type Format = (typeof FORMATS)[number];
const LOG_LEVELS = ['debug', 'info', 'warn', 'error'];

export function formatFlag(choices: readonly string[] = FORMATS): Flag {
  return {
    name: 'format',
    value: 'format',
    choices,
    description: 'A table on a terminal and JSON in a pipe, unless set',
  };
}

export const FILTER_FLAGS: readonly Flag[] = [
  { name: 'tag', value: 'tag', description: 'Only modules with this tag; repeat it to require several' },
  { name: 'prefix', value: 'text', description: 'Only modules whose ID starts with this' },
];

/** Where the modules are, if not in this process. */
export const TARGET_FLAGS: readonly Flag[] = [
  { name: 'sandbox', description: 'Load and run modules in a restricted process' },
  { name: 'remote-url', value: 'url', description: 'Use the modules of this apcore server' },
];

export const GLOBAL_FLAGS: readonly Flag[] = [
  { name: 'project', value: 'dir', description: 'The project; by default the nearest folder with an apcore.yaml' },
  { name: 'config-file', value: 'file', description: "A configuration file, in place of the project's own" },
  { name: 'extensions-dir', value: 'dir', description: 'The folder of modules' },
  { name: 'as', value: 'id', description: 'Who is calling; by default your user name' },
  { name: 'role', value: 'role', description: 'A role of the caller; repeatable' },
  { name: 'attr', value: 'name=text', description: 'An attribute of the caller, or name:=JSON; repeatable' },
  { name: 'identity-type', value: 'type', description: 'The kind of caller; user by default' },
  { name: 'log-level', value: 'level', choices: LOG_LEVELS, description: 'debug also shows stack traces' },
  formatFlag(),
];

export const CALL_FLAGS: readonly Flag[] = [
  { name: 'input', value: 'file', description: 'The inputs as JSON: - for stdin, a file, or the text itself' },
  { name: 'large-input', description: 'Allow an --input of more than 10 MB' },
  { name: 'dry-run', description: 'Check the call and show what it would change, without making it' },
  { name: 'stream', negatable: true, description: 'Print each chunk as it arrives' },
  { name: 'yes', short: 'y', description: 'Approve the call without being asked' },
  { name: 'approval-timeout', value: 'seconds', description: 'How long the approval prompt waits; 60 by default' },
  { name: 'approval-token', value: 'id', description: 'Resume a call that was held for approval' },
  { name: 'show-sensitive', description: 'Print x-sensitive output fields as they are' },
  ...TARGET_FLAGS,
  { name: 'help', short: 'h', description: 'Show the help' },
];

/** A mistake in the command line: exit code 2. */
export function usageError(message: string, suggestion?: string): ModuleError {
  return fail('GENERAL_INVALID_INPUT', message, { suggestion });
}

export function notAChoice(what: string, given: string, choices: readonly string[]): ModuleError {
  const shown = choices.length > 20 ? [...choices.slice(0, 20), '...'] : choices;
  const hint = didYouMean(given, choices);
  return usageError(`Invalid value for ${what}: "${given.slice(0, 200)}".${hint} It can be ${shown.join(', ')}.`);
}

/** The flags that were given, by name. */
export class Flags {
  private readonly values = new Map<string, (string | boolean)[]>();

  add(flag: Flag, given: string | boolean): void {
    const value =
      flag.name === 'log-level'
        ? String(given).toLowerCase().replace('warning', 'warn').replace('critical', 'error')
        : given;
    if (flag.choices && !flag.choices.includes(String(value))) {
      throw notAChoice(`--${flag.name}`, String(value), flag.choices);
    }
    this.values.set(flag.name, [...(this.values.get(flag.name) ?? []), value]);
  }

  get names(): string[] {
    return [...this.values.keys()];
  }

  /** Every value of a repeatable flag. */
  list(name: string): string[] {
    return (this.values.get(name) ?? []).map(String);
  }

  /** The last value. */
  text(name: string): string | undefined {
    return this.list(name).at(-1);
  }

  /** A switch: undefined if neither it nor its `--no-` form was given. */
  on(name: string): boolean | undefined {
    const value = this.values.get(name)?.at(-1);
    return value === undefined ? undefined : value !== false;
  }

  number(name: string, { min = 0, max = Number.MAX_SAFE_INTEGER, whole = true } = {}): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = (whole ? /^\d+$/ : /^\d*\.?\d+$/).test(text) ? Number(text) : Number.NaN;
    if (value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
    throw usageError(`--${name} needs a ${whole ? 'whole ' : ''}number ${range}, not "${text}".`);
  }
}
