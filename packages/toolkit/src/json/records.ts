import { isRecord } from '@apcore/core/kit';

/** A JSON object whose members have not been checked. */
export type JsonRecord = Record<string, unknown>;

export { isRecord };

export const asRecord = (value: unknown): JsonRecord => (isRecord(value) ? value : {});

export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const asStrings = (value: unknown): string[] => asList(value).filter((item) => typeof item === 'string');

/** Trimmed text, or undefined for anything else and for blank text. */
export const asText = (value: unknown): string | undefined =>
  typeof value === 'string' ? value.trim() || undefined : undefined;

/** Reads a member by a name that came from outside, so `constructor` is not found on every object. */
export const own = (record: object, key: string): unknown =>
  Object.hasOwn(record, key) ? (record as JsonRecord)[key] : undefined;

export function mapValues<T, U>(record: Record<string, T>, change: (value: T, key: string) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

export function withoutUndefined<T extends object>(record: T): T {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as T;
}

export const unlessEmpty = <T extends object>(value: T | undefined): T | undefined =>
  value && Object.keys(value).length > 0 ? value : undefined;
