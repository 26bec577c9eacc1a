/** What operators make of ranges, within an integer type. */
import {
  applyToRanges,
  type Interval,
  type IntFault,
  type IntOperator,
  type IntRange,
  type IntType,
  isWithin,
  rangeOfInterval,
  rangeOfType,
  rangeWithin,
  single,
  wholeRange,
  wrapRange,
} from "../../numeric";
import { type Facts, leastDifference, type NumberFacts, shiftTerms } from "./facts";

/** An operation that can fail for some operands of its type. */
export interface Operation {
  readonly type: IntType;
  readonly result: NumberFacts;
  /** What the ranges cannot rule out, with the range at fault: that of the true result, the amount or the divisor. */
  readonly risk?: { readonly fault: IntFault; readonly culprit: Interval };
}

/** With checks on, a result outside the type is a panic and no value; with checks off, it may be anything. */
export function fitted(exact: NumberFacts, type: IntType, checked: boolean): Operation {
  if (isWithin(exact.range, wholeRange(type))) return { type, result: exact };
  const range = checked && rangeWithin(exact.range, wholeRange(type));
  const result = range ? { ...exact, range } : { range: rangeOfType(type) };
  return { type, result, risk: { fault: "overflow", culprit: exact.range } };
}

export function operate(
  operator: IntOperator,
  left: NumberFacts,
  right: NumberFacts,
  type: IntType,
  checked: boolean,
): Operation {
  if (operator === "<<" || operator === ">>") return shift(operator, left, right.range, type, checked);
  const exact = trueResult(operator, left, right);
  if (operator === "/" || operator === "%") return divide(exact, left.range, right.range, type);
  return fitted(exact ?? { range: rangeOfType(type) }, type, checked);
}

/** The result among integers without bounds. Undefined if the divisor can only be zero. */
export function trueResult(operator: IntOperator, a: NumberFacts, b: NumberFacts): NumberFacts | undefined {
  const range = applyToRanges(operator, a.range, b.range);
  if (!range) return undefined;
  const related = operator === "-" && rangeWithin(range, { low: leastDifference(a, b), high: -leastDifference(b, a) });
  return { range: related || range, ...termsOf(operator, a, b) };
}

function termsOf(operator: IntOperator, a: NumberFacts, b: NumberFacts): Facts {
  const unlessNegative = ({ range, atMost }: NumberFacts, by = 0n) => (range.low < 0n ? [] : shiftTerms(atMost, by));
  switch (operator) {
    case "+":
      return {
        atLeast: [...shiftTerms(a.atLeast, b.range.low), ...shiftTerms(b.atLeast, a.range.low)],
        atMost: [...shiftTerms(a.atMost, b.range.high), ...shiftTerms(b.atMost, a.range.high)],
      };
    case "-":
      return { atLeast: shiftTerms(a.atLeast, -b.range.high), atMost: shiftTerms(a.atMost, -b.range.low) };
    case "/":
    case ">>":
      return { atMost: unlessNegative(a) };
    case "%":
      return { atMost: [...unlessNegative(a), ...unlessNegative(b, -1n)] };
    case "&":
      return { atMost: [...unlessNegative(a), ...unlessNegative(b)] };
    default:
      return {};
  }
}

function shift(operator: "<<" | ">>", left: NumberFacts, amount: IntRange, type: IntType, checked: boolean): Operation {
  const legal = { low: 0n, high: BigInt(type.bits - 1) };
  const isSafe = isWithin(amount, legal);
  const range = isSafe || checked ? rangeWithin(amount, legal) : rangeOfInterval(legal);
  const exact = range && trueResult(operator, left, { range });
  // Bits that are shifted out are dropped, in either mode.
  const result = exact ? { ...exact, range: wrapRange(exact.range, type) } : { range: rangeOfType(type) };
  return isSafe ? { type, result } : { type, result, risk: { fault: "shift-overflow", culprit: amount } };
}

/** A division that fails panics in either mode. */
export function divide(
  exact: NumberFacts | undefined,
  dividend: IntRange,
  divisor: IntRange,
  type: IntType,
): Operation {
  const { result } = fitted(exact ?? { range: rangeOfType(type) }, type, true);
  const has = (range: IntRange, value: bigint): boolean => rangeWithin(range, single(value)) !== undefined;
  if (has(divisor, 0n)) return { type, result, risk: { fault: "division-by-zero", culprit: divisor } };
  const overflows = type.signed && has(dividend, type.min) && has(divisor, -1n);
  return overflows ? { type, result, risk: { fault: "division-overflow", culprit: divisor } } : { type, result };
}

/** What `as` makes of a number. */
export function wrapped(facts: NumberFacts, type: IntType): NumberFacts {
  return isWithin(facts.range, wholeRange(type)) ? facts : { range: wrapRange(facts.range, type) };
}
