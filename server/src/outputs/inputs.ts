/** The inputs that an arm serves: the values that reach it and match it. */

import type { Arm, Expr, IdentPattern, Node, Pattern } from "../body/nodes";
import { ancestorsOf, subpatternsOf } from "../body/walk";
import { type Body, perBody } from "../infer/body";
import { analyseSite, type Case, type LoweredArm, newBudget } from "../matches";
import { isStandard, type VariantDef } from "../names/defs";
import { hasKnownShape } from "../names/procedural";
import { type Interval, intersection, single } from "../numeric";
import { fieldType } from "../types";
import { type AdtTy, peelReferences, type Ty } from "../types/ty";
import type { Budget } from "../usefulness";
import { rangeOf } from "../values/ranges";

export interface Inputs {
  /** They may hold more than the arm serves, where a guard or a `cfg` has a say. */
  readonly cases: readonly Case[];
  /** Bounds on how many there are. */
  readonly count: Interval;
  /** No guard and no `cfg` has a say. */
  readonly isExact: boolean;
}

/** An arm with more cases than this is not worked out. */
const MAX_CASES = 10_000;
/** More than any integer type has. Counts stop here. */
const MANY = 1n << 130n;
const ANY_NUMBER: Interval = { low: 0n, high: MANY };
/** How far the fields of a type are gone into to count its values. */
const MAX_DEPTH = 3;

const inputsByArm = perBody(() => new Map<Arm, Inputs | undefined>());

export function inputsOf(body: Body, arm: Arm): Inputs | undefined {
  const byArm = inputsByArm(body);
  const budget = newBudget();
  if (!byArm.has(arm))
    byArm.set(
      arm,
      budget.attempt(() => findInputs(body, arm, budget)),
    );
  return byArm.get(arm);
}

function findInputs(body: Body, arm: Arm, budget: Budget): Inputs | undefined {
  const match = arm.parent;
  if (match?.kind !== "MatchExpr") return undefined;
  const analysis = analyseSite(body, match);
  const lowered = analysis.arms.find((each) => each.arm === arm);
  const casesOf = (each: LoweredArm, overlapping: readonly LoweredArm[]): Case[] | undefined =>
    analysis.leftBy(overlapping, each, MAX_CASES)?.flatMap((found) => withinRange(body, found, match.scrutinee) ?? []);
  const overlapping = lowered ? analysis.earlierOverlapping(lowered, budget) : [];
  const cases = lowered && casesOf(lowered, overlapping);
  if (!cases) return undefined;

  const uncertain = overlapping.filter((earlier) => earlier.guarded || earlier.isConditional);
  const taken = sum(uncertain.flatMap((earlier) => casesOf(earlier, [])?.map(countOfCase) ?? ANY_NUMBER)).high;
  const { low, high } = sum(cases.map(countOfCase));
  const count = { low: lowered.guarded || taken > low ? 0n : low - taken, high };
  return { cases, count, isExact: !lowered.guarded && uncertain.length === 0 };
}

/** In `match n % 2`, a `_` after `0` stands for one value. Undefined if the scrutinee cannot be in the case. */
function withinRange(body: Body, whole: Case, expr: Expr | undefined): Case | undefined {
  if (expr?.kind === "TupleExpr" && whole.kind === "tuple") {
    const fields = whole.fields.map((field, index) => withinRange(body, field, expr.elements[index]));
    return fields.every((field) => field !== undefined) ? { ...whole, fields } : undefined;
  }
  const range = expr && rangeOf(body, expr);
  if (!range || (whole.kind !== "range" && whole.kind !== "wildcard")) return whole;
  const { low = range.low, high = range.high } = whole.kind === "range" ? whole : range;
  const shared = intersection(range, { low, high });
  return shared && { type: whole.type, kind: "range", ...shared };
}

function countOfCase(each: Case): Interval {
  switch (each.kind) {
    case "wildcard":
      return countOfType(each.type, 0);
    case "unlisted":
      return ["str", "float", "slice"].includes(peelReferences(each.type).kind) ? single(MANY) : ANY_NUMBER;
    case "never":
      return single(0n);
    case "range":
      return single(each.low === undefined || each.high === undefined ? MANY : each.high - each.low + 1n);
    case "variant":
      return ifCompiled(each.variant, product(each.fields.map(countOfCase)));
    case "slice":
      return product([...each.fields.map(countOfCase), single(each.restAt === undefined ? 1n : MANY)]);
    default:
      return "fields" in each ? product(each.fields.map(countOfCase)) : single(1n);
  }
}

function countOfType(type: Ty, depth: number): Interval {
  switch (type.kind) {
    case "never":
      return single(0n);
    case "bool":
      return single(2n);
    case "reference":
      return countOfType(type.target, depth);
    case "tuple":
      return product(type.elements.map((element) => countOfType(element, depth)));
    case "array":
      return type.length.kind === "const" && type.length.value > 0n
        ? { low: countOfType(type.element, depth).low, high: MANY }
        : ANY_NUMBER;
    case "adt":
      return countOfAdt(type, depth);
    case "unknown":
    case "projection":
      return ANY_NUMBER;
    default:
      return single(MANY);
  }
}

function countOfAdt(type: AdtTy, depth: number): Interval {
  const { def, args } = type;
  // The built-in library leaves private fields out.
  if (def.crate.isStandardLibrary && def.form !== "enum") {
    if (isStandard(def, "PhantomData")) return single(1n);
    return args[0] && !isStandard(def, "Vec") ? { low: countOfType(args[0], depth).low, high: MANY } : single(MANY);
  }
  if (depth === MAX_DEPTH || !hasKnownShape(def)) return ANY_NUMBER;
  const countOfVariant = (variant: VariantDef): Interval =>
    ifCompiled(variant, product(variant.fields.map((field) => countOfType(fieldType(field, type), depth + 1))));
  return sum(def.variants.map(countOfVariant));
}

function ifCompiled({ condition }: VariantDef, count: Interval): Interval {
  return condition === true ? count : { low: 0n, high: count.high };
}

function combine(counts: readonly Interval[], start: bigint, operation: (a: bigint, b: bigint) => bigint): Interval {
  const capped = (a: bigint, b: bigint): bigint => (operation(a, b) < MANY ? operation(a, b) : MANY);
  return counts.reduce((a, b) => ({ low: capped(a.low, b.low), high: capped(a.high, b.high) }), single(start));
}

function sum(counts: readonly Interval[]): Interval {
  return combine(counts, 0n, (a, b) => a + b);
}

function product(counts: readonly Interval[]): Interval {
  return combine(counts, 1n, (a, b) => a * b);
}

/** The variables that tell a pattern's values apart: none if it has one value, undefined if they are not enough. */
export function distinguishingVariables(body: Body, pattern: Pattern): IdentPattern[] | undefined {
  switch (pattern.kind) {
    case "IdentPattern":
      return body.resolutionOf(pattern).kind === "binding" ? [pattern] : [];
    case "LiteralPattern":
    case "PathPattern":
      return [];
    case "StructPattern":
    case "TupleStructPattern":
    case "TuplePattern":
    case "SlicePattern":
    case "ReferencePattern": {
      const parts = subpatternsOf(pattern).map((part) => distinguishingVariables(body, part));
      const isWhole = pattern.kind !== "StructPattern" || !pattern.hasRest;
      return isWhole && parts.every((part) => part !== undefined) ? parts.flat() : undefined;
    }
    default:
      return undefined;
  }
}

/** The variable that `x`, `*x` or `&x` reads. */
export function variableRead(body: Body, expr: Expr): IdentPattern | undefined {
  if (expr.kind === "BorrowExpr" || (expr.kind === "UnaryExpr" && expr.operator === "*"))
    return variableRead(body, expr.operand);
  const binding = expr.kind === "PathExpr" ? expr.binding : undefined;
  return binding && isConstantVariable(body, binding) ? binding : undefined;
}

/** Neither the variable nor what it points to can change. */
export function isConstantVariable(body: Body, binding: IdentPattern): boolean {
  const type = body.typeOfBinding(binding);
  return !binding.mutable && !(type.kind === "reference" && type.mutable);
}

const exitsOf = perBody(exitsByArm);

/** Whether every input of an arm ends up at this expression in it: no branch and no early exit comes between. */
export function isSoleResult(body: Body, arm: Arm, expr: Expr): boolean {
  const around = ancestorsOf(expr);
  const between = around.slice(0, around.indexOf(arm));
  if (between.some(({ kind }) => /^(?:If|Match|Loop|For|Closure)Expr$|^LetStatement$/.test(kind))) return false;
  return (exitsOf(body).get(arm) ?? []).every((exit) => between.includes(exit));
}

function exitsByArm(body: Body): Map<Node, Node[]> {
  const isExit = (node: Node): boolean =>
    /^(?:Return|Break|Continue|Try|Assert|Panic|OpaqueMacro)Expr$/.test(node.kind);
  const byArm = new Map<Node, Node[]>();
  for (const exit of body.nodes.filter(isExit)) {
    for (const outer of ancestorsOf(exit)) {
      if (outer.kind === "Arm" && !byArm.get(outer)?.push(exit)) byArm.set(outer, [exit]);
    }
  }
  return byArm;
}
