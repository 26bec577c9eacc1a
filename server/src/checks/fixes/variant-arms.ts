/** Arms for one variant: where a match lacks it, and where a wildcard takes it. */
import type { Arm } from "../../body/nodes";
import { type Case, type LoweredArm, type SiteAnalysis, someCase } from "../../matches";
import type { EnumColumn } from "../../matches/enum-columns";
import type { Pat } from "../../usefulness";
import type { NewArm } from "./arm-layout";
import { type Draft, Drafter } from "./drafts";
import { MAX_CASES } from "./every-case";
import { armOf } from "./new-arms";
import type { Names } from "./pattern-text";

export class VariantArms {
  /** `columns` are those of the variant's enum, and `todo` is the body of each arm. */
  constructor(
    private readonly analysis: SiteAnalysis,
    private readonly columns: readonly EnumColumn[],
    private readonly name: string,
    private readonly names: Names,
    private readonly todo: string,
  ) {}

  /** Whatever else the match lacks is left as it is. `isUnnamed` if a `_` has to stand for the variant. */
  missing(): { readonly arms: NewArm[]; readonly isUnnamed: boolean } {
    const values = this.columns.flatMap((column) =>
      column.uncovered(column.adt.variantsNamed(this.name)).map((variant) => column.valuesWith(variant)),
    );
    const drafts = this.draftsFor(values, this.analysis.arms);
    const isUnnamed = drafts.some((draft) => !this.namesVariant(draft));
    return { arms: drafts.map((draft) => this.armOf(draft)), isUnnamed };
  }

  /** An arm with a guard is passed over: what it does not take would no longer get to the arms below. */
  aboveWildcards(): { readonly wildcard: Arm; readonly arms: NewArm[] }[] {
    const { analysis, columns, name } = this;
    return analysis.arms.flatMap((lowered, index) => {
      const values = columns.flatMap((column) =>
        column.catchAlls
          .filter(({ arm }) => arm === lowered && !arm.guarded)
          .flatMap((catchAll) =>
            column.takenBy(catchAll, column.adt.variantsNamed(name)).map((each) => column.valuesWith(each, catchAll)),
          ),
      );
      // Where the variant cannot be named, a match that lacks it still needs an arm, but a wildcard does not.
      const drafts = this.draftsFor(values, analysis.arms.slice(0, index)).filter((draft) => this.namesVariant(draft));
      const arms = drafts.map((draft) => this.armOf(draft));
      return lowered.arm && arms.length > 0 ? { wildcard: lowered.arm, arms } : [];
    });
  }

  private draftsFor(values: readonly Pat<unknown>[], after: readonly LoweredArm[]): Draft[] {
    const { analysis } = this;
    const cases = values.flatMap((within) => analysis.casesLeftBy(after, MAX_CASES, within) ?? []);
    return cases.length > 0 ? new Drafter(analysis, this.names).draft(cases, { after }) : [];
  }

  private namesVariant(draft: Draft): boolean {
    const { columns, name } = this;
    const isVariant = (part: Case): boolean =>
      part.kind === "variant" && part.variant.name === name && columns.some(({ adt }) => adt === part.variant.adt);
    return someCase(draft.case, isVariant);
  }

  private armOf(draft: Draft): NewArm {
    return armOf(draft, ` => ${this.todo}`);
  }
}
