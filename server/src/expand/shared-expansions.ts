/** The configurations of a crate share its syntax, and also what a call expands to wherever it means the same macro. */
import { LIMITS } from "../support/limits";
import { shortcuts } from "../support/shortcuts";
import { type Item, type MacroCall, type MacroRulesItem, parseItems, skimItems } from "../syntax";
import { isExternalCrate, isOwnMacro, type MacroCrate, type MacroDefinition } from "./definition";
import { type Expansion, effectOfCall, expandCall, expandWith, type Parser } from "./expand";
import { type ExpansionBudget, provenanceOf } from "./placement";
import { RecentCalls } from "./recent";

interface KnownExpansion<T> {
  readonly rules: MacroRulesItem | undefined;
  /** All else that it rests on. */
  readonly key: string;
  readonly expansion: Expansion<T>;
}

const recentExpansions = new RecentCalls<KnownExpansion<object> & { readonly parse: unknown; readonly cost: number }>();

/** As `expandCall`, for a call in a body. An expansion that is used again is charged again, so it meets the same limits. */
export function expandInBody<T extends object>(
  call: MacroCall,
  from: MacroCrate,
  macro: MacroDefinition | undefined,
  parse: Parser<T>,
  budget: ExpansionBudget,
): Expansion<T> {
  const key = keyOf(call, from, macro);
  const last = recentExpansions.get(call);
  const { characters } = budget;
  if (last?.key === key && last.rules === macro?.item && last.parse === parse && last.cost <= characters) {
    budget.characters -= last.cost;
    return last.expansion as Expansion<T>;
  }
  const expansion = expandCall(call, from, macro, parse, budget);
  const cost = characters - budget.characters;
  if (expansion.kind === "expanded" && isFarFromLimits(call))
    recentExpansions.keep(call, { rules: macro?.item, key, expansion, parse, cost }, cost);
  return expansion;
}

const lastExpansions = new WeakMap<MacroCall, KnownExpansion<Item[]>>();

export function expandToItems(
  call: MacroCall,
  from: MacroCrate,
  macro: MacroDefinition | undefined,
): Expansion<Item[]> {
  const key = keyOf(call, from, macro);
  const last = lastExpansions.get(call);
  if (last?.key === key && last.rules === macro?.item) return last.expansion;
  const expansion = isExternalCrate(from)
    ? expandWith(call, from, macro, skimItems)
    : expandCall(call, from, macro, parseItems);
  if (shortcuts.enabled && expansion.kind !== "limit" && isFarFromLimits(call))
    lastExpansions.set(call, { rules: macro?.item, key, expansion });
  return expansion;
}

function keyOf(call: MacroCall, from: MacroCrate, macro: MacroDefinition | undefined): string {
  return [macro?.crate.sharedId, macro && isOwnMacro(macro, from), effectOfCall(call, from, macro)].join();
}

function isFarFromLimits(call: MacroCall): boolean {
  return provenanceOf(call).depth < LIMITS.macroDepth.value;
}
