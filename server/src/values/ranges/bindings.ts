/** The ranges of variables, from the patterns that bind them. */

import type { Expr, IdentPattern, Node, Pattern } from "../../body/nodes";
import { forEachChild } from "../../body/walk";
import type { Body } from "../../infer/body";
import { hullOf, INT_TYPES, type Interval, intersection, isWithin, single, wholeRange } from "../../numeric";
import { UNKNOWN } from "../../types/ty";
import { constantValue, intTypeOf, literalValue } from "../constants";

type RangeOf = (expr: Expr) => Interval | undefined;

/** Undefined where nothing is known beyond the type. `rangeOf` is asked only about code before the binding's uses. */
export function rangeOfBinding(body: Body, binding: IdentPattern, rangeOf: RangeOf): Interval | undefined {
  const ranges: Interval[] = [];
  for (const namesake of namesakesOf(binding)) {
    if (namesake.mutable || namesake.byRef) return undefined;
    const fromValue = rangeOfMatched(body, namesake, rangeOf);
    const fromPattern = namesake.subpattern && rangeOfPattern(body, namesake.subpattern);
    const range = (fromValue && fromPattern && intersection(fromValue, fromPattern)) ?? fromPattern ?? fromValue;
    if (!range) return undefined;
    ranges.push(range);
  }
  return hullOf(ranges);
}

/** The expression that a variable takes its value from, or the range that it runs through. */
export function valueBoundTo(body: Body, binding: IdentPattern): Expr | undefined {
  const { parent } = binding;
  return parent?.kind === "ForExpr" ? withoutAdapters(body, parent.iterable) : expressionMatchedBy(body, binding);
}

/** Each alternative of an or-pattern binds the variable anew. */
function namesakesOf(binding: IdentPattern): readonly IdentPattern[] {
  let alternatives: Node | undefined;
  for (let outer: Node | undefined = binding; outer?.kind.endsWith("Pattern"); outer = outer.parent) {
    if (outer.kind === "OrPattern") alternatives = outer;
  }
  if (!alternatives) return [binding];
  const inside = [alternatives];
  for (const node of inside) {
    if (node.kind === "OpaqueMacroPattern") return [];
    forEachChild(node, (child) => inside.push(child));
  }
  return inside.filter((node) => node.kind === "IdentPattern").filter(({ name }) => name.text === binding.name.text);
}

function rangeOfMatched(body: Body, pattern: Pattern, rangeOf: RangeOf): Interval | undefined {
  const { parent } = pattern;
  if (parent?.kind !== "ForExpr") {
    const matched = expressionMatchedBy(body, pattern);
    return matched && rangeOf(matched);
  }
  const range = withoutAdapters(body, parent.iterable);
  if (range.kind !== "RangeExpr" || !range.low || !range.high) return undefined;
  const low = rangeOf(range.low)?.low;
  const end = rangeOf(range.high)?.high;
  const high = end === undefined || range.inclusive ? end : end - 1n;
  return low !== undefined && high !== undefined && low <= high ? { low, high } : undefined;
}

/** Reversing a range, or skipping some of it, adds no value to it. */
function withoutAdapters(body: Body, iterable: Expr): Expr {
  let inner = iterable;
  while (inner.kind === "MethodCallExpr" && ["rev", "step_by"].includes(inner.method.text)) {
    const method = body.resolutionOf(inner);
    if (method.kind !== "function" || !method.def.crate.isStandardLibrary) break;
    inner = inner.receiver;
  }
  return inner;
}

function expressionMatchedBy(body: Body, pattern: Pattern): Expr | undefined {
  const { parent } = pattern;
  switch (parent?.kind) {
    case "LetStatement":
      return parent.initializer;
    case "LetExpr":
      return parent.scrutinee;
    case "Arm": {
      const match = parent.parent;
      return match?.kind === "MatchExpr" ? match.scrutinee : undefined;
    }
    case "OrPattern":
      return expressionMatchedBy(body, parent);
    case "TuplePattern": {
      const tuple = expressionMatchedBy(body, parent);
      if (tuple?.kind !== "TupleExpr" || tuple.generated !== undefined) return undefined;
      const linesUp =
        tuple.elements.length === parent.elements.length && !tuple.elements.some((each) => each.cfg !== true);
      return linesUp ? tuple.elements[parent.elements.indexOf(pattern)] : undefined;
    }
    default:
      return undefined;
  }
}

function rangeOfPattern(body: Body, pattern: Pattern): Interval | undefined {
  const type = intTypeOf(body.typeOf(pattern));
  const range = writtenRange(body, pattern, wholeRange(type ?? INT_TYPES.i8));
  // A literal outside the type wraps, and matches something else than it says.
  return type && range && range.low <= range.high && isWithin(range, wholeRange(type)) ? range : undefined;
}

function writtenRange(body: Body, pattern: Pattern, whole: Interval): Interval | undefined {
  switch (pattern.kind) {
    case "OrPattern":
      return hullOf(pattern.alternatives.map((alternative) => rangeOfPattern(body, alternative) ?? whole));
    case "RangePattern": {
      const low = pattern.low ? valueOfBound(body, pattern.low) : whole.low;
      const high = pattern.high ? valueOfBound(body, pattern.high) : whole.high;
      if (low === undefined || high === undefined) return undefined;
      return { low, high: pattern.high && !pattern.inclusive ? high - 1n : high };
    }
    default: {
      const value = valueOfBound(body, pattern);
      return value === undefined ? undefined : single(value);
    }
  }
}

function valueOfBound(body: Body, pattern: Pattern): bigint | undefined {
  const resolution =
    pattern.kind === "PathPattern" || pattern.kind === "IdentPattern" ? body.resolutionOf(pattern) : undefined;
  const value =
    pattern.kind === "LiteralPattern"
      ? literalValue(pattern.literal, UNKNOWN, pattern.negative)
      : resolution?.kind === "const"
        ? constantValue(resolution.def, resolution.self)
        : undefined;
  return value?.kind === "int" ? value.value : undefined;
}
