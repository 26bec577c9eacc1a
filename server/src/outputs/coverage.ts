/**
 * Whether outputs cover their type. Variants and truth values are numbered, so that every type is a set of integers.
 *
 * It takes the values that are surely produced to show that all are, and the values that may be to show that one is not.
 * In between, the answer depends on the outputs that are not known exactly.
 */

import { type Case, isHiddenVariant, type MatchContext } from "../matches";
import { emptinessOf, variantEmptiness } from "../matches/emptiness";
import { BOOLEANS } from "../matches/lowered";
import { hasKnownShape } from "../names/procedural";
import { type Interval, intersection, single, wholeRange } from "../numeric";
import { fieldType } from "../types";
import { type AdtTy, type Ty, UNKNOWN } from "../types/ty";
import { intTypeOf } from "../values/constants";
import type { Output } from "./follow";
import { type Piece, variantOf, without } from "./pieces";

export type Coverage =
  | { readonly kind: "complete" }
  /** With `mayBeMore`, it is not known whether all the rest is produced. */
  | { readonly kind: "missing"; readonly cases: readonly Case[]; readonly mayBeMore: boolean }
  /** Only these outputs can produce the cases, and it is not known that they do. */
  | { readonly kind: "unprovable"; readonly cases: readonly Case[]; readonly outputs: readonly Output[] }
  | { readonly kind: "unknown-type" };

interface Numbering {
  /** Sorted and disjoint. */
  readonly wanted: readonly Interval[];
  /** Undefined for a piece that may be anything. */
  numbersOf(piece: Piece): Interval | undefined;
  casesOf(numbers: Interval): Case[];
}

const EVERYTHING: Interval = { low: -(1n << 128n), high: 1n << 128n };

export function coverageOf(type: Ty, outputs: readonly Output[], matchContext: MatchContext): Coverage {
  const numbering = numberingOf(type, matchContext);
  if (!numbering) return { kind: "unknown-type" };
  const { wanted, numbersOf, casesOf } = numbering;
  const sure = outputs.flatMap((output) => output.sure.flatMap((piece) => numbersOf(piece) ?? []));
  const unproven = without(wanted, sure);
  if (unproven.length === 0) return { kind: "complete" };

  const possibleAt = ({ sure, unsure }: Output): Interval[] =>
    [...unsure, ...sure.filter((piece) => !numbersOf(piece))].map((piece) => numbersOf(piece) ?? EVERYTHING);
  const helps = (numbers: Interval): boolean => unproven.some((gap) => intersection(gap, numbers));
  const doubtful = outputs.filter((output) => possibleAt(output).some(helps));
  const missing = without(unproven, doubtful.flatMap(possibleAt));
  return missing.length > 0
    ? { kind: "missing", cases: missing.flatMap(casesOf), mayBeMore: doubtful.length > 0 }
    : { kind: "unprovable", cases: unproven.flatMap(casesOf), outputs: doubtful };
}

function numberingOf(type: Ty, matchContext: MatchContext): Numbering | undefined {
  if (type.kind === "adt") return hasKnownShape(type.def) ? numberVariants(type, matchContext) : undefined;
  if (type.kind === "bool") {
    return {
      wanted: BOOLEANS.map((_, index) => single(BigInt(index))),
      numbersOf: (piece) =>
        piece.kind === "constant" && piece.value.kind === "bool"
          ? single(BigInt(BOOLEANS.indexOf(piece.value.value)))
          : undefined,
      casesOf: ({ low }) => [{ type, kind: "bool", value: BOOLEANS[Number(low)] ?? false }],
    };
  }
  const integers = intTypeOf(type);
  return (
    integers && {
      wanted: [wholeRange(integers)],
      numbersOf: (piece) => (piece.kind === "integers" ? piece.range : undefined),
      casesOf: (range) => [{ type, kind: "range", ...range }],
    }
  );
}

/** Nobody is asked for a variant that may not be compiled, that is hidden, or that cannot be built. */
function numberVariants(type: AdtTy, matchContext: MatchContext): Numbering {
  const { def } = type;
  const wanted = def.variants.filter(
    (variant) =>
      matchContext.holds(variant.condition) &&
      !isHiddenVariant(variant, matchContext.module) &&
      !variantEmptiness(variant, matchContext, (field) => emptinessOf(fieldType(field, type), matchContext)),
  );
  return {
    wanted: wanted.map(({ index }) => single(BigInt(index))),
    numbersOf(piece) {
      const variant = variantOf(piece);
      return variant?.adt === def ? single(BigInt(variant.index)) : undefined;
    },
    casesOf({ low }) {
      const variant = def.variants[Number(low)];
      const fields = variant?.fields.map((): Case => ({ type: UNKNOWN, kind: "wildcard" }));
      return variant && fields ? [{ type, kind: "variant", variant, fields }] : [];
    },
  };
}
