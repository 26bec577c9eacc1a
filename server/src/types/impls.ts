/** The impls that may apply to a type, before their types are compared. */
import type { Crate } from "../names/crate";
import type { AdtDef, ImplDef, TraitDef } from "../names/defs";
import {
  implsIn,
  implsInCrate,
  implsOfTraitInCrate,
  isNamedByMacros,
  isPassedToOpaqueMacro,
  synonymsInCrate,
} from "../names/impl-index";
import { homeOf, mayHaveUnseenMembers } from "../names/members";
import { writtenNames } from "../names/name-table";
import { hasCustomDerive, mayAddMembers } from "../names/procedural";
import { itemScopesAround, standardItem } from "../names/resolve";
import type { Scope } from "../names/scope";
import type { ImplItem } from "../syntax";
import { implementedBy, implSelfType } from "./lower";
import { peelReferences, type Ty } from "./ty";

/** The impls beside a declaration. In the built-in library there are no others. */
function nearby(def: AdtDef | TraitDef): readonly ImplDef[] {
  return implsIn(homeOf(def), def.name);
}

/**
 * The impls anywhere in the crate of a declaration, under its own name and then under each synonym: `impl Vector3` adds
 * to `Matrix`. Each list may take reading much of the crate, and may have impls of another type of the same name.
 */
function* anywhere(def: AdtDef | TraitDef): Generator<readonly ImplDef[]> {
  if (def.crate.isStandardLibrary || homeOf(def).kind === "block") return;
  const names = new Set([def.name]);
  for (const name of names) {
    yield implsInCrate(def.crate, name);
    for (const synonym of synonymsInCrate(def.crate, name)) names.add(synonym);
  }
}

function allImpls(def: AdtDef | TraitDef): ImplDef[] {
  return [...nearby(def), ...[...anywhere(def)].flat()];
}

/** A block's impl is found both through the body that it is in and through the index, as two definitions of one item. */
function* withoutRepeats(
  rounds: Iterable<readonly ImplDef[]>,
  isWanted: (impl: ImplDef) => boolean,
): Generator<readonly ImplDef[]> {
  const seen = new Set<ImplItem>();
  for (const round of rounds)
    yield round.filter((impl) => !seen.has(impl.item) && seen.add(impl.item) && isWanted(impl));
}

const PRIMITIVE_KINDS: ReadonlySet<string> = new Set(
  "int float bool char str slice array pointer tuple reference".split(" "),
);

function ofPrimitive(type: Ty, from: Crate): readonly ImplDef[] {
  const module = PRIMITIVE_KINDS.has(type.kind) ? standardItem(from, `primitives::${type.kind}`) : undefined;
  if (module?.kind !== "module") return [];
  if (type.kind !== "int" && type.kind !== "float") return implsIn(module, "");
  return type.name ? implsIn(module, type.name) : [];
}

function declarationOf(type: Ty): AdtDef | TraitDef | undefined {
  return type.kind === "adt" ? type.def : type.kind === "dyn" ? type.bounds[0]?.trait : undefined;
}

/** In rounds, the cheapest first: a caller that finds its member in one need not ask for the next. */
export function inherentImpls(type: Ty, from: Scope): Iterable<readonly ImplDef[]> {
  const def = declarationOf(type);
  const isInherent = (impl: ImplDef): boolean => !impl.item.trait;
  if (!def) return type.kind === "reference" ? [] : [ofPrimitive(type, from.crate).filter(isInherent)];
  function* rounds(def: AdtDef | TraitDef): Generator<readonly ImplDef[]> {
    const blocks = itemScopesAround(from).filter(({ kind }) => kind === "block");
    yield [...nearby(def), ...blocks.flatMap((block) => implsIn(block, def.name))];
    yield* anywhere(def);
  }
  return withoutRepeats(rounds(def), isInherent);
}

/** Whether a macro that we cannot expand may have given the type members of its own. */
export function mayHaveUnseenInherentMembers(type: Ty): boolean {
  const def = declarationOf(type);
  if (!def || def.crate.isStandardLibrary) return false;
  if (mayAddMembers(def) || isPassedToOpaqueMacro(def.crate, def.name)) return true;
  return [...inherentImpls(type, def)].flat().some((impl) => mayAddMembers(impl) || mayHaveUnseenMembers(impl));
}

/** Whether there is a sign of an impl that `traitImpls` does not give, since a macro writes it. */
export function mayHaveUnseenTraitImpl(type: Ty, trait: TraitDef): boolean {
  const def = declarationOf(type);
  if (def && !def.crate.isStandardLibrary) {
    if (hasCustomDerive(def) || mayAddMembers(def) || isPassedToOpaqueMacro(def.crate, def.name)) return true;
    if (allImpls(def).some((impl) => implementedBy(impl)?.trait === trait && !isOfNamesake(impl, def))) return true;
  }
  if (trait.crate.isStandardLibrary) return false;
  return isNamedByMacros(trait.crate, trait.name) || synonymsInCrate(trait.crate, trait.name).length > 0;
}

/** Impls are found by name, and another module may have a type of the same one. */
function isOfNamesake(impl: ImplDef, def: AdtDef | TraitDef): boolean {
  const self = implSelfType(impl);
  return self.kind === "adt" && self.def.name === def.name && self.def.module !== def.module;
}

/** False only if no impl of a trait of that name can be written for the type in its crate. */
export function mayHaveImplNamed(def: AdtDef, traitName: string): boolean {
  const isHidden = !def.crate.isStandardLibrary && isPassedToOpaqueMacro(def.crate, def.name);
  return isHidden || allImpls(def).some((impl) => traitNameOf(impl) === traitName);
}

/** Resolving the trait may read another crate, so the name is compared first: as it was before an import renamed it. */
function traitNameOf({ item, module }: ImplDef): string | undefined {
  const name = item.trait?.segments.at(-1)?.name;
  const entry = name && item.trait?.segments.length === 1 ? writtenNames(module).entries.get(name)?.[0] : undefined;
  return entry?.kind === "import" ? entry.syntax.segments.at(-1) : name;
}

/** In rounds, as `inherentImpls`. `type` has no variable at its top or behind its references. */
export function traitImpls(trait: TraitDef, type: Ty, args: readonly Ty[] = []): Iterable<readonly ImplDef[]> {
  const referent = peelReferences(type);
  const def = declarationOf(referent);
  function* rounds(): Generator<readonly ImplDef[]> {
    const ofType = def ? nearby(def) : ofPrimitive(referent, trait.crate);
    yield [...ofType, ...(type === referent ? [] : ofPrimitive(type, trait.crate)), ...nearby(trait)];
    if (def) yield* anywhere(def);
    if (!trait.crate.isStandardLibrary) yield implsOfTraitInCrate(trait.crate, trait.name);
    // `impl Index<NodeId> for Vec<Node>` stands in the crate of `NodeId`.
    for (const arg of args.flatMap((each) => declarationOf(peelReferences(each)) ?? []))
      if (!arg.crate.isStandardLibrary) yield allImpls(arg);
  }
  const isOfTrait = (impl: ImplDef): boolean =>
    !impl.item.negative && traitNameOf(impl) === trait.name && implementedBy(impl)?.trait === trait;
  return withoutRepeats(rounds(), isOfTrait);
}
