import { standardItem } from "../names/resolve";
import type { Scope } from "../names/scope";
import { Solver } from "./solver";
import { childrenOf, type Ty } from "./ty";

/** The solver takes a derive, or a tuple's impl, for granted. An edit that rests on one needs its bounds to hold too. */
function surelyImplements(type: Ty, path: string, from: Scope, argsOf: (self: Ty) => Ty[] = () => []): boolean {
  const trait = standardItem(from.crate, path);
  if (trait?.kind !== "trait" || type.kind === "unknown") return false;
  if (new Solver(from).implements(type, trait, argsOf(type)) !== "yes") return false;
  const isCopiedPointer = trait.name === "Copy" && (type.kind === "reference" || type.kind === "pointer");
  const hasParts = ["adt", "tuple", "array", "slice", "reference"].includes(type.kind) && !isCopiedPointer;
  return (
    !hasParts || childrenOf(type).every((part) => part.kind === "const" || surelyImplements(part, path, from, argsOf))
  );
}

export function isCopy(type: Ty, from: Scope): boolean {
  return surelyImplements(type, "marker::Copy", from);
}

/** Whether two values of the type can be compared with `==`. */
export function hasEquality(type: Ty, from: Scope): boolean {
  return surelyImplements(type, "cmp::PartialEq", from, (self) => [self]);
}

/** Nothing can be moved out of a value of such a type. */
export function hasDropImpl(type: Ty, from: Scope): boolean {
  const trait = standardItem(from.crate, "ops::Drop");
  return type.kind === "adt" && trait?.kind === "trait" && new Solver(from).implements(type, trait, []) === "yes";
}
