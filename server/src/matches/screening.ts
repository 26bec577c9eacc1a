/**
 * Most sites are right whatever the type of their scrutinee is: `Some(n)` and `None` are complete, and neither hides the
 * other. The usual algorithm shows that, on a scrutinee of unknown type. Such a site gives no reason to infer its body, and
 * so none to read a dependency, and it is right in every configuration that has the same enums.
 */
import type { Pattern } from "../body/nodes";
import { subpatternsOf } from "../body/walk";
import type { Body } from "../infer/body";
import { perBody } from "../infer/per-body";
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

/** Under these, what a pattern means or leaves out depends on types that no pattern names. */
const GATES = ["exhaustive_patterns", "deref_patterns"];

/** What takes more is left to the analysis, which would have to spend as much again. */
const SCREENING_WORK = LIMITS.patternWork.value / 8;

/** What rustc does with a site whatever the type is: it says nothing, or it at most warns. */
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

/** The sites on which rustc may have something to say. */
export const sitesToCheck: (body: Body) => readonly Site[] = perBody((body) =>
  sitesOf(body).filter((site) => !shortcuts.enabled || !isRightForAnyType(body, site)),
);

function screen(body: Body, site: Site): Outcome {
  const patterns = patternsOf(site);
  const isSpecial =
    (site.kind === "MatchExpr" && (site.damaged || site.arms.some(({ cfg }) => cfg !== true))) ||
    GATES.some((gate) => body.owner.crate.hasFeature(gate));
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
  // A lone `_` is unreachable on an empty type.
  const isSettled = !undecided && !table.scrutinee.isUnknown;
  if (isSettled && isExhaustive === !mayFail(site) && unreachable.length === 0) return "silent";
  return remarks.opaque.length === 0 && (mayFail(site) || isExhaustive) ? "accepted" : "depends";
}

/** The search would list all that is missing, and so look at the fields of each variant to see whether it is empty. */
function isPlainlyRefutable({ arms: [arm] }: LoweredMatch): boolean {
  const named = arm && variantNamedBy(arm.pattern);
  if (!named || somePattern(arm.pattern, ({ kind }) => kind === "or")) return false;
  return named.adt.variants.some((other) => other !== named && surelyHasValue(other));
}

/** Each variant of one enum is named once, and nothing is asked of its fields; or a last `_` takes one that surely exists. */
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

/** A number may wrap or round, and a variable with a capital may be named after a variant. */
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
