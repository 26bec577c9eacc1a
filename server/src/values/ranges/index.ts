import type { Body } from "../../body/body";
import { perBody } from "../../body/per-body";
import type { Interval } from "../../numeric";
import type { Expr } from "../../syntax";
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
