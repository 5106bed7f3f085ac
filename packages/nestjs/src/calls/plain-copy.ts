import { isRecord } from '@apcore/core/kit';

/** Copies lists and plain objects. Pipes and class-transformer change what they are given, and it is the caller's. */
export function plainCopy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plainCopy);
  if (!isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, plainCopy(member)]));
}
