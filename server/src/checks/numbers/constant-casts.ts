import type { CastExpr, Expr } from "../../body/nodes";
import { withParentheses } from "../../body/walk";
import type { Body } from "../../infer/body";
import { exactValue, type Float, isExact, isZero, whole } from "../../numeric";
import { PRIMITIVES, type Ty } from "../../types/ty";
import {
  applyCast,
  evaluateTyped,
  floatFormatOf,
  foldChain,
  intTypeOf,
  mayBeConstant,
  type Value,
} from "../../values/constants";
import { overflowModeAt } from "../../values/overflow-mode";
import { liveCasts } from "../../values/propagation";
import type { BodyContext, Check } from "../check";
import { abridged } from "./float-losses";
import { ARITHMETIC_OVERFLOW, LOSSY_FLOAT_CAST } from "./rules";

export const constantCasts: Check = {
  rules: [LOSSY_FLOAT_CAST, ARITHMETIC_OVERFLOW],
  body({ body, report }: BodyContext): void {
    const casts = body.nodesOf("CastExpr");
    if (casts.length === 0) return;
    const isChecked = (cast: CastExpr): boolean => overflowModeAt(body, cast) === "on";
    const values = new Map<Expr, Value | undefined>();
    let live: ReadonlySet<CastExpr> | undefined;
    for (const cast of casts) {
      if (!mayMatter(cast, isChecked(cast)) || !mayBeConstant(cast.operand)) continue;
      const before = chainValue(body, cast.operand, values);
      if (!before) continue;
      const target = body.typeOf(cast);
      const format = floatFormatOf(target);
      const type = isChecked(cast) ? intTypeOf(target, body.owner.crate) : undefined;
      const after = (format ?? type) && applyCast(before, target, body.owner.crate);
      if (!after) continue;
      const place = { node: cast, span: withParentheses(cast) };
      if (after.kind === "float" && isLost(before, after.value)) {
        if (before.kind === "int" && isFactor(cast)) continue;
        const written = before.kind === "int" ? `\`${before.value}\`` : "the number";
        const message = `the cast to \`${format?.name}\` changes ${written} to \`${abridged(after.value)}\``;
        report({ rule: LOSSY_FLOAT_CAST, ...place, message });
      } else if (before.kind === "int" && after.kind === "int" && before.value !== after.value) {
        live ??= liveCasts(body);
        if (!live.has(cast)) continue;
        const message = `this cast will overflow: \`${before.value}\` does not fit \`${type?.name}\``;
        const notes = ["overflow checks are on here; under `#[overflow_checks(off)]` it would wrap"];
        report({ rule: ARITHMETIC_OVERFLOW, ...place, message, notes });
      }
    }
  },
};

/** Keeps the values along a chain of casts, which would otherwise be evaluated once for each of its links. */
function chainValue(body: Body, expr: Expr, values: Map<Expr, Value | undefined>): Value | undefined {
  return foldChain(
    expr,
    (innermost) => (values.has(innermost) ? values.get(innermost) : evaluateTyped(body, innermost)),
    (link, operand) => values.set(link, operand && applyCast(operand, body.typeOf(link), body.owner.crate)).get(link),
    (link) => values.has(link) || link.kind !== "CastExpr" || link.operand.kind !== "CastExpr",
  );
}

/** Judged by how the type is spelled, so that the many casts to integers cost no inference. */
function mayMatter(cast: CastExpr, isChecked: boolean): boolean {
  if (cast.generated !== undefined || cast.type.kind === "PointerType" || cast.type.kind === "ReferenceType")
    return false;
  const spelled: Ty | undefined =
    cast.type.kind === "PathType" ? PRIMITIVES.get(cast.type.path.segments.at(-1)?.name ?? "") : undefined;
  return !spelled || spelled.kind === "float" || (spelled.kind === "int" && isChecked);
}

/** Scaling by a type's range, as in `x as f32 / u32::MAX as f32`, rounds anyway. */
function isFactor(cast: CastExpr): boolean {
  let user = cast.parent;
  while (user?.kind === "UnaryExpr" && user.operator === "-") user = user.parent;
  return (
    (user?.kind === "BinaryExpr" || user?.kind === "AssignExpr") && (user.operator === "*" || user.operator === "/")
  );
}

function isLost(before: Value, after: Float): boolean {
  if (before.kind === "int") return !isExact(whole(before.value), after);
  if (before.kind !== "float" || !exactValue(before.value) || isZero(before.value)) return false;
  return isZero(after) || !exactValue(after);
}
