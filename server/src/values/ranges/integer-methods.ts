/** What the standard methods of integers make of ranges. */
import {
  bitLength,
  euclideanRemainder,
  type Interval,
  type IntType,
  isWithin,
  magnitudeOf,
  maximumOf,
  minimumOf,
  rangeOfInterval,
  saturate,
  single,
  wholeRange,
} from "../../numeric";
import { OPERATOR_METHODS } from "../constants/builtins";
import { PAYLOAD } from "../dataflow/slots";
import { type Facts, type NumberFacts, shiftTerms, withParts } from "./facts";
import { divide, fitted, type Operation, operate, trueResult, wrapped } from "./operations";

const BIT_COUNT = /^(?:count|leading|trailing)_(?:ones|zeros)$/;
/** A greater power of anything but 0 and 1 overflows every type. */
const MAX_EXPONENT = 128n;

const within = (interval: Interval): NumberFacts => ({ range: rangeOfInterval(interval) });

/** `type` is that of the first operand. */
export function applyMethod(
  name: string,
  [a, b, c]: readonly NumberFacts[],
  type: IntType,
): Facts | Operation | undefined {
  if (!a) return undefined;
  switch (name) {
    case "min":
      return b && minimum(a, b);
    case "max":
      return b && maximum(a, b);
    case "clamp":
      return b && c && minimum(maximum(a, b), c);
    case "abs":
      // Whether a method checks for overflow is up to the profile, whatever the gate or an attribute says of operators.
      return fitted(within(magnitudeOf(a.range)), type, false);
    case "unsigned_abs":
      return within(magnitudeOf(a.range));
    case "abs_diff":
      return b && within(magnitudeOf({ low: a.range.low - b.range.high, high: a.range.high - b.range.low }));
    case "signum":
      return within(minimumOf(maximumOf(a.range, single(-1n)), single(1n)));
    case "pow":
      return b && power(a.range, b.range, type);
    case "rem_euclid": {
      const rest = b && euclideanRemainder(a.range, b.range);
      const atMost = b && b.range.low >= 0n ? shiftTerms(b.atMost, -1n) : [];
      return b && divide(rest && { ...within(rest), atMost }, a.range, b.range, type);
    }
    default:
      return BIT_COUNT.test(name) ? within(bitCount(name, a.range, type)) : b && withOverflowHandled(name, a, b, type);
  }
}

function minimum(a: NumberFacts, b: NumberFacts): NumberFacts {
  return { ...within(minimumOf(a.range, b.range)), atMost: [...(a.atMost ?? []), ...(b.atMost ?? [])] };
}

function maximum(a: NumberFacts, b: NumberFacts): NumberFacts {
  return { ...within(maximumOf(a.range, b.range)), atLeast: [...(a.atLeast ?? []), ...(b.atLeast ?? [])] };
}

function power(base: Interval, exponent: Interval, type: IntType): Facts | undefined {
  if (base.low < 1n || exponent.low < 0n || exponent.high > MAX_EXPONENT) return undefined;
  const result = { low: base.low ** exponent.low, high: base.high ** exponent.high };
  return isWithin(result, wholeRange(type)) ? within(result) : undefined;
}

/** `checked_add`, `wrapping_sub`, `saturating_mul` and their kin. */
function withOverflowHandled(name: string, a: NumberFacts, b: NumberFacts, type: IntType): Facts | undefined {
  const [mode, operation = "", rest] = name.split("_");
  const operator = rest === undefined ? OPERATOR_METHODS.get(operation) : undefined;
  if (operator && mode === "checked") return withParts([PAYLOAD, operate(operator, a, b, type, true).result]);
  const exact = operator === "+" || operator === "-" || operator === "*" ? trueResult(operator, a, b) : undefined;
  if (!exact || (mode !== "wrapping" && mode !== "saturating")) return undefined;
  if (mode === "wrapping" || isWithin(exact.range, wholeRange(type))) return wrapped(exact, type);
  const range = within({ low: saturate(exact.range.low, type), high: saturate(exact.range.high, type) });
  return operator === "-" && b.range.low >= 0n ? { ...range, atMost: a.atMost } : range;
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
