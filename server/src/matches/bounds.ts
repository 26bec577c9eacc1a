import { type Interval, type IntRange, isSubrange, rangeOfType, runsOf } from "../numeric";
import { UNBOUNDED } from "../usefulness";
import { intTypeOf } from "../values/constants";
import { type Facts, mayBeNarrow, partOf, rangesOf } from "../values/ranges";
import type { LoweredMatch } from "./lowered-match";
import type { Place } from "./place";
import { scrutineeOf } from "./sites";

/** An integer in a scrutinee whose known range is narrower than its type. */
export interface NarrowInteger {
  readonly place: Place;
  readonly range: IntRange;
  readonly whole: IntRange;
  readonly facts: Facts;
}

/** A set of values that needs more intervals than this is approximated by a single interval. */
const MAX_RUNS = 256;

export function narrowIntegersOf(table: LoweredMatch): NarrowInteger[] {
  return integersOf(table).flatMap(([place, facts]) => {
    const type = intTypeOf(place.type, table.body.owner.crate);
    const { range } = facts;
    return type && range && !isSubrange(rangeOfType(type), range)
      ? [{ place, range, whole: rangeOfType(type), facts }]
      : [];
  });
}

export type Bounds = ReadonlyMap<Place, readonly Interval[]>;

export function boundsOf(table: LoweredMatch): Bounds {
  const runsAt = ({ range, whole }: NarrowInteger): Interval[] =>
    // An end that is still at the type's limit stays unbounded, as `usize` and `isize` need.
    (runsOf(range, MAX_RUNS) ?? [range]).map(({ low, high }) => ({
      low: low === whole.low ? -UNBOUNDED : low,
      high: high === whole.high ? UNBOUNDED : high,
    }));
  return new Map(narrowIntegersOf(table).map((each) => [each.place, runsAt(each)]));
}

export function areBoundsInDoubt(table: LoweredMatch): boolean {
  return integersOf(table, true).some(([, { isInDoubt }]) => isInDoubt);
}

function integersOf({ body, site, scrutinee }: LoweredMatch, evenIfWhole = false): (readonly [Place, Facts])[] {
  const expr = scrutineeOf(site);
  const paths = integerPathsIn(scrutinee);
  if (!expr || paths.length === 0 || !(evenIfWhole || mayBeNarrow(body, expr))) return [];
  const facts = rangesOf(body).factsOf(expr);
  return paths.map(([place, keys]) => [place, keys.reduce(partOf, facts)]);
}

/**
 * Finds the integers in a place, looking through tuples and references, each with the tuple indices that lead to it.
 */
function integerPathsIn(place: Place, keys: readonly string[] = []): (readonly [Place, readonly string[]])[] {
  const { kind } = place.type;
  if (kind === "tuple")
    return place.fields(0).flatMap((field, index) => integerPathsIn(field, [...keys, String(index)]));
  return kind === "reference" ? integerPathsIn(place.inside(), keys) : kind === "int" ? [[place, keys]] : [];
}
