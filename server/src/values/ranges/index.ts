import type { Expr } from "../../body/nodes";
import { type Body, perBody } from "../../infer/body";
import type { IntRange } from "../../numeric";
import { BodyRanges } from "./body-ranges";
import { callResultsFor } from "./callees";

export { type Conversion, integerConversion, isStableConversion } from "./conversions";
export { type Bounds, type Facts, partOf } from "./facts";
export { mayBeNarrow } from "./narrowness";
export type { Operation } from "./operations";

/** Infers the body. */
export const rangesOf: (body: Body) => BodyRanges = perBody((body) => new BodyRanges(body, callResultsFor(body)));

/** Holds every value that an expression can have. Undefined if it is not an integer of known width. */
export function rangeOf(body: Body, expr: Expr): IntRange | undefined {
  return body.typeOf(expr).kind === "int" ? rangesOf(body).factsOf(expr).range : undefined;
}
