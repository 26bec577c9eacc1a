/** Whether two inputs give the same output: through two outputs that are equal, or through one that serves both. */

import type { Arm, Expr, IdentPattern, MatchExpr } from "../body/nodes";
import { ancestorsOf } from "../body/walk";
import type { Body } from "../infer/body";
import { both, implies, isPossible } from "../project/conditions";
import type { Output } from "./follow";
import { distinguishingVariables, inputsOf, isSoleResult, variableRead } from "./inputs";
import { ANYTHING, type Piece, shareValue, singleKey } from "./pieces";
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

interface Entry extends PlacedOutput {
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
    const kind = sharingOf(body, output) ?? (comparison.mayRepeat(output) && "may-repeat");
    return kind ? [{ kind, output }] : [];
  });
  const certain = clashes.filter(({ kind }) => kind === "repeats" || kind === "shared");
  return certain.length > 0 ? certain : clashes;
}

function entryOf(match: MatchExpr | undefined, output: Output): Entry {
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
  private readonly constants = new Map<string | undefined, Entry[]>();
  private readonly exact: Entry[] = [];

  constructor(
    private readonly body: Body,
    private readonly match: MatchExpr | undefined,
    private readonly entries: readonly Entry[],
  ) {}

  /** The earlier output that surely has a value in common with this one. It has to be asked in source order. */
  repeatedBy(entry: Entry): Entry | undefined {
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

  mayRepeat(entry: Entry): boolean {
    const isRival = (other: Entry): boolean =>
      this.areRivals(entry, other) &&
      isPossible(both(entry.expr.surroundings.assumption, other.expr.surroundings.assumption));
    return (
      !entry.isExact && this.entries.some((other) => other !== entry && meet(entry, other) !== false && isRival(other))
    );
  }

  /** The branches of an arm with a single input all belong to that input. */
  private areRivals(a: Entry, b: Entry): boolean {
    const arm = a.arms.at(-1);
    return !this.match || !arm || arm !== b.arms.at(-1) || hasSeveralInputs(this.body, arm) !== false;
  }

  /** A finding about an output need only hold where that output is compiled. */
  private coexist(a: Entry, b: Entry): boolean {
    const [first, second] = [a.expr.surroundings.assumption, b.expr.surroundings.assumption];
    return implies(second, first) || implies(first, second);
  }
}

/** Whether their pieces have a value in common; undefined if that is not known. */
function meet(a: Entry, b: Entry): boolean | undefined {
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

/** Whether several inputs of an arm get the same value from this output. */
function sharingOf(body: Body, entry: Entry): "shared" | "may-be-shared" | undefined {
  const { expr, arms, key, output } = entry;
  // Going outwards, the variables whose values are told apart by the output, or by the matches around it.
  const told = new Set(variablesKeptBy(body, expr));
  for (const [depth, arm] of arms.entries()) {
    const matched = matchedVariables(body, arm);
    const variables = distinguishingVariables(body, arm.pattern);
    const isToldApart =
      (depth === 0 && output.image?.isOneToOne) ||
      variables?.every((variable) => told.has(variable)) ||
      (matched.length > 0 && matched.every((variable) => told.has(variable)));
    const several = isToldApart ? false : hasSeveralInputs(body, arm);
    if (several !== false) {
      const isSame = key !== undefined ? !output.mayFail : output.image?.isExact;
      const isCertain = several && isSame && depth === 0 && isSoleResult(body, arm, expr);
      return isCertain && !isNarrowedByOuterArm(body, entry) ? "shared" : "may-be-shared";
    }
    for (const variable of matched) told.add(variable);
  }
  return undefined;
}

/** In `A | B => match x { A => 1, _ => 2 }`, the inner `_` has fewer inputs than it seems to. */
function isNarrowedByOuterArm(body: Body, { arms: [inner, ...outer] }: Entry): boolean {
  const matched = inner ? matchedVariables(body, inner) : [];
  const narrows = (arm: Arm): boolean =>
    [arm.pattern, ...matchedVariables(body, arm)].some((variable) => matched.some((each) => each === variable));
  return outer.some(narrows);
}

/** The variables that make up the scrutinee of the arm's match; none unless it is made of nothing else. */
function matchedVariables(body: Body, arm: Arm): IdentPattern[] {
  const match = arm.parent;
  const scrutinee = match?.kind === "MatchExpr" ? match.scrutinee : undefined;
  const parts = scrutinee?.kind === "TupleExpr" ? scrutinee.elements : scrutinee ? [scrutinee] : [];
  const variables = parts.map((part) => variableRead(body, part));
  return variables.every((variable) => variable !== undefined) ? variables : [];
}

/** The variables that can be read back from the value: `Point { x, y: *b }` keeps `x` and `b`. */
function variablesKeptBy(body: Body, expr: Expr): IdentPattern[] {
  const variable = variableRead(body, expr);
  if (variable) return [variable];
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
