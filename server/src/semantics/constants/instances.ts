import type { ConstDef, FunctionDef, ImplDef, TraitDef, TypeParamDef } from "../names/defs";
import { membersOf } from "../names/members";
import { rewriterOf } from "../names/procedural";
import { traitImpls } from "../types/impls";
import { implSelfType } from "../types/lower";
import { childrenOf, mentions, type Substitution, sameHead, sameType, type Ty, UNKNOWN } from "../types/ty";

/** The code that a name runs, and the arguments of the impl or trait that it is in. */
export interface Instance<D> {
  readonly def: D;
  readonly substitution: Substitution;
}

/** A trait's default counts only if the impl is found, and seen not to override it. */
export function instanceOfConstant(def: ConstDef, self: Ty | undefined): Instance<ConstDef> | undefined {
  const trait = def.memberOf;
  if (trait?.kind !== "trait") return inImpl(def, self);
  const impl = self && onlyImpl(trait, self);
  if (!self || !impl) return undefined;
  const [member, rival] = membersOf(impl, def.name);
  if (member)
    return member.kind === "const" && !rival && member.ownCondition === true ? inImpl(member, self) : undefined;
  const mayHaveMore =
    impl.item.damaged || impl.item.items.some(({ kind }) => kind === "MacroCallItem" || kind === "ErrorItem");
  return mayHaveMore || rewriterOf(impl) ? undefined : { def, substitution: new Map([[trait.selfParam, self]]) };
}

export function inImpl<D extends ConstDef | FunctionDef>(def: D, self: Ty | undefined): Instance<D> {
  const impl = def.memberOf;
  return {
    def,
    substitution: (impl?.kind === "impl" && impl.params.length > 0 && self && argumentsOf(impl, self)) || new Map(),
  };
}

function onlyImpl(trait: TraitDef, self: Ty): ImplDef | undefined {
  const isVague = (part: Ty): boolean => ["unknown", "param", "projection", "opaque"].includes(part.kind);
  // With parameters of its own, a trait may be implemented for one type many times.
  if (trait.params.length > 0 || mentions(self, isVague)) return undefined;
  for (const impls of traitImpls(trait, self)) {
    const [impl, rival] = impls.filter((each) => argumentsOf(each, self));
    // Whether a blanket impl applies is up to its bounds.
    if (impl) return rival || implSelfType(impl).kind === "param" || impl.ownCondition !== true ? undefined : impl;
  }
  return undefined;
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
