import type { BorrowExpr, Expr, PathExpr, Pattern } from "../body/nodes";
import { firstOperandOf } from "../body/walk";
import { BOOL, type Ty, UNKNOWN } from "../types/ty";
import { inferArray, inferField, inferStruct, inferTuple } from "./aggregates";
import { inferCall, inferClosure, inferMethodCall } from "./calls";
import { coerce } from "./coercion";
import { type Expectation, Inference } from "./context";
import { inferBlock, inferIf, inferJump, inferLoop, inferMatch } from "./control-flow";
import { literalType } from "./literals";
import { inferMacro } from "./macros";
import { inferAssignment, inferBinary, inferIndex, inferRange, inferTry, inferUnary } from "./operators";
import { resolveValue, type Value, valueOfResolution } from "./paths";
import { inferPattern } from "./patterns";

/**
 * The previous link of a chain. A prefix operator ends the chain, since it passes its expected type on to its operand.
 */
function leftOperand(expr: Expr): Expr | undefined {
  return expr.kind === "UnaryExpr" || expr.kind === "BorrowExpr" ? undefined : firstOperandOf(expr);
}

export class ExpressionInference extends Inference {
  check(expr: Expr, type: Ty): void {
    coerce(this.solver, this.infer(expr, { type }), type);
  }

  checkArm(pattern: Pattern, type: Ty): void {
    inferPattern(this, pattern, type);
  }

  infer(expr: Expr, expected?: Expectation): Ty {
    const chain: Expr[] = [];
    let first = expr;
    for (let next = leftOperand(first); next; next = leftOperand(first)) {
      chain.push(first);
      first = next;
    }
    const user = chain.at(-1);
    const cast = user?.kind === "CastExpr" ? { type: this.lower(user.type, user), isCast: true } : undefined;
    let type = this.inferAlone(first, user ? cast : expected);
    this.types.set(first, type);
    for (let link = chain.pop(); link; link = chain.pop()) {
      type = link === user && cast ? this.cast(type, cast.type) : this.inferLink(link, type);
      this.types.set(link, type);
    }
    return type;
  }

  private inferLink(expr: Expr, operand: Ty): Ty {
    switch (expr.kind) {
      case "BinaryExpr":
        return inferBinary(this, expr, operand);
      case "MethodCallExpr":
        return inferMethodCall(this, expr, operand);
      case "CallExpr":
        return inferCall(this, expr, { type: operand });
      case "FieldExpr":
        return inferField(this, operand, expr.field);
      case "IndexExpr":
        return inferIndex(this, operand, expr.index);
      case "TryExpr":
        return inferTry(this, operand);
      case "AwaitExpr":
        return this.awaited(operand);
      case "CastExpr":
        return this.cast(operand, this.lower(expr.type, expr));
      default:
        return UNKNOWN;
    }
  }

  private inferAlone(expr: Expr, expected: Expectation | undefined): Ty {
    switch (expr.kind) {
      case "LiteralExpr":
        return literalType(this.solver, expr.literal, expected);
      case "PathExpr":
        return this.path(expr).type;
      case "CallExpr":
        return inferCall(
          this,
          expr,
          expr.callee.kind === "PathExpr" ? this.path(expr.callee) : { type: UNKNOWN },
          expected,
        );
      case "UnaryExpr":
        return inferUnary(this, expr, expected);
      case "BorrowExpr":
        return this.borrow(expr, expected);
      case "AssignExpr":
        return inferAssignment(this, expr);

      case "TupleExpr":
        return inferTuple(this, expr, expected);
      case "ArrayExpr":
      case "RepeatExpr":
        return inferArray(this, expr, expected);
      case "StructExpr":
        return inferStruct(this, expr);
      case "RangeExpr":
        return inferRange(this, expr);
      case "BlockExpr":
        return inferBlock(this, expr, expected);
      case "IfExpr":
        return inferIf(this, expr, expected);
      case "LetExpr":
        inferPattern(this, expr.pattern, this.infer(expr.scrutinee));
        return BOOL;
      case "MatchExpr":
        return inferMatch(this, expr, expected);
      case "LoopExpr":

      case "ForExpr":
        return inferLoop(this, expr, expected);
      case "ClosureExpr":
        return inferClosure(this, expr, expected);
      case "ReturnExpr":
      case "BreakExpr":
      case "ContinueExpr":
      case "YieldExpr":
        return inferJump(this, expr);
      case "AssertExpr":
      case "PanicExpr":
      case "FormatArgsExpr":
      case "BuiltinExpr":
      case "OpaqueMacroExpr":
        return inferMacro(this, expr, expected);
      case "UnderscoreExpr":
        return this.solver.fresh();
      default:
        return UNKNOWN;
    }
  }

  private path(expr: PathExpr): Value {
    const resolution = this.body.resolutionByName(expr);
    const value = resolution
      ? valueOfResolution(this, resolution, expr, expr.path.segments.at(-1)?.args)
      : resolveValue(this, expr.path, expr);
    if (!resolution) this.resolutions.set(expr, value.resolution);
    // An unresolved path may mean any variable of that name, so it may determine the type of any of them.
    if (resolution?.kind === "unknown") {
      const name = expr.path.segments[0]?.name;
      for (const [binding, type] of this.bindings) if (binding.name.text === name) this.solver.taint(type);
    }
    this.types.set(expr, value.type);
    return value;
  }

  private borrow({ operand, mutable, raw }: BorrowExpr, expected: Expectation | undefined): Ty {
    const hoped = expected && this.solver.head(expected.type);
    // These operands use an expected type only if it fits. Any other may reach that type by dereferencing, so it gets
    // none.
    const isHelped = ["ArrayExpr", "RepeatExpr", "ClosureExpr", "TupleExpr", "CallExpr"].includes(operand.kind);
    const inner =
      isHelped && (hoped?.kind === "reference" || hoped?.kind === "pointer") ? { type: hoped.target } : undefined;
    return { kind: raw ? "pointer" : "reference", mutable, target: this.infer(operand, inner) };
  }

  /**
   * A cast between numbers determines neither type. Any other cast may be a coercion, or have a `_` that only later use
   * determines, so both types are tainted.
   */
  private cast(from: Ty, to: Ty): Ty {
    const { solver } = this;
    if (solver.numberKind(to) && solver.numberKind(solver.shape(from))) return to;
    solver.taint(from);
    solver.taint(to);
    return to;
  }

  private awaited(operand: Ty): Ty {
    const future = this.solver.shape(operand);
    const known = this.solver.knownBounds(future).find(({ trait }) => trait.name === "Future");
    const output = known?.bindings.get("Output");
    return output
      ? this.solver.normalize(output)
      : this.solver.standardProjection(future, "future::IntoFuture", "Output");
  }
}
