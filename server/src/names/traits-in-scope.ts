/** The traits whose methods can be called in a module or block. */
import { query, sameElements } from "../query/database";
import type { ImportDef, ItemDef, Module, TraitDef } from "./defs";
import { Gate } from "./gates";
import { followGlobs, type GlobRoute } from "./globs";
import { typesImportedBy } from "./imports";
import { listsByName, membersOf } from "./members";
import { expandedNames, type ItemScope, writtenNames } from "./name-table";
import { includes, type ResolvedVisibility, resolveVisibility } from "./visibility";

/** Following an import may read another file or crate, so that is spared for the names of functions and modules. */
const MAY_BE_TRAIT = /^\p{Lu}/u;

/** "other" where it surely is something else, which no `cfg` is then taken to make a trait of. */
const traitsImportedBy = query(
  "imported traits",
  (imported: ImportDef): readonly TraitDef[] | "other" => {
    const targets = typesImportedBy(imported).map(({ target }) => target);
    const isOther = targets.length > 0 && targets.every(({ kind }) => kind !== "trait" && kind !== "unknown");
    if (isOther) imported.db.hideMarks(Gate);
    return isOther ? "other" : targets.filter((target) => target.kind === "trait");
  },
  { equals: (a, b) => (a === "other" || b === "other" ? a === b : sameElements(a, b)), onCycle: () => [] },
);

/** Most imports are of types, and the ordinary analysis has followed them already. A view need not do so again. */
function traitsThrough(imported: ImportDef, ordinary: Module | undefined): readonly TraitDef[] {
  const namesakes = ordinary && writtenNames(ordinary).entries.get(imported.syntax.name ?? "");
  const same = namesakes?.find((entry) => entry.kind === "import" && entry.syntax === imported.syntax);
  const traits = same?.kind === "import" && traitsImportedBy(same) === "other" ? [] : traitsImportedBy(imported);
  return traits === "other" ? [] : traits;
}

/** A module of a view, as the ordinary analysis has it. */
const ordinaryOf: (module: Module) => Module | undefined = query("ordinary module", (module: Module) => {
  const { crate, parent, item, name } = module;
  const original = crate.info.view?.original;
  if (!parent || !original) return original && crate.graph.crateOf(original).root;
  const outer = ordinaryOf(parent);
  const namesakes = outer && writtenNames(outer).entries.get(name);
  return namesakes?.filter((entry) => entry.kind === "module").find((entry) => entry.item === item);
});

/** Those that a scope declares or imports, and that all of `viewers` may name. */
const traitsNamedIn = listsByName(
  "named traits",
  (scope: ItemScope, viewers: ResolvedVisibility): readonly TraitDef[] => {
    const isVisible = ({ item }: ItemDef): boolean =>
      item.visibility === "public" ||
      (viewers !== "public" && includes(resolveVisibility(item.visibility, scope.module), viewers));
    const ordinary = scope.kind === "module" && scope.crate.info.view ? ordinaryOf(scope) : undefined;
    const traits: TraitDef[] = [];
    for (const { entries } of [writtenNames(scope), expandedNames(scope)]) {
      for (const entry of [...entries.values()].flat()) {
        if (entry.kind === "trait" && isVisible(entry)) traits.push(entry);
        if (entry.kind === "import" && isVisible(entry.use) && MAY_BE_TRAIT.test(entry.syntax.segments.at(-1) ?? ""))
          traits.push(...traitsThrough(entry, ordinary));
      }
    }
    return traits;
  },
);

/** The narrowest visibility around a glob's source that has all the modules on the way to it. */
function viewersAlong(route: GlobRoute, source: Module): ResolvedVisibility {
  let viewers: Module | undefined = source;
  for (let step: GlobRoute | undefined = route; step; step = step.outer) {
    while (viewers && !includes(viewers, step.glob.use.module)) viewers = viewers.parent;
  }
  return viewers ?? "public";
}

const traitsIn = query(
  "traits in scope",
  (scope: ItemScope): readonly TraitDef[] => {
    const traits = new Set(traitsNamedIn(scope, scope.module));
    followGlobs(scope, (route) => {
      const { source } = route;
      if (source?.kind === "module")
        for (const trait of traitsNamedIn(source, viewersAlong(route, source))) traits.add(trait);
      return true;
    });
    return [...traits];
  },
  { equals: sameElements, onCycle: () => [] },
);

/** The traits that a module or block declares or imports and that have a member of this name. */
export const traitsWithMember: (scope: ItemScope, name: string) => readonly TraitDef[] = listsByName(
  "traits with member",
  (scope: ItemScope, name) => traitsIn(scope).filter((trait) => membersOf(trait, name).length > 0),
);
