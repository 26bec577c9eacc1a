import type { Expr } from "../body/nodes";
import type { Body } from "../infer/body";
import { INT_TYPES, type Interval } from "../numeric";
import { UNBOUNDED } from "../usefulness";
import { initializerOf } from "../values/constants/expressions";
import { isRangeInDoubt, mayBeNarrow, rangeOf } from "../values/ranges";
import type { LoweredMatch } from "./lowered-match";
import type { Place } from "./place";
import { scrutineeOf } from "./sites";

/** The integers of a scrutinee that are narrower than their type. */
export function boundsOf({ body, site, scrutinee }: LoweredMatch): ReadonlyMap<Place, Interval> {
  const bounds = new Map<Place, Interval>();
  for (const [expr, place] of integersIn(body, scrutineeOf(site), scrutinee)) {
    const { type } = place;
    if (type.kind !== "int" || !type.name || !mayBeNarrow(expr)) continue;
    const { min, max } = INT_TYPES[type.name];
    const { low, high } = rangeOf(body, expr) ?? { low: min, high: max };
    // An end that the range leaves where it was stays open for `usize` and `isize`.
    const open = { low: low === min ? -UNBOUNDED : low, high: high === max ? UNBOUNDED : high };
    if (low !== min || high !== max) bounds.set(place, open);
  }
  return bounds;
}

export function areBoundsInDoubt({ body, site, scrutinee }: LoweredMatch): boolean {
  return integersIn(body, scrutineeOf(site), scrutinee).some(([expr]) => isRangeInDoubt(body, expr));
}

/** Through tuples, `&` and immutable `let`s. */
function integersIn(body: Body, expr: Expr | undefined, place: Place): (readonly [Expr, Place])[] {
  const { type } = place;
  if (expr?.kind === "TupleExpr" && type.kind === "tuple") {
    return place.fields(0).flatMap((field, index) => integersIn(body, expr.elements[index], field));
  }
  if (expr?.kind === "BorrowExpr" && !expr.mutable && type.kind === "reference") {
    return integersIn(body, expr.operand, place.inside());
  }
  if (expr?.kind === "PathExpr" && (type.kind === "tuple" || type.kind === "reference")) {
    const { binding } = expr;
    return integersIn(body, binding && initializerOf(binding), place);
  }
  return expr && type.kind === "int" ? [[expr, place]] : [];
}
