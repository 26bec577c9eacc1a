/**
 * Resolves the macro that a call names. A `macro_rules!` is in scope from its definition to the end of its block or
 * module, in the modules declared after it, and beyond the end of a module marked `#[macro_use]`. A macro that is not
 * in scope this way is found by path like any item.
 */
import { isExternalCrate } from "../expand/definition";
import type { ActiveAttribute } from "../project/cfg";
import { anyOf, implies } from "../project/conditions";
import { query, sameElements } from "../query/database";
import { hasWord, type Path } from "../syntax";
import {
  ALWAYS,
  type Alternative,
  alternative,
  dependOnGuard,
  guardOf,
  isSettled,
  NO_ALTERNATIVES,
  sameAlternatives,
  select,
  under,
} from "./alternatives";
import { childrenOf, flattenedChildren } from "./children";
import type { Crate } from "./crate";
import type { ItemDef, MacroDef, Module } from "./defs";
import { externCrate, externPrelude } from "./extern-prelude";
import { declaredIn, lookUp } from "./lookup";
import { type ItemScope, writtenNames } from "./name-table";
import { firstSegment, followSegments, itemScopesAround, pathKeyword } from "./resolve";
import type { Scope } from "./scope";
import { standardMacro } from "./standard-macro-names";
import { mayMentionBelow, submodulesOf } from "./submodules";

/** Undefined if the macro cannot be found, or is procedural. */
export function resolveMacro(scope: Scope, path: Path): MacroDef | undefined {
  const found = selectMacro(scope, path);
  if (found) dependOnGuard(found);
  return found?.target.kind === "macro" ? found.target : undefined;
}

export function selectMacro(scope: Scope, path: Path): Alternative | undefined {
  return select(macroAlternatives(scope, path), scope.condition);
}

export function macroAlternatives(scope: Scope, path: Path): readonly Alternative[] {
  const [only, more] = path.segments;
  return only && !more ? macrosNamed(scope, only.name, path.start) : macrosAt(scope, path);
}

/**
 * Resolves a macro's path. Its first name is resolved like that of an import, so that a call in item position does not
 * depend on the expansions of the calls beside it.
 */
function macrosAt(scope: Scope, path: Path): readonly Alternative[] {
  const [first, ...rest] = path.segments;
  const isWritten = (name: string): boolean => itemScopesAround(scope).some((outer) => writes(outer)(name));
  const mayBeCrate = first && !path.global && !pathKeyword(first.name, scope) && !isWritten(first.name);
  const library = mayBeCrate ? externPrelude(scope.crate, first.name) : NO_ALTERNATIVES;
  const start = library.length > 0 || !first ? library : firstSegment(scope, path.global, first.name, "type");
  return followSegments(
    start,
    rest.map(({ name }) => name),
    "macro",
    scope.condition,
  );
}

export function macrosNamed(scope: Scope, name: string, offset: number): readonly Alternative[] {
  const standard = standardMacro(scope.crate, "", name);
  const textual = textualMacros(scope, name, offset);
  // A macro under an unknown `cfg` shadows the standard macro of the same name only where that `cfg` holds.
  if (textual.length > 0) return [...textual, ...standard];
  // rustc lets no glob or expansion shadow a macro of the preludes, so globs and expansions can be searched last.
  const scopes = itemScopesAround(scope);
  for (const outer of scopes.filter((each) => writes(each)(name))) {
    // A full lookup would expand the calls beside this one, which may be in the middle of being expanded.
    const found = scope.kind === "macro-call" ? declaredIn(outer, name, "macro") : lookUp(outer, name, "macro");
    if (found.length > 0) return found;
  }
  const imported = macroUsePrelude(scope.crate)(name);
  if (imported.length > 0 || standard.length > 0) return imported.length > 0 ? imported : standard;
  for (const outer of scopes) {
    const found = lookUp(outer, name, "macro");
    if (found.length > 0) return found;
  }
  return isExternalCrate(scope.crate) ? NO_ALTERNATIVES : leftFromWithin(scope.module)(name);
}

/** The `macro_rules!` of that name that precede a position, nearest first. `offset` is the position within a block. */
export function textualMacros(scope: Scope, name: string, offset?: number): readonly Alternative[] {
  const found: Alternative[] = [];
  for (let inner: Scope | undefined, outer: Scope | undefined = scope; outer; inner = outer, outer = outer.container) {
    if (outer.kind === "block") {
      const limit = offset ?? (scope.kind === "block" ? 0 : scope.item.start);
      found.push(
        ...definedBy(
          macroSources(outer).filter((source) => source.item.start <= limit),
          name,
        ),
      );
    } else if (inner && inner.kind !== "block" && macroSources(outer).length > 0) {
      found.push(...macrosBefore(inner)(name));
    }
    if (isSettled(found)) break;
  }
  return found;
}

/**
 * Whether a scope declares a name directly. It is memoised by name, so that a body does not depend on all of its
 * module's names.
 */
const writes = query("writes", (scope: ItemScope) =>
  scope.db.table("writes name", (name: string) => writtenNames(scope).entries.has(name), { onCycle: () => false }),
);

function mayDefineMacros(input: string): boolean {
  return hasWord(input, "macro_rules") || hasWord(input, "macro_use");
}

const isMacroUseAttribute = ({ name }: ActiveAttribute): boolean => name === "macro_use";

function isMacroUse(def: ItemDef): boolean {
  return def.attributes.some(isMacroUseAttribute);
}

/** The children of a scope that can put a macro in scope for the items after them. */
const macroSources = query(
  "macro sources",
  (scope: Scope): readonly ItemDef[] =>
    scope.kind !== "module" && scope.kind !== "block" && scope.kind !== "macro-call"
      ? []
      : childrenOf(scope).filter(
          (def) =>
            def.kind === "macro" ||
            (def.kind === "module" && isMacroUse(def)) ||
            (def.kind === "macro-call" && mayDefineMacros(def.item.call.input)),
        ),
  { equals: sameElements, onCycle: () => [] },
);

const positionsIn = query(
  "positions",
  (scope: Scope): ReadonlyMap<ItemDef, number> => new Map(childrenOf(scope).map((def, index) => [def, index])),
  { onCycle: () => new Map() },
);

function byName<K extends Pick<ItemDef, "db">>(
  label: string,
  compute: (key: K, name: string) => readonly Alternative[],
): (key: K) => (name: string) => readonly Alternative[] {
  return query(label, (key: K) =>
    key.db.table(label, (name: string) => compute(key, name), {
      equals: sameAlternatives,
      onCycle: (): readonly Alternative[] => [],
    }),
  );
}

const macrosBefore = byName("macros before", (def: ItemDef, name) => {
  if (!def.container) return NO_ALTERNATIVES;
  const positions = positionsIn(def.container);
  const position = positions.get(def) ?? 0;
  return definedBy(
    macroSources(def.container).filter((source) => (positions.get(source) ?? 0) < position),
    name,
  );
});

const macrosLeftBy = byName("macros left", (def: ItemDef, name) => definedBy(macroSources(def), name));

/**
 * The macros that leak out of sibling modules, and the siblings of enclosing modules, through `#![macro_use]` at the
 * top of their files. Finding them means reading all those files, so this is tried only for a macro that is found
 * nowhere else.
 */
const leftFromWithin: (module: Module) => (name: string) => readonly Alternative[] = byName(
  "macros left from within",
  (module: Module, name) => {
    const leavesMacros = (def: ItemDef): boolean =>
      def.kind === "module" &&
      def.file()?.outlineMayMention("macro_use") === true &&
      def.allAttributes().some(isMacroUseAttribute);
    const found = definedBy(childrenOf(module).filter(leavesMacros), name);
    return found.length > 0 || !module.parent ? found : leftFromWithin(module.parent)(name);
  },
);

function definedBy(sources: readonly ItemDef[], name: string): readonly Alternative[] {
  const found: Alternative[] = [];
  for (const source of sources.toReversed()) {
    if (source.kind === "macro") {
      if (source.name === name) found.push(alternative(source, guardOf(source)));
    } else {
      // The guard of a macro in a call's expansion already includes the guard of the call.
      const outer = source.kind === "module" ? guardOf(source) : ALWAYS;
      for (const inner of macrosLeftBy(source)(name)) found.push(under(outer, inner));
    }
    if (isSettled(found)) break;
  }
  return found;
}

/** The `#[macro_export]` macros of that name, which belong to the crate's root wherever they are written. */
export function exportedMacros(crate: Crate, name: string): readonly Alternative[] {
  return exportsOf(crate)(name);
}

/**
 * Macros that are written directly are searched first, since that needs no expansion. Expanding a call that declares a
 * module may itself need an exported macro, and in such a cycle the answer would depend on the order of the queries.
 */
const exportsOf = byName("exported macros", (crate: Crate, name) => {
  const written = searchExports(crate, name, childrenOf, childrenOf);
  const isComplete = implies(true, anyOf(written.map(({ condition }) => condition)));
  return isComplete ? written : searchExports(crate, name, submodulesOf, expandedForExports);
});

type Listing = (module: Module) => readonly ItemDef[];

function searchExports(crate: Crate, name: string, modulesIn: Listing, macrosIn: Listing): Alternative[] {
  const found: Alternative[] = [];
  const modules = [crate.root];
  for (const module of modules) {
    if (!mayMentionBelow(module, "macro_export")) continue;
    for (const def of macrosIn(module)) {
      if (def.kind !== "macro" || def.name !== name || !def.attributes.some(isMacroExport)) continue;
      const { condition, presence } = def;
      found.push(alternative(def, { condition, presence, via: presence === true ? [] : [def] }));
    }
    if (isSettled(found)) break;
    modules.push(...modulesIn(module).filter((def) => def.kind === "module"));
  }
  return found;
}

export const isMacroExport = ({ name }: ActiveAttribute): boolean => name === "macro_export";

const expandedForExports = query(
  "exports",
  (module: Module): readonly ItemDef[] =>
    flattenedChildren(module, (input) => hasWord(input, "macro_export")).filter(({ kind }) => kind === "macro"),
  { equals: sameElements, onCycle: () => [] },
);

/** The macros that `#[macro_use] extern crate` imports. */
const macroUsePrelude = byName("macro_use", (crate: Crate, name) => {
  for (const def of childrenOf(crate.root)) {
    const source = def.kind === "extern-crate" && isMacroUse(def) ? externCrate(crate, def.item.crate) : undefined;
    const found = source?.kind === "module" && !source.crate.isStandardLibrary ? lookUp(source, name, "macro") : [];
    if (found.length > 0) return found.map((each) => under({ ...guardOf(def), condition: true }, each));
  }
  return NO_ALTERNATIVES;
});
