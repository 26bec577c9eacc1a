import type { MatchExpr } from "../../body/nodes";
import { isNeverPattern, type SiteAnalysis } from "../../matches";
import type { Span, TextEdit } from "../../support/span";
import type { Fix } from "../check";
import type { SourceView } from "../source-view";
import { appendArms, insertArmsBefore, type NewArm } from "./arm-layout";
import type { Draft } from "./drafts";
import { MAX_CASES, missingCases } from "./every-case";
import { trimNeverArm } from "./never";
import { ArmWriter, armOf } from "./new-arms";

/** A menu is about as wide as a title with this many characters of patterns. */
const TITLE_WIDTH = 40;

/** From `match` to `{`. */
export function headOf(match: MatchExpr): Span {
  return { start: match.start, end: match.syntax.braces.start + 1 };
}

/** All of a match but the insides of its arms' bodies. */
export function outsideBodies(match: MatchExpr): Span[] {
  const bodies = match.syntax.arms.flatMap(({ body }) => body ?? []);
  return [match, ...bodies].map((before, index) => ({
    start: index === 0 ? before.start : before.end,
    end: bodies[index]?.start ?? match.end,
  }));
}

export function missingArmFixes(analysis: SiteAnalysis, match: MatchExpr, source: SourceView): Fix[] {
  // The arms of a match that a macro wrote have no place in the call.
  if (match.generated !== undefined) return [];
  // A never arm with a guard is an error itself, and it is the guard that keeps the arm from covering its case.
  const trims = match.arms.filter((arm) => arm.guard && isNeverPattern(arm.pattern)).flatMap(trimNeverArm);
  const additions = addedArmFixes(analysis, match, source);
  return trims.length > 0 ? [...trims, ...additions.map((fix) => ({ ...fix, preferred: false }))] : additions;
}

function addedArmFixes(analysis: SiteAnalysis, match: MatchExpr, source: SourceView): Fix[] {
  const writer = new ArmWriter(analysis, source);
  const append = (arms: readonly NewArm[]): TextEdit[] => appendArms(source, match, arms);
  const wildcard = writer.withTabStops(append([{ attributes: [], alternatives: ["_"], rest: writer.rest }]));
  const drafts = writer.drafter.draft(missingCases(analysis) ?? [], { after: analysis.arms });
  if (drafts.every(({ text }) => text === "_") && !drafts.some(({ mayBeUnreachable }) => mayBeUnreachable)) {
    return [{ title: "Add missing arms: `_`", edits: wildcard, preferred: true }];
  }
  const together = asOneArm(drafts, writer.rest);
  return [
    { title: `Add missing arms: ${named(drafts)}`, edits: writer.edits(drafts, append), preferred: true },
    { title: "Add a wildcard arm", edits: wildcard },
    ...(together.length < drafts.length
      ? [{ title: "Add the missing patterns as one arm", edits: writer.withTabStops(append(together)) }]
      : []),
  ];
}

/** The arms go as late as they can while values still reach them, which is usually just before the wildcard. */
export function omittedVariantFixes(analysis: SiteAnalysis, source: SourceView): Fix[] {
  const writer = new ArmWriter(analysis, source);
  const omitted = analysis.omittedVariants();
  const draftAt = (index: number): Draft[] =>
    writer.drafter.draft(omitted, { after: analysis.arms.slice(0, index) }).filter(({ text }) => text !== "_");
  const wanted = omitted.length > MAX_CASES ? 0 : draftAt(0).length;
  for (let index = analysis.arms.length - 1; index >= 0 && wanted > 0; index--) {
    const drafts = draftAt(index);
    const arm = analysis.arms[index]?.arm;
    if (!arm || drafts.length < wanted) continue;
    if (arm.generated !== undefined) return [];
    const edits = writer.edits(drafts, (arms) => [insertArmsBefore(source, arm, arms)]);
    return [{ title: `Add the omitted variants: ${named(drafts)}`, edits, preferred: true }];
  }
  return [];
}

/** As many whole patterns as fit, and at least one. */
function named(drafts: readonly Draft[]): string {
  let width = 0;
  const shown = drafts.filter(({ text }, index) => {
    width += text.length;
    return index === 0 || (index < 4 && width <= TITLE_WIDTH);
  });
  const list = shown.map(({ text }) => `\`${text}\``).join(", ");
  return shown.length < drafts.length ? `${list} and ${drafts.length - shown.length} more` : list;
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
