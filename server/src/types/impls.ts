/** The impls that may apply to a type, before their types are compared. */
import type { Crate } from "../names/crate";
import type { AdtDef, ImplDef, MacroCallDef, TraitDef } from "../names/defs";
import { generatedInCrate, implsIn, implsInCrate, isNamedByMacros, synonymsInCrate } from "../names/impl-search";
import { homeOf, mayHaveUnseenMembers } from "../names/members";
import { writtenNames } from "../names/name-table";
import { hasCustomDerive, mayAddMembers } from "../names/procedural";
import { itemScopesAround, standardItem } from "../names/resolve";
import type { Scope } from "../names/scope";
import { implementedBy } from "./lower";
import { peelReferences, type Ty } from "./ty";

/** The impls beside a declaration. In the built-in library there are no others. */
function nearby(def: AdtDef | TraitDef): readonly ImplDef[] {
  return implsIn(homeOf(def), def.name);
}

/** These may take reading much of a crate. */
function elsewhere(def: AdtDef | TraitDef): readonly ImplDef[] {
  const home = homeOf(def);
  if (def.crate.isStandardLibrary || home.kind === "block") return [];
  return implsInCrate(def.crate, def.name).filter((impl) => homeOf(impl) !== home);
}

/** `impl Vector3` adds to `Matrix`. Some of them may be of another type of the same name. */
function underSynonyms({ crate, name }: AdtDef | TraitDef): readonly ImplDef[] {
  if (crate.isStandardLibrary) return [];
  const names = new Set([name]);
  for (const known of names) for (const synonym of synonymsInCrate(crate, known)) names.add(synonym);
  return [...names].slice(1).flatMap((synonym) => implsInCrate(crate, synonym));
}

function generated({ crate, name }: AdtDef | TraitDef): readonly (ImplDef | MacroCallDef)[] {
  return crate.isStandardLibrary ? [] : generatedInCrate(crate, name);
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
export function* inherentImpls(type: Ty, from: Scope): Generator<readonly ImplDef[]> {
  const def = declarationOf(type);
  const isInherent = (impl: ImplDef): boolean => !impl.item.trait;
  if (!def) {
    if (type.kind !== "reference") yield ofPrimitive(type, from.crate).filter(isInherent);
    return;
  }
  const blocks = itemScopesAround(from).filter(({ kind }) => kind === "block");
  yield [...new Set([...nearby(def), ...blocks.flatMap((block) => implsIn(block, def.name))])].filter(isInherent);
  yield elsewhere(def).filter(isInherent);
  yield underSynonyms(def).filter(isInherent);
  yield generated(def)
    .filter((found) => found.kind === "impl")
    .filter(isInherent);
}

/** Whether a macro that we cannot expand may have given the type members of its own. */
export function mayHaveUnseenInherentMembers(type: Ty): boolean {
  const def = declarationOf(type);
  if (!def || def.crate.isStandardLibrary) return false;
  if (mayAddMembers(def) || generated(def).some(({ kind }) => kind === "macro-call")) return true;
  return [...inherentImpls(type, def)].flat().some((impl) => mayAddMembers(impl) || mayHaveUnseenMembers(impl));
}

/** Whether there is a sign of an impl that `traitImpls` does not give: by a macro, or under another name. */
export function mayHaveUnseenTraitImpl(type: Ty, trait: TraitDef): boolean {
  const def = declarationOf(type);
  if (def && !def.crate.isStandardLibrary && (hasCustomDerive(def) || mayAddMembers(def))) return true;
  const isSuspect = (found: ImplDef | MacroCallDef): boolean =>
    found.kind === "macro-call" || implementedBy(found)?.trait === trait;
  const own =
    def && !def.crate.isStandardLibrary
      ? [...nearby(def), ...elsewhere(def), ...underSynonyms(def), ...generated(def)]
      : [];
  return own.some(isSuspect) || isNamedByMacros(trait.crate, trait.name) || underSynonyms(trait).length > 0;
}

/** False only if no impl of a trait of that name can be written for the type in its crate. */
export function mayHaveImplNamed(def: AdtDef, traitName: string): boolean {
  const all = [...nearby(def), ...elsewhere(def), ...underSynonyms(def), ...generated(def)];
  return all.some((found) => found.kind === "macro-call" || traitNameOf(found) === traitName);
}

/** Resolving the trait may read another crate, so the name is compared first: as it was before an import renamed it. */
function traitNameOf({ item, module }: ImplDef): string | undefined {
  const name = item.trait?.segments.at(-1)?.name;
  const entry = name && item.trait?.segments.length === 1 ? writtenNames(module).entries.get(name)?.[0] : undefined;
  return entry?.kind === "import" ? entry.syntax.segments.at(-1) : name;
}

/** In rounds, as `inherentImpls`. `type` has no variable at its top or behind its references. */
export function* traitImpls(trait: TraitDef, type: Ty, args: readonly Ty[] = []): Generator<readonly ImplDef[]> {
  const isOfTrait = (impl: ImplDef): boolean =>
    !impl.item.negative && traitNameOf(impl) === trait.name && implementedBy(impl)?.trait === trait;
  const referent = peelReferences(type);
  const def = declarationOf(referent);
  const ofType = def ? nearby(def) : ofPrimitive(referent, trait.crate);
  const ofReference = type === referent ? [] : ofPrimitive(type, trait.crate);
  const first = new Set([...ofType, ...ofReference, ...nearby(trait)].filter(isOfTrait));
  yield [...first];
  // `impl Index<NodeId> for Vec<Node>` stands in the crate of `NodeId`.
  const ofArguments = args
    .flatMap((arg) => declarationOf(peelReferences(arg)) ?? [])
    .filter(({ crate }) => !crate.isStandardLibrary);
  const further = [
    ...(def ? elsewhere(def) : []),
    ...elsewhere(trait),
    ...ofArguments.flatMap((arg) => [...nearby(arg), ...elsewhere(arg)]),
  ];
  const rest = new Set(further.filter(isOfTrait));
  yield [...rest].filter((impl) => !first.has(impl));
}
