/** Sets of values, as lists of pieces. */

import type { VariantDef } from "../names/defs";
import { type Interval, intersection, single } from "../numeric";
import { partsOf, type Value, withoutReferences } from "../values/constants";

export type Piece =
  | { readonly kind: "integers"; readonly range: Interval }
  /** One value other than an integer. Equal values have equal keys. */
  | { readonly kind: "constant"; readonly value: Value; readonly key: string }
  /** Some values of a variant: its fields are not known. */
  | { readonly kind: "variant"; readonly variant: VariantDef }
  /** Each combination of the pieces of its elements. */
  | { readonly kind: "tuple"; readonly parts: readonly (readonly Piece[])[] }
  | { readonly kind: "anything" };

export const ANYTHING: Piece = { kind: "anything" };

export function pieceOf(value: Value): Piece {
  return value.kind === "int"
    ? { kind: "integers", range: single(value.value) }
    : { kind: "constant", value, key: keyOf(value) };
}

function keyOf(whole: Value): string {
  const value = withoutReferences(whole);
  if (value.kind === "float") return String(value.value.bits);
  if (value.kind === "str") return JSON.stringify(value.value);
  if ("value" in value) return String(value.value);
  return `${value.kind === "variant" ? value.variant.name : ""}(${partsOf(value)?.map(keyOf).join()})`;
}

/** Undefined unless the piece is a single value. */
export function singleKey(piece: Piece): string | undefined {
  if (piece.kind === "integers") return piece.range.low === piece.range.high ? String(piece.range.low) : undefined;
  return piece.kind === "constant" ? piece.key : undefined;
}

/** One value, or one variant. */
export function isOneCase(piece: Piece): boolean {
  return piece.kind === "variant" || singleKey(piece) !== undefined;
}

/** Those of each element, if it is a tuple. */
export function partsOfPiece(piece: Piece): readonly (readonly Piece[])[] | undefined {
  if (piece.kind !== "constant") return piece.kind === "tuple" ? piece.parts : undefined;
  return piece.value.kind === "tuple"
    ? piece.value.elements.map((each) => [pieceOf(withoutReferences(each))])
    : undefined;
}

export function variantOf(piece: Piece): VariantDef | undefined {
  if (piece.kind === "constant") return piece.value.kind === "variant" ? piece.value.variant : undefined;
  return piece.kind === "variant" ? piece.variant : undefined;
}

/** Whether two pieces have a value in common; undefined if that depends on what is not known. */
export function shareValue(a: Piece, b: Piece): boolean | undefined {
  if (a.kind === "integers" && b.kind === "integers") return intersection(a.range, b.range) !== undefined;
  if (a.kind === "constant" && b.kind === "constant") return a.key === b.key;
  const others = partsOfPiece(b);
  const differs = (part: readonly Piece[], index: number): boolean =>
    part.every((one) => others?.[index]?.every((other) => shareValue(one, other) === false));
  if (partsOfPiece(a)?.some(differs)) return false;
  const [ours, theirs] = [variantOf(a), variantOf(b)];
  return ours && theirs && ours.name !== theirs.name ? false : undefined;
}

/** What is left of sorted, disjoint intervals once the others are taken out. */
export function without(wanted: readonly Interval[], taken: readonly Interval[]): Interval[] {
  const holes = taken.toSorted((a, b) => (a.low < b.low ? -1 : 1));
  const left: Interval[] = [];
  let next = 0;
  let covered: bigint | undefined;
  for (const { low, high } of wanted) {
    let from = covered !== undefined && covered >= low ? covered + 1n : low;
    for (let hole = holes[next]; hole && hole.low <= high; hole = holes[++next]) {
      if (hole.low > from) left.push({ low: from, high: hole.low - 1n });
      if (covered === undefined || hole.high > covered) covered = hole.high;
      if (covered >= from) from = covered + 1n;
    }
    if (from <= high) left.push({ low: from, high });
  }
  return left;
}
