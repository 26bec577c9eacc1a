/** Whether a type is *visibly empty*: true, false, or undefined where that depends on something unknown. */

import type { AdtDef, FieldDef, Module, VariantDef } from "../names/defs";
import { isVisibleFrom } from "../names/visibility";
import { anyOf, type Condition } from "../project/conditions";
import { fieldType } from "../types";
import type { AdtTy, Ty } from "../types/ty";
import type { MatchContext } from "./match-context";

export type Emptiness = boolean | undefined;

/**
 * Past this depth emptiness is unknown. In practice only a type that contains itself, which rustc refuses, gets there.
 */
const MAX_DEPTH = 32;
/** Past this many visits emptiness is unknown. Types can share parts, so a walk over them can double at each level. */
const MAX_VISITS = 50_000;

export function emptinessOf(whole: Ty, matchContext: MatchContext): Emptiness {
  let visits = 0;
  const visit = (type: Ty, depth: number): Emptiness => {
    if (depth > MAX_DEPTH || ++visits > MAX_VISITS) return undefined;
    switch (type.kind) {
      case "never":
        return true;
      case "unknown":
      case "variable":
        return emptinessOfUnknown(matchContext);
      case "tuple":
        return anyIsEmpty(type.elements, (element) => visit(element, depth + 1));
      case "array": {
        const { length } = type;
        if (length.kind === "param" || (length.kind === "const" && length.value === 0n)) return false;
        const element = visit(type.element, depth + 1);
        return length.kind === "const" ? element : element && undefined;
      }
      case "adt":
        return adtEmptiness(type, matchContext, (field) =>
          visit(fieldType(field, type, matchContext.scope), depth + 1),
        );
      default:
        return false;
    }
  };
  return visit(whole, 0);
}

function emptinessOfUnknown(matchContext: MatchContext): Emptiness {
  return matchContext.presumesInhabited() ? false : undefined;
}

function adtEmptiness({ def }: AdtTy, matchContext: MatchContext, ofField: (field: FieldDef) => Emptiness): Emptiness {
  const isOpen = matchContext.holds(opennessOf(def, matchContext.module));
  if (def.form === "union" || isOpen) return false;
  if (!matchContext.trustsShape(def)) return emptinessOfUnknown(matchContext);
  let result: Emptiness = isOpen === false || undefined;
  // An unconditional variant without fields makes the type inhabited, so the types of other fields are not needed.
  if (def.variants.some((variant) => variant.fields.length === 0 && variant.condition === true)) return false;
  for (const variant of def.variants) {
    const empty = variantEmptiness(variant, matchContext, ofField);
    const exists = empty ? false : matchContext.holds(variant.condition);
    if (exists && empty === false) return false;
    if (exists !== false) result = undefined;
  }
  return result;
}

export function variantEmptiness(
  variant: VariantDef,
  matchContext: MatchContext,
  ofField: (field: FieldDef) => Emptiness,
): Emptiness {
  if (variant.adt.form === "union") return false;
  return anyIsEmpty(variant.fields, (field) => {
    const empty = isVisibleFrom(field, matchContext.module) && ofField(field);
    const exists = empty !== false && matchContext.holds(field.condition);
    return exists === true ? empty : exists;
  });
}

export function anyIsEmpty<T>(parts: readonly T[], emptiness: (part: T) => Emptiness): Emptiness {
  let result: Emptiness = false;
  for (const part of parts) {
    const empty = emptiness(part);
    if (empty) return true;
    if (empty === undefined) result = undefined;
  }
  return result;
}

/**
 * The condition under which a type is a `#[non_exhaustive]` enum of another crate. The attribute may be in a
 * `cfg_attr`.
 */
export function opennessOf(adt: AdtDef, from: Module): Condition {
  if (adt.form !== "enum" || adt.crate === from.crate) return false;
  return anyOf(adt.attributes.filter(({ name }) => name === "non_exhaustive").map(({ condition }) => condition));
}

/** Whether a type is a `#[non_exhaustive]` enum of another crate in some configuration. */
export function isOpenEnum(adt: AdtDef, from: Module): boolean {
  return opennessOf(adt, from) !== false;
}

/** Whether a variant of another crate is unstable or `#[doc(hidden)]`. It has to be covered, but not by name. */
export function isHiddenVariant(variant: VariantDef, from: Module): boolean {
  if (variant.adt.form !== "enum" || variant.adt.crate === from.crate) return false;
  return variant.attributes.some(({ name, args }) => {
    if (name === "doc") return args?.some((arg) => arg.name === "hidden");
    return name === "unstable" && !from.crate.hasFeature(args?.find((arg) => arg.name === "feature")?.value ?? "");
  });
}
