const NONE: readonly never[] = Object.freeze([]);

/** For a list that will be kept. The first `push` makes room for 17 elements, and most of ours have one or two. */
export function trimmed<T>(list: readonly T[]): readonly T[] {
  return list.length > 0 ? list.slice() : NONE;
}
