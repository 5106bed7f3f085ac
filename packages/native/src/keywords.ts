/** A schema object. Its values are read with care, because nothing has checked them yet. */
export type Keywords = Readonly<Record<string, unknown>>;

export function isKeywords(value: unknown): value is Keywords {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function own(map: unknown, name: string): unknown {
  return isKeywords(map) && Object.hasOwn(map, name) ? map[name] : undefined;
}

export const valuesOf = (map: unknown): unknown[] => (isKeywords(map) ? Object.values(map) : []);
export const keysOf = (map: unknown): string[] => (isKeywords(map) ? Object.keys(map) : []);
export const listOf = (list: unknown): readonly unknown[] => (Array.isArray(list) ? list : []);
