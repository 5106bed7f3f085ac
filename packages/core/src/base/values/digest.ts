import { isRecord, type JsonObject } from './record.js';

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return { $bigint: value.toString() };
  // JSON would write these as null or {}, and so make different values one.
  if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
  if (value instanceof Map || value instanceof Set) return { $entries: [...value] };
  if (!isRecord(value)) return value;
  const sorted: JsonObject = Object.create(null);
  for (const key of Object.keys(value).sort()) sorted[key] = value[key];
  return sorted;
}

/** The SHA-256, in hex, of a value's JSON. The order of keys does not matter. */
export function digest(value: unknown): string {
  const json = JSON.stringify(value, sortKeys) ?? '';
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(json).digest('hex');
}
