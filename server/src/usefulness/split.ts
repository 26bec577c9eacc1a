/**
 * Constructor splitting. A column's patterns cut a type into a few classes of values that no pattern tells apart:
 * `0..=9` and `5..` cut `u8` into `0..=4`, `5..=9` and `10..=255`. Each class comes with the rows that it can match,
 * so that a long flat match costs one visit to each row, not one for each pair.
 */
import { type Interval, intersection } from "../numeric";
import type { Budget } from "./budget";
import { allowsLength, arityOf, type Constructor, type Places, UNLISTED, WILDCARD, type WitnessHead } from "./model";

/** A class of values that some pattern names. */
export interface Group {
  readonly head: Constructor;
  /** Ascending indices of the rows whose constructor covers it. Wildcards are not listed. */
  readonly rows: number[];
}

export interface Split {
  readonly present: readonly Group[];
  /** The classes that no pattern names. An enum can have thousands, of which the first is often enough. */
  missing(): Iterable<WitnessHead>;
}

/** The constructor that each row starts with; undefined for a wildcard. */
type Column = readonly (Constructor | undefined)[];

export function splitColumn<P>(places: Places<P>, place: P, column: Column, budget: Budget): Split {
  const listed = splitListed(places, place, column, budget);
  const atoms = groupBy(column, (head) => (head.kind === "atom" ? head.text : undefined));
  return atoms.size === 0 ? listed : { present: [...atoms.values(), ...listed.present], missing: listed.missing };
}

function splitListed<P>(places: Places<P>, place: P, column: Column, budget: Budget): Split {
  const set = places.constructorsOf(place);
  switch (set.kind) {
    case "variants": {
      const seen = groupBy(column, (head) => (head.kind === "variant" ? head.index : undefined));
      return {
        present: [...seen].sort(([a], [b]) => a - b).map(([, group]) => group),
        missing: () => unseenVariants(places, place, set, seen),
      };
    }
    case "integers":
      return partition(splitIntegers(set.intervals, column, budget));
    case "slices":
      return partition(splitSlices(set.length, column, budget));
    case "unlistable":
      return { present: splitFloats(column, budget), missing: () => [UNLISTED] };
    case "none":
      return { present: [], missing: () => [WILDCARD] };
  }
}

function* unseenVariants<P>(
  places: Places<P>,
  place: P,
  { count, open }: { readonly count: number; readonly open: boolean },
  seen: ReadonlyMap<number, Group>,
): Iterable<WitnessHead> {
  for (let index = 0; index < count; index++) {
    if (!seen.has(index) && places.statusOf(place, index) !== "absent") yield { kind: "variant", index };
  }
  if (open) yield UNLISTED;
}

function groupBy<K>(column: Column, keyOf: (head: Constructor) => K | undefined): Map<K, Group> {
  const groups = new Map<K, Group>();
  column.forEach((head, row) => {
    const key = head && keyOf(head);
    if (!head || key === undefined) return;
    const group = groups.get(key);
    if (group) group.rows.push(row);
    else groups.set(key, { head, rows: [row] });
  });
  return groups;
}

function partition(groups: readonly Group[]): Split {
  return {
    present: groups.filter((group) => group.rows.length > 0),
    missing: () => groups.filter((group) => group.rows.length === 0).map((group) => group.head),
  };
}

function splitIntegers(intervals: readonly Interval[], column: Column, budget: Budget): Group[] {
  const all: Group[] = [];
  for (const whole of intervals) {
    const { low, high } = whole;
    const clipped = column.map((head) => (head?.kind === "range" ? intersection(head, whole) : undefined));
    const ends = [low];
    for (const range of clipped) if (range) ends.push(range.low, range.high + 1n);
    ends.push(high + 1n);
    const cuts = ends
      .sort((a, b) => (a < b ? -1 : a > b ? 1 : 0))
      .filter((cut, index) => index === 0 || cut !== ends[index - 1]);
    const groups = cuts
      .slice(1)
      .map((until, index): Group => ({ head: { kind: "range", low: cuts[index] ?? low, high: until - 1n }, rows: [] }));
    clipped.forEach((range, row) => {
      if (range) addRow(groups, indexOf(cuts, range.low), indexOf(cuts, range.high + 1n), row, budget);
    });
    for (const group of groups) all.push(group);
  }
  return all;
}

function indexOf(sorted: readonly bigint[], value: bigint): number {
  let [from, until] = [0, sorted.length];
  while (from < until) {
    const middle = (from + until) >>> 1;
    if ((sorted[middle] ?? value) < value) from = middle + 1;
    else until = middle;
  }
  return from;
}

function addRow(groups: readonly Group[], from: number, until: number, row: number, budget: Budget): void {
  budget.spend(until - from);
  for (let index = from; index < until; index++) groups[index]?.rows.push(row);
}

/** Past the longest fixed length, and the longest prefix and suffix together, all lengths behave alike. */
function splitSlices(arrayLength: number | undefined, column: Column, budget: Budget): Group[] {
  let [prefix, suffix, pastFixed] = [0, 0, 1];
  for (const head of column) {
    if (head?.kind !== "slice") continue;
    if (head.suffix === undefined) pastFixed = Math.max(pastFixed, head.prefix + 1);
    else [prefix, suffix] = [Math.max(prefix, head.prefix), Math.max(suffix, head.suffix)];
  }
  prefix = Math.max(prefix, pastFixed - suffix);
  const longest: Constructor = { kind: "slice", prefix, suffix };

  if (arrayLength !== undefined) {
    const rows = column.flatMap((head, row) =>
      head?.kind === "slice" && allowsLength(head, arrayLength) ? [row] : [],
    );
    return [{ head: prefix + suffix >= arrayLength ? { kind: "slice", prefix: arrayLength } : longest, rows }];
  }
  budget.spend(prefix + suffix);
  const groups: Group[] = [];
  for (let length = 0; length < prefix + suffix; length++) {
    groups.push({ head: { kind: "slice", prefix: length }, rows: [] });
  }
  groups.push({ head: longest, rows: [] });
  column.forEach((head, row) => {
    if (head?.kind !== "slice") return;
    addRow(groups, arityOf(head), head.suffix === undefined ? head.prefix + 1 : groups.length, row, budget);
  });
  return groups;
}

function splitFloats(column: Column, budget: Budget): Group[] {
  const groups = [
    ...groupBy(column, (head) => (head.kind === "float" ? `${head.low} ${head.high}` : undefined)).values(),
  ];
  const ranges = groups.filter(({ head }) => head.kind === "float" && head.low < head.high);
  budget.spend(groups.length * ranges.length);
  return groups.map((group) => {
    const around = ranges.filter((range) => range !== group && coversFloat(range.head, group.head));
    return { head: group.head, rows: [group, ...around].flatMap(({ rows }) => rows).sort((a, b) => a - b) };
  });
}

function coversFloat(outer: Constructor, inner: Constructor): boolean {
  if (outer.kind !== "float" || inner.kind !== "float") return false;
  // rustc does not see that `a..=b` covers `a..b`.
  return outer.low <= inner.low && inner.high <= outer.high && !(inner.isHalfOpen && outer.high === inner.high + 1n);
}
