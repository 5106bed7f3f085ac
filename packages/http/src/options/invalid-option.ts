import { fail } from '@apcore/core/kit';

/** Options are named as `apcore.yaml` spells them, whichever way they were given. */
export function invalidOption(key: string, problem: string): Error {
  return fail('CONFIG_INVALID', `http.${key} ${problem}${/[.?]$/.test(problem) ? '' : '.'}`);
}
