/** One item for each key, in the order of their first appearance. Keys are plain data. */
export function mergeAlike<T>(items: Iterable<T>, keyOf: (item: T) => unknown, merge: (first: T, other: T) => T): T[] {
  const merged = new Map<string, T>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    const first = merged.get(key);
    merged.set(key, first === undefined ? item : merge(first, item));
  }
  return [...merged.values()];
}

/** Of plain data, without repeats. */
export function unionOf<T>(a: readonly T[], b: readonly T[]): T[] {
  return mergeAlike(
    [...a, ...b],
    (item) => item,
    (first) => first,
  );
}
