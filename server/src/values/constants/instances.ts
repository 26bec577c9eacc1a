import type { ConstDef, FunctionDef, ImplDef, TypeParamDef } from "../../names/defs";
import { memberFor } from "../../types";
import { implSelfType } from "../../types/lower";
import { childrenOf, type Substitution, sameHead, sameType, type Ty, UNKNOWN } from "../../types/ty";

/** The code that a name runs, and the arguments of the impl or trait that it is in. */
export interface Instance<D> {
  readonly def: D;
  readonly substitution: Substitution;
}

/** A trait's default counts only if the impl is found, and seen not to override it. */
export function instanceOfConstant(def: ConstDef, self: Ty | undefined): Instance<ConstDef> | undefined {
  const trait = def.memberOf;
  if (trait?.kind !== "trait") return inImpl(def, self);
  // With parameters of its own, a trait may be implemented for one type many times.
  const member = self && trait.params.length === 0 ? memberFor(def, self, trait) : undefined;
  if (!self || !member) return undefined;
  return member === def ? { def, substitution: new Map([[trait.selfParam, self]]) } : inImpl(member, self);
}

export function inImpl<D extends ConstDef | FunctionDef>(def: D, self: Ty | undefined): Instance<D> {
  const impl = def.memberOf;
  return {
    def,
    substitution: (impl?.kind === "impl" && impl.params.length > 0 && self && argumentsOf(impl, self)) || new Map(),
  };
}

/** What the impl's parameters must be for it to be about `self`; undefined if it cannot be. */
function argumentsOf(impl: ImplDef, self: Ty): Substitution | undefined {
  const found = new Map<TypeParamDef, Ty>();
  const fits = (declared: Ty, actual: Ty): boolean => {
    if (declared.kind === "param") {
      if (!found.has(declared.def)) found.set(declared.def, actual);
      return sameType(found.get(declared.def) ?? UNKNOWN, actual);
    }
    const parts = childrenOf(actual);
    return (
      sameHead(declared, actual) && childrenOf(declared).every((part, index) => fits(part, parts[index] ?? UNKNOWN))
    );
  };
  return fits(implSelfType(impl), self) ? found : undefined;
}
