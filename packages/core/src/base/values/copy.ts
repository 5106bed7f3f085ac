import { type JsonObject, setOwn } from './record.js';

/** A deep copy of plain objects and arrays. Instances of classes are shared. It throws on a circle. */
export function copyPlain<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyPlain) as T;
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== null) return value;
  const copy: JsonObject = {};
  for (const key of Object.keys(value)) setOwn(copy, key, copyPlain((value as JsonObject)[key]));
  return copy as T;
}
