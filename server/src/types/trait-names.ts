/** Which traits bound what, by name alone. `T::Item` is read with these, since the bounds' own arguments may mention it. */

import type { TraitDef, TypeParamDef } from "../names/defs";
import { resolvePathStart } from "../names/resolve";
import type { Scope } from "../names/scope";
import { query, sameElements } from "../query/database";
import type { Generics, Path } from "../syntax";

/** A trait in a bound, and the scope in which its path is to be read. Inside a trait, `Self` has the trait itself, unwritten. */
export interface NamedBound {
  readonly trait: TraitDef;
  readonly written?: { readonly path: Path; readonly scope: Scope };
}

function boundsOn(name: string, { predicates }: Generics, scope: Scope): NamedBound[] {
  return predicates
    .filter(({ subject }) => subject.kind === "PathType" && subject.path.segments.map((s) => s.name).join() === name)
    .flatMap(({ bounds }) => bounds)
    .flatMap((path) => {
      const { target } = resolvePathStart(scope, path, "type");
      return target?.kind === "trait" ? [{ trait: target, written: { path, scope } }] : [];
    });
}

export function namedBoundsOf(param: TypeParamDef, scope: Scope): NamedBound[] {
  const { owner } = param;
  const bounds: NamedBound[] = owner.kind === "trait" && owner.selfParam === param ? [{ trait: owner }] : [];
  for (let outer: Scope | undefined = scope; outer && outer.kind !== "module"; outer = outer.container) {
    if ("params" in outer) bounds.push(...boundsOn(param.name, outer.item.generics, outer));
    if (outer === owner) break;
  }
  return bounds;
}

const supertraitsOf = query(
  "supertraits",
  (trait: TraitDef): readonly TraitDef[] => boundsOn("Self", trait.item.generics, trait).map((bound) => bound.trait),
  { equals: sameElements, onCycle: () => [] },
);

export function withSupertraits(traits: readonly TraitDef[]): TraitDef[] {
  const all = new Set(traits);
  for (const trait of all) for (const supertrait of supertraitsOf(trait)) all.add(supertrait);
  return [...all];
}
