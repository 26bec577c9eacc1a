/** Arms for one variant: where a match lacks it, and where a wildcard takes it. */
import type { Arm } from "../../body/nodes";
import { type Case, type LoweredArm, type SiteAnalysis, someCase } from "../../matches";
import type { EnumColumn } from "../../matches/enum-columns";
import type { Pat } from "../../usefulness";
import type { NewArm } from "./arm-layout";
import { Drafter } from "./drafts";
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

  /** Whatever else the match lacks is left as it is. */
  missing(): NewArm[] {
    const values = this.columns.flatMap((column) =>
      column.uncovered(column.adt.variantsNamed(this.name)).map((variant) => column.valuesWith(variant)),
    );
    return this.armsFor(values, this.analysis.arms, () => true);
  }

  /** An arm with a guard is passed over: what it does not take would no longer get to the arms below. */
  aboveWildcards(): { readonly wildcard: Arm; readonly arms: NewArm[] }[] {
    const { analysis, columns, name } = this;
    // Where the variant cannot be named, a match that lacks it still needs an arm, but a wildcard does not.
    const isVariant = (part: Case): boolean =>
      part.kind === "variant" && part.variant.name === name && columns.some(({ adt }) => adt === part.variant.adt);
    return analysis.arms.flatMap((lowered, index) => {
      const values = columns.flatMap((column) =>
        column.catchAlls
          .filter(({ arm }) => arm === lowered && !arm.guarded)
          .flatMap((catchAll) =>
            column.takenBy(catchAll, column.adt.variantsNamed(name)).map((each) => column.valuesWith(each, catchAll)),
          ),
      );
      const arms = this.armsFor(values, analysis.arms.slice(0, index), (whole) => someCase(whole, isVariant));
      return lowered.arm && arms.length > 0 ? { wildcard: lowered.arm, arms } : [];
    });
  }

  private armsFor(
    values: readonly Pat<unknown>[],
    after: readonly LoweredArm[],
    isWanted: (each: Case) => boolean,
  ): NewArm[] {
    const { analysis } = this;
    const cases = values.flatMap((within) => analysis.casesLeftBy(after, MAX_CASES, within) ?? []);
    const drafts = cases.length > 0 ? new Drafter(analysis, this.names).draft(cases, { after }) : [];
    return drafts.filter((draft) => isWanted(draft.case)).map((draft) => armOf(draft, ` => ${this.todo}`));
  }
}
