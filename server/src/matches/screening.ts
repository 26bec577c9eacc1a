/**
 * Most sites are correct whatever the type of their scrutinee is: `Some(n)` and `None` are exhaustive, and both are
 * reachable. Running the usual algorithm on a scrutinee of unknown type shows that. Such a site needs no type
 * inference, and hence no reading of dependencies, and it is correct in every configuration that has the same enums.
 */
import type { Pattern } from "../body/nodes";
import { subpatternsOf } from "../body/walk";
import { type Body, perBody } from "../infer/body";
import type { VariantDef } from "../names/defs";
import { hasKnownShape } from "../names/procedural";
import { fits, INT_TYPES, readInt } from "../numeric";
import { LIMITS } from "../support/limits";
import { shortcuts } from "../support/shortcuts";
import { Budget } from "../usefulness";
import { alternativesOf, childPatterns, somePattern } from "../usefulness/model";
import { isOpenEnum } from "./emptiness";
import { variantNamedBy } from "./enum-columns";
import { isPlain } from "./forms";
import { LoweredMatch } from "./lowered-match";
import { MatchContext } from "./match-context";
import { mayFail, patternsOf, type Site, sitesOf } from "./sites";
import { judge } from "./verdict";

/** Under these feature gates, what a pattern means or may omit depends on types that no pattern names. */
const FEATURE_GATES = ["exhaustive_patterns", "deref_patterns"];

/** A site that takes more work than this is left to the full analysis, which would have to repeat the work anyway. */
const SCREENING_WORK = LIMITS.patternWork.value / 8;

/**
 * How rustc treats a site for every type: it says nothing ("silent"), or at most warns ("accepted"), or that "depends".
 */
type Outcome = "silent" | "accepted" | "depends";

const screened = perBody(() => new Map<Site, Outcome>());

function outcomeAt(body: Body, site: Site): Outcome {
  const known = screened(body);
  const outcome = known.get(site) ?? screen(body, site);
  known.set(site, outcome);
  return outcome;
}

export function isRightForAnyType(body: Body, site: Site): boolean {
  return outcomeAt(body, site) === "silent";
}

export function isAcceptedForAnyType(body: Body, site: Site): boolean {
  return outcomeAt(body, site) !== "depends";
}

/** The sites on which rustc may report something. */
export const sitesToCheck: (body: Body) => readonly Site[] = perBody((body) =>
  sitesOf(body).filter((site) => !shortcuts.enabled || !isRightForAnyType(body, site)),
);

function screen(body: Body, site: Site): Outcome {
  const patterns = patternsOf(site);
  const isSpecial =
    (site.kind === "MatchExpr" && (site.damaged || site.arms.some(({ cfg }) => cfg !== true))) ||
    FEATURE_GATES.some((name) => body.owner.crate.hasFeature(name));
  if (isSpecial || !patterns.every((pattern) => meansTheSameForAnyType(body, pattern))) return "depends";
  const table = new LoweredMatch(body, site, MatchContext.at(body, site), { ignoresType: true });
  const { remarks, bindings } = table.lowering;
  const hasVariantsName = bindings.some(
    ({ node, place }) =>
      place.isResolved && place.type.kind === "adt" && place.type.def.variantsNamed(node.name.text).length > 0,
  );
  if (remarks.refusal || hasVariantsName) return "depends";
  const isPlainlyRight = mayFail(site) ? isPlainlyRefutable : isPlainlyComplete;
  if (shortcuts.enabled && remarks.opaque.length === 0 && isPlainlyRight(table)) return "silent";
  const { undecided, isExhaustive, unreachable } = judge(table, new Budget(SCREENING_WORK), false);
  // If no pattern revealed the type, it may be empty, and then even a lone `_` is unreachable.
  const isSettled = !undecided && !table.scrutinee.isUnknown;
  if (isSettled && isExhaustive === !mayFail(site) && unreachable.length === 0) return "silent";
  return remarks.opaque.length === 0 && (mayFail(site) || isExhaustive) ? "accepted" : "depends";
}

/**
 * Whether the pattern names one variant while another certainly has values. This avoids the full search, which lists
 * every missing case and so reads the fields of each variant to see whether it is empty.
 */
function isPlainlyRefutable({ arms: [arm] }: LoweredMatch): boolean {
  const named = arm && variantNamedBy(arm.pattern);
  if (!named || somePattern(arm.pattern, ({ kind }) => kind === "or")) return false;
  return named.adt.variants.some((other) => other !== named && surelyHasValue(other));
}

/**
 * Whether the arms name variants of one enum once each, with wildcards for all fields, and either name them all or end
 * in a `_` that matches a variant which certainly has values.
 */
function isPlainlyComplete({ arms, matchContext }: LoweredMatch): boolean {
  if (arms.some(({ guarded }) => guarded)) return false;
  const patterns = arms.flatMap(({ pattern }) => alternativesOf(pattern));
  const hasCatchAll = arms.at(-1)?.pattern.kind === "wildcard";
  const named = new Set<VariantDef>();
  for (const pattern of hasCatchAll ? patterns.slice(0, -1) : patterns) {
    const variant = variantNamedBy(pattern);
    const asksOfFields = childPatterns(pattern).some((field) => field && field.kind !== "wildcard");
    if (variant?.condition !== true || asksOfFields || named.has(variant)) return false;
    named.add(variant);
  }
  const [{ adt } = { adt: undefined }] = named;
  if (!adt || !hasKnownShape(adt)) return false;
  return hasCatchAll
    ? adt.variants.some((other) => !named.has(other) && surelyHasValue(other))
    : named.size === adt.variants.length && !isOpenEnum(adt, matchContext.module);
}

function surelyHasValue({ condition, fields }: VariantDef): boolean {
  return condition === true && fields.length === 0;
}

/**
 * A pattern's meaning depends on the type if it has a number that may wrap or round, or a variable named like a
 * variant.
 */
function meansTheSameForAnyType(body: Body, pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "LiteralPattern": {
      const { literal, negative } = pattern;
      const value = literal.kind === "int" && !negative ? readInt(literal.text)?.value : undefined;
      return value === undefined
        ? ["bool", "byte", "char", "string"].includes(literal.kind)
        : fits(value, INT_TYPES.i8);
    }
    case "IdentPattern":
      if (pattern.subpattern) return meansTheSameForAnyType(body, pattern.subpattern);
      return isPlain(body, pattern) || body.resolutionOf(pattern).kind !== "binding";
    case "RangePattern":
    case "NeverPattern":
      return false;
    default:
      return subpatternsOf(pattern).every((part) => meansTheSameForAnyType(body, part));
  }
}
