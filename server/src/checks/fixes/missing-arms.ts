import type { MatchExpr } from "../../body/nodes";
import type { SiteAnalysis } from "../../matches";
import type { Span } from "../../support/span";
import type { Fix } from "../check";
import type { SourceView } from "../source-view";
import { appendArms, insertArmsBefore, type NewArm } from "./arm-layout";
import { ALLOW_UNREACHABLE, type Draft, Drafter, namerFor } from "./drafts";
import { MAX_CASES, missingCases } from "./every-case";

/** From `match` to `{`. */
export function headOf(match: MatchExpr): Span {
  return { start: match.start, end: match.syntax.braces.start + 1 };
}

export function missingArmFixes(analysis: SiteAnalysis, match: MatchExpr, source: SourceView): Fix[] {
  const namer = namerFor(analysis, source);
  const drafter = new Drafter(analysis, namer);
  const rest = ` => ${namer.todo()}`;
  const wildcard: NewArm = { attributes: [], alternatives: ["_"], rest };
  const fix = (title: string, arms: readonly NewArm[]): Fix => ({ title, edits: appendArms(source, match, arms) });

  const drafts = drafter.draft(missingCases(analysis) ?? [], { after: analysis.arms });
  const arms = drafts.length > 0 ? drafts.map((draft) => armOf(draft, rest)) : [wildcard];
  const together = asOneArm(drafts, rest);
  return [
    { ...fix("Add missing arms", arms), preferred: true },
    fix("Add a wildcard arm", [wildcard]),
    ...(together.length < drafts.length ? [fix("Add the missing patterns as one arm", together)] : []),
  ];
}

/** The arms go as late as they can while values still reach them, which is usually just before the wildcard. */
export function omittedVariantFixes(analysis: SiteAnalysis, source: SourceView): Fix[] {
  const namer = namerFor(analysis, source);
  const drafter = new Drafter(analysis, namer);
  const omitted = analysis.omittedVariants();
  const draftAt = (index: number): Draft[] => drafter.draft(omitted, { after: analysis.arms.slice(0, index) });
  const wanted = omitted.length > MAX_CASES ? 0 : draftAt(0).filter(({ text }) => text !== "_").length;
  for (let index = analysis.arms.length - 1; index >= 0 && wanted > 0; index--) {
    const drafts = draftAt(index).filter(({ text }) => text !== "_");
    const arm = analysis.arms[index]?.arm;
    if (!arm || drafts.length < wanted) continue;
    const arms = drafts.map((draft) => armOf(draft, ` => ${namer.todo()}`));
    return [{ title: "Add the omitted variants", edits: [insertArmsBefore(source, arm, arms)], preferred: true }];
  }
  return [];
}

export function armOf({ text, cfgs, mayBeUnreachable, isNever }: Draft, rest: string): NewArm {
  return {
    attributes: mayBeUnreachable ? [...cfgs, ALLOW_UNREACHABLE] : cfgs,
    alternatives: [text],
    rest: isNever ? "" : rest,
  };
}

/** An alternative can have no attribute, and `A | _` would be absurd, so such patterns keep arms of their own. */
function asOneArm(drafts: readonly Draft[], rest: string): NewArm[] {
  const arms: NewArm[] = [];
  const shared: string[] = [];
  const place = (draft: Draft): void => {
    const arm = armOf(draft, rest);
    if (arm.attributes.length > 0 || draft.isNever || draft.text === "_") arms.push(arm);
    else if (shared.push(draft.text) === 1) arms.push({ attributes: [], alternatives: shared, rest });
  };
  drafts.forEach(place);
  return arms;
}
