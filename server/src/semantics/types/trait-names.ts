/** Which traits bound what, by name alone. `T::Item` is read with these, since the bounds' own arguments may mention it. */
import { query, sameElements } from "../../query/database";
import type { Generics } from "../../syntax";
import type { TraitDef, TypeParamDef } from "../names/defs";
import { resolvePathStart } from "../names/resolve";
import type { Scope } from "../names/scope";

function traitsOn(name: string, { predicates }: Generics, scope: Scope): TraitDef[] {
  return predicates
    .filter(({ subject }) => subject.kind === "PathType" && subject.path.segments.map((s) => s.name).join() === name)
    .flatMap(({ bounds }) => bounds.map((path) => resolvePathStart(scope, path, "type").target))
    .filter((target) => target?.kind === "trait");
}

export function traitsBounding(param: TypeParamDef, scope: Scope): TraitDef[] {
  const { owner } = param;
  const traits = owner.kind === "trait" && owner.selfParam === param ? [owner] : [];
  for (let outer: Scope | undefined = scope; outer && outer.kind !== "module"; outer = outer.container) {
    if ("params" in outer) traits.push(...traitsOn(param.name, outer.item.generics, outer));
    if (outer === owner) break;
  }
  return traits;
}

const supertraitsOf = query(
  "supertraits",
  (trait: TraitDef): readonly TraitDef[] => traitsOn("Self", trait.item.generics, trait),
  { equals: sameElements, onCycle: () => [] },
);

export function withSupertraits(traits: readonly TraitDef[]): TraitDef[] {
  const all = new Set(traits);
  for (const trait of all) for (const supertrait of supertraitsOf(trait)) all.add(supertrait);
  return [...all];
}
