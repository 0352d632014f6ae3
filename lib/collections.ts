/** The value stored under `key`, made and stored first if there is none. */
export function ensure<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

// The library spreads only arrays: Babel's loose mode turns `[...set]` into `[].concat(set)`.

/** The items without their repeats, in order. */
export function unique<Item>(items: Iterable<Item>): Item[] {
  return Array.from(new Set(items));
}

export const NONE: readonly never[] = [];
