/** Translates the witnesses of the exhaustiveness algorithm into Rust's types and patterns. */

import { isStandard, type VariantDef } from "../names/defs";
import { FLOAT_FORMATS, type Float, floatAtOrdinal } from "../numeric";
import type { Ty } from "../types/ty";
import { UNBOUNDED, type Witness } from "../usefulness";
import type { Approximation } from "./approximation";
import { BOOLEANS } from "./lowered";
import type { Place } from "./place";

/**
 * A set of values in the form of a pattern. If a type is known only from patterns, references around it are left out.
 */
export type Case = { readonly type: Ty } & (
  | { readonly kind: "wildcard" }
  /** The remaining values, written `_`: other strings, hidden or future variants, or integers with unknown bounds. */
  | { readonly kind: "unlisted" }
  /** Any value of an empty type. */
  | { readonly kind: "never" }
  | { readonly kind: "bool"; readonly value: boolean }
  /**
   * Integers or characters, with both ends included. `usize` and `isize` extend past their limits: in that direction
   * the end is undefined, and the other end may lie one step outside the type.
   */
  | { readonly kind: "range"; readonly low: bigint | undefined; readonly high: bigint | undefined }
  /** A string or float that some arm names. A range of floats is represented by its first value. */
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "float"; readonly value: Float }
  /** `fields` has a case for each of `variant.fields`. */
  | { readonly kind: "variant"; readonly variant: VariantDef; readonly fields: readonly Case[] }
  /** A reference, `box` and `deref!` have one field. */
  | { readonly kind: "tuple" | "reference" | "box" | "deref"; readonly fields: readonly Case[] }
  /** `..` stands before the field `restAt`. */
  | { readonly kind: "slice"; readonly fields: readonly Case[]; readonly restAt: number | undefined }
);

export function caseOf({ place, head, fields: parts }: Witness<Place>, reading: Approximation): Case {
  const { type } = place;
  const fields = parts.map((part) => caseOf(part, reading));
  switch (head.kind) {
    case "wildcard":
      return { type, kind: reading.isSurelyEmpty(place) ? "never" : "wildcard" };
    case "variant": {
      if (place.dereferencedBy) {
        const isBox = type.kind === "adt" && isStandard(type.def, "Box");
        const hasDeref = reading.matchContext.module.crate.hasFeature("deref_patterns");
        return { type, kind: isBox && !hasDeref ? "box" : "deref", fields };
      }
      if (type.kind === "bool") return { type, kind: "bool", value: BOOLEANS[head.index] ?? false };
      const variant = type.kind === "adt" ? type.def.variants[head.index] : undefined;
      if (variant) return { type, kind: "variant", variant, fields };
      return { type, kind: type.kind === "reference" ? "reference" : "tuple", fields };
    }
    case "range": {
      const isVague = place.evidence.hasOpaque || (type.kind === "int" && !type.name);
      if (isVague && head.low !== head.high) return { type, kind: "unlisted" };
      const [low, high] = [head.low, head.high].map((end) => (-UNBOUNDED < end && end < UNBOUNDED ? end : undefined));
      return low === undefined && high === undefined ? { type, kind: "wildcard" } : { type, kind: "range", low, high };
    }
    case "slice":
      return { type, kind: "slice", fields, restAt: head.suffix === undefined ? undefined : head.prefix };
    case "atom":
      // A string is keyed by its JSON; any other atom is a pattern of unknown meaning.
      return head.text.startsWith('"')
        ? { type, kind: "string", value: JSON.parse(head.text) }
        : { type, kind: "unlisted" };
    case "float": {
      const format = FLOAT_FORMATS[(type.kind === "float" && type.name) || "f64"];
      const rank = head.low === -UNBOUNDED ? head.high : head.low;
      return { type, kind: "float", value: floatAtOrdinal(rank / 2n, format) };
    }
    default:
      return { type, kind: "unlisted" };
  }
}

/** Whether a case names no constructor, and so is written `_`. */
export function isBlank({ kind }: Case): boolean {
  return kind === "wildcard" || kind === "unlisted" || kind === "never";
}

export function someCase(whole: Case, test: (part: Case) => boolean): boolean {
  return test(whole) || ("fields" in whole && whole.fields.some((field) => someCase(field, test)));
}

/** Each further union in a case multiplies the number of cases, so only this many are listed. */
const MAX_SPLIT = 64;

/**
 * A union pattern names one field, so a case that constrains several fields is split into one case for each. rustc
 * keeps the empty fields in all of those cases, and `keepsNever` does the same.
 */
export function withSingleUnionFields(whole: Case, keepsNever = false): Case[] {
  if (!("fields" in whole) || !someCase(whole, isUnion)) return [whole];
  const choices = whole.fields.map((field) => withSingleUnionFields(field, keepsNever));
  if (!isUnion(whole)) {
    const rows = choices.reduce<Case[][]>(
      (all, each) => each.flatMap((one) => all.map((row) => [...row, one])).slice(0, MAX_SPLIT),
      [[]],
    );
    return rows.map((fields) => ({ ...whole, fields }));
  }
  const blank = whole.fields.map(
    (field): Case => ({ type: field.type, kind: keepsNever && isOfEmptyType(field) ? "never" : "wildcard" }),
  );
  const split = choices.flatMap((each, index) =>
    each.filter(({ kind }) => kind !== "wildcard").map((field) => ({ ...whole, fields: blank.with(index, field) })),
  );
  return split.length > 0 ? split : [whole];
}

function isOfEmptyType(part: Case): boolean {
  const isProduct =
    part.kind === "tuple" ||
    part.type.kind === "array" ||
    (part.kind === "variant" && part.variant.adt.form === "struct");
  return part.kind === "never" || (isProduct && "fields" in part && part.fields.some(isOfEmptyType));
}

function isUnion(part: Case): boolean {
  return part.kind === "variant" && part.variant.adt.form === "union";
}
