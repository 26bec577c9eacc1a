import type { Interval } from "../../numeric";
import type { Expr } from "../../syntax";
import type { Body } from "../bodies/body";
import { perBody } from "../bodies/per-body";
import { isArithmetic, unwrapped } from "../constants";
import { BodyRanges } from "./body-ranges";
import { calledName } from "./calls";
import { isRangeMethod } from "./operations";

export { type Conversion, integerConversion, isStableConversion } from "./calls";
export type { Operation } from "./operations";
export { hasRangeGate, overflowChecksIn } from "./overflow-checks";

/** Infers the body. */
export const rangesOf: (body: Body) => BodyRanges = perBody((body) => new BodyRanges(body));

/** Holds every value that an expression can have. Undefined if it is not an integer of known width. */
export function rangeOf(body: Body, expr: Expr): Interval | undefined {
  return rangesOf(body).rangeOf(expr);
}

/** False if the spelling alone shows that the range is that of the type, so that it need not be worked out. */
export function mayBeNarrow(body: Body, written: Expr): boolean {
  const expr = unwrapped(body, written);
  switch (expr.kind) {
    case "PathExpr": {
      const binding = body.localOf(expr);
      return !binding || (!binding.mutable && (!!binding.subpattern || body.parentOf(binding)?.kind !== "Param"));
    }
    case "BinaryExpr":
      return isArithmetic(expr.operator);
    case "UnaryExpr":
      return expr.operator !== "*";
    case "CallExpr":
    case "MethodCallExpr":
      return isRangeMethod(calledName(expr));
    default:
      return ["LiteralExpr", "CastExpr", "IfExpr", "MatchExpr", "BlockExpr"].includes(expr.kind);
  }
}
