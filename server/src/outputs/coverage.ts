/**
 * Whether outputs cover their type. Variants and truth values are numbered, so that every type is a set of integers.
 *
 * It takes the values that are surely produced to show that all are, and the values that may be to show that one is not.
 * In between, the answer depends on the outputs that are not known exactly.
 */

import { type Case, isHiddenVariant, type MatchContext } from "../matches";
import { emptinessOf, variantEmptiness } from "../matches/emptiness";
import { BOOLEANS } from "../matches/lowered";
import type { VariantDef } from "../names/defs";
import { hasKnownShape } from "../names/procedural";
import { hullOf, type Interval, intersection, single, valuesIn, wholeRange } from "../numeric";
import { fieldType } from "../types";
import { type AdtTy, peelReferences, type Ty, UNKNOWN } from "../types/ty";
import { isWrapperType } from "../values/calls";
import { intTypeOf } from "../values/constants";
import type { Output } from "./follow";
import { type Piece, partsOfPiece, variantOf, without } from "./pieces";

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
  numbersOf(piece: Piece): readonly Interval[] | undefined;
  casesOf(numbers: Interval): Case[];
}

const EVERYTHING: Interval = { low: -(1n << 128n), high: 1n << 256n };

/** `spared` are variants of the type that are not asked for. */
export function coverageOf(
  type: Ty,
  outputs: readonly Output[],
  matchContext: MatchContext,
  spared: readonly VariantDef[],
): Coverage {
  const numbering = numberingOf(type, matchContext);
  if (!numbering) return { kind: "unknown-type" };
  const { wanted, numbersOf, casesOf } = numbering;
  const sure = outputs.flatMap((output) => output.sure.flatMap((piece) => numbersOf(piece) ?? []));
  const unproven = without(wanted, [...sure, ...spared.map(({ index }) => single(BigInt(index)))]);
  if (unproven.length === 0) return { kind: "complete" };

  const possibleAt = ({ sure, unsure }: Output): Interval[] =>
    [...unsure, ...sure.filter((piece) => !numbersOf(piece))].flatMap((piece) => numbersOf(piece) ?? EVERYTHING);
  const helps = (numbers: Interval): boolean => unproven.some((gap) => intersection(gap, numbers));
  const doubtful = outputs.filter((output) => possibleAt(output).some(helps));
  const missing = without(unproven, doubtful.flatMap(possibleAt));
  return missing.length > 0
    ? { kind: "missing", cases: missing.flatMap(casesOf), mayBeMore: doubtful.length > 0 }
    : { kind: "unprovable", cases: unproven.flatMap(casesOf), outputs: doubtful };
}

function numberingOf(type: Ty, matchContext: MatchContext): Numbering | undefined {
  if (type.kind === "adt") return hasKnownShape(type.def) ? numberVariants(type, matchContext) : undefined;
  if (type.kind === "tuple") return numberTuples(type, matchContext);
  if (type.kind === "bool") {
    return {
      wanted: BOOLEANS.map((_, index) => single(BigInt(index))),
      numbersOf: (piece) =>
        piece.kind === "constant" && piece.value.kind === "bool"
          ? [single(BigInt(BOOLEANS.indexOf(piece.value.value)))]
          : undefined,
      casesOf: ({ low }) => [{ type, kind: "bool", value: BOOLEANS[Number(low)] ?? false }],
    };
  }
  const integers = intTypeOf(type);
  return (
    integers && {
      wanted: [wholeRange(integers)],
      numbersOf: (piece) => (piece.kind === "integers" ? [piece.range] : undefined),
      casesOf: (range) => [{ type, kind: "range", ...range }],
    }
  );
}

/** A tuple that has more combinations before its last element is not gone through. */
const MAX_COMBINATIONS = 4096;

/** As the digits of a number, the last element counting fastest. */
function numberTuples(type: Ty & { kind: "tuple" }, matchContext: MatchContext): Numbering | undefined {
  const parts = type.elements.map((element) => numberingOf(peelReferences(element), matchContext));
  if (type.elements.some((each) => each.kind === "tuple" || isWrapperType(peelReferences(each)))) return undefined;
  if (!parts.every((part) => part !== undefined)) return undefined;
  const bases = parts.map(({ wanted }) => hullOf(wanted) ?? single(0n));
  const sizeOf = ({ low, high }: Interval): bigint => high - low + 1n;
  if (bases.slice(0, -1).reduce((count, base) => count * sizeOf(base), 1n) > MAX_COMBINATIONS) return undefined;
  const combine = (digits: readonly (readonly Interval[])[]): Interval[] =>
    bases.reduce(
      (heads, base, index) =>
        heads.flatMap(valuesIn).flatMap((head) => {
          const start = head * sizeOf(base) - base.low;
          const inside = digits[index]?.flatMap((digit) => intersection(digit, base) ?? []) ?? [];
          return inside.map(({ low, high }) => ({ low: start + low, high: start + high }));
        }),
      [single(0n)],
    );
  return {
    wanted: combine(parts.map(({ wanted }) => wanted)),
    numbersOf(piece) {
      const pieces = partsOfPiece(piece);
      const digitsAt = ({ numbersOf, wanted }: Numbering, index: number): Interval[] =>
        pieces?.[index]?.flatMap((each) => numbersOf(each) ?? wanted) ?? [];
      return pieces && combine(parts.map(digitsAt));
    },
    // What is wanted comes in intervals that differ only in their last digit, and so does what is left of it.
    casesOf({ low, high }) {
      let [rest, length] = [low, high - low];
      const fields = bases.toReversed().flatMap((base, place) => {
        const digit = base.low + (rest % sizeOf(base));
        const cases = parts.at(-1 - place)?.casesOf({ low: digit, high: digit + length }) ?? [];
        [rest, length] = [rest / sizeOf(base), 0n];
        return cases.slice(0, 1);
      });
      return [{ type, kind: "tuple", fields: fields.reverse() }];
    },
  };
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
      return variant?.adt === def ? [single(BigInt(variant.index))] : undefined;
    },
    casesOf({ low }) {
      const variant = def.variants[Number(low)];
      const fields = variant?.fields.map((): Case => ({ type: UNKNOWN, kind: "wildcard" }));
      return variant && fields ? [{ type, kind: "variant", variant, fields }] : [];
    },
  };
}
