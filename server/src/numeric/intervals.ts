/**
 * Interval arithmetic with Rust's operators, on integers without bounds: cutting a result to its type is the caller's
 * choice. Every result holds each value that its operands can give, and may hold more.
 */
import { abs, applyUnbounded, bitLength, type IntOperator, type IntType, wrap } from "./integers";

/** Both ends belong to it, so it is never empty. */
export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

export function single(value: bigint): Interval {
  return { low: value, high: value };
}

export function wholeRange({ min, max }: IntType): Interval {
  return { low: min, high: max };
}

/** Each of them, so it had better be short. */
export function valuesIn({ low, high }: Interval): bigint[] {
  return Array.from({ length: Number(high - low) + 1 }, (_, index) => low + BigInt(index));
}

export function includes({ low, high }: Interval, value: bigint): boolean {
  return low <= value && value <= high;
}

export function isWithin(inner: Interval, outer: Interval): boolean {
  return outer.low <= inner.low && inner.high <= outer.high;
}

export function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function greatest(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function intersection(a: Interval, b: Interval): Interval | undefined {
  const low = greatest(a.low, b.low);
  const high = least(a.high, b.high);
  return low <= high ? { low, high } : undefined;
}

export function hull(a: Interval, b: Interval): Interval {
  return { low: least(a.low, b.low), high: greatest(a.high, b.high) };
}

export function hullOf(intervals: readonly Interval[]): Interval | undefined {
  return intervals.length ? intervals.reduce(hull) : undefined;
}

export function minimumOf(a: Interval, b: Interval): Interval {
  return { low: least(a.low, b.low), high: least(a.high, b.high) };
}

export function maximumOf(a: Interval, b: Interval): Interval {
  return { low: greatest(a.low, b.low), high: greatest(a.high, b.high) };
}

export function magnitudeOf(interval: Interval): Interval {
  const ends = hull(single(abs(interval.low)), single(abs(interval.high)));
  return includes(interval, 0n) ? { low: 0n, high: ends.high } : ends;
}

/** What `as` makes of it. */
export function wrapInterval({ low, high }: Interval, type: IntType): Interval {
  const wrapped = { low: wrap(low, type), high: wrap(high, type) };
  return wrapped.high - wrapped.low === high - low ? wrapped : wholeRange(type);
}

/** The part below zero, and the part from `from` upwards. */
function bySign({ low, high }: Interval, from: 0n | 1n): Interval[] {
  const parts = [
    { low, high: least(high, -1n) },
    { low: greatest(low, from), high },
  ];
  return parts.filter((part) => part.low <= part.high);
}

/** Undefined if the divisor can only be zero. A shift's amount must already be cut to the width of the type. */
export function applyToIntervals(operator: IntOperator, a: Interval, b: Interval): Interval | undefined {
  switch (operator) {
    case "/":
      return hullOf(bySign(b, 1n).map((divisor) => atCorners(operator, a, divisor)));
    case "%":
      return hullOf(bySign(a, 0n).flatMap((dividend) => bySign(b, 1n).map((divisor) => remainder(dividend, divisor))));
    case "&":
    case "|":
    case "^":
      return hullOf(bySign(a, 0n).flatMap((left) => bySign(b, 0n).map((right) => bitwise(operator, left, right))));
    default:
      return atCorners(operator, a, b);
  }
}

/** For an operator that only rises or only falls with each operand. */
function atCorners(operator: IntOperator, a: Interval, b: Interval): Interval {
  const at = (left: bigint, right: bigint): Interval => single(applyUnbounded(operator, left, right));
  return hull(hull(at(a.low, b.low), at(a.low, b.high)), hull(at(a.high, b.low), at(a.high, b.high)));
}

/** Each operand is of one sign. The result has that of the dividend. */
function remainder(dividend: Interval, divisor: Interval): Interval {
  const a = magnitudeOf(dividend);
  const b = magnitudeOf(divisor);
  const times = a.low / b.high;
  const { low, high } =
    times === a.high / b.low
      ? { low: a.low - times * b.high, high: a.high - times * b.low }
      : { low: 0n, high: least(a.high, b.high - 1n) };
  return dividend.low < 0n ? { low: -high, high: -low } : { low, high };
}

/** Undefined if the divisor can only be zero. */
export function euclideanRemainder(a: Interval, b: Interval): Interval | undefined {
  const truncated = applyToIntervals("%", a, b);
  if (!truncated || truncated.low >= 0n) return truncated;
  const size = magnitudeOf(b);
  if (truncated.high >= 0n) return { low: 0n, high: size.high - 1n };
  return { low: greatest(0n, truncated.low + size.low), high: truncated.high + size.high };
}

/** Each operand is of one sign, so all its values share their leading bits, and only the trailing ones are free. */
function bitwise(operator: "&" | "|" | "^", a: Interval, b: Interval): Interval {
  const freeBits = ({ low, high }: Interval): bigint => (1n << BigInt(bitLength(low ^ high))) - 1n;
  const freeA = freeBits(a);
  const freeB = freeBits(b);
  if (operator === "^") return { low: (a.low ^ b.low) & ~(freeA | freeB), high: (a.low ^ b.low) | freeA | freeB };
  let low = applyUnbounded(operator, a.low & ~freeA, b.low & ~freeB);
  let high = applyUnbounded(operator, a.low | freeA, b.low | freeB);
  // Where the result keeps an operand's sign, clearing bits only lowers it and setting bits only raises it.
  for (const operand of [a, b].filter((each) => each.low < 0n === low < 0n)) {
    if (operator === "&") high = least(high, operand.high);
    else low = greatest(low, operand.low);
  }
  return { low, high };
}
