import { type Flags, usageError } from './flags.js';

const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };
const MOMENT = /^(\d{4}-\d\d-\d\d)([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;

function spanOf(text: string): number | undefined {
  const [, amount, unit = ''] = /^(\d{1,6})([smhdw])$/.exec(text) ?? [];
  return amount === undefined ? undefined : Number(amount) * (UNIT_MS[unit] ?? 0);
}

/** A flag such as `30d`, in milliseconds. */
export function spanFlag(flags: Flags, name: string): number | undefined {
  const text = flags.text(name);
  if (text === undefined) return undefined;
  const span = spanOf(text);
  if (span === undefined)
    throw usageError(`--${name} needs a length of time such as 90s, 15m, 12h or 30d, not "${text}".`);
  return span;
}

/** A flag that is a date, a time or an age, in epoch milliseconds. With no zone it is UTC, like every time we print. */
export function momentFlag(flags: Flags, name: string): number | undefined {
  const text = flags.text(name);
  if (text === undefined) return undefined;
  const age = spanOf(text);
  if (age !== undefined) return Date.now() - age;
  const [, day = '', time = 'T00:00', , , zone] = MOMENT.exec(text) ?? [];
  const moment = Date.parse(`${day}T${time.slice(1)}${zone ? '' : 'Z'}`);
  // Date.parse reads 30 February as a day in March.
  if (day && Number.isFinite(moment) && new Date(day).toISOString().startsWith(day)) return moment;
  throw usageError(
    `--${name} needs an age such as 12h, a date such as 2026-01-31, or an ISO 8601 time, not "${text}".`,
  );
}

export const shortTime = (time: number | string): string => new Date(time).toISOString().replace(/\.\d+Z$/, 'Z');
