/**
 * Expands one macro call. The expansion is written out as text and read by the ordinary parser; each stretch of that text
 * remembers its origin, so that code which the user passed in is checked, and reported, where the user wrote it.
 */

import { LIMITS, type Limit } from "../support/limits";
import type { MacroCall, MacroRulesItem } from "../syntax";
import { transcribeConditional } from "./conditional";
import { isExternalCrate, isOwnMacro, type MacroCrate, type MacroDefinition } from "./definition";
import { dollarCrate } from "./dollar-crate";
import { effectOf, type MacroEffect } from "./known-macros";
import { matchRule } from "./matcher";
import { type ExpansionBudget, freshMark, place, provenanceOf } from "./placement";
import { RecentCalls } from "./recent";
import { parseRules, type Rule } from "./rules";
import { transcribeSelect } from "./select";
import { type Token, tokenize } from "./tokens";
import { Trace } from "./trace";
import { Transcriber } from "./transcriber";

export type Expansion<T> =
  | { readonly kind: "expanded"; readonly syntax: T; readonly mark: number }
  | { readonly kind: "limit"; readonly limit: Limit }
  | { readonly kind: "unknown" };

const UNEXPANDED = { kind: "unknown" } as const;

/** What each expansion is charged besides its text, so that a flood of tiny ones also meets the limit soon. */
const CHARACTERS_PER_CALL = 200;

export function freshBudget(): ExpansionBudget {
  return { characters: LIMITS.macroOutput.value };
}

/** `base` is the offset at which the text starts. */
export type Parser<T> = (text: string, base: number) => T | undefined;

export function expandCall<T extends object>(
  call: MacroCall,
  from: MacroCrate,
  macro: MacroDefinition | undefined,
  parse: Parser<T>,
  budget?: ExpansionBudget,
): Expansion<T> {
  const read: Reader<T> = (text, adopt) => {
    const syntax = parse(text, 0);
    if (syntax) adopt(syntax);
    return syntax;
  };
  return expandWith(call, from, macro, read, budget);
}

/** Parses an expansion, and hands all of its syntax to `adopt` before anyone sees it. */
type Reader<T> = (text: string, adopt: (syntax: object) => void) => T | undefined;

export function expandWith<T extends object>(
  call: MacroCall,
  from: MacroCrate,
  macro: MacroDefinition | undefined,
  read: Reader<T>,
  budget: ExpansionBudget = provenanceOf(call).budget ?? freshBudget(),
): Expansion<T> {
  const { input, depth, written } = provenanceOf(call);
  const effect = effectOfCall(call, from, macro);
  if (effect) knownCalls.set(call, effect);
  if (effect === "quotes") return UNEXPANDED;
  const depthLimit = depth < LIMITS.macroDepth.value ? LIMITS.macroDepth : depthLimitIn(from);
  if (depth >= depthLimit.value) return { kind: "limit", limit: depthLimit };
  if (budget.characters <= 0) return { kind: "limit", limit: LIMITS.macroOutput };

  let isTooDeep = false;
  const tokens = tokenize(input.text, () => {
    isTooDeep = true;
  });
  if (isTooDeep) return { kind: "limit", limit: LIMITS.nestingDepth };
  const mark = freshMark();
  const own =
    macro && isOwnMacro(macro, from) && !isExternalCrate(from) && macro.item.generated === undefined
      ? macro
      : undefined;
  const trace = own || written ? new Trace(own, call, written) : undefined;
  const out = new Transcriber(input, mark, budget.characters, trace);
  const isWritten =
    tokens !== undefined &&
    (transcribeConditional(call.path.segments.at(-1)?.name ?? "", tokens, out) ||
      (effect === "selects" && transcribeSelect(tokens, out)) ||
      (macro !== undefined && transcribeRules(macro, tokens, out)));
  budget.characters -= out.output.text.length + CHARACTERS_PER_CALL;
  if (out.isFull) return { kind: "limit", limit: LIMITS.macroOutput };

  const { output } = out;
  const nesting = { depth: depth + 1, budget, caller: call, written: trace && { trace, start: 0 } };
  const syntax = isWritten ? read(output.text, (part) => place(part, output, call, mark, nesting)) : undefined;
  return syntax ? { kind: "expanded", syntax, mark } : UNEXPANDED;
}

const knownCalls = new WeakMap<MacroCall, MacroEffect>();

export function effectOfCall(
  { path }: MacroCall,
  from: MacroCrate,
  macro: MacroDefinition | undefined,
): MacroEffect | undefined {
  if (!macro) return effectOf(path.segments.map(({ name }) => name).join("::"), "call", from.info);
  return isOwnMacro(macro, from)
    ? undefined
    : effectOf(`${macro.crate.info.name}::${macro.item.name.text}`, "call", from.info);
}

/** What is known of a call that `expandCall` was given, or else of the nearest call that led to it. */
export function effectAround(call: MacroCall): MacroEffect | undefined {
  for (let outer: MacroCall | undefined = call; outer; outer = provenanceOf(outer).caller) {
    const effect = knownCalls.get(outer);
    if (effect) return effect;
  }
  return undefined;
}

/** A crate raises it with `#![recursion_limit = ".."]`, which we follow up to a bound of our own. */
export function depthLimitIn(crate: MacroCrate): Limit {
  const { macroDepth, raisedMacroDepth } = LIMITS;
  const asked = crate.recursionLimit() ?? 0;
  return asked > macroDepth.value ? { ...macroDepth, value: Math.min(asked, raisedMacroDepth.value) } : macroDepth;
}

const recentInputs = new RecentCalls<{ readonly parse: unknown; readonly syntax: object | undefined }>();

/** Parses a call's input as it stands. */
export function parseInput<T extends object>(call: MacroCall, parse: Parser<T>): T | undefined {
  const last = recentInputs.get(call);
  if (last?.parse === parse) return last.syntax as T | undefined;
  const syntax = parseInputAfresh(call, parse);
  recentInputs.keep(call, { parse, syntax }, call.input.length);
  return syntax;
}

function parseInputAfresh<T extends object>(call: MacroCall, parse: Parser<T>): T | undefined {
  const { input, ...nesting } = provenanceOf(call);
  const { depth } = nesting;
  if (depth >= LIMITS.raisedMacroDepth.value) return undefined;
  if (depth === 0) return parse(call.input, call.inputStart);
  const syntax = parse(input.text, 0);
  if (syntax) place(syntax, input, call, freshMark(), nesting);
  return syntax;
}

const parsedRules = new WeakMap<MacroRulesItem, readonly Rule[] | undefined>();

function transcribeRules(macro: MacroDefinition, input: readonly Token[], out: Transcriber): boolean {
  const { item } = macro;
  if (!parsedRules.has(item)) parsedRules.set(item, item.damaged ? undefined : parseRules(item.rules ?? ""));
  for (const { matcher, transcriber } of parsedRules.get(item) ?? []) {
    const captures = matchRule(matcher, input, macro.crate.edition);
    if (!captures) continue;
    const parts = transcriber();
    return !!parts && out.transcribe(parts, captures, item.rules ?? "", dollarCrate(macro.crate.sharedId));
  }
  return false;
}
