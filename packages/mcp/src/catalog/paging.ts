import { ProtocolError, ProtocolErrorCode } from '@modelcontextprotocol/server';

const PREFIX = 'after:';

/**
 * One page of a list that is sorted by `keyOf`. The cursor names the last key given, not a position, so it works on
 * any replica and nothing is skipped or repeated when modules come and go between pages.
 */
export function pageOf<T>(
  sorted: readonly T[],
  keyOf: (item: T) => string,
  cursor: string | undefined,
  size: number,
): { items: T[]; nextCursor?: string } {
  const after = cursor === undefined ? undefined : keyIn(cursor);
  const rest = after === undefined ? sorted : sorted.filter((item) => keyOf(item) > after);
  const items = rest.slice(0, size);
  const last = items.at(-1);
  if (rest.length <= size || last === undefined) return { items };
  return { items, nextCursor: Buffer.from(PREFIX + keyOf(last)).toString('base64url') };
}

function keyIn(cursor: string): string {
  const text = Buffer.from(cursor, 'base64url').toString();
  if (text.startsWith(PREFIX)) return text.slice(PREFIX.length);
  throw new ProtocolError(ProtocolErrorCode.InvalidParams, 'Invalid cursor: pass the nextCursor of the page before');
}
