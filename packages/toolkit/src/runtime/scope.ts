import type { Context } from '@apcore/core';
import { matchesId } from '@apcore/core/kit';

/** Who shares a count: each identity has its own, everyone shares one, or a function names the group. */
export type Sharing = 'identity' | 'everyone' | ((context: Context) => string);

/** The group that a call is counted in. Callers without an identity form one group. */
export function groupOf(sharing: Sharing, context: Context): string {
  if (typeof sharing === 'function') return sharing(context);
  const { identity, executor } = context;
  if (sharing !== 'identity' || !identity) return '';
  return JSON.stringify([identity.type, identity.id, executor?.tenantOf(identity)]);
}

/** Whether a module is among `patterns`. No patterns means every module. */
export function covers(patterns: readonly string[] | undefined, moduleId: string): boolean {
  return patterns?.some((pattern) => matchesId(pattern, moduleId)) ?? true;
}

/** Returns the value of an option, after checking that it is in range. */
export function inRange(name: string, value: number, min: number, max = Number.MAX_SAFE_INTEGER): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `at least ${min}` : `from ${min} to ${max}`;
  throw new RangeError(`${name} must be a number ${range}, not ${value}.`);
}
