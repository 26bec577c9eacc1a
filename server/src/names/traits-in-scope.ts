/** The traits whose methods can be called in a module or block. */
import { query } from "../query/database";
import { type Alternative, alternative, dependOnGuard, joined, sameAlternatives, under } from "./alternatives";
import type { ItemDef, Module, TraitDef } from "./defs";
import { followGlobs, type GlobRoute } from "./globs";
import { typesImportedBy } from "./imports";
import { guardInScope } from "./item-macros";
import { listsByName, membersOf } from "./members";
import { expandedNames, type ItemScope, writtenNames } from "./name-table";
import { includes, type ResolvedVisibility, resolveVisibility } from "./visibility";

export type TraitInScope = Alternative & { readonly target: TraitDef };

const isTrait = (each: Alternative): each is TraitInScope => each.target.kind === "trait";

/** The traits that a scope declares or imports, and that all of `viewers` may name. */
const traitsNamedIn = listsByName(
  "named traits",
  (scope: ItemScope, viewers: ResolvedVisibility): readonly TraitInScope[] => {
    const isVisible = ({ head }: ItemDef): boolean =>
      head.visibility === "public" ||
      (viewers !== "public" && includes(resolveVisibility(head.visibility, scope.module), viewers));
    const seesPrivate = viewers !== "public" && includes(scope.module, viewers);
    const entries = [writtenNames(scope), expandedNames(scope)].flatMap((table) =>
      [...(seesPrivate ? table.entries : table.unnoted).values()].flat(),
    );
    return entries
      .flatMap((entry) => {
        if (entry.kind === "trait" && isVisible(entry)) return alternative(entry, guardInScope(entry));
        if (entry.kind !== "import" || !isVisible(entry.use)) return [];
        return typesImportedBy(entry)
          .filter(isTrait)
          .map((trait) => under(guardInScope(entry.use), trait));
      })
      .filter(isTrait);
  },
);

/** The innermost module that contains both a glob's source and every module on the route; "public" if there is none. */
function viewersAlong(route: GlobRoute, source: Module): ResolvedVisibility {
  let viewers: Module | undefined = source;
  for (let step: GlobRoute | undefined = route; step; step = step.outer) {
    while (viewers && !includes(viewers, step.glob.use.module)) viewers = viewers.parent;
  }
  return viewers ?? "public";
}

export const traitsIn: (scope: ItemScope) => readonly TraitInScope[] = query(
  "traits in scope",
  (scope: ItemScope): readonly TraitInScope[] => {
    const traits = new Map<TraitDef, TraitInScope>();
    const add = (trait: TraitInScope): void => {
      const known = traits.get(trait.target);
      if (known?.presence !== true) traits.set(trait.target, known ? joined(known, trait) : trait);
    };
    traitsNamedIn(scope, scope.module).forEach(add);
    followGlobs(scope, (route) => {
      const { source, guard } = route;
      if (source?.kind === "module")
        for (const trait of traitsNamedIn(source, viewersAlong(route, source))) add(under(guard, trait));
      return true;
    });
    return [...traits.values()];
  },
  { equals: sameAlternatives, onCycle: () => [] },
);

/** The traits that a module or block declares or imports and that have a member of this name. */
export const traitsWithMember: (scope: ItemScope, name: string) => readonly TraitDef[] = listsByName(
  "traits with member",
  (scope: ItemScope, name) => {
    const traits = traitsIn(scope).filter(({ target }) => membersOf(target, name).length > 0);
    traits.forEach(dependOnGuard);
    return traits.map(({ target }) => target);
  },
);
