/**
 * Finds the types that keep a constant from being used as a pattern. When in doubt, the constant is assumed to compile.
 */
import { type AdtDef, isStandard } from "../names/defs";
import { derivesOf, hasCustomDerive, hasKnownShape } from "../names/procedural";
import { fieldType } from "../types";
import { mayHaveImplNamed } from "../types/impls";
import { childrenOf, type Ty } from "../types/ty";

/** The standard types that a `const fn` can build, and whose `PartialEq`, or that of a field, is not derived. */
const COMPARED_BY_HAND = /^(Vec|VecDeque|String|PathBuf|OsString|BTreeMap|BTreeSet|LinkedList|Cell|RefCell|Cow)$/;

/** True only if the type certainly has no derived `PartialEq`. */
export function lacksStructuralEquality(adt: AdtDef): boolean {
  const { crate } = adt;
  if (crate.isStandardLibrary) return COMPARED_BY_HAND.test(adt.name);
  if (derivesOf(adt).includes("PartialEq")) return false;
  return hasKnownShape(adt) && !hasCustomDerive(adt) && !crate.hasFeature("structural_match");
}

/** The struct or enum that keeps every constant of this type from being a pattern, whatever its value. */
export function culpritIn(type: Ty): AdtDef | undefined {
  return inEveryValue(type, 0) ?? withoutEquality(type);
}

/** Bounds the walk, since a struct can contain itself behind a reference. Deeper fields are assumed to be fine. */
const MAX_DEPTH = 4;

function inEveryValue(type: Ty, depth: number): AdtDef | undefined {
  if (type.kind === "adt" && lacksStructuralEquality(type.def)) return type.def;
  if (depth === MAX_DEPTH) return undefined;
  const isStruct = type.kind === "adt" && type.def.form === "struct" && hasKnownShape(type.def);
  const fields = isStruct ? (type.def.variants[0]?.fields.filter(({ condition }) => condition === true) ?? []) : [];
  const parts = isStruct ? fields.map((field) => fieldType(field, type)) : [];
  if (type.kind === "tuple" || type.kind === "reference") parts.push(...childrenOf(type));
  return parts.map((part) => inEveryValue(part, depth + 1)).find(Boolean);
}

/** rustc also asks that the whole type have `PartialEq`, which `Option<T>` has only if `T` does, even for `None`. */
function withoutEquality(type: Ty): AdtDef | undefined {
  if (type.kind === "adt" && !isStandard(type.def, "Option") && !isStandard(type.def, "Result")) {
    const isBare = !type.def.crate.isStandardLibrary && lacksStructuralEquality(type.def);
    return isBare && !mayHaveImplNamed(type.def, "PartialEq") ? type.def : undefined;
  }
  const passesOn = ["adt", "tuple", "reference", "slice", "array"].includes(type.kind);
  return passesOn ? childrenOf(type).map(withoutEquality).find(Boolean) : undefined;
}
