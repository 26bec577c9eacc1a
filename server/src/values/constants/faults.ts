/** Finds what makes rustc's evaluation of a constant fail in the constant's own code. */
import type { AssertExpr, AssignExpr, BinaryExpr, Expr, Node } from "../../body/nodes";
import type { Body } from "../../infer/body";
import {
  applyOperator,
  INT_TYPES,
  type IntFault,
  type IntOperator,
  type IntType,
  withPointerWidth,
} from "../../numeric";
import { shortcuts } from "../../support/shortcuts";
import type { BinaryOperator } from "../../syntax";
import { UNKNOWN } from "../../types/ty";
import { isTrue, type Result } from "./control-flow";
import { giveUp, Unevaluable } from "./failure";
import { Evaluation, Frame } from "./interpreter";
import { dependOnPointerWidth, isPointerSized } from "./pointer-width";
import { isArithmetic } from "./primitives";
import { literalValue, UNIT_VALUE, type Value } from "./value";

export interface ArithmeticFault {
  readonly node: BinaryExpr | AssignExpr;
  readonly fault: IntFault;
  readonly type: IntType;
  readonly operator: IntOperator;
  readonly left: bigint;
  readonly right: bigint;
}

export type ConstantFault = ArithmeticFault | { readonly node: AssertExpr; readonly fault: "assertion" };

/** Every constant is run, so each gets few steps. One that fills a table in a loop is left to rustc. */
const STEPS = 5000;

/**
 * The first fault in a constant's body; undefined if there is none, or if the evaluation cannot get that far. Faults in
 * the functions that it calls are not sought, since whether those overflow or wrap depends on the profile.
 */
export function faultOfConstant(body: Body): ConstantFault | undefined {
  if (shortcuts.enabled && !body.nodes.some(mayFail)) return undefined;
  const evaluation = new Evaluation();
  evaluation.stepsLeft = STEPS;
  const frame = new CheckingFrame(body, new Map(), evaluation);
  try {
    frame.run([]);
  } catch (thrown) {
    if (!(thrown instanceof Unevaluable)) throw thrown;
  }
  return frame.fault;
}

const FALLIBLE: ReadonlySet<string | undefined> = new Set(["+", "-", "*", "/", "%", "<<", ">>"]);

/** False if the node's spelling shows that it cannot fail at any type, so that no type has to be inferred for it. */
function mayFail(node: Node): boolean {
  if (node.kind === "AssignExpr") return FALLIBLE.has(node.operator);
  if (node.kind !== "BinaryExpr") return node.kind === "AssertExpr";
  const { operator } = node;
  const [left, right] = [node.left, node.right].map((part) => (part.kind === "LiteralExpr" ? part.literal : undefined));
  if (!FALLIBLE.has(operator) || left?.kind === "float" || right?.kind === "float") return false;
  const operand = right && literalValue(right, UNKNOWN, false);
  if (operand?.kind !== "int") return true;
  if (operator === "<<" || operator === ">>") return operand.value >= INT_TYPES.i8.bits;
  return (operator !== "/" && operator !== "%") || operand.value === 0n || operand.value > INT_TYPES.i8.max;
}

class CheckingFrame extends Frame {
  fault: ConstantFault | undefined;

  protected override start(expr: Expr): Result {
    if (expr.kind !== "AssertExpr" || expr.isDebugOnly) return super.start(expr);
    return isTrue(this.evaluate(expr.condition)) ? UNIT_VALUE : this.fail({ node: expr, fault: "assertion" });
  }

  protected override operate(
    node: BinaryExpr | AssignExpr,
    operator: BinaryOperator,
    first: Value,
    second: Value,
    type: IntType | undefined,
  ): Value {
    if (type && isArithmetic(operator) && first.kind === "int" && second.kind === "int") {
      const [left, right] = [first.value, second.value];
      const result = applyOperator(operator, left, right, type);
      if (isPointerSized(type) && result !== applyOperator(operator, left, right, withPointerWidth(type, 32)))
        dependOnPointerWidth(this.crate);
      if (typeof result !== "bigint") this.fail({ node, fault: result, type, operator, left, right });
    }
    return super.operate(node, operator, first, second, type);
  }

  private fail(fault: ConstantFault): never {
    this.fault = fault;
    giveUp();
  }
}
