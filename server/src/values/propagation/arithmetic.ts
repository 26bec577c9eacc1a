import type { AssignExpr, BinaryExpr, BlockExpr, CastExpr, Expr, PathExpr, UnaryExpr } from "../../body/nodes";
import type { Body } from "../../infer/body";
import type { Crate } from "../../names/crate";
import { applyOperator, faultOfRightOperand, type IntFault, type IntOperator, type IntType } from "../../numeric";
import { mentions } from "../../types/ty";
import {
  applyBinary,
  applyCast,
  applyUnary,
  dependOnWidthIfWide,
  evaluateTyped,
  intTypeOf,
  isArithmetic,
} from "../constants";
import { intOf, type Known, type KnownVariables, scalarOf, vaguely } from "./known-values";
import { isScalarType } from "./variable-uses";

export interface KnownPanic {
  readonly node: Expr;
  readonly fault: IntFault;
  readonly type: IntType;
  readonly operator: string;
  /** Absent in a negation, and where the right operand alone is known. */
  readonly left: bigint | undefined;
  readonly right: bigint;
}

/** Works out constants and operators as far as rustc does, and keeps the operations that fail. */
export class Arithmetic {
  readonly panics: KnownPanic[] = [];
  readonly liveCasts = new Set<CastExpr>();

  constructor(
    private readonly body: Body,
    private readonly variables: KnownVariables,
    private readonly isSurelyReached: () => boolean,
  ) {}

  constBlock(block: BlockExpr): Known {
    return hasGenerics(this.body.owner) ? "unsure" : this.constant(block);
  }

  constant(expr: Expr): Known {
    return scalarOf(evaluateTyped(this.body, expr)) ?? "unsure";
  }

  path(path: PathExpr): Known {
    const { binding } = path;
    if (binding) return this.variables.get(binding);
    const resolution = this.body.resolutionOf(path);
    if (resolution.kind === "static" || resolution.kind === "function" || resolution.kind === "const-param")
      return "runtime";
    // rustc evaluates no constant that has a generic parameter, even one that does not use it.
    const isGeneric =
      resolution.kind === "const" &&
      resolution.self &&
      mentions(resolution.self, ({ kind }) => kind === "param" || kind === "unknown");
    return isScalarType(this.body.typeOf(path)) && !isGeneric ? this.constant(path) : "unsure";
  }

  private note(panic: KnownPanic): void {
    if (this.isSurelyReached()) this.panics.push(panic);
  }

  unary(node: UnaryExpr, operand: Known): Known {
    const scalar = scalarOf(operand);
    this.variables.endBasicBlock();
    if (node.operator === "*") return "runtime";
    if (!scalar) return vaguely(operand);
    const type = intTypeOf(this.body.typeOf(node.operand), this.body.owner.crate);
    if (node.operator === "-" && type?.signed && intOf(operand) === type.min) {
      this.note({ node, fault: "overflow", type, operator: "-", left: undefined, right: type.min });
    }
    return scalarOf(applyUnary(node.operator, scalar, type)) ?? "unsure";
  }

  cast(cast: CastExpr, operand: Known): Known {
    const { body } = this;
    if (this.isSurelyReached()) this.liveCasts.add(cast);
    const scalar = scalarOf(operand);
    if (scalar) return scalarOf(applyCast(scalar, body.typeOf(cast), body.owner.crate)) ?? "unsure";
    const path = cast.operand;
    return path.kind === "PathExpr" && body.resolutionOf(path).kind === "variant"
      ? this.constant(cast)
      : vaguely(operand);
  }

  operate(node: BinaryExpr | AssignExpr, first: Known, second: Known): Known {
    const { operator = "+" } = node;
    const { crate } = this.body.owner;
    const type = intTypeOf(this.body.typeOf(node.left), crate);
    const [left, right] = [intOf(first), intOf(second)];
    const [a, b] = [scalarOf(first), scalarOf(second)];
    // The check for overflow ends the block, and so does the call behind an operator that is not built in.
    if (!a || !b || isArithmetic(operator)) this.variables.endBasicBlock();
    if (type && right !== undefined && isArithmetic(operator)) {
      const outcome =
        left === undefined ? faultOfRightOperand(operator, right, type) : applyOperator(operator, left, right, type);
      dependOnWidthOfOperation(crate, type, operator, left, right);
      if (typeof outcome === "string") this.note({ node, fault: outcome, type, operator, left, right });
    }
    if (first === "runtime" || second === "runtime") return "runtime";
    return scalarOf(a && b && applyBinary(operator, a, b, type)) ?? "unsure";
  }
}

/** Says so if the operation may fail only where pointers are narrower. */
export function dependOnWidthOfOperation(
  crate: Crate,
  type: IntType,
  operator: IntOperator,
  left: bigint | undefined,
  right: bigint,
): void {
  const result = left === undefined ? undefined : applyOperator(operator, left, right, type);
  const isWideShift = (operator === "<<" || operator === ">>") && right >= 32n;
  dependOnWidthIfWide(
    crate,
    type,
    left,
    isWideShift ? type.max + 1n : right,
    typeof result === "bigint" ? result : undefined,
  );
}

/** Whether the item, or the impl or trait that it is in, has type or `const` parameters. */
function hasGenerics(owner: Body["owner"]): boolean {
  const { memberOf } = owner;
  return (
    ("params" in owner && owner.params.length > 0) ||
    (!!memberOf && (memberOf.kind === "trait" || memberOf.params.length > 0))
  );
}
