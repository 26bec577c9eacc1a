/** What the outcome of a test shows of the values that it is about. */
import type { BinaryExpr, Expr } from "../../body/nodes";
import { type Interval, rangeAmong, rangeOutside, single } from "../../numeric";
import { type AnyCall, operandsOf, standardCallee } from "../calls";
import { ELEMENT, isSequence } from "../dataflow/slots";
import type { ExpressionRanges } from "./expressions";
import { type Facts, isNumber, type NumberFacts, partOf } from "./facts";
import type { RangeState } from "./state";

const span = (low: string, high: string): Interval => ({
  low: BigInt(low.charCodeAt(0)),
  high: BigInt(high.charCodeAt(0)),
});
const [DIGITS, UPPER, LOWER] = [span("0", "9"), span("A", "Z"), span("a", "z")];

/** The values of a `u8` or a `char` that each test passes. */
const CLASSES: ReadonlyMap<string, readonly Interval[]> = new Map([
  ["is_ascii", [span("\0", "\x7f")]],
  ["is_ascii_digit", [DIGITS]],
  ["is_ascii_uppercase", [UPPER]],
  ["is_ascii_lowercase", [LOWER]],
  ["is_ascii_alphabetic", [UPPER, LOWER]],
  ["is_ascii_alphanumeric", [DIGITS, UPPER, LOWER]],
  ["is_ascii_hexdigit", [DIGITS, span("A", "F"), span("a", "f")]],
]);

export function assumeOutcome(ranges: ExpressionRanges, state: RangeState, test: Expr, outcome: boolean): void {
  if (test.kind === "BinaryExpr") compare(ranges, state, test, outcome);
  else if (test.kind === "CallExpr" || test.kind === "MethodCallExpr") ask(ranges, state, test, outcome);
}

function compare(ranges: ExpressionRanges, state: RangeState, test: BinaryExpr, outcome: boolean): void {
  const { operator } = test;
  const [a, b] = ranges.operands([test.left, test.right]);
  if (!a || !b || !["==", "!=", "<", "<=", ">", ">="].includes(operator)) return;
  if (!isNumber(b) || b.isInDoubt) state.doubt(a);
  if (!isNumber(a) || a.isInDoubt) state.doubt(b);
  if (!isNumber(a) || !isNumber(b)) return;
  if (operator === "==" || operator === "!=") {
    if (outcome === (operator === "==")) state.assumeEqual(a, b, test);
    else state.assumeUnequal(a, b, test);
    return;
  }
  const [low, high] = operator.startsWith("<") === outcome ? [a, b] : [b, a];
  state.assumeOrder(low, high, (operator.length === 1) === outcome ? 1n : 0n, test);
}

function ask(ranges: ExpressionRanges, state: RangeState, call: AnyCall, outcome: boolean): void {
  const name = standardCallee(ranges.body, call) ?? "";
  const operands = operandsOf(call);
  const [receiver] = operands;
  const [first, second] = ranges.operands(operands);
  if (!receiver || !first) return;
  const type = ranges.body.typeOf(receiver);
  const passing = CLASSES.get(name);
  if (passing && isNumber(first)) assumeAmong(state, first, passing, outcome, call);
  else if (name === "is_empty" && isSequence(type))
    assumeAmong(state, ranges.lengthOf(first, type), [single(0n)], outcome, call);
  else if (name === "contains" && isNumber(second)) contains(ranges, state, call, first, second, outcome);
}

/** `(a..b).contains(&x)`. Where it fails, that says something only if both ends are constants. */
function contains(
  ranges: ExpressionRanges,
  state: RangeState,
  call: AnyCall,
  range: Facts,
  number: NumberFacts,
  outcome: boolean,
): void {
  const item = partOf(range, ELEMENT);
  if (item.isInDoubt) state.doubt(number);
  if (!isNumber(item)) return;
  const [written] = operandsOf(call);
  const isFixed = (end: Expr | undefined): boolean => {
    const range = end && ranges.factsOf(end).range;
    return range !== undefined && range.low === range.high;
  };
  if (outcome) state.assumeEqual(number, item, call);
  else if (written?.kind === "RangeExpr" && isFixed(written.low) && isFixed(written.high))
    assumeAmong(state, number, [item.range], false, call);
}

function assumeAmong(
  state: RangeState,
  number: NumberFacts,
  values: readonly Interval[],
  is: boolean,
  test: Expr,
): void {
  state.assumeWithin(number, (is ? rangeAmong : rangeOutside)(number.range, values), test);
}
