import { isObject, own } from '../form/schema.js';

export interface DiffLine {
  kind: 'same' | 'removed' | 'added';
  key?: string;
  value: unknown;
}

/** Two objects are compared key by key; any other pair is compared whole. */
export function diff(before: unknown, after: unknown): DiffLine[] {
  if (!isObject(before) || !isObject(after)) return compare(before, after);
  return Object.keys({ ...before, ...after }).flatMap((key) => compare(own(before, key), own(after, key), key));
}

function compare(before: unknown, after: unknown, key?: string): DiffLine[] {
  const lines: DiffLine[] =
    JSON.stringify(before) === JSON.stringify(after)
      ? [{ kind: 'same', key, value: after }]
      : [
          { kind: 'removed', key, value: before },
          { kind: 'added', key, value: after },
        ];
  return lines.filter(({ value }) => value !== undefined);
}
