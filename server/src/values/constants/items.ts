/** The values of constants and of discriminants. */

import type { Expr, Pattern } from "../../body/nodes";
import { type Body, perBody } from "../../infer/body";
import { bodyOf, discriminantBody } from "../../infer/body-of";
import type { ConstDef, VariantDef } from "../../names/defs";
import { hasKnownShape } from "../../names/procedural";
import { query } from "../../query/database";
import type { Limit } from "../../support/limits";
import { constType, fieldType } from "../../types";
import { type Substitution, type Ty, UNKNOWN } from "../../types/ty";
import { signedLiteral } from "./expressions";
import { giveUp, Unevaluable } from "./failure";
import { instanceOfConstant } from "./instances";
import { Evaluation, Frame } from "./interpreter";
import { matches } from "./matching";
import { boolValue, literalValue, sameValue, type Value } from "./value";

type Outcome = Value | Unevaluable;

const NO_ARGUMENTS: Substitution = new Map();

function attempt(evaluation: () => Value): Outcome {
  try {
    return evaluation();
  } catch (thrown) {
    if (thrown instanceof Unevaluable) return thrown;
    throw thrown;
  }
}

function valueIn(outcome: Outcome): Value | undefined {
  return outcome instanceof Unevaluable ? undefined : outcome;
}

function expectValue(outcome: Outcome): Value {
  if (outcome instanceof Unevaluable) throw outcome;
  return outcome;
}

function sameOutcome(a: Outcome, b: Outcome): boolean {
  if (a instanceof Unevaluable) return b instanceof Unevaluable && a.limit === b.limit;
  return !(b instanceof Unevaluable) && sameValue(a, b);
}

const MEMO_OPTIONS = { equals: sameOutcome, onCycle: (): Outcome => new Unevaluable() };

function frameFor(body: Body | undefined): Frame {
  return new Frame(body ?? giveUp(), NO_ARGUMENTS, new Evaluation());
}

const evaluationOf = perBody(() => new Evaluation());

/** Enough for any ordinary expression, however much the others in its body have spent. */
const STEPS_FOR_EACH_PART = 1000;

/** The expressions of one body share their steps, lest a hundred calls of an endless function each spend them all. */
function frameInside(body: Body): Frame {
  const evaluation = evaluationOf(body);
  evaluation.stepsLeft = Math.max(evaluation.stepsLeft, STEPS_FOR_EACH_PART);
  return new Frame(body, NO_ARGUMENTS, evaluation);
}

const outcomeOfConstant = query(
  "constant value",
  (def: ConstDef): Outcome =>
    attempt(() => (def.item.mutable ? giveUp() : coerced(frameFor(bodyOf(def)).run([]), constType(def)))),
  MEMO_OPTIONS,
);

/** `const B: &str = &A;` has one reference less than its initializer, and so may any part of a constant. */
function coerced(value: Value, type: Ty): Value {
  if (value.kind === "reference" && type.kind === "pointer") giveUp();
  if (value.kind === "reference" && type.kind === "reference") {
    const isSurplus =
      value.target.kind === "reference" && !["reference", "unknown", "param"].includes(type.target.kind);
    return isSurplus ? coerced(value.target, type) : { kind: "reference", target: coerced(value.target, type.target) };
  }
  if (value.kind === "tuple" && type.kind === "tuple") {
    return { ...value, elements: value.elements.map((part, index) => coerced(part, type.elements[index] ?? UNKNOWN)) };
  }
  if (value.kind === "array" && "element" in type) {
    return { ...value, elements: value.elements.map((part) => coerced(part, type.element)) };
  }
  if (value.kind !== "variant" || type.kind !== "adt" || type.def !== value.variant.adt) return value;
  const fields = value.variant.fields.map((field) =>
    coerced(value.fields[field.index] ?? giveUp(), fieldType(field, type)),
  );
  return { ...value, fields };
}

/** For the interpreter: throws `Unevaluable`. A constant that rests on its `Self` is run again, at the asker's cost. */
export function valueOfItem(named: ConstDef, self: Ty | undefined, evaluation = new Evaluation()): Value {
  const { def, substitution } = instanceOfConstant(named, self) ?? giveUp();
  const outcome = outcomeOfConstant(def);
  if (!(outcome instanceof Unevaluable) || outcome.limit || substitution.size === 0) return expectValue(outcome);
  return new Frame(evaluation.bodyOf(def), substitution, evaluation).run([]);
}

/** Undefined if it cannot be evaluated. `self` is the type that an associated constant belongs to. */
export function constantValue(def: ConstDef, self?: Ty): Value | undefined {
  return valueIn(attempt(() => valueOfItem(def, self)));
}

/** The limit that kept a constant from being evaluated. */
export function limitOfConstant(def: ConstDef, self?: Ty): Limit | undefined {
  const outcome = attempt(() => valueOfItem(def, self));
  return outcome instanceof Unevaluable ? outcome.limit : undefined;
}

/** The value of an expression that is constant. A plain literal costs no inference, and so is not wrapped to its type. */
export function evaluate(body: Body, expr: Expr): Value | undefined {
  const plain = signedLiteral(expr);
  return (plain && literalValue(plain.node.literal, UNKNOWN, plain.negative)) ?? evaluateTyped(body, expr);
}

/** The same, with every literal as its type stores it. */
export function evaluateTyped(body: Body, expr: Expr): Value | undefined {
  return valueIn(attempt(() => frameInside(body).runPart(expr)));
}

/** A `bool`: whether a pattern matches a value. */
export function evaluateMatch(body: Body, pattern: Pattern, value: Value): Value | undefined {
  return valueIn(attempt(() => boolValue(matches(frameInside(body), pattern, value))));
}

const writtenDiscriminant = query(
  "discriminant",
  (variant: VariantDef): Outcome => attempt(() => frameFor(discriminantBody(variant)).run([])),
  MEMO_OPTIONS,
);

/** For the interpreter: throws `Unevaluable`. */
export function discriminantOf({ adt, index }: VariantDef): bigint {
  if (adt.form !== "enum" || !hasKnownShape(adt)) giveUp();
  for (let at = index; at >= 0; at--) {
    const variant = adt.variants[at] ?? giveUp();
    // An earlier variant that may not exist may not count.
    if (at < index && variant.condition !== true) giveUp();
    if (!variant.syntax.discriminant) continue;
    const written = expectValue(writtenDiscriminant(variant));
    return written.kind === "int" ? written.value + BigInt(index - at) : giveUp();
  }
  return BigInt(index);
}

export function discriminantValue(variant: VariantDef): bigint | undefined {
  const value = valueIn(attempt(() => ({ kind: "int", value: discriminantOf(variant) })));
  return value?.kind === "int" ? value.value : undefined;
}
