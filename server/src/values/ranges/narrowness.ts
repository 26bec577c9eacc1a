import type { Body } from "../../body/body";
import type { Expr } from "../../syntax";
import { isArithmetic, unwrapped } from "../constants";
import { calledName } from "./calls";
import { isRangeMethod } from "./operations";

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
