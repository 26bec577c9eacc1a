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
  /** Its own `cfg`. */
  readonly condition: Condition;
  /** An unknown `cfg` may take it away and leave values that it would have matched. */
  readonly isConditional: boolean;
}

export interface LoweringOptions {
  /** The names that `mayBeShadowed` count as unknown. */
  readonly doubtsNames?: boolean;
  /** Nothing is known of the scrutinee but what the patterns tell. */
  readonly ignoresType?: boolean;
}

/** A site's arms, lowered under one assumption about `cfg`. Those that are then switched off are left out. */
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

  /** An arm under the same `cfg` as its variant is there whenever it is needed. */
  private settle(lowered: LoweredArm): LoweredArm {
    const { pattern, condition, isConditional } = lowered;
    const isThere = isConditional && this.matchContext.holdsGiven(conditionToMatch(pattern), condition);
    return isThere ? { ...lowered, isConditional: false } : lowered;
  }

  /** In the wide reading, what is unknown matches as little as it can; in the narrow one, as much. */
  problem(reading: Approximation, budget: Budget, arms = this.arms): Problem<Place, Origin> {
    const isWide = reading.side === "wide";
    const hasOpaque = this.lowering.remarks.opaque.length > 0;
    const clauses = arms.map(
      ({ pattern, guarded, isConditional }): Clause<Origin> => ({
        pattern: isWide || !hasOpaque ? pattern : atItsBroadest(pattern),
        guarded: guarded || (isWide && isConditional),
      }),
    );
    // A loop's item lies in the `Option` that the iterator gives.
    return { places: reading, scrutinee: this.scrutinee, isWrapped: this.site.kind === "ForExpr", clauses, budget };
  }
}

/** What has to hold for there to be a value that the pattern matches. */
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

/** The fewest values that an integer type has. */
const SMALLEST_RANGE = 128;

/** Whether an opaque pattern is a single number, character or string, at a place whose patterns cannot be enough to name them all. */
export function isOneAmongMany({ opaque, place: { type, evidence } }: Origin): boolean {
  if (!opaque?.isConstant) return false;
  if (type.kind === "float" || type.kind === "str") return true;
  return (type.kind === "int" || type.kind === "char") && !evidence.hasRange && evidence.count < SMALLEST_RANGE;
}
