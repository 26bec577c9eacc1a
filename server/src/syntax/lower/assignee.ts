/** The left side of a destructuring assignment, such as `(Some(a), b.c) = pair`, read as the pattern that it is. */
import type { Expr, Pattern } from "../ast";

/** Undefined if it cannot fail to match: it is a place, or a tuple of places. */
export function assigneePattern(left: Expr): Pattern | undefined {
  return mayBeRefutable(left) ? patternOf(left) : undefined;
}

function mayBeRefutable(expr: Expr): boolean {
  if (expr.kind === "ParenExpr") return mayBeRefutable(expr.operand);
  if (expr.kind === "TupleExpr") return expr.elements.some(mayBeRefutable);
  return expr.kind === "CallExpr" || expr.kind === "StructExpr" || expr.kind === "ArrayExpr";
}

/** A place takes any value, as `_` does. */
function patternOf(expr: Expr): Pattern {
  const span = { start: expr.start, end: expr.end };
  switch (expr.kind) {
    case "ParenExpr":
      return { kind: "ParenPattern", ...span, inner: patternOf(expr.operand) };
    case "TupleExpr":
      return { kind: "TuplePattern", ...span, elements: expr.elements.map(patternOf) };
    case "ArrayExpr":
      return { kind: "SlicePattern", ...span, elements: expr.elements.map(patternOf) };
    case "CallExpr":
      return expr.callee.kind === "PathExpr"
        ? { kind: "TupleStructPattern", ...span, path: expr.callee.path, elements: expr.args.map(patternOf) }
        : { kind: "ErrorPattern", ...span };
    case "StructExpr": {
      const fields = expr.fields.map(({ value, ...field }) => ({
        ...field,
        kind: "FieldPattern" as const,
        pattern: patternOf(value),
        shorthand: false,
      }));
      // The fields that are not named take any value, and it is for rustc to miss a `..`.
      return { kind: "StructPattern", ...span, path: expr.path, fields, hasRest: true };
    }
    case "RangeExpr":
      return { kind: expr.low || expr.high ? "ErrorPattern" : "RestPattern", ...span };
    default:
      return { kind: "WildcardPattern", ...span };
  }
}
