import { fail, nearest } from '@apcore/core/kit';

/** How one input becomes an option. */
export interface OptionSetting {
  flag: string;
  /** How the value joins the flag. A switch has none. */
  value?: 'equals' | 'separate' | 'attached' | 'colon' | 'spread';
  /** Sent for `false`. */
  negation?: string;
  /** The number of subcommand words that it follows, for an option of a parent command. */
  level?: number;
  /** The operand that it follows. */
  after?: string;
  /** It goes after the operands. */
  trailing?: boolean;
}

/** How one input becomes an operand. */
export interface OperandSetting {
  name: string;
  /** `--` is always sent before it. */
  after_dashes?: boolean;
  /** A value that starts with a dash is sent after `--`, where it would otherwise be refused. */
  allow_dash?: boolean;
  /** Options that stand in for it. The operands after it need either it or one of them, and never both. */
  replaced_by?: string[];
}

/** The `metadata.program` section of a binding. */
export interface ProgramSettings {
  version?: 1;
  path: string;
  /** If `path` is missing, a program of the same name on the PATH will do. */
  search_path?: boolean;
  command?: string[];
  /** Sent on every call, straight after the command. */
  fixed_args?: string[];
  options?: Record<string, OptionSetting>;
  operands?: OperandSetting[];
  /** The input whose text is written to standard input. */
  stdin?: string;
  /** Inputs that are used when the caller gives none, to ask for JSON. */
  json?: Record<string, string | boolean>;
  /** The program would read more options from an argument `@file`. */
  refuse_at_files?: boolean;
  success_codes?: number[];
  throw_on_failure?: boolean;
  cwd?: string;
  env?: Record<string, string>;
  pass_env?: string[];
  max_output_bytes?: number;
}

/** Returns what is wrong with a value, starting with its path, or nothing. */
type Check = (value: unknown, path: string) => string | undefined;

const is =
  (expected: string, test: (value: unknown) => boolean): Check =>
  (value, path) =>
    test(value) ? undefined : `${path} must be ${expected}`;
const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const text = is('a string', (value) => typeof value === 'string');
const flag = is('true or false', (value) => typeof value === 'boolean');
const count = is('a whole number, 0 or more', (value) => Number.isSafeInteger(value) && Number(value) >= 0);
const oneOf = (...choices: unknown[]) => is(choices.join(' or '), (value) => choices.includes(value));
const listOf =
  (item: Check): Check =>
  (value, path) =>
    Array.isArray(value)
      ? value.map((v, index) => item(v, `${path}[${index}]`)).find(Boolean)
      : `${path} must be a list`;
const mapOf =
  (item: (key: string) => Check): Check =>
  (value, path) =>
    isMapping(value)
      ? Object.entries(value)
          .map(([key, v]) => (v === undefined ? undefined : item(key)(v, `${path}.${key}`)))
          .find(Boolean)
      : `${path} must be a mapping`;
const shape =
  (required: string | undefined, fields: Record<string, Check>): Check =>
  (value, path) => {
    const unknown: (key: string) => Check = (key) => (_, at) => {
      const meant = nearest(key, Object.keys(fields));
      return `${at} is not a setting${meant ? `; did you mean ${meant}?` : ''}`;
    };
    const problem = mapOf((key) => (Object.hasOwn(fields, key) && fields[key]) || unknown(key))(value, path);
    const missing = required && isMapping(value) && value[required] === undefined;
    return problem ?? (missing ? `${path}.${required} is missing` : undefined);
  };

/** The checks that settings are built from, for other sections that users write. */
export const checks = { text, count, oneOf, listOf, mapOf, shape };

const checkSettings = shape('path', {
  version: is('1; this binding was written by a newer @apcore/toolkit', (value) => value === 1),
  path: text,
  search_path: flag,
  command: listOf(text),
  fixed_args: listOf(text),
  options: mapOf(() =>
    shape('flag', {
      flag: text,
      value: oneOf('equals', 'separate', 'attached', 'colon', 'spread'),
      negation: text,
      level: count,
      after: text,
      trailing: flag,
    }),
  ),
  operands: listOf(shape('name', { name: text, after_dashes: flag, allow_dash: flag, replaced_by: listOf(text) })),
  stdin: text,
  json: mapOf(() => is('a string or true', (value) => typeof value === 'string' || value === true)),
  refuse_at_files: flag,
  success_codes: listOf(count),
  throw_on_failure: flag,
  cwd: text,
  env: mapOf(() => text),
  pass_env: listOf(text),
  max_output_bytes: count,
});

/** Checks the `metadata.program` section of the binding that `where` names. */
export function readProgramSettings(section: unknown, where: string): ProgramSettings {
  const problem = checkSettings(section, 'metadata.program');
  if (problem) throw fail('BINDING_FILE_INVALID', `${where}: ${problem}`);
  return section as ProgramSettings;
}
