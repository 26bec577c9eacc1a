import type { IdentPattern } from "../body/nodes";
import { type Body, perBody } from "../infer/body";
import type { Condition } from "../project/conditions";
import { LIMITS } from "../support/limits";
import { shortcuts } from "../support/shortcuts";
import type { Ty } from "../types/ty";
import { allWitnesses, Budget, commonPattern, firstWitness, omittedVariants, type Pat } from "../usefulness";
import { hasRangeGate } from "../values/overflow-mode";
import { Approximation } from "./approximation";
import { boundsOf, type NarrowInteger, narrowIntegersOf } from "./bounds";
import { type Reach, reachOf } from "./candidate-arms";
import { type Case, caseOf, withSingleUnionFields } from "./cases";
import { mayBeInfallibleConversion } from "./conversions";
import { isPlain } from "./forms";
import type { Origin, PatternFault } from "./lowered";
import { type LoweredArm, LoweredMatch } from "./lowered-match";
import { MatchContext, type Presumption, Presumptions } from "./match-context";
import { holdsShadowable } from "./shadowed-names";
import { mayFail, type Site } from "./sites";
import { spellCase } from "./spelling";
import { judge, noVerdict, type Verdict } from "./verdict";

const STAGES = [["attribute"], ["attribute", "inhabited"]] as const;

const analysesOf = perBody(() => new Map<Site, SiteAnalysis>());

/** The one analysis of a match, `let`, `for` or parameter that checks, fixes and hovers all share. */
export function analyseSite(body: Body, site: Site): SiteAnalysis {
  const known = analysesOf(body);
  const analysis = known.get(site) ?? new SiteAnalysis(body, site);
  known.set(site, analysis);
  return analysis;
}

export class SiteAnalysis {
  readonly verdict: Verdict;
  private readonly table: LoweredMatch;
  private readonly isDamaged: boolean;

  constructor(
    readonly body: Body,
    readonly site: Site,
    private readonly allowed = new Presumptions([]),
  ) {
    this.isDamaged = site.kind === "MatchExpr" && site.damaged;
    const onRanges = hasRangeGate(body) && !mayFail(site);
    const attempt = (doubtsNames: boolean): [LoweredMatch, Verdict] => {
      const table = new LoweredMatch(body, site, MatchContext.at(body, site, allowed), { doubtsNames });
      return [
        table,
        this.isDamaged ? noVerdict("some of its text does not parse") : judge(table, newBudget(), onRanges),
      ];
    };
    const [table, verdict] = attempt(false);
    const isRedundant = verdict.unreachable.length > 0 || (mayFail(site) && verdict.isExhaustive === true);
    const isInDoubt = isRedundant && table.arms.some(({ written }) => holdsShadowable(body, written));
    [this.table, this.verdict] = isInDoubt ? attempt(true) : [table, verdict];
  }

  /** The presumptions that the verdict rests on. Only an analysis returned by `presuming` has any. */
  get presumptions(): readonly Presumption[] {
    return this.allowed.made;
  }

  /** Analyses an undecided site again under the fewest presumptions that decide it; undefined if none do. */
  presuming(): SiteAnalysis | undefined {
    const { body, site, verdict } = this;
    if (!verdict.undecided || verdict.isOverBudget || this.isDamaged) return undefined;
    // `let Ok(x) = ..` and `match x {}` are written because a type is empty, so they never presume that it is
    // inhabited.
    const mayBeInhabited =
      site.kind === "MatchExpr" && site.arms.length > 0 && !mayBeInfallibleConversion(body, site.scrutinee);
    let last = this.allowed;
    for (const kinds of mayBeInhabited ? STAGES : STAGES.slice(0, 1)) {
      // An analysis that was refused none of these presumptions would take the same course with them.
      if (shortcuts.enabled && !kinds.some((kind) => last.refused.has(kind))) continue;
      last = new Presumptions(kinds);
      const analysis = new SiteAnalysis(body, site, last);
      if (!analysis.verdict.undecided) return analysis;
    }
    return undefined;
  }

  /** The type that is matched. Where inference left it unknown, it is reconstructed from the patterns. */
  get type(): Ty {
    return this.table.scrutinee.type;
  }

  /** The arms that `cfg` does not switch off. */
  get arms(): readonly LoweredArm[] {
    return this.table.arms;
  }

  get faults(): readonly PatternFault[] {
    return this.isDamaged ? [] : this.table.lowering.remarks.faults;
  }

  /**
   * The identifier patterns that are variables, each with the type that it is matched against. A lower-case name is
   * left out if its type would have to be computed just for this list.
   */
  get bindings(): readonly { readonly node: IdentPattern; readonly type: Ty }[] {
    return this.table.lowering.bindings
      .filter(({ node, place }) => place.isResolved || !isPlain(this.body, node))
      .map(({ node, place }) => ({ node, type: place.type }));
  }

  /** Whether the patterns parse and fit their type. If they do not, `arms` must not be relied on. */
  get isWellFormed(): boolean {
    return !this.isDamaged && this.table.lowering.remarks.refusal === undefined;
  }

  /** Whether the values that some pattern matches are unknown. */
  get hasOpaquePatterns(): boolean {
    return this.table.lowering.remarks.opaque.length > 0;
  }

  /**
   * Whether there are unknown patterns, and rustc accepts the site whatever they stand for: it is exhaustive without
   * them, and each is a lone name for an integer or a character, of which any constant is a valid pattern.
   */
  get isAcceptedForAnyConstant(): boolean {
    const { opaque } = this.table.lowering.remarks;
    const isHarmless = ({ node, place: { type } }: Origin): boolean =>
      (node.kind === "IdentPattern" || node.kind === "PathPattern") && (type.kind === "int" || type.kind === "char");
    return this.verdict.isExhaustive === true && opaque.length > 0 && opaque.every(isHarmless);
  }

  /** Spells a case as rustc prints it. */
  spell(each: Case): string {
    return spellCase(each, this.body.owner.crate.hasFeature("never_patterns"));
  }

  /**
   * The cases that together make the match exhaustive, in the order of declaration. If they are appended in that order,
   * each is reachable. They include cases that *may* be missing, such as a variant of unknown emptiness or under an
   * unknown `cfg`. Returns undefined if there are more than `limit`. With `within`, only the values of that pattern
   * count, and they are split as that pattern splits them.
   */
  allMissing(limit: number, within?: Pat<unknown>): Case[] | undefined {
    return this.casesLeftBy(this.arms, limit, within);
  }

  /** The values that reach an arm and match it, as `allMissing` would list them. */
  coveredBy(arm: LoweredArm, limit: number): Case[] | undefined {
    return this.casesLeftBy(this.arms.slice(0, this.arms.indexOf(arm)), limit, arm.pattern);
  }

  /**
   * For each pattern, whether it would be reached if the patterns were written in this order after the arms `after`.
   */
  reachOf(patterns: readonly Pat<unknown>[], after: readonly LoweredArm[]): Reach[] {
    return reachOf(this.table, after, patterns, newBudget());
  }

  /** Whether a `cfg` surely holds wherever this code is compiled. */
  holds(condition: Condition): boolean {
    return this.table.matchContext.holds(condition) === true;
  }

  /** The earlier arms that are known to share values with `arm`. Throws when the budget is spent. */
  earlierOverlapping(arm: LoweredArm, budget: Budget): LoweredArm[] {
    const earlier = this.arms.slice(0, this.arms.indexOf(arm));
    return earlier.filter(({ pattern }) => commonPattern(pattern, arm.pattern, budget));
  }

  /**
   * The values of an arm that none of the `overlapping` arms matches. This is `coveredBy`, but cheaper in a long match.
   */
  leftBy(overlapping: readonly LoweredArm[], arm: LoweredArm, limit: number): Case[] | undefined {
    return this.casesLeftBy(overlapping, limit, arm.pattern);
  }

  /** Some values that both arms certainly match, ignoring guards. Throws when the budget is spent. */
  sharedCase(earlier: LoweredArm, later: LoweredArm, budget: Budget): Case | undefined {
    const shared = commonPattern(earlier.pattern, later.pattern, budget);
    if (!shared || !this.table.matchContext.holdsGiven(later.condition, earlier.condition)) return undefined;
    const reading = new Approximation(this.table.matchContext, "narrow");
    const witness = firstWitness(this.table.problem(reading, budget, []), shared);
    return witness && caseOf(witness, reading);
  }

  /** Whether some value would be matched by no arm if this one were taken away. */
  isNeeded(arm: LoweredArm, budget: Budget): boolean {
    const others = this.arms.filter((other) => other !== arm);
    const problem = this.table.problem(new Approximation(this.table.matchContext, "wide"), budget, others);
    return firstWitness(problem, arm.pattern) !== undefined;
  }

  /** Whether the arms would leave nothing out if they had no guards. */
  isSpoiltByGuards(): boolean {
    const unguarded = this.arms.map((arm) => ({ ...arm, guarded: false }));
    return this.arms.some((arm) => arm.guarded) && this.casesLeftBy(unguarded, 0, undefined) !== undefined;
  }

  /** The verdict under the `value_range_analysis` feature gate; undefined if the scrutinee's range is unknown. */
  verdictOnRanges(): Verdict | undefined {
    return this.isWellFormed && boundsOf(this.table).size > 0 ? judge(this.table, newBudget(), true) : undefined;
  }

  narrowIntegers(): NarrowInteger[] {
    return this.isWellFormed ? narrowIntegersOf(this.table) : [];
  }

  /** The verdict without `value_range_analysis`, which is the one that rustc gives. */
  verdictOnType(): Verdict {
    return hasRangeGate(this.body) && !this.isDamaged ? judge(this.table, newBudget(), false) : this.verdict;
  }

  /** The variants of foreign `#[non_exhaustive]` enums that are left to a wildcard where others are named. */
  omittedVariants(): Case[] {
    if (!this.verdict.isExhaustive || this.hasOpaquePatterns) return [];
    const reading = new Approximation(this.table.matchContext, "narrow");
    return omittedVariants(this.table.problem(reading, newBudget()))?.map((witness) => caseOf(witness, reading)) ?? [];
  }

  /** The values of `within`, or of the whole type, that none of these arms matches. */
  casesLeftBy(arms: readonly LoweredArm[], limit: number, within: Pat<unknown> | undefined): Case[] | undefined {
    if (!this.isWellFormed) return undefined;
    const bounds = hasRangeGate(this.body) ? boundsOf(this.table) : undefined;
    const reading = new Approximation(this.table.matchContext, "wide", bounds);
    const witnesses = allWitnesses(this.table.problem(reading, newBudget(), arms), limit, within);
    return witnesses?.flatMap((witness) => withSingleUnionFields(caseOf(witness, reading)).slice(0, 1));
  }
}

export function newBudget(): Budget {
  return new Budget(LIMITS.patternWork.value);
}
