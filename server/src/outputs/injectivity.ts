/** Whether two inputs give the same output: through two outputs that are equal, or through one that serves both. */

import type { Arm, Expr, IdentPattern, MatchExpr, Node } from "../body/nodes";
import { ancestorsOf } from "../body/walk";
import type { Body } from "../infer/body";
import { spellCase } from "../matches/spelling";
import { both, implies, isPossible } from "../project/conditions";
import { evaluateTyped, intTypeOf } from "../values/constants";
import { integerConversion } from "../values/ranges";
import type { Output } from "./follow";
import { distinguishingVariables, inputsOf, isSoleResult, variableRead } from "./inputs";
import { ANYTHING, type Piece, shareValue, singleKey } from "./pieces";
import { isDeterminedBy, type Place, placeRead, wholeOf } from "./places";
import { formatterOf } from "./text";
import { constructedVariant } from "./wrappers";

/** An output, with the arms of the checked code that it is in, innermost first. */
export interface PlacedOutput {
  readonly expr: Expr;
  readonly arms: readonly Arm[];
}

export type Clash =
  | { readonly kind: "repeats"; readonly output: PlacedOutput; readonly earlier: PlacedOutput }
  /** A shared output serves several inputs. */
  | { readonly kind: "shared" | "may-be-shared" | "may-repeat"; readonly output: PlacedOutput };

interface OutputCase extends PlacedOutput {
  readonly output: Output;
  readonly pieces: readonly Piece[];
  /** Set if it is always one and the same value. */
  readonly key: string | undefined;
  /** Each of its pieces is known in full, and is produced. */
  readonly isExact: boolean;
}

/** At most one for each output. Doubts are listed only if nothing is certain, since only then do they matter. */
export function clashesAmong(body: Body, match: MatchExpr | undefined, outputs: readonly Output[]): Clash[] {
  const entries = outputs.map((output) => entryOf(match, output)).filter(({ pieces }) => pieces.length > 0);
  const comparison = new Comparison(body, match, entries);
  const clashes = entries.flatMap((output): Clash[] => {
    const earlier = comparison.repeatedBy(output);
    if (earlier) return [{ kind: "repeats", output, earlier }];
    const kind = sharingOf(body, match, output) ?? (comparison.mayRepeat(output) && "may-repeat");
    return kind ? [{ kind, output }] : [];
  });
  const certain = clashes.filter(({ kind }) => kind === "repeats" || kind === "shared");
  return certain.length > 0 ? certain : clashes;
}

function entryOf(match: MatchExpr | undefined, output: Output): OutputCase {
  const { expr, sure, unsure, image, isRecursive } = output;
  const around = ancestorsOf(expr);
  const arms = (match ? around.slice(0, around.indexOf(match)) : around).filter((outer) => outer.kind === "Arm");
  const pieces = [...sure, ...unsure, ...(isRecursive ? [ANYTHING] : [])];
  const [only, other] = new Set(pieces.map(singleKey));
  const isConstant = unsure.length === 0 && pieces.every((piece) => singleKey(piece) === only) && other === undefined;
  const key = isConstant ? only : undefined;
  const isExact = key !== undefined || (!!image?.isExact && pieces.every(({ kind }) => kind !== "variant"));
  return { expr, arms, output, pieces, key, isExact };
}

/** Constants are compared by their keys, so that a long table is not quadratic. */
class Comparison {
  private readonly constants = new Map<string | undefined, OutputCase[]>();
  private readonly exact: OutputCase[] = [];

  constructor(
    private readonly body: Body,
    private readonly match: MatchExpr | undefined,
    private readonly entries: readonly OutputCase[],
  ) {}

  /** The earlier output that surely has a value in common with this one. It has to be asked in source order. */
  repeatedBy(entry: OutputCase): OutputCase | undefined {
    if (!entry.isExact) return undefined;
    const namesakes = this.constants.get(entry.key) ?? [];
    const candidates = entry.key === undefined ? [...this.constants.values()].flat() : namesakes;
    const found = [...candidates, ...this.exact].find(
      (earlier) => meet(earlier, entry) === true && this.areRivals(earlier, entry) && this.coexist(earlier, entry),
    );
    if (entry.key === undefined) this.exact.push(entry);
    else if (!found) this.constants.set(entry.key, [...namesakes, entry]);
    return found;
  }

  mayRepeat(entry: OutputCase): boolean {
    const isRival = (other: OutputCase): boolean =>
      this.areRivals(entry, other) &&
      isPossible(both(entry.expr.surroundings.assumption, other.expr.surroundings.assumption));
    return (
      !entry.isExact && this.entries.some((other) => other !== entry && meet(entry, other) !== false && isRival(other))
    );
  }

  /** The branches of an arm with a single input all belong to that input, and so do two arms for it. */
  private areRivals(a: OutputCase, b: OutputCase): boolean {
    const { body, match } = this;
    const [ours, theirs] = [a.arms.at(-1), b.arms.at(-1)];
    if (!ours || !theirs || ours.parent !== theirs.parent) return true;
    if (!match && !tellsArguments(body, matchedPlaces(body, ours))) return true;
    if (hasSeveralInputs(body, ours) !== false || hasSeveralInputs(body, theirs) !== false) return true;
    return ours !== theirs && !haveSameInput(body, ours, theirs);
  }

  /** A finding about an output need only hold where that output is compiled. */
  private coexist(a: OutputCase, b: OutputCase): boolean {
    const [first, second] = [a.expr.surroundings.assumption, b.expr.surroundings.assumption];
    return implies(second, first) || implies(first, second);
  }
}

/** Whether their pieces have a value in common; undefined if that is not known. */
function meet(a: OutputCase, b: OutputCase): boolean | undefined {
  let answer: boolean | undefined = false;
  for (const ours of a.pieces) {
    for (const theirs of b.pieces) {
      const shared = shareValue(ours, theirs);
      if (shared) return true;
      if (shared === undefined) answer = undefined;
    }
  }
  return answer;
}

/** Undefined if that is not known. */
function hasSeveralInputs(body: Body, arm: Arm): boolean | undefined {
  if (distinguishingVariables(body, arm.pattern)?.length === 0) return false;
  const count = inputsOf(body, arm)?.count;
  return count && (count.low > 1n ? true : count.high > 1n ? undefined : false);
}

/** For arms that have one input each. Only after a guard can a later arm have the input of an earlier one. */
function haveSameInput(body: Body, a: Arm, b: Arm): boolean {
  if (!(a.start < b.start ? a : b).guard) return false;
  const [ours, theirs] = [a, b].map((arm) => inputsOf(body, arm)?.cases.map((each) => spellCase(each, false)));
  return ours?.length === 1 && theirs?.length === 1 && ours[0] === theirs[0];
}

/** Whether several inputs of an arm get the same value from this output. */
function sharingOf(
  body: Body,
  match: MatchExpr | undefined,
  entry: OutputCase,
): "shared" | "may-be-shared" | undefined {
  const { expr, arms, key, output } = entry;
  // Going outwards, the places whose values are told apart by the output, or by the matches around it.
  const told = variablesKeptBy(body, expr).map(wholeOf);
  for (const [depth, arm] of arms.entries()) {
    const matched = matchedPlaces(body, arm);
    const variables = distinguishingVariables(body, arm.pattern)?.map(wholeOf);
    const isToldApart =
      (depth === 0 && output.image?.isOneToOne) ||
      variables?.every((place) => isDeterminedBy(body, place, told)) ||
      (matched.length > 0 && matched.every((place) => isDeterminedBy(body, place, told)));
    const several = isToldApart ? false : hasSeveralInputs(body, arm);
    if (several !== false) {
      const isSame = key !== undefined ? !output.mayFail : output.image?.isExact;
      const isCertain = several && isSame && depth === 0 && isSoleResult(body, arm, expr);
      return isCertain && !isTestedBefore(body, arm) ? "shared" : "may-be-shared";
    }
    told.push(...matched);
  }
  return match || tellsArguments(body, told) ? undefined : "may-be-shared";
}

/** The inputs of a function are its arguments. */
function tellsArguments(body: Body, told: readonly Place[]): boolean {
  const isTold = (variable: IdentPattern): boolean => isDeterminedBy(body, wholeOf(variable), told);
  return body.params.every(
    ({ pattern }) => pattern === formatterOf(body) || distinguishingVariables(body, pattern)?.every(isTold),
  );
}

/** After `if x == A { return .. }`, or in `A | B => match x { .. }`, a `_` has fewer inputs than it seems to. */
function isTestedBefore(body: Body, arm: Arm): boolean {
  const matched = matchedPlaces(body, arm).map(({ variable }) => variable);
  const isTest = (node: Node): boolean =>
    /^(?:If|Match|Assert|Try)Expr$/.test(node.kind) || ("otherwise" in node && !!node.otherwise);
  const isEarlierTest = (use: Node): boolean => use.end <= (arm.parent?.start ?? 0) && ancestorsOf(use).some(isTest);
  return (
    matched.some(({ parent }) => parent?.kind === "Arm") ||
    body.nodesOf("PathExpr").some((use) => !!use.binding && matched.includes(use.binding) && isEarlierTest(use))
  );
}

/** The places that make up the scrutinee of the arm's match; none unless it is made of nothing else. */
function matchedPlaces(body: Body, arm: Arm): Place[] {
  const match = arm.parent;
  const scrutinee = match?.kind === "MatchExpr" ? match.scrutinee : undefined;
  const parts = scrutinee?.kind === "TupleExpr" ? scrutinee.elements : scrutinee ? [scrutinee] : [];
  const places = parts.map((part) => placeRead(body, part));
  return places.every((place) => place !== undefined) ? places : [];
}

/** The variables that can be read back from the value: `Point { x, y: *b }` keeps `x` and `b`. */
function variablesKeptBy(body: Body, expr: Expr): IdentPattern[] {
  const variable = variableRead(body, expr);
  if (variable) return [variable];
  const operand = reversibleOperandOf(body, expr);
  if (operand) return variablesKeptBy(body, operand);
  const parts =
    expr.kind === "TupleExpr" || expr.kind === "ArrayExpr"
      ? expr.elements
      : expr.kind === "StructExpr"
        ? expr.fields.map(({ value }) => value)
        : expr.kind === "CallExpr" && constructedVariant(body, expr)
          ? expr.args
          : [];
  return parts.flatMap((part) => variablesKeptBy(body, part));
}

/** An integer that is widened, or moved or flipped by a constant, can be got back, even if it wraps. */
function reversibleOperandOf(body: Body, expr: Expr): Expr | undefined {
  const bitsOf = (each: Expr): number | undefined => intTypeOf(body.typeOf(each), body.owner.crate)?.bits;
  if (expr.kind === "CastExpr")
    return (bitsOf(expr.operand) ?? Infinity) <= (bitsOf(expr) ?? 0) ? expr.operand : undefined;
  if (expr.kind !== "BinaryExpr") return integerConversion(body, expr)?.operand;
  const isReversible = ["+", "-", "^"].includes(expr.operator) && bitsOf(expr.left) && bitsOf(expr.right);
  return isReversible && expr.left.kind !== "BinaryExpr" && evaluateTyped(body, expr.right) ? expr.left : undefined;
}
