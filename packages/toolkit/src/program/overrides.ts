import { fail } from '@apcore/core/kit';
import { checks } from './run/settings.js';
import type { CommandEffect } from './safety/effect.js';

/** Corrections to what a scan reads from the help of one command. */
export interface CommandOverride {
  /** Replaces the inferred effect. */
  effect?: CommandEffect;
  /** Replaces the summary. */
  description?: string;
  /** Replaces the usage: what follows the command, such as `<name> [<file>...]`. */
  usage?: string;
  /** Options to add or replace, each as a line of help: `--depth=<n>  how deep to go`. */
  options?: string[];
  /** Flags to leave out. */
  omit?: string[];
  /** Flags that are harmless, whatever the scan infers. */
  allow?: string[];
  /** Flags that need approval, whatever the scan infers. */
  gate?: string[];
  /** Exit codes that mean success. The default is 0 alone. */
  successCodes?: number[];
}

const { text, count, oneOf, listOf, mapOf, shape } = checks;
const checkOverrides = mapOf(() =>
  shape(undefined, {
    effect: oneOf('read', 'write', 'destructive', 'unknown'),
    description: text,
    usage: text,
    options: listOf(text),
    omit: listOf(text),
    allow: listOf(text),
    gate: listOf(text),
    successCodes: listOf(count),
    success_codes: listOf(count),
  }),
);

/** Checks overrides, which may come straight from a configuration file. */
export function readOverrides(
  overrides: Record<string, CommandOverride & { success_codes?: number[] }> = {},
): Map<string, CommandOverride> {
  const problem = checkOverrides(overrides, 'overrides');
  if (problem) throw fail('GENERAL_INVALID_INPUT', problem);
  return new Map(
    Object.entries(overrides).map(([command, { success_codes, ...override }]) => [
      command,
      success_codes ? { successCodes: success_codes, ...override } : override,
    ]),
  );
}

/** Lays the user's override over a built-in one. Lists of options add up, and the user's word on a flag wins. */
export function combineOverrides(known: CommandOverride = {}, user: CommandOverride = {}): CommandOverride {
  const named = new Set([user.omit, user.allow, user.gate].flat());
  const join = (key: 'omit' | 'allow' | 'gate') => [
    ...(known[key] ?? []).filter((flag) => !named.has(flag)),
    ...(user[key] ?? []),
  ];
  const options = [...(user.options ?? []), ...(known.options ?? [])];
  return { ...known, ...user, options, omit: join('omit'), allow: join('allow'), gate: join('gate') };
}
