import type { Expr } from "../body/nodes";
import type { Body } from "../infer/body";

/** Whether a place surely holds a valid value; undefined where that depends on an unknown type or name. */
export type Validity = boolean | undefined;

/** A place is known valid unless it is reached through a pointer, a reference, a static or a union field. */
export function validityOf(body: Body, scrutinee: Expr): Validity {
  let sure = true;
  for (let expr = scrutinee; ; ) {
    if (expr.kind === "FieldExpr" || expr.kind === "IndexExpr") {
      const direct = isDirectPart(body, expr);
      if (direct === false) return false;
      sure &&= direct === true;
      expr = expr.receiver;
    } else if (expr.kind === "UnaryExpr" && expr.operator === "*") {
      return false;
    } else if (expr.kind === "CastExpr") {
      // rustc looks through a cast here, even though the cast reads the place.
      expr = expr.operand;
    } else {
      const resolution = expr.kind === "PathExpr" ? body.resolutionOf(expr).kind : undefined;
      if (resolution === "static") return false;
      return sure && resolution !== "unknown" && expr.kind !== "OpaqueMacroExpr" ? true : undefined;
    }
  }
}

/** Whether a field or element is stored directly in its receiver, and not reached through `Deref` or `Index`. */
function isDirectPart(body: Body, expr: Extract<Expr, { kind: "FieldExpr" | "IndexExpr" }>): boolean | undefined {
  const type = body.typeOf(expr.receiver);
  if (type.kind === "unknown") return undefined;
  if (expr.kind === "IndexExpr") {
    const index = body.typeOf(expr.index).kind;
    return type.kind === "array" && (index === "unknown" ? undefined : index === "int");
  }
  if (type.kind !== "adt") return type.kind === "tuple";
  return type.def.form === "struct" && !!type.def.variants[0]?.fields.some((field) => field.name === expr.field);
}

/** Whether the expression names a place, and so is not read merely by being evaluated. */
export function isPlaceExpression(body: Body, expr: Expr): boolean {
  if (expr.kind === "PathExpr") return ["local", "static"].includes(body.resolutionOf(expr).kind);
  return expr.kind === "FieldExpr" || expr.kind === "IndexExpr" || (expr.kind === "UnaryExpr" && expr.operator === "*");
}
