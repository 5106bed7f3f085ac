import { fail } from '@apcore/core/kit';

/** From here up JSON writes a number with an exponent, so it is a quantity and not an ID. */
const MAX_INTEGER_IN_DIGITS = 1e21;

/** Frameworks parse arguments with `JSON.parse`, which rounds a long integer, such as an ID, to a different one. */
export function refuseRoundedNumbers(args: object): void {
  const queue: unknown[] = [args];
  for (const value of queue) {
    if (typeof value === 'object' && value !== null) for (const member of Object.values(value)) queue.push(member);
    const size = typeof value === 'number' ? Math.abs(value) : 0;
    if (size > Number.MAX_SAFE_INTEGER && size < MAX_INTEGER_IN_DIGITS) {
      throw fail('GENERAL_INVALID_INPUT', 'An integer in the arguments is too long to arrive with all its digits.', {
        aiGuidance: 'Call the tool again with each integer of 16 or more digits written as a string.',
      });
    }
  }
}
