/** The entry for `key`, created if need be. At `limit` entries the oldest makes room. */
export function obtain<Key, Value>(map: Map<Key, Value>, key: Key, limit: number, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    for (const oldest of map.keys()) {
      if (map.size < limit) break;
      map.delete(oldest);
    }
    value = create();
    map.set(key, value);
  }
  return value;
}
