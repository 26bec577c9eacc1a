/** How far the code as it is written can be taken for the code that is compiled, where procedural macros stand between. */
import { spellPath } from "../expand/dollar-crate";
import { effectAround } from "../expand/expand";
import { provenanceOf } from "../expand/placement";
import type { Presumption } from "../matches";
import type { Rewriter } from "../names/procedural";
import type { MacroCall } from "../syntax";

export interface Trust {
  readonly presumptions: readonly Presumption[];
  /** Why nothing can be said of the code, if so. */
  readonly doubt?: string;
  /** It was passed to a macro that could not be expanded, and is not the whole of its function. */
  readonly isExcerpt?: true;
}

export const FULL_TRUST: Trust = { presumptions: [] };

export function underAttribute(outer: Trust, rewriter: Rewriter | undefined): Trust {
  if (!rewriter) return outer;
  const { name: macro, effect } = rewriter;
  if (effect === "rewrites") return { ...outer, doubt: doubtAbout(macro) };
  return { ...outer, presumptions: [...outer.presumptions, { kind: "attribute", macro }] };
}

export function passedTo(outer: Trust, call: MacroCall): Trust {
  const effect = effectAround(call);
  const macro = nameAsWritten(call);
  const inner: Trust = { ...outer, isExcerpt: true };
  if (effect === "rewrites") return { ...inner, doubt: doubtAbout(macro) };
  return effect === "keeps" ? inner : { ...inner, presumptions: [...outer.presumptions, { kind: "call", macro }] };
}

function doubtAbout(macro: string): string {
  return `the procedural macro \`${macro}\` may have changed it`;
}

/** That of the call which the user wrote, where this one is in its expansion. */
export function nameAsWritten(call: MacroCall): string {
  const caller = call.generated === undefined ? undefined : provenanceOf(call).caller;
  return caller ? nameAsWritten(caller) : spellPath(call.path.segments.map(({ name }) => name));
}
