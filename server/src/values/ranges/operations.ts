/** What operators and methods make of ranges, within an integer type. */
import {
  applyToIntervals,
  bitLength,
  euclideanRemainder,
  type Interval,
  type IntFault,
  type IntOperator,
  type IntType,
  includes,
  intersection,
  isWithin,
  magnitudeOf,
  maximumOf,
  minimumOf,
  single,
  wholeRange,
  wrapInterval,
} from "../../numeric";

/** An operation that can fail for some operands of its type. */
export interface Operation {
  readonly type: IntType;
  readonly range: Interval;
  /** What the ranges cannot rule out, with the range at fault: that of the true result, the amount or the divisor. */
  readonly risk?: { readonly fault: IntFault; readonly culprit: Interval };
}

/** With checks on, a result outside the type is a panic and no value; with checks off, it may be anything. */
export function fitted(exact: Interval, type: IntType, checked: boolean): Operation {
  const whole = wholeRange(type);
  if (isWithin(exact, whole)) return { type, range: exact };
  return { type, range: (checked && intersection(exact, whole)) || whole, risk: { fault: "overflow", culprit: exact } };
}

export function operate(
  operator: IntOperator,
  left: Interval,
  right: Interval,
  type: IntType,
  checked: boolean,
): Operation {
  if (operator === "<<" || operator === ">>") return shift(operator, left, right, type, checked);
  const exact = applyToIntervals(operator, left, right);
  if (operator === "/" || operator === "%") return divide(exact, left, right, type);
  return fitted(exact ?? wholeRange(type), type, checked);
}

function shift(operator: "<<" | ">>", left: Interval, amount: Interval, type: IntType, checked: boolean): Operation {
  const legal = { low: 0n, high: BigInt(type.bits - 1) };
  const isSafe = isWithin(amount, legal);
  const taken = isSafe || checked ? intersection(amount, legal) : undefined;
  const exact = taken && applyToIntervals(operator, left, taken);
  // Bits that are shifted out are dropped, in either mode.
  const range = exact ? wrapInterval(exact, type) : wholeRange(type);
  return isSafe ? { type, range } : { type, range, risk: { fault: "shift-overflow", culprit: amount } };
}

/** A division that fails panics in either mode. */
function divide(exact: Interval | undefined, dividend: Interval, divisor: Interval, type: IntType): Operation {
  const range = (exact && intersection(exact, wholeRange(type))) ?? wholeRange(type);
  if (includes(divisor, 0n)) return { type, range, risk: { fault: "division-by-zero", culprit: divisor } };
  const overflows = type.signed && includes(dividend, type.min) && includes(divisor, -1n);
  return overflows ? { type, range, risk: { fault: "division-overflow", culprit: divisor } } : { type, range };
}

const BIT_COUNT = /^(?:count|leading|trailing)_(?:ones|zeros)$/;
const METHODS = new Set(["from", "into", "min", "max", "clamp", "abs", "signum", "rem_euclid"]);

export function isRangeMethod(name: string): boolean {
  return METHODS.has(name) || BIT_COUNT.test(name);
}

/** `type` is that of the first operand. */
export function applyMethod(
  name: string,
  [a, b, c]: readonly Interval[],
  type: IntType,
  checked: boolean,
): Interval | Operation | undefined {
  if (!a) return undefined;
  switch (name) {
    case "min":
      return b && minimumOf(a, b);
    case "max":
      return b && maximumOf(a, b);
    case "clamp":
      return b && c && minimumOf(maximumOf(a, b), c);
    case "abs":
      return fitted(magnitudeOf(a), type, checked);
    case "signum":
      return minimumOf(maximumOf(a, single(-1n)), single(1n));
    case "rem_euclid":
      return b && divide(euclideanRemainder(a, b), a, b, type);
    default:
      return BIT_COUNT.test(name) ? bitCount(name, a, type) : undefined;
  }
}

function bitCount(name: string, { low, high }: Interval, type: IntType): Interval {
  const width = BigInt(type.bits);
  // On a narrower target, a `usize` has fewer leading zeros.
  if (low < 0n || type.name.endsWith("size")) return { low: 0n, high: width };
  const fewest = BigInt(bitLength(low));
  const most = BigInt(bitLength(high));
  const leastOnes = low > 0n ? 1n : 0n;
  switch (name) {
    case "count_ones":
      return { low: leastOnes, high: most };
    case "count_zeros":
      return { low: width - most, high: width - leastOnes };
    case "leading_zeros":
      return { low: width - most, high: width - fewest };
    case "trailing_zeros":
      return { low: 0n, high: low > 0n ? most - 1n : width };
    case "trailing_ones":
      return { low: 0n, high: most };
    default:
      return { low: 0n, high: most === width ? width : 0n };
  }
}
