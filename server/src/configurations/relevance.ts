/** Which of the `cfg`s that a check consulted can change its verdict. */
import { declaredChildren } from "../names/children";
import type { Crate } from "../names/crate";
import type { ItemDef } from "../names/defs";
import { type Gate, predicatesIn, type Rivalry } from "../names/gates";
import type { Scope } from "../names/scope";
import { optionsOf } from "../project/conditions";
import { query } from "../query/database";
import { buildOptionNamed } from "./build-options";
import { platformOptionsIn } from "./platform-choice";

export function mayMatter({ on, crate, predicates }: Gate, user: Crate): boolean {
  if (!isFetched(user, crate.info.origin?.folder)) return true;
  return on === "shape" || predicates.some((predicate) => platformOptionsIn(predicate).length > 0);
}

/**
 * Whether another item may take the place of the one under the gate. If none does, what names it does not compile.
 * A macro that has a twin is a dependency's way to leave out an `impl`, and every glob that passes a call of it meets it.
 */
export function hasAlternative({ item }: Gate): boolean {
  if (item?.kind === "macro") return false;
  return !item?.container || item.kind === "macro-call" || rivalledItemsIn(item.container).has(item);
}

const rivalledItemsIn = query("rivalled items", (scope: Scope): ReadonlySet<ItemDef> => {
  const namesOf = (def: ItemDef): string[] =>
    def.kind === "use" ? def.item.imports.map(({ name = "*" }) => name) : "name" in def ? [def.name] : [];
  const gated = declaredChildren(scope).filter(({ item }) => predicatesIn(item.attributes).length > 0);
  const counts = new Map<string, number>();
  for (const name of gated.flatMap((def) => [...new Set(namesOf(def))])) counts.set(name, (counts.get(name) ?? 0) + 1);
  return new Set(gated.filter((def) => namesOf(def).some((name) => (counts.get(name) ?? 0) > 1)));
});

/** Each rival takes a view. A constant with one for each clock rate or chip stays unknown, like any that has no value. */
const MOST_RIVALS = 16;

/** For a name that no undecided pattern waits for. */
export function isWorthSettling({ conditions }: Rivalry, user: Crate): boolean {
  if (conditions.length > MOST_RIVALS) return false;
  const options = [...optionsOf(conditions)].flatMap((name) => buildOptionNamed(name) ?? []);
  return options.some((option) => option.kind !== "feature" || !isFetched(user, option.folder));
}

function isFetched({ info }: Crate, folder: string | undefined): boolean {
  const workspace = info.origin?.build.workspace;
  const manifest = folder === undefined ? undefined : workspace?.cargo.manifests.packageAt(folder);
  return manifest !== undefined && workspace?.sources.isFetched(manifest) === true;
}
