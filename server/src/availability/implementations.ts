/** The impls that give a type a trait, each with the configurations that have it. */
import { isExternalCrate } from "../expand/definition";
import type { ImplDef, ItemDef, TraitDef } from "../names/defs";
import { existenceGuardOf } from "../names/existence";
import { isPassedToOpaqueMacro } from "../names/impl-index";
import { mayAddMembers } from "../names/procedural";
import { mayHaveUnseenTraitImpl, traitImpls } from "../types/impls";
import { implementedBy, implSelfType } from "../types/lower";
import type { Solver } from "../types/solver";
import { peelReferences, referenceTo, type Ty } from "../types/ty";
import { switchedOffImplsIn } from "./conditional-members";
import { whenDerived } from "./derives";
import { isExplicitTrait } from "./standard-traits";
import { declaredBy, EVERYWHERE, type Supplier } from "./supplier";

const NAMED_KINDS: ReadonlySet<Ty["kind"]> = new Set(["adt", "array", "bool", "char", "float", "int", "slice", "str"]);

export function whenImplemented(solver: Solver, type: Ty, trait: TraitDef): Supplier[] {
  if (!areImplsInSight(solver, type, trait)) {
    const forms = [type, referenceTo(type), referenceTo(type, true)];
    return forms.some((form) => solver.implements(form, trait, []) !== "no") ? [EVERYWHERE] : [];
  }
  // What the built-in library has for a reference holds only if it does for the type.
  const impls = implsFor(type, trait).filter(({ crate }) => !crate.isStandardLibrary);
  if (impls.length === 0 && mayHaveUnseenTraitImpl(type, trait)) return [EVERYWHERE];
  const besideTrait = isOwn(trait) ? switchedOffImplsIn(trait.module).filter((impl) => isImplOf(impl, type)) : [];
  const switchedOff = [...new Set([...switchedOffImplsOf(type), ...besideTrait])].filter(
    (impl) => implementedBy(impl)?.trait === trait,
  );
  const written = [...impls, ...switchedOff].map((impl) => declaredBy(gatedAround(impl), existenceGuardOf(impl)));
  return type.kind === "adt" && trait.crate.isStandardLibrary
    ? [...written, whenDerived(type.def, trait.name)]
    : written;
}

/** They are if a single crate can have written them, and the built-in library is not that crate. */
function areImplsInSight({ scope }: Solver, type: Ty, trait: TraitDef): boolean {
  const owner = type.kind === "adt" && !type.def.crate.isStandardLibrary ? type.def.crate : undefined;
  if (trait.crate.isStandardLibrary) return owner === scope.crate && isExplicitTrait(trait);
  if (owner) return owner === trait.crate;
  return (
    NAMED_KINDS.has(type.kind) &&
    trait.crate === scope.crate &&
    !mayAddMembers(trait) &&
    !isPassedToOpaqueMacro(trait.crate, trait.name)
  );
}

export function implsFor(type: Ty, trait: TraitDef): ImplDef[] {
  return [...traitImpls(trait, type)].flat().filter((impl) => isImplOf(impl, type));
}

/** The index of impls has only those of this view. The others are looked for beside the type. */
export function switchedOffImplsOf(type: Ty): ImplDef[] {
  if (type.kind !== "adt" || !isOwn(type.def)) return [];
  return switchedOffImplsIn(type.def.module).filter(
    (impl) => implSelfType(impl).kind === "adt" && isImplOf(impl, type),
  );
}

function isOwn({ crate }: ItemDef): boolean {
  return !isExternalCrate(crate) && !crate.isStandardLibrary;
}

/** False only if the impl is neither for the type nor for a reference to it. */
export function isImplOf(impl: ImplDef, type: Ty): boolean {
  const self = peelReferences(implSelfType(impl));
  if (self.kind === "adt") return type.kind === "adt" && self.def === type.def;
  if (!NAMED_KINDS.has(self.kind) || !NAMED_KINDS.has(type.kind)) return true;
  const [own, other] = [self, type].map((each) =>
    each.kind === "int" || each.kind === "float" ? each.name : undefined,
  );
  return self.kind === type.kind && (!own || !other || own === other);
}

/** The item and the modules around it that have a `cfg`. */
export function gatedAround(def: ItemDef): ItemDef[] {
  const defs: ItemDef[] = [def];
  for (let module: ItemDef | undefined = def.module; module?.kind === "module"; module = module.parent)
    defs.push(module);
  return defs;
}
