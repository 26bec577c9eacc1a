import type { Expr } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { perBody } from "../../infer/per-body";
import type { Interval } from "../../numeric";
import { BodyRanges } from "./body-ranges";

export { type Conversion, integerConversion, isStableConversion } from "./calls";
export { isRangeInDoubt } from "./doubt";
export { mayBeNarrow } from "./narrowness";
export type { Operation } from "./operations";
export { hasRangeGate, overflowChecksIn } from "./overflow-checks";

/** Infers the body. */
export const rangesOf: (body: Body) => BodyRanges = perBody((body) => new BodyRanges(body));

/** Holds every value that an expression can have. Undefined if it is not an integer of known width. */
export function rangeOf(body: Body, expr: Expr): Interval | undefined {
  return rangesOf(body).rangeOf(expr);
}
