/**
 * A copy with further fields, for code that runs often. Where a spread is followed by a field that it lacks, the V8 of Node 20
 * gives each result a hidden class of its own, which takes ten times as long and slows every reader down.
 */
export function amended<T extends object, C extends object>(base: T, changes: C): T & C {
  return Object.assign({}, base, changes);
}
