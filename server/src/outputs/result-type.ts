import type { MatchExpr } from "../body/nodes";
import type { Body } from "../infer/body";
import { BOOL, mentions, STR, type Ty, UNKNOWN } from "../types/ty";
import { isReturned, returnTarget } from "./branches";
import type { Output } from "./follow";
import { variantOf } from "./pieces";
import { formatterOf } from "./text";
import { payloadType } from "./wrappers";

/** The type that the outputs of a match, or of the whole body, are about: that inside any `Option` and `Result`. */
export function outputType(body: Body, match: MatchExpr | undefined): Ty {
  if ((!match || isReturned(body, match)) && formatterOf(body)) return STR;
  const inferred = payloadType(body.typeOf(match ?? body.root));
  if (match) {
    const isResult = returnTarget(body, match) === body.root && (inferred.kind === "never" || isReturned(body, match));
    if (!isResult || (inferred.kind !== "never" && inferred.kind !== "unknown")) return inferred;
  }
  const declared = body.resultType();
  // Inference has seen through an associated type, if that can be done.
  return mentions(payloadType(declared), ({ kind }) => kind === "projection") ? inferred : payloadType(declared);
}

/** Where inference fails, an output such as `Fuel::Petrol` still names its type. */
export function typeToldBy(outputs: readonly Output[]): Ty {
  const [piece] = outputs.flatMap(({ sure }) => sure);
  const def = piece && variantOf(piece)?.adt;
  if (def?.form === "enum") return { kind: "adt", def, args: def.params.map(() => UNKNOWN) };
  return piece?.kind === "constant" && piece.value.kind === "bool" ? BOOL : UNKNOWN;
}
