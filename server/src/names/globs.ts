/** The names that reach a module or block through `use ..::*`. */

import { isExternalCrate } from "../expand/definition";
import { query, sameElements } from "../query/database";
import { shortcuts } from "../support/shortcuts";
import {
  ALWAYS,
  type Alternative,
  alternative,
  type ByName,
  type Guard,
  isSettled,
  joined,
  type Namespace,
  type PathResolution,
  sameAlternatives,
  tablesByNamespace,
  under,
} from "./alternatives";
import type { AdtDef, ImportDef, ItemDef, Module } from "./defs";
import { globsThatMaySupply } from "./glob-filters";
import { globSource } from "./imports";
import { guardInScope } from "./item-macros";
import { declaredIn, isDef, isUnreadable, variantsIn } from "./lookup";
import { expandedNames, type ItemScope, writtenNames } from "./name-table";
import { includes, narrower, resolveVisibility } from "./visibility";

export const globsOf: (scope: ItemScope) => readonly ImportDef[] = query(
  "globs",
  (scope: ItemScope): readonly ImportDef[] => [...writtenNames(scope).globs, ...expandedNames(scope).globs],
  { equals: sameElements, onCycle: () => [] },
);

/** One module or enum whose names reach a scope through a chain of globs. */
export interface GlobRoute {
  readonly source: Module | AdtDef | undefined;
  readonly glob: ImportDef;
  /** The route to the module that holds `glob`, unless that is the scope itself. */
  readonly outer: GlobRoute | undefined;
  readonly guard: Guard;
}

/** Visits each source once, so that cycles of globs end. `visit` returns whether to follow the source's own globs. */
export function followGlobs(scope: ItemScope, visit: (route: GlobRoute) => boolean, globsIn = globsOf): void {
  const seen = new Set<ItemScope | AdtDef>([scope]);
  const pending: { holder: ItemScope; outer: GlobRoute | undefined }[] = [{ holder: scope, outer: undefined }];
  for (const { holder, outer } of pending) {
    for (const glob of globsIn(holder)) {
      if (!passesAlong(outer, resolveVisibility(glob.use.item.visibility, holder.module))) continue;
      const found = globSource(glob);
      const source = found?.target;
      if (source && seen.has(source)) continue;
      if (source) seen.add(source);
      const own = under(outer?.guard ?? ALWAYS, guardInScope(glob.use));
      // Wherever this view compiles the glob, its source must exist, so only the source's presence is added.
      const guard = found && found.presence !== true ? under(own, { ...found, condition: true }) : own;
      const route = { source, glob, outer, guard };
      if (visit(route) && source?.kind === "module") pending.push({ holder: source, outer: route });
    }
  }
}

/** Whether an item with this visibility passes every glob of the route. A glob imports only what its module can see. */
function passesAlong(route: GlobRoute | undefined, visibility: Alternative["visibility"]): boolean {
  for (let step = route; step; step = step.outer) if (!includes(visibility, step.glob.use.module)) return false;
  return true;
}

/**
 * The module around a scope, if the scope's only glob is a `use super::*` or the like of it, without a `cfg`. The scope
 * sees all that this module sees, so the search behind that glob is the module's own, and many scopes can share it.
 */
export function ancestorBehindGlob(scope: ItemScope): Module | undefined {
  const [glob, another] = shortcuts.enabled ? globsOf(scope) : [];
  const found = glob && !another ? globSource(glob) : undefined;
  if (!glob || found?.target.kind !== "module" || found.presence !== true) return undefined;
  const { condition, presence } = guardInScope(glob.use);
  const isAround = found.target !== scope && includes(found.target, scope.module);
  return isAround && condition === true && presence === true ? found.target : undefined;
}

/** `isDeclared` says that the scope has an item or an import of that name itself. */
export function throughGlobs(
  scope: ItemScope,
  name: string,
  namespace: Namespace,
  isDeclared: boolean,
): readonly Alternative[] {
  // The ancestor's search may come back to this scope, which makes no difference only if it finds nothing here.
  const shared = isDeclared || namespace === "macro" ? undefined : throughAncestor(scope, name, namespace);
  const found = shared ?? suppliedByGlobs(scope, name, namespace);
  return found.length < 2 ? found : merge(found);
}

function throughAncestor(scope: ItemScope, name: string, namespace: Namespace): Alternative[] | undefined {
  const ancestor = ancestorBehindGlob(scope);
  const [glob] = globsOf(scope);
  if (!ancestor || !glob) return undefined;
  const own = declaredIn(ancestor, name, namespace);
  const behind = isSettled(own) || globsOf(ancestor).length === 0 ? [] : behindGlobs(ancestor)(`${namespace} ${name}`);
  if (!behind) return undefined;
  const exported = resolveVisibility(glob.use.item.visibility, scope.module);
  return [...own.filter(({ visibility }) => includes(visibility, scope.module)), ...behind].map((each) =>
    alternative(each.target, each, narrower(exported, each.visibility)),
  );
}

/**
 * For a namespace and a name, what a module's globs supply, each as visible as its declaration. Undefined while that very
 * search is running, since an import on its way has asked.
 */
const behindGlobs = query("behind globs", (module: Module) =>
  module.db.table(
    "name behind globs",
    (key: string): readonly Alternative[] | undefined => {
      const [namespace, name] = key.split(" ") as [Namespace, string];
      return suppliedByGlobs(module, name, namespace, { keepsVisibility: true });
    },
    { equals: (a, b) => !!a && !!b && sameAlternatives(a, b), onCycle: () => undefined },
  ),
);

/**
 * The definitions that a module's globs export to other crates. The result is the same for every importing crate, so a
 * library's prelude is searched only once for each name.
 */
const exportedThroughGlobs: ByName<Module> = tablesByNamespace(
  "exported through globs",
  (module: Module, name, namespace) => {
    const byTarget = new Map<PathResolution, Alternative>();
    for (const each of suppliedByGlobs(module, name, namespace, { isFollowed: isPublic })) {
      const known = byTarget.get(each.target);
      if (each.visibility === "public") byTarget.set(each.target, known ? joined(known, each) : each);
    }
    return [...byTarget.values()];
  },
);

function isPublic({ use }: ImportDef): boolean {
  return use.item.visibility === "public";
}

function suppliedByGlobs(
  scope: ItemScope,
  name: string,
  namespace: Namespace,
  { isFollowed, keepsVisibility }: { isFollowed?: (glob: ImportDef) => boolean; keepsVisibility?: boolean } = {},
): Alternative[] {
  const globsIn = (holder: ItemScope): readonly ImportDef[] =>
    namespace === "macro" ? writtenNames(holder).globs : globsOf(holder);
  const found: Alternative[] = [];
  const take = (route: GlobRoute, candidates: readonly Alternative[]): void => {
    for (const each of candidates) {
      if (!passesAlong(route, each.visibility)) continue;
      let first = route;
      while (first.outer) first = first.outer;
      const exported = keepsVisibility ? "public" : resolveVisibility(first.glob.use.item.visibility, scope.module);
      found.push(alternative(each.target, under(route.guard, each), narrower(exported, each.visibility)));
    }
  };
  const visit = (route: GlobRoute): boolean => {
    const { source } = route;
    if (source?.kind === "adt") take(route, variantsIn(source, name, namespace));
    if (source?.kind !== "module" || !maySupply(source, route, name) || isUnreadable(source)) return false;
    if (namespace !== "macro" && importsOnlyForItself(source, route, name, scope)) return false;
    const own = declaredIn(source, name, namespace);
    take(route, own);
    if (isSettled(own) || source.crate === scope.crate) return !isSettled(own);
    if (globsIn(source).some(isPublic)) take(route, exportedThroughGlobs(source, name, namespace));
    return false;
  };
  followGlobs(scope, visit, (holder) => {
    const globs = globsThatMaySupply(holder, globsIn(holder), name, scope.module);
    return isFollowed ? globs.filter(isFollowed) : globs;
  });
  return found;
}

/**
 * Whether the source may supply the name to the glob. The file's text cannot rule that out if the glob is inside the
 * source, where private globs reach it too, or if the source is a crate root, which also has the exported macros.
 */
function maySupply(source: Module, { glob }: GlobRoute, name: string): boolean {
  if (!source.parent || includes(source, glob.use.module)) return true;
  return source.file()?.mayExport(name, () => isExternalCrate(source.crate)) !== false;
}

/**
 * Whether the source has the name, if at all, only through imports that are invisible along the route, and all its globs are
 * invisible too. Such a source supplies nothing, and following its imports would mostly lead back to the lookup in
 * progress.
 */
function importsOnlyForItself(source: Module, route: GlobRoute, name: string, user: ItemScope): boolean {
  const isHidden = (entry: ItemDef | ImportDef): boolean =>
    entry.kind === "import" &&
    entry.use.ownPresence === true &&
    !passesAlong(route, resolveVisibility(entry.use.head.visibility, source));
  const { entries, unnoted, globs, suspected } = writtenNames(source);
  const namesakes = (includes(source, user.module) ? entries : unnoted).get(name) ?? [];
  if (!shortcuts.enabled || !namesakes.every(isHidden) || !globs.every(isHidden) || suspected.has(name)) return false;
  const expanded = expandedNames(source);
  return !expanded.entries.has(name) && !expanded.suspected.has(name) && expanded.globs.every(isHidden);
}

/** Globs do not shadow one another, so in code that compiles, a glob that certainly supplies the name decides it. */
function merge(found: readonly Alternative[]): readonly Alternative[] {
  const certain = found.filter(({ target, condition }) => condition === true && isDef(target));
  const first = certain.find(({ presence }) => presence === true) ?? certain[0];
  if (!first) return found;
  const candidates = [...new Set(certain.map(({ target }) => target).filter(isDef))];
  return candidates.length > 1 ? [{ ...first, target: { kind: "ambiguous", candidates } }] : [first];
}
