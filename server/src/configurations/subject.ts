/** Identifies one item of a file, so that it can be found in each view. */

import { CfgDependency } from "../names/cfg-dependency";
import { declaredChildren, isSwitchedOff } from "../names/children";
import type { Crate, CrateGraph } from "../names/crate";
import type { ItemDef, Module } from "../names/defs";
import { existenceGuardOf } from "../names/existence";
import { moduleBelow } from "../names/module-of-file";
import type { Scope } from "../names/scope";
import { evaluateCfg, predicatesIn } from "../project/cfg";
import type { Condition } from "../project/conditions";
import type { CrateInfo } from "../project/model";
import { query } from "../query/database";
import type { SourceFile } from "../sources/source-file";
import type { Attribute, ItemKey, Meta } from "../syntax";

export interface Subject {
  readonly graph: CrateGraph;
  readonly file: SourceFile;
  readonly key: ItemKey;
}

const placesOfFiles = query("places of files", (crate: Crate) =>
  crate.db.table("module of file in a crate", (file: SourceFile) => moduleBelow([crate.root], file)),
);

export function moduleIn(graph: CrateGraph, info: CrateInfo, file: SourceFile): ReturnType<typeof moduleBelow> {
  return placesOfFiles(graph.crateOf(info))(file);
}

/** The items of a module's file that have keys of their own, including those that `cfg` switches off. */
export const declaredItemsOf: (module: Module) => ReadonlyMap<ItemKey, ItemDef> = query(
  "declared items of a file",
  (module: Module) => {
    const defs = new Map<ItemKey, ItemDef>();
    const visit = (container: ItemDef): void => {
      for (const def of declaredChildren(container)) {
        if (def.item.key !== undefined) defs.set(def.item.key, def);
        if ("items" in def.item && def.item.items) visit(def);
      }
    };
    visit(module);
    return defs;
  },
);

/** Items are memoised by key, so that one item does not depend on its neighbours. */
const itemsByKey = query("items by key", (module: Module) =>
  module.db.table("item of a file", (key: ItemKey) => declaredItemsOf(module).get(key)),
);

/**
 * The item's definition in that crate, even if it is switched off. If `#![cfg]` switches off the whole file, returns
 * its module.
 */
export function definitionIn(info: CrateInfo, { graph, file, key }: Subject): ItemDef | undefined {
  const module = moduleIn(graph, info, file);
  if (typeof module !== "object") return undefined;
  return isSwitchedOff(module) ? module : itemsByKey(module)(key);
}

/** The attributes on an item and on everything that encloses it, including those at the top of a module's file. */
function attributesAround(def: ItemDef): { owner: ItemDef; attributes: readonly Attribute[]; isOfFile: boolean }[] {
  const found = [];
  for (let owner: Scope | undefined = def; owner; owner = owner.container) {
    if (owner.kind === "block") continue;
    const atTop = owner.kind === "module" ? attributesAtTop(owner) : undefined;
    if (atTop?.length) found.push({ owner, attributes: atTop, isOfFile: true });
    if (owner.item.attributes) found.push({ owner, attributes: owner.item.attributes, isOfFile: false });
  }
  return found;
}

const attributesAtTop = query("attributes at the top of a file", (module: Module) => module.file()?.innerAttributes(), {
  equals: (a, b) => JSON.stringify(a) === JSON.stringify(b),
});

/** The condition under which an item is compiled in its view, ignoring the blocks around it. */
export function existenceOf(def: ItemDef): Condition {
  return existenceGuardOf(def).condition;
}

/** `existenceOf` with no option filled in. Unlike the item's `presence`, it includes `#![cfg]`s at the top of files. */
export function presenceOf(def: ItemDef): Condition {
  return existenceGuardOf(def).presence;
}

export function predicatesAround(def: ItemDef): Meta[] {
  return attributesAround(def).flatMap(({ attributes }) => predicatesIn(attributes));
}

/** The `cfg`s that decide whether an item is compiled. */
export function dependenciesAround(def: ItemDef): CfgDependency[] {
  const { crate } = def;
  return attributesAround(def).flatMap(({ owner, attributes, isOfFile }) => {
    const file = isOfFile && owner.kind === "module" ? owner.file() : undefined;
    const source = {
      crate,
      anchor: file ? { file, key: undefined } : owner.anchor,
      predicates: predicatesIn(attributes),
    };
    const conditions = source.predicates.map((predicate) => evaluateCfg(predicate, crate.openCfg));
    return conditions.length > 0 ? new CfgDependency(conditions, crate, "name", () => [source]) : [];
  });
}
