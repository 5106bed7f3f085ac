import { isRecord } from '../json/records.js';

/** The strings of `value` that redaction replaced in `redacted`, its copy. */
export function hiddenStrings(value: unknown, redacted: unknown): string[] {
  if (typeof value === 'string') return value === redacted ? [] : [value];
  if (value === redacted || (!isRecord(value) && !Array.isArray(value))) return [];
  return Object.entries(value).flatMap(([key, member]) =>
    hiddenStrings(member, typeof redacted === 'object' && redacted ? Reflect.get(redacted, key) : undefined),
  );
}
