import { expandToItems } from "../expand/expand";
import { query } from "../query/database";
import type { Limit } from "../support/limits";
import type { Item } from "../syntax";
import type { MacroCallDef, MacroDef } from "./defs";
import { Gate } from "./gates";
import { resolveMacro } from "./macro-scope";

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
    if (macro) def.db.hideMarks(Gate);
    if (macro?.crate.isStandardLibrary && SILENT.has(macro.name)) return { kind: "items", items: [] };
    const included = macro?.crate.isStandardLibrary ? def.file()?.summary() : undefined;
    if (included) return { kind: "items", items: included.items };
    const expansion = expandToItems(call, def.crate, macro);
    return expansion.kind === "expanded" ? { kind: "items", items: expansion.syntax } : expansion;
  },
  { onCycle: () => UNEXPANDED },
);

/** A query of its own, so that a change among the names around a call does not make new items of its expansion. */
export const macroCalledBy: (call: MacroCallDef) => MacroDef | undefined = query(
  "called macro",
  (def: MacroCallDef) => resolveMacro(def, def.item.call.path),
  { onCycle: () => undefined },
);
