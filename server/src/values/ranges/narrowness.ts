import type { Expr } from "../../body/nodes";
import { isArithmetic } from "../constants";
import { calledName } from "./calls";
import { isRangeMethod } from "./operations";

/** False if the spelling alone shows that the range is that of the type, so that it need not be worked out. */
export function mayBeNarrow(expr: Expr): boolean {
  switch (expr.kind) {
    case "PathExpr": {
      const { binding } = expr;
      return !binding || (!binding.mutable && (!!binding.subpattern || binding.parent?.kind !== "Param"));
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
