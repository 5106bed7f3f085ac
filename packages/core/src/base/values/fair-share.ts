/** How many of a limit's places are kept from a caller who already has that many: the last tenth. */
export const reserveOf = (limit: number): number => Math.floor(limit / 10);

/** Whether a caller may take one more place, so that no single caller can take them all. `countOwn` is rarely called. */
export function hasFairShare(limit: number, taken: number, countOwn: () => number): boolean {
  const reserve = reserveOf(limit);
  return taken < limit - reserve || (taken < limit && countOwn() < reserve);
}
