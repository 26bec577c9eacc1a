/** What one name stands for in one module or block: its own items and imports first, then its globs. */

import { isOnlyRead } from "../expand/definition";
import { anyOf, both, type Condition } from "../project/conditions";
import { query, sameElements } from "../query/database";
import { shortcuts } from "../support/shortcuts";
import {
  type ByName,
  type Candidate,
  certainly,
  isSettled,
  type Namespace,
  NO_CANDIDATES,
  type PathResolution,
  tablesByNamespace,
  UNRESOLVED,
} from "./candidates";
import { representativeOf } from "./cfg-duplicates";
import type { AdtDef, Def, ImportDef, ItemDef, Module } from "./defs";
import { externCrate } from "./extern-prelude";
import { markGatesOn } from "./gates";
import { globSource, importedBy, markGatesOfGlob } from "./imports";
import { exportedMacros } from "./macro-scope";
import { expandedNames, type ItemScope, mayImport, type NameTable, writtenNames } from "./name-table";
import { hasKnownShape, mayAddItems, rewriterOf } from "./procedural";
import { standardMacro } from "./standard-macro-names";
import { audienceOf, constructorAudience, includes, narrower } from "./visibility";

export const lookUp: ByName<ItemScope> = tablesByNamespace("name", search);

/** As `lookUp`, but not memoised, and blind to one import: `use foo::foo;` must not find itself. */
export function search(scope: ItemScope, name: string, namespace: Namespace, except?: ImportDef): readonly Candidate[] {
  const own = declaredIn(scope, name, namespace, except);
  return isSettled(own) ? own : [...own, ...throughGlobs(scope, name, namespace)];
}

export function declaredIn(
  scope: ItemScope,
  name: string,
  namespace: Namespace,
  except?: ImportDef,
): readonly Candidate[] {
  if (scope.kind === "module" && isUnreadable(scope)) return certainly(UNRESOLVED);
  if (namespace === "macro" && scope.kind === "module" && scope.crate.isStandardLibrary) {
    return standardMacro(scope.crate, scope.parent ? scope.name : "", name);
  }
  const written = writtenNames(scope);
  let found = candidatesIn(written, name, namespace, except);
  const isDone = (): boolean => found.some(({ target, condition }) => condition === true && target !== UNRESOLVED);
  if (!isDone() && namespace === "macro" && scope === scope.crate.root) {
    found.push(...exportedMacros(scope.crate, name));
  }
  // The calls in this scope may be waiting for this very macro, so they are expanded only if they may be what imports it.
  if (!isDone() && (namespace !== "macro" || (found.length === 0 && mayImport(written, name)))) {
    const expanded = expandedNames(scope);
    found = [...found, ...candidatesIn(expanded, name, namespace, except)];
    if (found.length === 0 && (written.suspected.has(name) || expanded.suspected.has(name))) {
      return certainly(UNRESOLVED);
    }
  }
  if (found.length < 2) return found;
  // An import that cannot be followed may be of another namespace; if the code compiles, it must be.
  const known = found.filter(({ target }) => target !== UNRESOLVED);
  const doubtful = found.filter(({ target, condition }) => target === UNRESOLVED && condition !== true);
  if (known.length === 0) return found;
  // Two that are both certain clash, and it is not for us to say which was meant.
  const certain = new Set(known.filter(({ condition }) => condition === true).map(({ target }) => target));
  return certain.size > 1 ? certainly(UNRESOLVED) : [...known, ...doubtful];
}

function isUnreadable(module: Module): boolean {
  return !module.item.items && !hasSource(module);
}

const hasSource = query("has source", (module: Module): boolean => module.file()?.summary() !== undefined);

function candidatesIn(table: NameTable, name: string, namespace: Namespace, except?: ImportDef): Candidate[] {
  const found: Candidate[] = [];
  const entries = table.entries.get(name) ?? [];
  for (const entry of entries) {
    if (entry === except) continue;
    const def = entry.kind === "import" ? entry.use : entry;
    markGatesOn(def);
    const targets =
      entry.kind === "import" ? importedBy(entry, namespace) : declaredBy(representativeOf(entry, entries), namespace);
    for (const { target, condition } of targets) {
      const declared = audienceOf(def.item.visibility, def.container?.module ?? def.module);
      const audience =
        def.kind === "adt" && target.kind === "variant" ? constructorAudience(target, declared) : declared;
      found.push({ target, condition: both(def.ownCondition, condition), audience });
    }
  }
  return found;
}

function declaredBy(def: ItemDef, namespace: Namespace): readonly Candidate[] {
  const target = targetOf(def, namespace);
  return target ? certainly(target) : NO_CANDIDATES;
}

function targetOf(def: ItemDef, namespace: Namespace): PathResolution | undefined {
  switch (def.kind) {
    case "adt":
      if (namespace === "type") return def;
      return namespace === "value" && def.item.kind === "StructItem" && def.item.shape !== "record"
        ? def.variants[0]
        : undefined;
    case "module":
    case "trait":
    case "alias":
      return namespace === "type" ? def : undefined;
    case "extern-crate":
      return namespace === "type" ? (externCrate(def.crate, def.item.crate) ?? UNRESOLVED) : undefined;
    case "function":
    case "const":
      return namespace === "value" ? def : undefined;
    case "macro":
      // `macro_rules!` is scoped by position, not by name.
      return namespace === "macro" && def.item.rules === undefined ? def : undefined;
    default:
      return undefined;
  }
}

export function variantsIn(adt: AdtDef, name: string, namespace: Namespace): readonly Candidate[] {
  if (adt.form !== "enum" || namespace === "macro") return NO_CANDIDATES;
  return adt
    .variantsNamed(name)
    .filter((variant) => namespace === "type" || variant.shape !== "record")
    .map((target) => ({ target, condition: target.condition, audience: "public" }));
}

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
  readonly condition: Condition;
}

/** Visits each source once, so that cycles of globs end. `visit` says whether to go on into the source's own globs. */
export function followGlobs(scope: ItemScope, visit: (route: GlobRoute) => boolean, globsIn = globsOf): void {
  const seen = new Set<ItemScope | AdtDef>([scope]);
  const pending: { holder: ItemScope; outer: GlobRoute | undefined }[] = [{ holder: scope, outer: undefined }];
  for (const { holder, outer } of pending) {
    for (const glob of globsIn(holder)) {
      if (!passesAlong(outer, audienceOf(glob.use.item.visibility, holder.module))) continue;
      const source = globSource(glob);
      if (source && seen.has(source)) continue;
      if (source) seen.add(source);
      const route = { source, glob, outer, condition: both(outer?.condition ?? true, glob.use.ownCondition) };
      if (visit(route) && source?.kind === "module") pending.push({ holder: source, outer: route });
    }
  }
}

/** A glob takes only what its own module may name. */
export function passesAlong(route: GlobRoute | undefined, audience: Candidate["audience"]): boolean {
  for (let step = route; step; step = step.outer) if (!includes(audience, step.glob.use.module)) return false;
  return true;
}

export function throughGlobs(scope: ItemScope, name: string, namespace: Namespace): readonly Candidate[] {
  const found = suppliedByGlobs(scope, name, namespace, () => true);
  return found.length < 2 ? found : merge(found);
}

/** What a module's globs give to other crates. It is the same for them all, so each search of a prelude is made once. */
const exportedThroughGlobs: ByName<Module> = tablesByNamespace(
  "exported through globs",
  (module: Module, name, namespace) => {
    const byTarget = new Map<PathResolution, Candidate>();
    for (const each of suppliedByGlobs(module, name, namespace, isPublic)) {
      const condition = anyOf([byTarget.get(each.target)?.condition ?? false, each.condition]);
      if (each.audience === "public") byTarget.set(each.target, { ...each, condition });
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
  isFollowed: (glob: ImportDef) => boolean,
): Candidate[] {
  const globsIn = (holder: ItemScope): readonly ImportDef[] =>
    namespace === "macro" ? writtenNames(holder).globs : globsOf(holder);
  const found: Candidate[] = [];
  const take = (route: GlobRoute, candidates: readonly Candidate[]): void => {
    for (const { target, condition, audience } of candidates) {
      if (!passesAlong(route, audience)) continue;
      let first = route;
      for (let step: GlobRoute | undefined = route; step; step = step.outer) {
        markGatesOfGlob(step.glob);
        first = step;
      }
      const exported = audienceOf(first.glob.use.item.visibility, scope.module);
      found.push({ target, condition: both(route.condition, condition), audience: narrower(exported, audience) });
    }
  };
  const visit = (route: GlobRoute): boolean => {
    const { source } = route;
    if (source?.kind === "adt") take(route, variantsIn(source, name, namespace));
    if (source?.kind !== "module" || !maySupply(source, route, name) || isUnreadable(source)) return false;
    if (namespace !== "macro" && importsOnlyForItself(source, route, name)) return false;
    const own = declaredIn(source, name, namespace);
    take(route, own);
    if (isSettled(own) || source.crate === scope.crate) return !isSettled(own);
    if (globsIn(source).some(isPublic)) take(route, exportedThroughGlobs(source, name, namespace));
    return false;
  };
  followGlobs(scope, visit, (holder) => globsIn(holder).filter(isFollowed));
  return found;
}

/** A module's own private globs reach the modules inside it, and a crate's root also has the macros that it exports. */
function maySupply(source: Module, { glob }: GlobRoute, name: string): boolean {
  if (!source.parent || includes(source, glob.use.module)) return true;
  return source.file()?.mayExport(name, () => isOnlyRead(source.crate)) !== false;
}

/** Such an import matters only as it may shadow the module's globs. To follow it would mostly lead back to where we are. */
function importsOnlyForItself(source: Module, route: GlobRoute, name: string): boolean {
  const isHidden = (entry: ItemDef | ImportDef): boolean =>
    entry.kind === "import" &&
    !entry.use.nameGate &&
    !passesAlong(route, audienceOf(entry.use.item.visibility, source));
  const { entries, globs } = writtenNames(source);
  if (!shortcuts.enabled || !entries.get(name)?.every(isHidden) || !globs.every(isHidden)) return false;
  const expanded = expandedNames(source);
  return !expanded.entries.has(name) && !expanded.suspected.has(name) && expanded.globs.every(isHidden);
}

/** Globs do not shadow one another: if the code compiles and one of them surely has the name, that is the one. */
function merge(found: readonly Candidate[]): readonly Candidate[] {
  const certain = found.filter(({ target, condition }) => condition === true && isDef(target));
  const [first] = certain;
  if (!first) return found;
  const candidates = [...new Set(certain.map(({ target }) => target).filter(isDef))];
  return candidates.length > 1 ? [{ ...first, target: { kind: "ambiguous", candidates } }] : [first];
}

export function isDef(resolution: PathResolution | undefined): resolution is Def {
  return resolution !== undefined && resolution.kind !== "unknown" && resolution.kind !== "ambiguous";
}

/** Whether the scope may hold names that we cannot see. */
export const isOpen: (scope: ItemScope) => boolean = query(
  "is open",
  (scope: ItemScope): boolean => {
    let open = hasUnseenItems(scope);
    followGlobs(scope, ({ source }) => {
      open ||= !source || (source.kind === "module" ? hasUnseenItems(source) : !hasKnownShape(source));
      return !open;
    });
    return open;
  },
  { onCycle: () => true },
);

/**
 * Whether text that we cannot read supplies names to the scope. Unlike a derive or the built-in library, it may go against
 * the conventions, as the constants that bindgen writes do.
 */
export const hasUnreadSource: (scope: ItemScope) => boolean = query(
  "has unread source",
  (scope: ItemScope): boolean => {
    const isUnread = (source: ItemScope): boolean =>
      source.kind === "module" &&
      !source.crate.isStandardLibrary &&
      (isUnreadable(source) || expandedNames(source).isIncomplete);
    let found = isUnread(scope);
    followGlobs(scope, ({ source }) => {
      found ||= !source || (source.kind === "module" && isUnread(source));
      return !found;
    });
    return found;
  },
  { onCycle: () => true },
);

function hasUnseenItems(scope: ItemScope): boolean {
  if (scope.kind === "module") {
    // The built-in library declares only a part of each module, and a file that no crate reaches may be `include!`d.
    const { crate } = scope;
    if (crate.isStandardLibrary || isStrayFile(scope) || isUnreadable(scope) || rewriterOf(scope)) return true;
  }
  return writtenNames(scope).isIncomplete || expandedNames(scope).isIncomplete || mayAddItems(scope);
}

/** Whether the module is a file in a package that none of its targets reaches. */
export function isStrayFile({ crate, parent }: Module): boolean {
  if (parent) return false;
  const targets = crate.graph.project.cratesFor(crate.info.rootFile);
  return targets.length > 0 && !targets.some((target) => target.rootFile === crate.info.rootFile);
}
