import { expandToItems } from "../expand/shared-expansions";
import { query } from "../query/database";
import type { Limit } from "../support/limits";
import type { Item } from "../syntax";
import { type Alternative, type Guard, guardOf, sameAlternative, under } from "./alternatives";
import type { ItemDef, MacroCallDef, MacroDef } from "./defs";
import { selectMacro } from "./macro-scope";

export type ItemExpansion =
  | { readonly kind: "items"; readonly items: readonly Item[] }
  | { readonly kind: "limit"; readonly limit: Limit }
  | { readonly kind: "unknown" };

const UNEXPANDED: ItemExpansion = { kind: "unknown" };

/** Standard macros that declare nothing. */
const SILENT: ReadonlySet<string> = new Set(["compile_error", "global_asm"]);

export const expandItems: (call: MacroCallDef) => ItemExpansion = query(
  "expand items",
  (def: MacroCallDef): ItemExpansion => {
    const { call } = def.item;
    if (def.item.damaged) return UNEXPANDED;
    const macro = macroCalledBy(def);
    if (macro?.crate.isStandardLibrary && SILENT.has(macro.name)) return { kind: "items", items: [] };
    const included = macro?.crate.isStandardLibrary ? def.file()?.summary() : undefined;
    if (included) return { kind: "items", items: included.items };
    const expansion = expandToItems(call, def.crate, macro);
    return expansion.kind === "expanded" ? { kind: "items", items: expansion.syntax } : expansion;
  },
  { onCycle: () => UNEXPANDED },
);

export const selectedMacro: (call: MacroCallDef) => Alternative | undefined = query(
  "selected macro",
  (def: MacroCallDef): Alternative | undefined => selectMacro(def, def.item.call.path),
  {
    equals: sameAlternative,
    onCycle: () => undefined,
  },
);

/**
 * This is a separate query so that a change among the names around a call does not recreate the items of its expansion.
 */
const macroCalledBy = query(
  "called macro",
  (def: MacroCallDef): MacroDef | undefined => {
    const target = selectedMacro(def)?.target;
    return target?.kind === "macro" ? target : undefined;
  },
  { onCycle: () => undefined },
);

/**
 * The guard of an item, including that of the macros that produced it: the item exists only in the configurations in
 * which each call resolves to the same macro as here.
 */
export function guardInScope(def: ItemDef): Guard {
  let guard = guardOf(def);
  for (
    let outer = def.container;
    outer?.kind === "macro-call" || outer?.kind === "extern-block";
    outer = outer.container
  ) {
    const macro = outer.kind === "macro-call" ? selectedMacro(outer) : undefined;
    if (macro && macro.presence !== true)
      guard = under(guard, { condition: true, presence: macro.presence, via: macro.via });
  }
  return guard;
}
