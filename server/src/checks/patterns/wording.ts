import type { Node } from "../../body/nodes";
import { holderOf } from "../../body/walk";
import { type Case, type SiteAnalysis, someCase } from "../../matches";
import type { Related } from "../check";

/** How many things a message names before it counts the rest, as rustc does. */
const NAMED = 3;

/** "`A`", "`A` and `B`", "`A`, `B`, `C` and 4 more". */
export function listed(texts: readonly string[], total = texts.length): string {
  const items = texts.slice(0, NAMED).map(quoted);
  if (total > items.length) items.push(total > Number.MAX_SAFE_INTEGER ? "many more" : `${total - items.length} more`);
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : (items[0] ?? "");
}

export function quoted(text: string): string {
  return `\`${text}\``;
}

/** The parts of a finding that say what is not covered. */
export function describeMissing(
  analysis: SiteAnalysis,
  cases = analysis.verdict.missing,
  total = analysis.verdict.missingCount,
): { missing: string[]; summary: string; label: string; related: Related[] } {
  const missing = cases.map((each) => analysis.spell(each));
  const summary = `${listed(missing, total)} not covered`;
  return { missing, summary, label: `${total > 1 ? "patterns" : "pattern"} ${summary}`, related: definitionsOf(cases) };
}

/** Points at the innermost variant that each of the first cases names, if the user has a source for it. */
export function definitionsOf(cases: readonly Case[]): Related[] {
  const related = new Map<object, Related>();
  const note = (part: Case): boolean => {
    if (part.kind !== "variant" || part.variant.adt.form !== "enum") return false;
    const { variant } = part;
    if (part.fields.some((field) => someCase(field, note))) return true;
    if (variant.adt.crate.isStandardLibrary || variant.syntax.name.generated !== undefined) return false;
    const message = `\`${variant.name}\` is defined here`;
    related.set(variant, { anchor: variant.adt.anchor, span: variant.syntax.name, message });
    return true;
  };
  for (const each of cases.slice(0, NAMED + 2)) someCase(each, note);
  return [...related.values()];
}

/** The arms of a match that did not parse whole may not be the ones meant, so nothing is said of their patterns. */
export function isInDamagedMatch(node: Node): boolean {
  const holder = holderOf(node);
  const site = holder?.kind === "Arm" ? holder.parent : holder;
  return site?.kind === "MatchExpr" && site.damaged;
}
