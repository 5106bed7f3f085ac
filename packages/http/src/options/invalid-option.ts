import { fail } from '@apcore/core/kit';

/** Options are named as `apcore.yaml` spells them, whichever way they were given. */
export function invalidOption(key: string, problem: string): Error {
  const message = `http.${key} ${problem}${/[.?]$/.test(problem) ? '' : '.'}`;
  return fail('CONFIG_INVALID', message, { details: { key: `http.${key}` } });
}
