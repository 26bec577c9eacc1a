import { conditionOf } from "../project/cfg";
import { query, sameElements } from "../query/database";
import { hasWord, type Item, stringsOf } from "../syntax";
import { define, type ItemDef, type MacroCallDef, type Module } from "./defs";
import { expandItems } from "./item-macros";
import { onePerPath } from "./module-paths";
import type { Scope } from "./scope";

const definitions = new WeakMap<Scope, WeakMap<Item, readonly ItemDef[]>>();

/** The items written directly in a scope or produced by a macro call, in order, without those that `cfg` switches off. */
export const childrenOf: (scope: Scope) => readonly ItemDef[] = query(
  "children",
  (scope: Scope): readonly ItemDef[] => declaredChildren(scope).filter((def) => def.ownCondition !== false),
  { equals: sameElements, onCycle: () => [] },
);

/** With those that `cfg` switches off. */
export function declaredChildren(scope: Scope): ItemDef[] {
  const known = definitions.get(scope) ?? new WeakMap<Item, readonly ItemDef[]>();
  definitions.set(scope, known);
  return itemsOf(scope).flatMap((item) => {
    const defs = known.get(item) ?? onePerPath(item).map((each) => define(each, scope));
    known.set(item, defs);
    return defs;
  });
}

function itemsOf(scope: Scope): readonly Item[] {
  switch (scope.kind) {
    case "block":
      return scope.items;
    case "module":
      return scope.item.items ?? (isSwitchedOff(scope) ? [] : (scope.file()?.summary()?.items ?? []));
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

/** By `#![cfg(..)]` at the top of its file. */
export function isSwitchedOff(module: Module): boolean {
  return conditionOf(module.allAttributes(), module.crate.cfg) === false;
}

/** The children, each macro call that passes `enter` and each `extern` block followed by what it holds. */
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

/** The modules declared in a module. Only macro calls that may declare one, or include a file, are expanded. */
export const submodulesOf: (module: Module) => readonly Module[] = query(
  "submodules",
  (module: Module): readonly Module[] =>
    flattenedChildren(module, mayDeclareModules).filter((def) => def.kind === "module"),
  { equals: sameElements, onCycle: () => [] },
);

function mayDeclareModules(input: string): boolean {
  return hasWord(input, "mod") || (input.includes('.rs"') && stringsOf(input).some((path) => path.endsWith(".rs")));
}
