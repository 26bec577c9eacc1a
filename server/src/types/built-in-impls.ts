/** The impls of standard traits that the built-in library leaves out, because they follow a rule. */
import type { TraitDef } from "../names/defs";
import { derivesOf } from "../names/procedural";
import type { Ty } from "./ty";

export type Answer = "yes" | "maybe" | "no";

const DERIVABLE = /^(Clone|Copy|Debug|Default|Eq|Hash|Ord|PartialEq|PartialOrd)$/;
const AUTOMATIC = /^(Send|Sync|Unpin|UnwindSafe|RefUnwindSafe|Any)$/;
const OPERATOR = /^(Add|Sub|Mul|Div|Rem|BitAnd|BitOr|BitXor|Shl|Shr|Neg|Not)(Assign)?$/;
const CALLABLE = /^(Async)?Fn(Mut|Once)?$/;

export function isCallTrait(trait: TraitDef): boolean {
  return trait.crate.isStandardLibrary && CALLABLE.test(trait.name);
}

/** The `Output` of these is what the call's future yields. */
export function isAsyncCallTrait(trait: TraitDef): boolean {
  return isCallTrait(trait) && trait.name.startsWith("Async");
}

export function isOperatorTrait(trait: TraitDef): boolean {
  return trait.crate.isStandardLibrary && OPERATOR.test(trait.name);
}

export function isAutoTrait(trait: TraitDef): boolean {
  return trait.crate.isStandardLibrary && AUTOMATIC.test(trait.name);
}

/** A trait that says nothing about which integer or float type something is. */
export function isIndifferentToNumbers({ crate, name }: TraitDef): boolean {
  return (
    crate.isStandardLibrary && (DERIVABLE.test(name) || AUTOMATIC.test(name) || /^(Sized|Display|Step)$/.test(name))
  );
}

/** Undefined where impls have to be searched. `type` may be the variable of an integer or float. */
export function builtInAnswer(type: Ty, trait: TraitDef, isFloat: boolean): Answer | undefined {
  if (!trait.crate.isStandardLibrary) return undefined;
  const { name } = trait;
  const isUnsized = type.kind === "str" || type.kind === "slice" || type.kind === "dyn";
  if (name === "Sized") return isUnsized ? "no" : "yes";
  if (CALLABLE.test(name)) return type.kind === "function" ? "yes" : undefined;
  const isScalar = ["int", "float", "bool", "char", "variable"].includes(type.kind);
  // These follow from every field, however private, and from impls that the built-in library leaves out.
  if (AUTOMATIC.test(name)) return isScalar || name === "Any" ? "yes" : "maybe";
  if (OPERATOR.test(name) || name === "Display") return isScalar || type.kind === "str" ? "yes" : undefined;
  if (!DERIVABLE.test(name)) return undefined;

  if (type.kind === "adt") return derivesOf(type.def).includes(name) ? "yes" : undefined;
  if (["param", "projection", "opaque", "dyn"].includes(type.kind)) return undefined;
  if (name === "Clone" || name === "Copy")
    return isUnsized || (type.kind === "reference" && type.mutable) ? "no" : "yes";
  return isFloat && /^(Ord|Eq|Hash)$/.test(name) ? "no" : "yes";
}
