/** Any number, infinite ones too, as an integer that both databases take. */
export function whole(value: number): number {
  return Math.max(Number.MIN_SAFE_INTEGER, Math.min(Math.floor(value) || 0, Number.MAX_SAFE_INTEGER));
}

export const atMost = (limit: number): number => Math.max(0, whole(limit));
