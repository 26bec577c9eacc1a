/** Two definitions of one name whose `cfg`s can hold together. */
import type { Namespace } from "../names/alternatives";
import { declaredChildren } from "../names/children";
import type { Crate } from "../names/crate";
import type { ImportDef, ItemDef, Module } from "../names/defs";
import { existenceGuardOf } from "../names/existence";
import { importedBy } from "../names/imports";
import { isDef, mayDeclareIn } from "../names/lookup";
import { isMacroExport } from "../names/macro-scope";
import { homeOf } from "../names/members";
import { pathPredicatesOf } from "../names/module-files";
import { expandedNames, type ItemScope, switchedOffNames, writtenNames } from "../names/name-table";
import { rewriterOf } from "../names/procedural";
import { mayMentionBelow, submodulesOf } from "../names/submodules";
import { evaluateCfg } from "../project/cfg";
import { anyOf, both, type Condition, either, isPossible } from "../project/conditions";
import { query, sameElements } from "../query/database";
import type { NameCause, NameRisks } from "./risks";
import { supplierOf } from "./scopes";
import { together, type When, whenAttributed } from "./supplier";

type Entry = ItemDef | ImportDef;

/** A definition, and when one before it has its name too. */
export interface Clash extends When {
  readonly name: string;
  readonly entry: Entry;
  readonly earlier: readonly Entry[];
}

const defOf = (entry: Entry): ItemDef => (entry.kind === "import" ? entry.use : entry);

export function checkClashes(risks: NameRisks, given: When, def: ItemDef): void {
  if (def.memberOf || !def.container || (def.kind !== "use" && !("name" in def))) return;
  for (const clash of clashesIn(homeOf(def.container)).filter(({ entry }) => defOf(entry) === def)) {
    const { name, entry, earlier } = clash;
    const span = entry.kind === "import" ? entry.syntax : "name" in entry.item ? entry.item.name : entry.item;
    risks.add(together(given, clash), earlier.map(supplierOf), () => ({
      code: causeOf([entry, ...earlier.slice(0, 1)]),
      name,
      message: `the name \`${name}\` is defined more than once`,
      span,
      at: "whole",
      scope: def,
    }));
  }
}

function causeOf(pair: readonly Entry[]): NameCause {
  const count = (kind: Entry["kind"]): number => pair.filter((each) => each.kind === kind).length;
  const [crates, imports] = [count("extern-crate"), count("import")];
  if (crates > 0) return crates === 2 ? "E0259" : imports === 1 ? "E0254" : "E0260";
  return imports === 2 ? "E0252" : imports === 1 ? "E0255" : "E0428";
}

const clashesIn = query(
  "clashes",
  (scope: ItemScope): readonly Clash[] => {
    const tables = [writtenNames, expandedNames, switchedOffNames].map((table) => table(scope));
    // A module may have its `cfg` at the top of its file, which is not read unless the module has a namesake.
    const mayHaveCfg = (entry: Entry): boolean => entry.kind === "module" || supplierOf(entry).presence !== true;
    const names = [...new Set(tables.flatMap(({ unnoted }) => [...unnoted.keys()]))].filter((name) =>
      tables.some(({ unnoted }) => unnoted.get(name)?.some(mayHaveCfg)),
    );
    return names.flatMap((name) => {
      const entries = tables.flatMap((table) => table.entries.get(name) ?? []);
      return name === "_" || entries.length < 2 ? [] : clashesAmong(name, inSourceOrder(entries));
    });
  },
  { equals: sameElements },
);

/** rustc points at the later definition, and takes what macros write to come after all that is written outright. */
function inSourceOrder(entries: readonly Entry[]): Entry[] {
  const rankOf = (entry: Entry): number => {
    const def = defOf(entry);
    const isOutright = def.container?.kind === "module" || def.container?.kind === "block";
    return isOutright && def.container ? declaredChildren(def.container).indexOf(def) : Number.MAX_SAFE_INTEGER;
  };
  const ranks = new Map(entries.map((entry) => [entry, rankOf(entry)]));
  return entries.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

function clashesAmong(name: string, entries: readonly Entry[]): Clash[] {
  // Without a `cfg` the clash is in every configuration, and rustc's to report. Imports are followed only after this test.
  const written = entries.map(supplierOf);
  if (
    written.every(({ presence }) => presence === true) ||
    !isPossible(atLeastTwo(written.map(({ presence }) => presence)))
  )
    return [];
  const clashes = new Map<Entry, Clash>();
  for (const namespace of ["type", "value", "macro"] as const) {
    const earlier: Entry[] = [];
    let taken: When = { condition: false, presence: false };
    for (const entry of entries) {
      const own = whenDeclaredIn(entry, namespace);
      const clash = together(own, taken);
      if (!clashes.has(entry) && isPossible(clash.presence))
        clashes.set(entry, { ...clash, name, entry, earlier: [...earlier] });
      if (own.presence !== false) earlier.push(entry);
      taken = { condition: either(taken.condition, own.condition), presence: either(taken.presence, own.presence) };
    }
  }
  return [...clashes.values()];
}

function atLeastTwo(conditions: readonly Condition[]): Condition {
  let one: Condition = false;
  const twos = conditions.map((presence) => {
    const two = both(one, presence);
    one = either(one, presence);
    return two;
  });
  return anyOf(twos);
}

/** When the entry surely puts its name into the namespace. */
function whenDeclaredIn(entry: Entry, namespace: Namespace): When {
  const def = defOf(entry);
  const own = supplierOf(entry);
  const never = { condition: false, presence: false };
  if (rewriterOf(def)) return never;
  // A later `macro_rules!` shadows an earlier one, unless both go to the crate's root.
  if (namespace === "macro") return entry.kind === "macro" ? together(own, whenExported(entry)) : never;
  if (!mayDeclareIn(entry, namespace)) return never;
  if (entry.kind !== "import") return own;
  const [target] = def.condition === false ? [] : importedBy(entry, namespace).filter((each) => isDef(each.target));
  return target ? together(own, target) : never;
}

function whenExported(macro: ItemDef): When {
  return whenAttributed(macro.crate, macro.item.attributes, isMacroExport);
}

/** Every clash in a crate's modules, in the order of the source, each with the `cfg`s of the modules around it. */
export const clashesOfCrate: (crate: Crate) => readonly Clash[] = query("clashes of a crate", (crate: Crate) => {
  const modules = modulesWithCfg(crate);
  return modules.flatMap((module) =>
    clashesIn(module).map((clash) => ({ ...clash, ...together(existenceGuardOf(module), clash) })),
  );
});

/**
 * The configurations that make two choices at once: those with a clash, and those in which two features each name the
 * file of one module. The first of these files wins, but the package is no more meant for that than for a clash.
 */
export const doubleChoicesOf: (crate: Crate) => readonly Condition[] = query("double choices", (crate: Crate) => {
  const ofPaths = modulesWithCfg(crate).flatMap((module) =>
    (module.item.items ?? module.file()?.summaryForDefinitions()?.items ?? []).map((item) => {
      const features = pathPredicatesOf(item).filter(({ name }) => name === "feature");
      return atLeastTwo(features.map((predicate) => evaluateCfg(predicate, crate.openCfg)));
    }),
  );
  return [...clashesOfCrate(crate).map(({ presence }) => presence), ...ofPaths.filter((each) => each !== false)];
});

function modulesWithCfg({ root }: Crate): Module[] {
  const modules = [root];
  const mayHaveCfg = (module: Module): boolean => mayMentionBelow(module, "cfg") || mayMentionBelow(module, "cfg_attr");
  for (const module of modules) modules.push(...submodulesOf(module).filter(mayHaveCfg));
  return modules;
}
