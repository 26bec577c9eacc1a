import { INT_TYPES, type Interval } from "../../numeric";
import { UNBOUNDED } from "../../patterns";
import type { Expr } from "../../syntax";
import { initializerOf, unwrapped } from "../constants/expressions";
import { mayBeNarrow, rangeOf } from "../ranges";
import type { Place } from "./place";
import { scrutineeOf } from "./sites";
import type { Table } from "./table";

/** The integers of a scrutinee that are narrower than their type, through tuples, `&` and immutable `let`s. */
export function boundsOf({ body, site, scrutinee }: Table): ReadonlyMap<Place, Interval> {
  const bounds = new Map<Place, Interval>();
  const visit = (written: Expr | undefined, place: Place): void => {
    const expr = written && unwrapped(body, written);
    const { type } = place;
    if (expr?.kind === "TupleExpr" && type.kind === "tuple") {
      for (const [index, field] of place.fields(0).entries()) visit(expr.elements[index], field);
    } else if (expr?.kind === "BorrowExpr" && !expr.mutable && type.kind === "reference") {
      visit(expr.operand, place.inside());
    } else if (expr?.kind === "PathExpr" && (type.kind === "tuple" || type.kind === "reference")) {
      const binding = body.localOf(expr);
      visit(binding && initializerOf(body, binding), place);
    } else if (expr && type.kind === "int" && type.name && mayBeNarrow(body, expr)) {
      const { min, max } = INT_TYPES[type.name];
      const { low, high } = rangeOf(body, expr) ?? { low: min, high: max };
      // An end that the range leaves where it was stays open for `usize` and `isize`.
      const open = { low: low === min ? -UNBOUNDED : low, high: high === max ? UNBOUNDED : high };
      if (low !== min || high !== max) bounds.set(place, open);
    }
  };
  visit(scrutineeOf(site), scrutinee);
  return bounds;
}
