/** Computes the verdict on a site: the findings that hold whatever the unknown types, names and `cfg`s stand for. */

import type { Arm, Pattern } from "../body/nodes";
import { type Condition, not } from "../project/conditions";
import { shortcuts } from "../support/shortcuts";
import type { Ty } from "../types/ty";
import { type Budget, checkClauses, type Meeting, type Redundancy, type Report } from "../usefulness";
import { Approximation, UNKNOWN_REASONS } from "./approximation";
import { areBoundsInDoubt, type Bounds, boundsOf } from "./bounds";
import { type Case, caseOf, someCase, withSingleUnionFields } from "./cases";
import type { Lowered, Origin } from "./lowered";
import { isOneAmongMany, LoweredMatch } from "./lowered-match";
import type { Place } from "./place";
import { spellCase } from "./spelling";

export interface Verdict {
  /** Undefined if exhaustiveness could not be decided. */
  readonly isExhaustive: boolean | undefined;
  /** The first cases that are certainly missing, as rustc would list them, and how many rustc would find in all. */
  readonly missing: readonly Case[];
  readonly missingCount: number;
  readonly unreachable: readonly Unreachable[];
  readonly overlaps: readonly RangeSlip[];
  readonly gaps: readonly RangeSlip[];
  /** Why exhaustiveness, or the reachability of some arm, is unknown. The findings in the other fields still hold. */
  readonly undecided: string | undefined;
  readonly isOverBudget: boolean;
}

export interface Unreachable {
  readonly arm: Arm | undefined;
  readonly node: Pattern;
  /** Whether the arm's whole pattern is unreachable, and not just one alternative. */
  readonly isWhole: boolean;
  /** The earlier patterns that match this pattern's values. The list is empty if the pattern matches no values. */
  readonly coveredBy: readonly Lowered[];
  readonly pattern: Lowered;
}

/**
 * A range that overlaps the `others` only in `value`, or that ends just before `value` while they start just after it.
 */
export interface RangeSlip {
  readonly node: Pattern;
  readonly value: bigint;
  readonly type: Ty;
  readonly others: readonly Pattern[];
}

/** The most missing cases that are listed: more than anyone would read, and enough for an enum of any ordinary size. */
const MAX_WITNESSES = 1000;
/** How many unknown `cfg`s are tried both ways at one site. Past that, a verdict that depends on one is undecided. */
const MAX_SUPPOSITIONS = 6;

const NOTHING = { missing: [], missingCount: 0, unreachable: [], overlaps: [], gaps: [], isOverBudget: false };

export function noVerdict(reason: string): Verdict {
  return { ...NOTHING, isExhaustive: undefined, undecided: reason };
}

const OVER_BUDGET: Verdict = { ...noVerdict("its patterns take too much work"), isOverBudget: true };

/** With `onRanges`, exhaustiveness is judged on the values that the scrutinee can have, and not on its type. */
export function judge(table: LoweredMatch, budget: Budget, onRanges: boolean, depth = 0): Verdict {
  const verdict = judgeOnce(table, budget, onRanges ? boundsOf(table) : undefined);
  if (onRanges && verdict.isExhaustive === false && areBoundsInDoubt(table)) {
    return { ...verdict, isExhaustive: undefined, missing: [], missingCount: 0, undecided: UNKNOWN_REASONS.range };
  }
  const [condition] = table.matchContext.unsettled;
  if (!verdict.undecided || verdict.isOverBudget || !condition || depth === MAX_SUPPOSITIONS) return verdict;

  const supposing = (supposed: Condition): Judged => {
    const world = new LoweredMatch(table.body, table.site, table.matchContext.supposing(supposed), table.options);
    const arms = new Set(world.arms.map(({ arm }) => arm));
    const isAffordable = budget.attempt(() => budget.spend(arms.size * LOWERING_COST) ?? true);
    return { arms, verdict: isAffordable ? judge(world, budget, onRanges, depth + 1) : OVER_BUDGET };
  };
  const on = supposing(condition);
  const off = shortcuts.enabled && leavesNothingToAgreeOn(on, table) ? on : supposing(not(condition));
  if (on.verdict.isOverBudget || off.verdict.isOverBudget) return verdict;
  const agreed = whatBothSay(on, off);
  return agreed.isExhaustive === undefined && verdict.isExhaustive !== undefined ? verdict : agreed;
}

/** The cost of lowering one arm, in steps of the search. */
const LOWERING_COST = 50;

function judgeOnce(table: LoweredMatch, budget: Budget, bounds: Bounds | undefined): Verdict {
  const { refusal, opaque } = table.lowering.remarks;
  if (refusal) return noVerdict(refusal);
  const onType = readBothWays(table, budget, undefined);
  const inBounds = bounds?.size ? readBothWays(table, budget, bounds) : undefined;
  if (!onType || (bounds?.size && !inBounds)) return OVER_BUDGET;

  const { isExhaustive, missing, missingCount } = coverageOf(inBounds ?? onType);
  const { wide, narrow, reading } = onType;
  const unknown = opaque.find((origin) => origin.place.evidence.count > 1 || !isOneAmongMany(origin));
  const isSettled = isExhaustive !== undefined && !reading.isInconclusive && haveSameRedundancies(table, wide, narrow);
  // Whether rustc reports an overlap or a gap depends on the course of its search, which the two readings do not bound.
  // So they are reported only if no unknown could change that course.
  const isPlainToSee =
    opaque.length === 0 && [...reading.doubts].every((doubt) => doubt === "width" || doubt === "validity");
  return {
    isExhaustive,
    missing,
    missingCount,
    unreachable: wide.redundant.map((redundancy) => unreachableOf(table, redundancy)),
    overlaps: isPlainToSee ? wide.overlaps.map(slipOf) : [],
    gaps: isPlainToSee ? wide.gaps.map(slipOf) : [],
    undecided: unknown?.opaque?.reason ?? (isSettled ? undefined : reading.reason),
    isOverBudget: false,
  };
}

interface Approximations {
  readonly wide: Report<Place, Origin>;
  readonly narrow: Report<Place, Origin>;
  /** The reading that produced `narrow`. */
  readonly reading: Approximation;
}

function readBothWays(table: LoweredMatch, budget: Budget, bounds: Bounds | undefined): Approximations | undefined {
  const first = new Approximation(table.matchContext, "wide", bounds);
  const wide = checkClauses(table.problem(first, budget), MAX_WITNESSES);
  if (table.arms.some((arm) => arm.isConditional)) first.doubts.add("cfg");
  if (!wide) return undefined;
  if (first.doubts.size === 0 && table.lowering.remarks.opaque.length === 0)
    return { wide, narrow: wide, reading: first };

  const reading = new Approximation(table.matchContext, "narrow", bounds);
  for (const doubt of first.doubts) reading.doubts.add(doubt);
  const narrow = checkClauses(table.problem(reading, budget), MAX_WITNESSES);
  return narrow && { wide, narrow, reading };
}

function coverageOf({
  wide,
  narrow,
  reading,
}: Approximations): Pick<Verdict, "isExhaustive" | "missing" | "missingCount"> {
  if (wide.witnessCount === 0) return { isExhaustive: true, missing: [], missingCount: 0 };
  const mayNotExist = (part: Case): boolean =>
    part.kind === "variant" && !reading.matchContext.holds(part.variant.condition);
  const found = reading.isInconclusive ? [] : narrow.witnesses;
  const missing = found
    .flatMap((witness) => withSingleUnionFields(caseOf(witness, reading), true))
    .filter((each) => !someCase(each, mayNotExist));
  if (missing.length === 0) return { isExhaustive: undefined, missing, missingCount: 0 };
  return { isExhaustive: false, missing, missingCount: narrow.witnessCount - found.length + missing.length };
}

function haveSameRedundancies(
  table: LoweredMatch,
  wide: Report<Place, Origin>,
  narrow: Report<Place, Origin>,
): boolean {
  // A scrutinee of unknown type could be an empty enum, and then even a lone `_` is unreachable. Nobody writes arms for
  // an empty enum, so the arms are taken as evidence that the type has values.
  if (table.scrutinee.isUnknown) return true;
  const nodes = new Set(wide.redundant.map(({ pattern }) => pattern.source.node));
  return narrow.redundant.every(({ pattern }) => nodes.has(pattern.source.node));
}

function unreachableOf(table: LoweredMatch, { clause, pattern, coveredBy }: Redundancy<Origin>): Unreachable {
  const lowered = table.arms[clause];
  const { node, wrapper } = pattern.source;
  return { arm: lowered?.arm, node: wrapper ?? node, isWhole: pattern === lowered?.pattern, coveredBy, pattern };
}

function slipOf({ pattern: { source }, value, others }: Meeting<Origin>): RangeSlip {
  return { node: source.node, value, type: source.place.type, others: [...others].map((other) => other.source.node) };
}

interface Judged {
  readonly arms: ReadonlySet<Arm | undefined>;
  readonly verdict: Verdict;
}

/** Whether one world has every arm and finds nothing, so that no verdict in the other world could be kept. */
function leavesNothingToAgreeOn({ arms, verdict }: Judged, table: LoweredMatch): boolean {
  const { isExhaustive, undecided, unreachable, overlaps, gaps } = verdict;
  const isEmpty = isExhaustive === undefined && unreachable.length + overlaps.length + gaps.length === 0;
  return isEmpty && undecided !== undefined && arms.size === table.arms.length;
}

/** Merges the verdicts with a `cfg` on and off. A finding about an arm need only hold where the arm exists. */
function whatBothSay(on: Judged, off: Judged): Verdict {
  const [a, b] = [on.verdict, off.verdict];
  const holdsIn = ({ arms, verdict }: Judged): ((finding: Unreachable) => boolean) => {
    const nodes = new Set(verdict.unreachable.map(({ node }) => node));
    return ({ arm, node }) => !arms.has(arm) || nodes.has(node);
  };
  const isSame =
    a.isExhaustive === b.isExhaustive && a.unreachable.every(holdsIn(off)) && b.unreachable.every(holdsIn(on));
  const spelled = new Set(b.missing.map((each) => spellCase(each, false)));
  const common = a.missing.filter((each) => spelled.has(spellCase(each, false)));
  const missing = b.missing.length === 0 ? [] : common.length > 0 ? common : a.missing;
  const shared = (slips: readonly RangeSlip[], others: readonly RangeSlip[]): RangeSlip[] =>
    slips.filter((slip) => others.some((other) => other.node === slip.node && other.value === slip.value));
  return {
    isExhaustive: a.isExhaustive === b.isExhaustive ? a.isExhaustive : undefined,
    missing,
    missingCount: missing.length,
    unreachable: [...a.unreachable.filter(holdsIn(off)), ...b.unreachable.filter(({ arm }) => !on.arms.has(arm))],
    overlaps: shared(a.overlaps, b.overlaps),
    gaps: shared(a.gaps, b.gaps),
    undecided: a.undecided ?? b.undecided ?? (isSame ? undefined : UNKNOWN_REASONS.cfg),
    isOverBudget: false,
  };
}
