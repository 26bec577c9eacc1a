import { conditionOf } from "../project/cfg";
import { query, sameElements } from "../query/database";
import { trimmed } from "../support/trimmed";
import type { Item } from "../syntax";
import { define, type ItemDef, type MacroCallDef, type Module } from "./defs";
import { expandItems } from "./item-macros";
import { onePerPath } from "./module-files";
import type { Scope } from "./scope";

interface Definitions {
  readonly items: readonly Item[];
  readonly defs: readonly ItemDef[];
}

const lastDefinitions = new WeakMap<Scope, Definitions>();

/** The items written directly in a scope or produced by a macro call, in order, without those that `cfg` switches off. */
export const childrenOf: (scope: Scope) => readonly ItemDef[] = query(
  "children",
  (scope: Scope): readonly ItemDef[] => trimmed(declaredChildren(scope).filter((def) => def.ownCondition !== false)),
  { equals: sameElements, onCycle: () => [] },
);

/** Like `childrenOf`, but includes items that `cfg` switches off. An unchanged item keeps its previous definition. */
export function declaredChildren(scope: Scope): readonly ItemDef[] {
  const items = itemsOf(scope);
  if (items.length === 0) return [];
  const last = lastDefinitions.get(scope);
  if (last?.items === items) return last.defs;
  const known = last && new Map<object, ItemDef>(last.defs.map((def) => [def.head, def]));
  const defs: ItemDef[] = [];
  for (const item of items) for (const each of onePerPath(item)) defs.push(known?.get(each) ?? define(each, scope));
  const definitions = { items, defs: trimmed(defs) };
  lastDefinitions.set(scope, definitions);
  return definitions.defs;
}

function itemsOf(scope: Scope): readonly Item[] {
  switch (scope.kind) {
    case "block":
      return scope.items;
    case "module":
      return scope.item.items ?? (isSwitchedOff(scope) ? [] : (scope.file()?.summaryForDefinitions()?.items ?? []));
    case "impl":
    case "trait":
    case "extern-block":
      return scope.item.items;
    case "macro-call": {
      const expansion = expandItems(scope);
      return expansion.kind === "items" ? expansion.items : [];
    }
    default:
      return [];
  }
}

/** Whether `#![cfg(..)]` at the top of the module's file switches it off. */
export function isSwitchedOff(module: Module): boolean {
  return conditionOf(module.allAttributes(), module.crate.cfg) === false;
}

/**
 * The children of a scope. Each `extern` block, and each macro call that passes `enter`, is followed by its own items.
 */
export function flattenedChildren(
  scope: Scope,
  enter: (input: string, call: MacroCallDef) => boolean = () => true,
): ItemDef[] {
  const defs: ItemDef[] = [];
  const visit = (container: Scope): void => {
    for (const def of childrenOf(container)) {
      defs.push(def);
      if (def.kind === "extern-block" || (def.kind === "macro-call" && enter(def.item.call.input, def))) visit(def);
    }
  };
  visit(scope);
  return defs;
}

/** The macro calls directly in a scope that this view switches off, and so does not expand. */
export function switchedOffCalls(scope: Scope): MacroCallDef[] {
  return declaredChildren(scope).filter(
    (def): def is MacroCallDef => def.kind === "macro-call" && def.ownCondition === false,
  );
}
