/** Works a constant float expression out twice, as the machine does and in exact arithmetic, and notes each rounding. */

import type { CastExpr, Expr, IdentPattern } from "../../body/nodes";
import { floatSite, literalSite } from "../../checks/numbers/literal-sites";
import type { Body } from "../../infer/body";
import { bodyOf } from "../../infer/body-of";
import type { ConstDef } from "../../names/defs";
import {
  applyFloatOperator,
  exactValue,
  type Float,
  type FloatOperator,
  isExact,
  negated,
  negateFloat,
  product,
  quotient,
  type Ratio,
  shortestText,
  storedValue,
  sum,
  whole,
} from "../../numeric";
import { applyCast, evaluateTyped, floatFormatOf } from "../../values/constants";

/** One rounding: a number that the format cannot hold, and the value that was stored for it. */
export interface Step {
  /** The step as Rust code: a literal, or an operation on the stored values of earlier steps. */
  readonly text: string;
  readonly source: Ratio;
  readonly stored: Float;
}

export interface Calculation {
  readonly stored: Float;
  /** What exact arithmetic gives. Undefined if there is no exact answer, as after a division by zero. */
  readonly ideal: Ratio | undefined;
  readonly steps: readonly Step[];
}

/** Exact fractions grow with each operation, and nobody reads more roundings than this. */
const MAX_OPERANDS = 64;

export function calculate(body: Body, expr: Expr): Calculation | undefined {
  return new Calculator().value(body, expr);
}

/** The initializer of a variable that is the whole pattern of its `let`, and is never assigned again. */
export function initializerOf(variable: IdentPattern | undefined): Expr | undefined {
  const isFixed = variable && !variable.mutable && !variable.byRef && !variable.subpattern;
  return isFixed && variable.parent?.kind === "LetStatement" ? variable.parent.initializer : undefined;
}

class Calculator {
  private operands = 0;

  value(body: Body, expr: Expr): Calculation | undefined {
    const format = ++this.operands <= MAX_OPERANDS ? floatFormatOf(body.typeOf(expr)) : undefined;
    if (!format) return undefined;
    switch (expr.kind) {
      case "LiteralExpr": {
        const site = floatSite(literalSite(expr));
        if (!site || site.literal.standIn) return asGiven(body, expr);
        return rounded(site.text, site.literal.value, storedValue(site.literal, format), site.literal.value, []);
      }
      case "UnaryExpr": {
        const operand = expr.operator === "-" ? this.value(body, expr.operand) : undefined;
        return (
          operand && { ...operand, stored: negateFloat(operand.stored), ideal: operand.ideal && negated(operand.ideal) }
        );
      }
      case "BinaryExpr": {
        const operator = OPERATORS.find((each) => each === expr.operator);
        const left = operator && this.value(body, expr.left);
        const right = left && this.value(body, expr.right);
        return operator && left && right && operate(operator, left, right);
      }
      case "CastExpr":
        return this.cast(body, expr);
      case "BlockExpr":
        return expr.tail && expr.statements.length === 0 ? this.value(body, expr.tail) : asGiven(body, expr);
      case "PathExpr": {
        const initializer = initializerOf(expr.binding);
        if (initializer) return this.value(body, initializer);
        const resolution = body.resolutionOf(expr);
        const inner = resolution.kind === "const" ? writtenValueOf(resolution.def) : undefined;
        return (inner && this.value(inner, inner.root)) ?? asGiven(body, expr);
      }
      default:
        return asGiven(body, expr);
    }
  }

  private cast(body: Body, cast: CastExpr): Calculation | undefined {
    const inner = this.value(body, cast.operand);
    const before = inner ? ({ kind: "float", value: inner.stored } as const) : evaluateTyped(body, cast.operand);
    const after = before && applyCast(before, body.typeOf(cast), body.owner.crate);
    if (after?.kind !== "float") return undefined;
    const source = before?.kind === "int" ? whole(before.value) : inner && exactValue(inner.stored);
    const operand = before?.kind === "int" ? before.value : inner && shortestText(inner.stored);
    return rounded(
      `${operand} as ${after.value.format.name}`,
      source,
      after.value,
      inner ? inner.ideal : source,
      inner?.steps ?? [],
    );
  }
}

/**
 * The body of a constant, unless the constant is built in. The built-in library writes π with just enough digits to get
 * its bits, so the rounding error of that literal is not the error against the real π.
 */
export function writtenValueOf(def: ConstDef): Body | undefined {
  return def.crate.isStandardLibrary || def.isStatic || def.memberOf?.kind === "trait" ? undefined : bodyOf(def);
}

const OPERATORS: readonly FloatOperator[] = ["+", "-", "*", "/", "%"];

function operate(operator: FloatOperator, left: Calculation, right: Calculation): Calculation {
  const stored = applyFloatOperator(operator, left.stored, right.stored);
  const text = `${shortestText(left.stored)} ${operator} ${shortestText(right.stored)}`;
  const source = exactly(operator, exactValue(left.stored), exactValue(right.stored));
  return rounded(text, source, stored, exactly(operator, left.ideal, right.ideal), [...left.steps, ...right.steps]);
}

function exactly(operator: FloatOperator, a: Ratio | undefined, b: Ratio | undefined): Ratio | undefined {
  if (!a || !b) return undefined;
  if (operator === "+" || operator === "-") return sum(a, operator === "+" ? b : negated(b));
  if (operator === "*") return product(a, b);
  if (b.numerator === 0n) return undefined;
  const ratio = quotient(a, b);
  return operator === "/" ? ratio : sum(a, product(b, whole(-(ratio.numerator / ratio.denominator))));
}

function rounded(
  text: string,
  source: Ratio | undefined,
  stored: Float,
  ideal: Ratio | undefined,
  earlier: readonly Step[],
): Calculation {
  return {
    stored,
    ideal,
    steps: source && !isExact(source, stored) ? [...earlier, { text, source, stored }] : earlier,
  };
}

/** A constant value whose calculation cannot be followed is treated as exact. */
function asGiven(body: Body, expr: Expr): Calculation | undefined {
  const value = evaluateTyped(body, expr);
  return value?.kind === "float" ? { stored: value.value, ideal: exactValue(value.value), steps: [] } : undefined;
}
