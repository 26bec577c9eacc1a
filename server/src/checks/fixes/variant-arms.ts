/** Arms for one variant: where a match lacks it, and where a wildcard takes it. */
import { type Case, type LoweredArm, type SiteAnalysis, someCase } from "../../matches";
import type { EnumColumn } from "../../matches/enum-columns";
import type { Part } from "../../matches/holes";
import type { TextEdit } from "../../support/span";
import type { Pat } from "../../usefulness";
import type { SourceView } from "../source-view";
import { appendArms, insertArmsBefore, type NewArm } from "./arm-layout";
import { Drafter, namerFor } from "./drafts";
import { MAX_CASES } from "./every-case";
import { armOf } from "./missing-arms";

/** A match, its columns of one enum, and the name of a variant of that enum. */
export interface VariantInMatch {
  readonly analysis: SiteAnalysis;
  readonly columns: readonly EnumColumn[];
  readonly name: string;
}

/** Whatever else the match lacks is left as it is. */
export function missingVariantArms(subject: VariantInMatch, source: SourceView): TextEdit[] {
  const { analysis, columns, name } = subject;
  const { site, arms } = analysis;
  const values = columns.flatMap((column) =>
    column.uncovered(column.adt.variantsNamed(name)).map((variant) => column.valuesWith(variant)),
  );
  const added = armsFor(subject, values, arms, source);
  return site.kind === "MatchExpr" && added.length > 0 ? appendArms(source, site, added) : [];
}

/** An arm with a guard is passed over: what it does not take would no longer get to the arms below. */
export function armsAboveWildcards(subject: VariantInMatch, source: SourceView): TextEdit[] {
  const { analysis, columns, name } = subject;
  return analysis.arms.flatMap((lowered, index) => {
    const { arm, guarded } = lowered;
    if (!arm || guarded || arm.generated !== undefined) return [];
    const taken = (column: EnumColumn, catchAll: Part): Pat<unknown>[] =>
      column.takenBy(catchAll, column.adt.variantsNamed(name)).map((variant) => column.valuesWith(variant, catchAll));
    const values = columns.flatMap((column) =>
      column.catchAlls.flatMap((catchAll) => (catchAll.arm === lowered ? taken(column, catchAll) : [])),
    );
    const added = armsFor(subject, values, analysis.arms.slice(0, index), source);
    return added.length > 0 ? insertArmsBefore(source, arm, added) : [];
  });
}

function armsFor(
  { analysis, columns, name }: VariantInMatch,
  alternatives: readonly Pat<unknown>[],
  after: readonly LoweredArm[],
  source: SourceView,
): NewArm[] {
  if (alternatives.length === 0) return [];
  const cases = analysis.casesLeftBy(after, MAX_CASES, { kind: "or", source: undefined, alternatives }) ?? [];
  const namer = namerFor(analysis, source);
  const isVariant = (part: Case): boolean =>
    part.kind === "variant" && part.variant.name === name && columns.some(({ adt }) => adt === part.variant.adt);
  // Where the variant cannot be named, a match that lacks it still needs an arm, but a wildcard does not.
  return new Drafter(analysis, namer)
    .draft(cases, { after })
    .filter((draft) => after === analysis.arms || someCase(draft.case, isVariant))
    .map((draft) => armOf(draft, ` => ${namer.todo()}`));
}
