/** Resolves paths and single names from a scope. */

import { crateNamedBy } from "../expand/dollar-crate";
import type { Condition } from "../project/conditions";
import type { Path } from "../syntax";
import {
  type Alternative,
  certainly,
  choose,
  isSettled,
  type Namespace,
  NO_ALTERNATIVES,
  type PathResolution,
  PROC_MACRO_ROOT,
  select,
  tablesByNamespace,
  UNRESOLVED,
  under,
} from "./alternatives";
import type { Crate } from "./crate";
import type { Def, Module } from "./defs";
import { externPrelude } from "./extern-prelude";
import { isDef, isOpen, lookUp, variantsIn } from "./lookup";
import type { ItemScope } from "./name-table";
import type { Scope } from "./scope";

/** Resolves a single name, ignoring local variables. Returns undefined if no visible definition has that name. */
export function resolveName(
  scope: Scope,
  name: string,
  namespace: Namespace,
  assumption: Condition = scope.condition,
): PathResolution | undefined {
  return choose(lookUpInScope(scope, name, namespace), assumption);
}

/** Searches the blocks around a scope, the generic parameters, the module and the preludes. */
export function lookUpInScope(scope: Scope, name: string, namespace: Namespace): readonly Alternative[] {
  let found = NO_ALTERNATIVES;
  for (let outer: Scope | undefined = scope; outer; outer = outer.container) {
    if (outer.kind === "module" || outer.kind === "block") {
      const here = outer.kind === "module" ? moduleNames(outer, name, namespace) : lookUp(outer, name, namespace);
      found = found.length > 0 ? [...found, ...here] : here;
      if (outer.kind === "module" || isSettled(here)) break;
    } else if ("params" in outer && namespace !== "macro") {
      const param = outer.params.find((candidate) => candidate.name === name);
      if (param && (namespace === "type" || param.syntax?.constType)) return certainly(param);
    }
  }
  return found;
}

/** Looks up a name among a module's own names, and then in the preludes. */
const moduleNames = tablesByNamespace("name in scope", (module: Module, name, namespace) => {
  const own = lookUp(module, name, namespace);
  if (isSettled(own) || hasNoPrelude(module)) return own;
  const crates = namespace === "type" ? externPrelude(module.crate, name) : NO_ALTERNATIVES;
  return [...own, ...(crates.length > 0 ? crates : preludeAlternatives(module.crate, name, namespace))];
});

function hasNoPrelude(module: Module): boolean {
  const isMarked = module.allAttributes().some(({ name }) => name === "no_implicit_prelude");
  return isMarked || (module.parent !== undefined && hasNoPrelude(module.parent));
}

export function preludeAlternatives(from: Crate, name: string, namespace: Namespace): readonly Alternative[] {
  const prelude = lookUp(from.standardLibrary.root, "prelude", "type")[0]?.target;
  if (prelude?.kind !== "module" || namespace === "macro") return NO_ALTERNATIVES;
  return isOfLaterEdition(name, from) ? NO_ALTERNATIVES : lookUp(prelude, name, namespace);
}

/** Whether this module's prelude has a name of the built-in prelude, which lists the names of all editions. */
export function isInPreludeOf(module: Module, name: string): boolean {
  return !isOfLaterEdition(name, module.crate) && !hasNoPrelude(module);
}

function isOfLaterEdition(name: string, crate: Crate): boolean {
  return (PRELUDE_SINCE.get(name) ?? 2015) > crate.edition && !crate.isStandardLibrary;
}

const PRELUDE_SINCE: ReadonlyMap<string, number> = new Map([
  ["TryFrom", 2021],
  ["TryInto", 2021],
  ["FromIterator", 2021],
  ["Future", 2024],
  ["IntoFuture", 2024],
]);

/** The blocks around a scope, innermost first, and then its module. */
export function itemScopesAround(scope: Scope): ItemScope[] {
  const scopes: ItemScope[] = [];
  for (let outer: Scope | undefined = scope; outer; outer = outer.container) {
    if (outer.kind === "block" || outer.kind === "module") scopes.push(outer);
    if (outer.kind === "module") break;
  }
  return scopes;
}

/** Whether a name that does not resolve here may still be declared by an unresolved glob or an unexpanded macro. */
export function mayHideNames(scope: Scope): boolean {
  return itemScopesAround(scope).some(isOpen);
}

/** The module that `self`, `super`, `crate` or `$crate` stands for at the start of a path. */
export function pathKeyword(name: string, scope: Scope): PathResolution | undefined {
  if (name === "self") return scope.module;
  if (name === "super") return scope.module.parent ?? UNRESOLVED;
  if (name === "crate") return scope.crate.root;
  const id = crateNamedBy(name);
  return id === undefined ? undefined : (scope.crate.graph.crateWithId(id, scope.crate)?.root ?? UNRESOLVED);
}

/** The alternatives for `parent::name`, as far as name resolution can tell without types. */
export function childAlternatives(parent: PathResolution, name: string, namespace: Namespace): readonly Alternative[] {
  if (parent.kind === "adt") return variantsIn(parent, name, namespace);
  if (parent === PROC_MACRO_ROOT && namespace !== "macro") return NO_ALTERNATIVES;
  if (parent.kind !== "module") return certainly(UNRESOLVED);
  if (name !== "super" && name !== "self") return lookUp(parent, name, namespace);
  return namespace === "type" ? certainly(pathKeyword(name, parent) ?? UNRESOLVED) : NO_ALTERNATIVES;
}

/** Resolves the remaining segments of a path. Each alternative has the guards of the modules that lead to it. */
export function followSegments(
  start: readonly Alternative[],
  segments: readonly string[],
  namespace: Namespace,
  assumption: Condition,
): readonly Alternative[] {
  let found = start;
  for (const [index, name] of segments.entries()) {
    const parent = select(found, assumption);
    const children = childAlternatives(
      parent?.target ?? UNRESOLVED,
      name,
      index === segments.length - 1 ? namespace : "type",
    );
    // Wherever this view compiles the path, its parent must exist, so only the parent's presence is added.
    found =
      parent && parent.presence !== true
        ? children.map((child) => under({ ...parent, condition: true }, child))
        : children;
  }
  return found;
}

/** The alternatives for the first name of a path outside an import. `isGlobal` says that `::` precedes it. */
export function firstSegment(
  scope: Scope,
  isGlobal: boolean,
  name: string,
  namespace: Namespace,
): readonly Alternative[] {
  if (isGlobal) return globalAlternatives(scope.crate, name, namespace);
  const keyword = namespace === "type" ? pathKeyword(name, scope) : undefined;
  return keyword ? certainly(keyword) : lookUpInScope(scope, name, namespace);
}

export interface PathStart {
  /** Undefined if the first segment is not declared, which is so for `Self` and the primitive types. */
  readonly target: PathResolution | undefined;
  /** How many segments were resolved. The remaining segments name members of a type or trait. */
  readonly length: number;
}

/** Follows a path through modules, and stops at the first segment that is not a module. */
export function resolvePathStart(
  scope: Scope,
  { global, segments }: Pick<Path, "global" | "segments">,
  namespace: Namespace,
  assumption: Condition = scope.condition,
): PathStart {
  let target: PathResolution | undefined;
  let length = 0;
  for (const { name } of segments) {
    const space = length === segments.length - 1 ? namespace : "type";
    if (length === 0) {
      target = choose(firstSegment(scope, global, name, space), assumption);
    } else if (target?.kind === "module") {
      target = choose(childAlternatives(target, name, space), assumption) ?? UNRESOLVED;
    } else {
      break;
    }
    length++;
  }
  return { target, length };
}

function globalAlternatives(crate: Crate, name: string, namespace: Namespace): readonly Alternative[] {
  const atRoot = crate.edition === 2015 ? lookUp(crate.root, name, namespace) : NO_ALTERNATIVES;
  return atRoot.length > 0 ? atRoot : externPrelude(crate, name);
}

/** An item of the built-in standard library, by its path there: `option::Option`. */
export function standardItem(from: Crate, path: string): Def | undefined {
  let target: PathResolution | undefined = from.standardLibrary.root;
  for (const name of path.split("::")) target = target && childAlternatives(target, name, "type")[0]?.target;
  return isDef(target) ? target : undefined;
}
