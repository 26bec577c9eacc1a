/** Which of the `cfg`s that a check consulted can change its verdict. */
import { hasCapital } from "../body/resolutions";
import { declaredChildren } from "../names/children";
import type { Crate } from "../names/crate";
import type { ItemDef } from "../names/defs";
import type { Gate, Rivalry } from "../names/gates";
import { throughGlobs } from "../names/globs";
import type { Scope } from "../names/scope";
import { optionsOf } from "../project/conditions";
import { query } from "../query/database";
import type { Meta } from "../syntax";
import { wordsIn } from "../syntax/text/strings";
import { buildOptionNamed } from "./build-options";
import { platformOptionsIn } from "./platform-choice";

/** Wherever it was consulted. What a dependency uses inside is its own affair. */
export function mayMatter(gate: Gate, user: Crate): boolean {
  return !isFetched(user, gate.crate.info.origin?.folder) && (gate.on === "shape" || hasAlternative(gate, user));
}

/** On the way to a dependency's constant, or to its alias of a number. */
export function mayChangeNumber(gate: Gate, user: Crate): boolean {
  const isForPlatform = gate.predicates.some((predicate) => platformOptionsIn(predicate).length > 0);
  return gate.on === "shape" || (isForPlatform && hasAlternative(gate, user));
}

/** On the way to what a pattern names. A dependency's macro has a twin only in order to leave something out. */
export function mayRename(gate: Gate, user: Crate): boolean {
  return gate.on === "shape" || (gate.item?.kind !== "macro" && hasAlternative(gate, user));
}

/** Whether another item may take the place of the one under the gate. If none does, what names it does not compile. */
function hasAlternative({ item, crate }: Gate, user: Crate): boolean {
  let home = item?.container;
  while (home?.kind === "macro-call") home = home.container;
  if (!item || !home || item.kind === "macro-call") return true;
  const rivalled = isFetched(user, crate.info.origin?.folder) ? rivalledInDependency : rivalledInWorkspace;
  return rivalled(home)(item);
}

/** Two features may each bring a glob with the same names, and never be meant for one build. */
const rivalledInWorkspace = rivalsBy(() => true);

/** Any crate of a build may turn on any feature of a dependency, so there the rivals have to rule each other out. */
const rivalledInDependency = rivalsBy((a, b) => [a, b].some((def) => def.nameGate?.predicates.some(mayExclude)));

function mayExclude(predicate: Meta): boolean {
  return predicate.name !== "feature" && (predicate.name === "not" || (predicate.args?.some(mayExclude) ?? true));
}

function rivalsBy(mayTakeTurns: (a: ItemDef, b: ItemDef) => boolean): (scope: Scope) => (def: ItemDef) => boolean {
  return query("rivalled items", (scope: Scope) =>
    scope.db.table("is rivalled", (def: ItemDef): boolean => {
      const byName = gatedItemsIn(scope);
      return namesOf(def).some((name) => {
        const hasNamesake = byName.get(name)?.some((other) => other !== def && mayTakeTurns(def, other));
        return hasNamesake || (name !== UNNAMED && shadowsGlob(scope, name));
      });
    }),
  );
}

/** Stands for the names in a glob, an impl or an `extern` block. */
const UNNAMED = "*";

/** A call may declare any name that it is passed. */
function namesOf(def: ItemDef): string[] {
  if (def.kind === "use") return def.item.imports.map(({ name = UNNAMED }) => name);
  if (def.kind === "macro-call") return [UNNAMED, ...wordsIn(def.item.call.input)];
  return ["name" in def ? def.name : UNNAMED];
}

const gatedItemsIn = query("gated items", (scope: Scope): ReadonlyMap<string, readonly ItemDef[]> => {
  const byName = new Map<string, ItemDef[]>();
  const defs = [...declaredChildren(scope)];
  for (const def of defs) {
    if (def.kind === "macro-call" && !def.nameGate) for (const inner of declaredChildren(def)) defs.push(inner);
    for (const name of def.nameGate ? namesOf(def) : []) if (!byName.get(name)?.push(def)) byName.set(name, [def]);
  }
  return byName;
});

/** A module is seldom there to hide another, and to rule that out would read all that its neighbours' globs lead to. */
function shadowsGlob(scope: Scope, name: string): boolean {
  if ((scope.kind !== "module" && scope.kind !== "block") || !hasCapital(name)) return false;
  return (["type", "value"] as const).some((namespace) => throughGlobs(scope, name, namespace).length > 0);
}

/** Each rival takes a view. A constant with one for each clock rate or chip stays unknown, like any that has no value. */
const MOST_RIVALS = 6;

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
