import { isRecord, type JsonObject, setOwn } from '../values/record.js';

/** The keys and indexes that lead to a place in a document. */
export type Path = readonly (string | number)[];

function isPlain(value: unknown): value is JsonObject {
  return isRecord(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** The value at a path of own keys. */
export function valueAt(root: unknown, path: Path): unknown {
  let node = root;
  for (const key of path) {
    if (typeof node !== 'object' || node === null || !Object.hasOwn(node, key)) return undefined;
    node = Reflect.get(node, key);
  }
  return node;
}

/** Sets the value at a path, creating the mappings on the way. */
export function setAt(root: JsonObject, path: readonly string[], value: unknown): void {
  let node = root;
  for (const key of path.slice(0, -1)) {
    const existing = valueAt(node, [key]);
    const child = typeof existing === 'object' && existing !== null ? (existing as JsonObject) : {};
    setOwn(node, key, child);
    node = child;
  }
  setOwn(node, path.at(-1) ?? '', value);
}

function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  return isPlain(value) ? mergeTrees(value) : value;
}

/** A deep copy in which later layers win. Mappings merge and lists replace; a null leaves an earlier value alone. */
export function mergeTrees(...layers: JsonObject[]): JsonObject {
  const merged: JsonObject = {};
  for (const layer of layers) {
    for (const [key, value] of Object.entries(layer)) {
      const earlier = valueAt(merged, [key]);
      if (value === undefined || (value === null && earlier !== undefined)) continue;
      setOwn(merged, key, isPlain(earlier) && isPlain(value) ? mergeTrees(earlier, value) : copy(value));
    }
  }
  return merged;
}
