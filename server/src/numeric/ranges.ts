/**
 * A set of integers, as an interval with known bits: `x & 0xC0` lies in `0..=192` and has four values. Each of the two
 * sharpens the other. A few holes record what tests have ruled out in the middle, as `x != 0` does.
 */
import type { IntOperator, IntType } from "./integers";
import {
  applyToIntervals,
  hull,
  type Interval,
  intersection,
  isWithin,
  least,
  wholeRange,
  wrapInterval,
} from "./intervals";
import {
  applyToBits,
  bitsOfInterval,
  greatestWithBits,
  invertBits,
  type KnownBits,
  leastWithBits,
  wrapBits,
} from "./known-bits";

/** Never empty: both ends are among its values. */
export interface IntRange extends Interval, KnownBits {
  readonly holes: readonly Interval[];
}

const NO_HOLES: readonly Interval[] = [];
/** Further ones are forgotten. */
const MAX_HOLES = 8;

export function rangeOfInterval(interval: Interval): IntRange {
  const { zeros, ones } = bitsOfInterval(interval);
  return { low: interval.low, high: interval.high, zeros, ones, holes: NO_HOLES };
}

const typeRanges = new Map<IntType, IntRange>();

export function rangeOfType(type: IntType): IntRange {
  const range = typeRanges.get(type) ?? rangeOfInterval(wholeRange(type));
  typeRanges.set(type, range);
  return range;
}

/** The values of the interval that have the bits and lie in no hole; undefined if there are none. */
export function rangeWith(interval: Interval, bits: KnownBits, holes = NO_HOLES): IntRange | undefined {
  if (bits.zeros & bits.ones) return undefined;
  const low = leastWithBits(bits, interval.low);
  const high = greatestWithBits(bits, interval.high);
  if (low === undefined || high === undefined || low > high) return undefined;
  for (const hole of holes) {
    if (hole.low <= low && low <= hole.high) return rangeWith({ low: hole.high + 1n, high }, bits, holes);
    if (hole.low <= high && high <= hole.high) return rangeWith({ low, high: hole.low - 1n }, bits, holes);
  }
  const { zeros, ones } = bitsOfInterval({ low, high });
  const inside = holes.length ? holes.filter((hole) => low < hole.low && hole.high < high).slice(0, MAX_HOLES) : holes;
  return { low, high, zeros: zeros | bits.zeros, ones: ones | bits.ones, holes: inside };
}

/** The part of a range that lies in an interval. */
export function rangeWithin(range: IntRange, interval: Interval): IntRange | undefined {
  if (isWithin(range, interval)) return range;
  const shared = intersection(range, interval);
  return shared && rangeWith(shared, range, range.holes);
}

export function rangeWithout(range: IntRange, hole: Interval): IntRange | undefined {
  return rangeWithin(range, hole) ? rangeWith(range, range, [...range.holes, hole]) : range;
}

/** The part of a range that lies in one of some intervals. */
export function rangeAmong(range: IntRange, intervals: readonly Interval[]): IntRange | undefined {
  const parts = intervals.flatMap((each) => rangeWithin(range, each) ?? []).sort((a, b) => (a.low < b.low ? -1 : 1));
  const extend = (sofar: IntRange, part: IntRange): IntRange => {
    const joined = joinRanges(sofar, part);
    const gap = { low: sofar.high + 1n, high: part.low - 1n };
    return (gap.low <= gap.high && rangeWithout(joined, gap)) || joined;
  };
  return parts.length > 0 ? parts.reduce(extend) : undefined;
}

export function rangeOutside(range: IntRange, intervals: readonly Interval[]): IntRange | undefined {
  return intervals.reduce<IntRange | undefined>((rest, each) => rest && rangeWithout(rest, each), range);
}

export function meetRanges(a: IntRange, b: IntRange): IntRange | undefined {
  if (isSubrange(a, b)) return a;
  const shared = intersection(a, b);
  return shared && rangeWith(shared, { zeros: a.zeros | b.zeros, ones: a.ones | b.ones }, [...a.holes, ...b.holes]);
}

export function joinRanges(a: IntRange, b: IntRange): IntRange {
  if (isSubrange(b, a)) return a;
  const holes = [...holesOutside(a, b), ...holesOutside(b, a).filter((hole) => !a.holes.includes(hole))];
  return { ...hull(a, b), zeros: a.zeros & b.zeros, ones: a.ones & b.ones, holes: holes.slice(0, MAX_HOLES) };
}

function holesOutside({ holes }: IntRange, other: IntRange): readonly Interval[] {
  return holes.filter((hole) => !rangeWithin(other, hole));
}

export function isSubrange(inner: IntRange, outer: IntRange): boolean {
  if (inner === outer) return true;
  const hasBits = (outer.zeros & ~inner.zeros) === 0n && (outer.ones & ~inner.ones) === 0n;
  return isWithin(inner, outer) && hasBits && outer.holes.every((hole) => !rangeWithin(inner, hole));
}

/**
 * Holds both. An end that has moved goes on to the next of the ascending `stops`, or else to that of `limits`, and bits
 * are kept only below the lowest that has changed. So a range can be widened only a few times.
 */
export function widenRange(before: IntRange, after: IntRange, stops: readonly bigint[], limits: Interval): IntRange {
  if (isSubrange(after, before)) return before;
  const low = after.low < before.low ? stops.findLast((stop) => stop <= after.low) : before.low;
  const high = after.high > before.high ? stops.find((stop) => stop >= after.high) : before.high;
  const known = (before.zeros & after.zeros) | (before.ones & after.ones);
  const kept = known & ~(known + 1n);
  const widened = intersection({ low: low ?? limits.low, high: high ?? limits.high }, limits) ?? limits;
  const bits = { zeros: before.zeros & kept, ones: before.ones & kept };
  return rangeWith(widened, bits, holesOutside(before, after)) ?? rangeOfInterval(limits);
}

export function soleValue({ low, high }: Interval): bigint | undefined {
  return low === high ? low : undefined;
}

/** The mathematical result. Undefined if the divisor can only be zero. A shift's amount must be cut to the width. */
export function applyToRanges(operator: IntOperator, a: IntRange, b: IntRange): IntRange | undefined {
  const interval = applyToIntervals(operator, a, b);
  return interval && rangeWith(interval, applyToBits(operator, a, b, soleValue(b)));
}

/** What `as` makes of it. */
export function wrapRange(range: IntRange, type: IntType): IntRange {
  if (isWithin(range, wholeRange(type))) return range;
  return rangeWith(wrapInterval(range, type), wrapBits(range, type)) ?? rangeOfType(type);
}

export function invertRange(range: IntRange): IntRange {
  return { low: ~range.high, high: ~range.low, ...invertBits(range), holes: NO_HOLES };
}

/** The values as ascending intervals without gaps inside; undefined if that takes more than `most`. */
export function runsOf(range: IntRange, most: number): Interval[] | undefined {
  const known = range.zeros | range.ones;
  const freeLowBits = known === 0n ? undefined : (known & -known) - 1n;
  const runs: Interval[] = [];
  for (let rest: IntRange | undefined = range; rest; ) {
    if (runs.length === most) return undefined;
    const { low, holes }: IntRange = rest;
    let high: bigint = least(range.high, freeLowBits === undefined ? range.high : low | freeLowBits);
    for (const hole of holes) high = least(high, hole.low - 1n);
    runs.push({ low, high });
    rest = high < range.high ? rangeWithin(rest, { low: high + 1n, high: range.high }) : undefined;
  }
  return runs;
}
