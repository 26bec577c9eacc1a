/**
 * The range of every integer expression in a body: `x % 3` is in `0..=2`, whatever `x` is.
 *
 * Nothing flows backwards or around a loop, since only variables that cannot change have a range of their own. So one
 * pass in the order of evaluation is enough, and long chains cost no stack.
 */

import type { CastExpr, Expr, IdentPattern, Node, PathExpr, UnaryExpr } from "../../body/nodes";
import { isExpr } from "../../body/walk";
import type { Body } from "../../infer/body";
import type { AdtDef } from "../../names/defs";
import {
  hullOf,
  type Interval,
  type IntOperator,
  type IntType,
  isWithin,
  single,
  wholeRange,
  wrapInterval,
} from "../../numeric";
import { peelReferences } from "../../types/ty";
import { discriminantValue, evaluateTyped, intTypeOf, isArithmetic, mayBeConstant, signedLiteral } from "../constants";
import { rangeOfBinding } from "./bindings";
import { type AnyCall, calledName, operandsOfKnownCall } from "./calls";
import { applyMethod, fitted, type Operation, operate } from "./operations";
import { overflowChecksIn } from "./overflow-checks";

/** The discriminants of a larger enum are not gone through. */
const MAX_VARIANTS = 256;

export class BodyRanges {
  /** The arithmetic in the body, compound assignments included, in the order of evaluation. */
  readonly operations = new Map<Expr, Operation>();
  private readonly ranges = new Map<Node, Interval>();
  private readonly bindings = new Map<IdentPattern, Interval | undefined>();
  /** The branches that yield no value. */
  private readonly diverging = new Set<Node>();
  private readonly isChecked: (node: Node) => boolean;

  constructor(private readonly body: Body) {
    this.isChecked = overflowChecksIn(body);
    const open: Node[] = [];
    const closeUpTo = (parent: Node | undefined): void => {
      for (let node = open.at(-1); node && node !== parent; node = open.at(-1)) {
        open.pop();
        if (isExpr(node)) this.visit(node);
      }
    };
    for (const node of body.nodes) {
      closeUpTo(node.parent);
      open.push(node);
    }
    closeUpTo(undefined);
  }

  /** Undefined for what is not an integer of known width. */
  readonly rangeOf = (expr: Expr): Interval | undefined => this.ranges.get(expr);

  /** Undefined where nothing is known beyond its type. */
  rangeOfVariable(binding: IdentPattern): Interval | undefined {
    if (!this.bindings.has(binding)) this.bindings.set(binding, rangeOfBinding(this.body, binding, this.rangeOf));
    return this.bindings.get(binding);
  }

  private visit(expr: Expr): void {
    const ty = this.body.typeOf(expr);
    const type = intTypeOf(ty);
    const branches = this.branchesOf(expr)?.filter((branch) => !this.diverging.has(branch));
    if (ty.kind === "never" || branches?.length === 0) this.diverging.add(expr);
    if (expr.kind === "AssignExpr" && expr.operator) {
      const target = intTypeOf(this.body.typeOf(expr.left));
      const operation = target && this.binary(expr, expr.operator, target);
      if (operation) this.operations.set(expr, operation);
    }
    if (!type) return;
    const whole = wholeRange(type);
    const result = branches
      ? hullOf(branches.map((branch) => this.rangeOf(branch) ?? whole))
      : this.compute(expr, type);
    if (result && "range" in result) this.operations.set(expr, result);
    const range = result && "range" in result ? result.range : result;
    // In code with type errors, an operand may be of another type than its operation.
    this.ranges.set(expr, range && isWithin(range, whole) ? range : whole);
  }

  /** The expressions that it passes on the value of, if that is all it does. */
  private branchesOf(expr: Expr): readonly Expr[] | undefined {
    switch (expr.kind) {
      case "IfExpr":
        return expr.otherwise && [expr.consequence, expr.otherwise];
      case "MatchExpr":
        return expr.damaged ? undefined : expr.arms.flatMap((arm) => arm.body || []);
      case "BlockExpr": {
        if (
          expr.isLabelled ||
          expr.damaged ||
          (expr.modifier && expr.modifier !== "unsafe" && expr.modifier !== "const")
        )
          break;
        if (expr.tail) return expr.tail.cfg === true ? [expr.tail] : undefined;
        // Where an integer is expected, a block can end in a semicolon only by never getting there.
        const last = expr.statements.at(-1);
        return last?.kind === "ExprStatement" && last.semicolon && last.expr.cfg === true ? [] : undefined;
      }
    }
    return undefined;
  }

  private compute(expr: Expr, type: IntType): Interval | Operation | undefined {
    if (signedLiteral(expr)) return this.constant(expr);
    switch (expr.kind) {
      case "PathExpr":
        return this.path(expr);
      case "UnaryExpr":
        return this.unary(expr, type);
      case "BinaryExpr":
        return isArithmetic(expr.operator) ? this.binary(expr, expr.operator, type) : undefined;
      case "CastExpr":
        return this.cast(expr, type);
      case "CallExpr":
      case "MethodCallExpr":
        return this.call(expr);
      default:
        return undefined;
    }
  }

  private constant(expr: Expr): Interval | undefined {
    const value = evaluateTyped(this.body, expr);
    return value?.kind === "int" ? single(value.value) : undefined;
  }

  private path(expr: PathExpr): Interval | undefined {
    const { binding } = expr;
    return binding ? this.rangeOfVariable(binding) : this.constant(expr);
  }

  /** Operators also take references to integers. Any other operand makes the operator someone's own. */
  private operand(expr: Expr): Interval | undefined {
    const known = this.rangeOf(expr);
    if (known) return known;
    const ty = peelReferences(this.body.typeOf(expr));
    const type = intTypeOf(ty);
    return type ? wholeRange(type) : ty.kind === "int" && expr.kind === "LiteralExpr" ? this.constant(expr) : undefined;
  }

  private unary(expr: UnaryExpr, type: IntType): Interval | Operation | undefined {
    const range = expr.operator === "*" ? undefined : this.operand(expr.operand);
    if (!range) return undefined;
    if (expr.operator === "!") return wrapInterval({ low: ~range.high, high: ~range.low }, type);
    return fitted({ low: -range.high, high: -range.low }, type, this.isChecked(expr));
  }

  private binary(
    expr: Expr & { left: Expr; right: Expr },
    operator: IntOperator,
    type: IntType,
  ): Operation | undefined {
    const left = this.operand(expr.left);
    const right = this.operand(expr.right);
    return left && right && operate(operator, left, right, type, this.isChecked(expr));
  }

  private cast(expr: CastExpr, type: IntType): Interval | undefined {
    // Evaluating each cast of a chain anew would take quadratic time.
    const isConstant = expr.operand.kind !== "CastExpr" && !this.rangeOf(expr.operand) && mayBeConstant(expr.operand);
    const range = (isConstant && this.constant(expr)) || this.asNumber(expr.operand);
    return range && wrapInterval(range, type);
  }

  /** The range of an integer, or of the integer that a `bool`, a `char` or an enum becomes. */
  private asNumber(expr: Expr): Interval | undefined {
    const type = this.body.typeOf(expr);
    if (type.kind === "bool") return { low: 0n, high: 1n };
    if (type.kind === "char") return { low: 0n, high: 0x10ffffn };
    return type.kind === "adt" ? this.discriminants(type.def) : this.rangeOf(expr);
  }

  private discriminants({ variants, attributes }: AdtDef): Interval | undefined {
    if (variants.length > MAX_VARIANTS || attributes.some(({ name }) => name === "non_exhaustive")) return undefined;
    const values = variants.map(discriminantValue);
    return values.every((value) => value !== undefined) ? hullOf(values.map(single)) : undefined;
  }

  private call(call: AnyCall): Interval | Operation | undefined {
    const operands = operandsOfKnownCall(this.body, call) ?? [];
    const [first] = operands;
    if (!first) return undefined;
    const name = calledName(call);
    const firstType = this.body.typeOf(first);
    // An enum's conversion is its author's, and need not give the discriminant.
    if (name === "from" || name === "into") return firstType.kind === "adt" ? undefined : this.asNumber(first);
    const type = intTypeOf(peelReferences(firstType));
    const ranges = type && operands.map((operand) => this.operand(operand) ?? wholeRange(type));
    return type && ranges && applyMethod(name, ranges, type, this.isChecked(call));
  }
}
