/** A remembered string. Where the browser forbids storage, it lasts as long as the page. */
export function remembered(area: () => Storage, key: string) {
  let value: string | null = null;
  try {
    value = area().getItem(key);
  } catch {
    // Nothing was kept.
  }
  return {
    get: (): string | null => value,
    set(next: string | null): void {
      value = next;
      try {
        if (next === null) area().removeItem(key);
        else area().setItem(key, next);
      } catch {
        // It stays in memory.
      }
    },
  };
}
