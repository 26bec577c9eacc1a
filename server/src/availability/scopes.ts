/**
 * The suppliers of a name in one module or block. An import supplies its name wherever it is compiled, and is not
 * followed: if it leads nowhere, the import is the first cause. Where in doubt, a supplier is listed.
 */
import { IDENTITY_MACRO } from "../expand/conditional";
import { isExternalCrate } from "../expand/definition";
import { ALWAYS, type Guard, joined, type Namespace, under } from "../names/alternatives";
import { flattenedChildren, isSwitchedOff } from "../names/children";
import type { AdtDef, ImportDef, ItemDef, Module } from "../names/defs";
import { fileGuardOf } from "../names/existence";
import { areManyGlobs } from "../names/glob-filters";
import { ancestorBehindGlob, globsOf } from "../names/globs";
import { globSource } from "../names/imports";
import { expandItems, guardInScope, selectedMacro } from "../names/item-macros";
import { isStrayFile, isUnreadable, mayDeclareIn } from "../names/lookup";
import { exportedMacros } from "../names/macro-scope";
import { listsByName } from "../names/members";
import { expandedNames, type ItemScope, isPrivateImport, switchedOffNames, writtenNames } from "../names/name-table";
import { hasKnownShape, mayBeRewritten, rewriterOf } from "../names/procedural";
import { submodulesOf } from "../names/submodules";
import { includes, resolveVisibility } from "../names/visibility";
import { implies } from "../project/conditions";
import { isStandardCrate, mayBeInModule } from "../project/standard-names";
import { query } from "../query/database";
import { hasWord, type MacroCall } from "../syntax";
import { whenMacrosApply } from "./attribute-macros";
import { conditionalDerivesOf } from "./derives";
import {
  BEFORE_COSTLY,
  declaredBy,
  declaredWith,
  EVERYWHERE,
  mayBeIn,
  type Supplier,
  together,
  unless,
} from "./supplier";

/** The items and imports of that name. */
export function* declarationsIn(
  scope: ItemScope,
  name: string,
  namespace: Namespace,
  isLeftOut?: (entry: ItemDef | ImportDef) => boolean,
): Generator<Supplier> {
  for (const entry of entriesNamed(scope, name))
    if (!isLeftOut?.(entry) && mayDeclareIn(entry, namespace)) yield supplierOf(entry);
  if (namespace !== "macro" || scope !== scope.crate.root) return;
  for (const macro of exportedMacros(scope.crate, name)) yield declaredBy(macro.via, macro);
}

/**
 * The entries of that name in all of a scope's tables. In a buffer they are memoised by name, so that an edit to one
 * declaration does not concern the users of its neighbours. Elsewhere that would only take memory.
 */
export function entriesNamed(scope: ItemScope, name: string): Iterable<ItemDef | ImportDef> {
  const isInBuffer = scope.kind === "module" && (scope.file() ?? scope.anchor.file).isOpen;
  return isInBuffer ? memoisedEntries(scope, name) : entriesInTables(scope, name);
}

const memoisedEntries = listsByName("entries of a name", (scope: ItemScope, name) => [...entriesInTables(scope, name)]);

function* entriesInTables(scope: ItemScope, name: string): Generator<ItemDef | ImportDef> {
  for (const table of [writtenNames, expandedNames, switchedOffNames]) yield* table(scope).entries.get(name) ?? [];
}

export function supplierOf(entry: ItemDef | ImportDef): Supplier {
  const def = entry.kind === "import" ? entry.use : entry;
  const guard = def.kind === "module" ? under(guardInScope(def), fileGuardOf(def)) : guardInScope(def);
  const supplier = declaredBy(guard.via, guard);
  return def.kind === "extern-crate" && isStandardCrate(def.item.crate)
    ? { ...supplier, standardCrate: def.item.crate }
    : supplier;
}

export function variantsNamed(adt: AdtDef, name: string): Supplier[] {
  if (!hasKnownShape(adt) || adt.variantsNamed(name).some(({ presence }) => presence === true)) return [EVERYWHERE];
  const variants = adt.item.kind === "EnumItem" ? adt.item.variants : [];
  return variants.filter((each) => each.name.text === name).map(({ attributes }) => declaredWith(adt, attributes));
}

/** What a scope's globs bring, and what in it or behind them may have any name. */
export function* othersIn(scope: ItemScope, name: string, namespace: Namespace): Generator<Supplier> {
  yield BEFORE_COSTLY;
  yield* declarationsBehindGlobs(scope, `${namespace} ${name}`);
  yield BEFORE_COSTLY;
  const { sources, unknown } = globReachOf(scope);
  yield* unknown;
  for (const [source, route] of sources) {
    if (source.kind === "adt") continue;
    if (source.kind === "module" && source.crate.isStandardLibrary && !mayBeInModule(pathOf(source), name)) continue;
    for (const { call, ...opaque } of opaquePartsOf(source)) {
      const verdict = call ? mayWrite(call, name, namespace) : "maybe";
      if (verdict !== "no") yield { ...together(route, opaque), needsView: opaque.needsView && verdict === "maybe" };
    }
  }
}

/** The names that lead from the root of its crate to a module. */
export function pathOf(module: Module): string[] {
  return module.parent ? [...pathOf(module.parent), module.name] : [];
}

/** The key is a namespace and a name. */
const declarationsBehindGlobs: (scope: ItemScope, key: string) => readonly Supplier[] = listsByName(
  "declarations behind globs",
  (scope: ItemScope, key: string): Supplier[] => {
    const [namespace, name] = key.split(" ") as [Namespace, string];
    const parent = declarationsIn(scope, name, namespace).next().done ? parentWithSameReach(scope) : undefined;
    if (parent) {
      const own = [...declarationsIn(parent, name, namespace)];
      const all = own.includes(EVERYWHERE) ? own : [...own, ...declarationsBehindGlobs(parent, key)];
      return all.includes(EVERYWHERE) ? [EVERYWHERE] : all;
    }
    const suppliers: Supplier[] = [];
    for (const { source, route, isAround, words } of sourcesBehindGlobs(scope)) {
      if (words && !words.mayHave(name)) continue;
      for (const each of source.kind === "adt"
        ? variantsNamed(source, name)
        : declarationsIn(source, name, namespace, isAround ? undefined : isPrivateImport)) {
        const supplier = throughGlob(route, each);
        if (supplier === EVERYWHERE) return [supplier];
        suppliers.push(supplier);
      }
    }
    return suppliers;
  },
);

/** With the words of each source that has no other names for the scope, if there are so many that this pays. */
const sourcesBehindGlobs = query("sources behind globs", (scope: ItemScope) => {
  const others = [...globReachOf(scope).sources].filter(([source]) => source !== scope);
  return others.map(([source, route]) => {
    const isAround = source.kind !== "module" || includes(source, scope.module);
    const isFiltered = !isAround && source.parent && areManyGlobs(others.length);
    return { source, route, isAround, words: isFiltered ? source.file()?.wordsOfExports() : undefined };
  });
});

/** The parent of a module, if the module's globs reach just the parent and all that the parent's globs reach. */
function parentWithSameReach(scope: ItemScope): ItemScope | undefined {
  const parent = ancestorBehindGlob(scope);
  if (!parent || scope.kind !== "module" || scope.parent !== parent || fileGuardOf(parent) !== ALWAYS) return undefined;
  // A module inside this one may have a glob that this one sees and its parent does not.
  return switchedOffNames(scope).globs.length === 0 && submodulesOf(scope).length === 0 ? parent : undefined;
}

function throughGlob(route: Guard, supplier: Supplier): Supplier {
  if (route.presence === true && route.condition === true) return supplier;
  return { ...declaredBy(route.via, route), ...supplier, ...together(route, supplier) };
}

/** What an unexpanded call does with a name. A branch of `cfg_if!` is its own input, so its words tell. */
function mayWrite(call: UnexpandedCall, name: string, namespace: Namespace): "yes" | "maybe" | "no" {
  const macro = call.path?.segments.at(-1)?.name;
  if (macro === IDENTITY_MACRO) return hasWord(call.input, name) ? "yes" : /[*!]/.test(call.input) ? "maybe" : "no";
  // Otherwise a call of a macro that is absent would be taken to supply that macro.
  return namespace !== "macro" || macro === "include" || hasWord(call.input, name) ? "maybe" : "no";
}

type UnexpandedCall = Pick<MacroCall, "input"> & Partial<Pick<MacroCall, "path">>;

type OpaquePart = Supplier & { readonly call?: UnexpandedCall };

interface GlobReach {
  /** The scope itself, and each module or enum whose names reach it, with the guard of all the routes there. */
  readonly sources: ReadonlyMap<ItemScope | AdtDef, Guard>;
  /** The globs that lead where we cannot follow. */
  readonly unknown: readonly Supplier[];
}

export const globReachOf: (scope: ItemScope) => GlobReach = query("reach of globs", (scope: ItemScope): GlobReach => {
  const sources = new Map<ItemScope | AdtDef, Guard>([[scope, ALWAYS]]);
  const unknown: Supplier[] = [];
  const isVisible = ({ use }: ImportDef): boolean =>
    includes(resolveVisibility(use.item.visibility, use.module), scope.module);
  // A source comes round again whenever another route adds to its guard.
  const pending = [scope];
  for (const holder of pending) {
    const outer = sources.get(holder) ?? ALWAYS;
    for (const glob of switchedOffNames(holder).globs.filter(isVisible))
      unknown.push(mayBeIn(under(outer, guardInScope(glob.use))));
    for (const glob of globsOf(holder).filter(isVisible)) {
      const route = under(outer, guardInScope(glob.use));
      const found = globSource(glob);
      if (!found) {
        unknown.push({ ...mayBeIn(route), glob });
        continue;
      }
      // Where the source is another or is not there, nothing is known of the glob.
      const there = found.target.kind === "module" ? under(found, fileGuardOf(found.target)) : found;
      if (there.presence !== true)
        unknown.push({ ...together(route, unless(there)), needsView: !isExternalCrate(found.target.crate), glob });
      const known = sources.get(found.target);
      if (known && implies(route.presence, known.presence) && implies(route.condition, known.condition)) continue;
      sources.set(found.target, known ? joined(known, route) : route);
      if (found.target.kind === "module" && !found.target.crate.isStandardLibrary) pending.push(found.target);
    }
  }
  return { sources, unknown };
});

/** What may declare names in a scope that we cannot see. */
export const opaquePartsOf: (scope: ItemScope) => readonly OpaquePart[] = query("opaque parts", (scope: ItemScope) => {
  if (scope.kind === "module" && isOpaque(scope)) return [EVERYWHERE];
  const statements =
    scope.kind === "block" ? scope.unexpanded.map((input) => ({ ...EVERYWHERE, call: { input } })) : [];
  const isOwn = !isExternalCrate(scope.crate);
  const live = flattenedChildren(scope).flatMap((def): OpaquePart[] => {
    const isDamaged = def.kind === "damage" || (def.kind === "use" && def.isDamaged);
    if (isDamaged) return [mayBeIn(guardInScope(def))];
    if (mayBeRewritten(def)) return [mayBeIn(together(guardInScope(def), whenMacrosApply([def]))), ...derivedBy(def)];
    if (def.kind !== "macro-call") return derivedBy(def);
    if (expandItems(def).kind !== "items") return [{ ...mayBeIn(guardInScope(def)), call: def.item.call }];
    const macro = selectedMacro(def);
    if (!macro || macro.presence === true) return [];
    return [{ ...together(guardInScope(def), unless(macro)), needsView: isOwn, call: def.item.call }];
  });
  const off = switchedOffNames(scope).calls.map((call) => ({
    ...mayBeIn(guardInScope(call)),
    needsView: isOwn,
    call: call.item.call,
  }));
  return [...statements, ...live, ...off];
});

function derivedBy(def: ItemDef): Supplier[] {
  return def.kind === "adt" ? conditionalDerivesOf(def).map((derive) => together(guardInScope(def), derive)) : [];
}

/** The built-in library declares only a part of each module. */
function isOpaque(module: ItemScope & { readonly kind: "module" }): boolean {
  return (
    module.crate.isStandardLibrary ||
    isUnreadable(module) ||
    isSwitchedOff(module) ||
    isStrayFile(module) ||
    !!rewriterOf(module)
  );
}
