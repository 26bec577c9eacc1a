import type { Arm, Pattern } from "../body/nodes";
import type { Body } from "../infer/body";
import { allOf, anyOf, type Condition } from "../project/conditions";
import { UNKNOWN } from "../types/ty";
import { type Budget, type Clause, childPatterns, type Problem } from "../usefulness";
import type { Approximation } from "./approximation";
import { isNeverPattern } from "./forms";
import { Lowering } from "./lower";
import { type Lowered, type Origin, wildcard } from "./lowered";
import type { MatchContext } from "./match-context";
import { Place } from "./place";
import { matchedType, type Site, scrutineeOf } from "./sites";
import { validityOf } from "./validity";

export interface LoweredArm {
  /** Absent at a site other than a match. */
  readonly arm: Arm | undefined;
  readonly written: Pattern;
  readonly pattern: Lowered;
  readonly guarded: boolean;
  /** The arm's own `cfg`. */
  readonly condition: Condition;
  /** Whether an unknown `cfg` may remove the arm while values that it would have matched remain. */
  readonly isConditional: boolean;
}

export interface LoweringOptions {
  /** Whether a name for which `mayBeShadowed` holds counts as unknown. */
  readonly doubtsNames?: boolean;
  /** Whether to ignore the inferred type of the scrutinee, and use only what the patterns reveal. */
  readonly ignoresType?: boolean;
}

/** A site's arms, lowered under one assumption about `cfg`. Arms that the assumption switches off are left out. */
export class LoweredMatch {
  readonly scrutinee: Place;
  readonly arms: readonly LoweredArm[];
  readonly lowering: Lowering;

  constructor(
    readonly body: Body,
    readonly site: Site,
    readonly matchContext: MatchContext,
    readonly options: LoweringOptions = {},
  ) {
    const expr = scrutineeOf(site);
    this.scrutinee = options.ignoresType
      ? new Place(body.owner, () => UNKNOWN, undefined)
      : new Place(body.owner, () => matchedType(body, site), !expr || validityOf(body, expr));
    this.lowering = new Lowering(body, matchContext, options.doubtsNames ?? false);
    const arms = site.kind === "MatchExpr" ? site.arms : [undefined];
    this.arms = arms.flatMap((arm) => this.lowerArm(arm) ?? []).map((lowered) => this.settle(lowered));
    this.lowering.finish();
  }

  private lowerArm(arm: Arm | undefined): LoweredArm | undefined {
    const { site, lowering, matchContext } = this;
    const written = arm?.pattern ?? (site.kind === "MatchExpr" ? undefined : site.pattern);
    const condition = arm?.cfg ?? true;
    const exists = matchContext.holds(condition);
    if (!written || exists === false) return undefined;
    const pattern = lowering.lower(written, this.scrutinee);
    for (const variant of lowering.conditionalVariants.splice(0)) if (exists) matchContext.assume(variant.condition);
    const isNever = isNeverPattern(written);
    if (arm && !arm.body && !isNever) lowering.remarks.refuse(pattern.source, "an arm has no body");
    return { arm, written, pattern, guarded: !!arm?.guard, condition, isConditional: !exists };
  }

  /** An arm under the same `cfg` as its variant exists whenever it is needed, so it does not count as conditional. */
  private settle(lowered: LoweredArm): LoweredArm {
    const { pattern, condition, isConditional } = lowered;
    const isThere = isConditional && this.matchContext.holdsGiven(conditionToMatch(pattern), condition);
    return isThere ? { ...lowered, isConditional: false } : lowered;
  }

  /**
   * An unknown pattern or conditional arm matches as little as it can in the wide reading, and as much in the narrow
   * one.
   */
  problem(reading: Approximation, budget: Budget, arms = this.arms): Problem<Place, Origin> {
    const isWide = reading.side === "wide";
    const hasOpaque = this.lowering.remarks.opaque.length > 0;
    const clauses = arms.map(
      ({ pattern, guarded, isConditional }): Clause<Origin> => ({
        pattern: isWide || !hasOpaque ? pattern : atItsBroadest(pattern),
        guarded: guarded || (isWide && isConditional),
      }),
    );
    // A `for` pattern is matched inside the `Option` that the iterator returns.
    return { places: reading, scrutinee: this.scrutinee, isWrapped: this.site.kind === "ForExpr", clauses, budget };
  }
}

/** The condition under which some value exists that the pattern matches. */
function conditionToMatch(pattern: Lowered): Condition {
  const inner = childPatterns(pattern).map((child) => !child || conditionToMatch(child));
  if (pattern.kind !== "constructor") return pattern.kind === "wildcard" || anyOf(inner);
  const { type, dereferencedBy } = pattern.source.place;
  const { head } = pattern;
  const variant = type.kind === "adt" && head.kind === "variant" && !dereferencedBy && type.def.variants[head.index];
  return allOf([variant ? variant.condition : true, ...inner]);
}

function atItsBroadest(pattern: Lowered): Lowered {
  switch (pattern.kind) {
    case "wildcard":
      return pattern;
    case "or":
      return { ...pattern, alternatives: pattern.alternatives.map(atItsBroadest) };
    case "constructor":
      if (pattern.source.opaque && !isOneAmongMany(pattern.source)) {
        return wildcard(pattern.source);
      }
      return { ...pattern, fields: pattern.fields.map((field) => field && atItsBroadest(field)) };
  }
}

/** No integer type has fewer non-negative values than this. */
const SMALLEST_RANGE = 128;

/**
 * Whether an opaque pattern is a single number, character or string, at a place with too few patterns to name all the
 * values of its type.
 */
export function isOneAmongMany({ opaque, place: { type, evidence } }: Origin): boolean {
  if (!opaque?.isConstant) return false;
  if (type.kind === "float" || type.kind === "str") return true;
  return (type.kind === "int" || type.kind === "char") && !evidence.hasRange && evidence.count < SMALLEST_RANGE;
}
