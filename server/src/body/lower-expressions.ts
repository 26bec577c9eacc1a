import { LIMITS } from "../support/limits";
import type * as ast from "../syntax";
import { lowerBlock } from "./lower-blocks";
import { lowerClosure, lowerFor, lowerIf, lowerLoop, lowerMatch } from "./lower-control-flow";
import { lowerMacroCall } from "./lower-macros";
import { bindPattern, lowerPattern } from "./lower-patterns";
import { BodyLowering, type Stub } from "./lowering";
import type { Expr } from "./nodes";
import { NO_VARIABLE } from "./ribs";

/** The operand along which a chain of calls and operators grows. */
function chainedOperand(expr: ast.Expr): ast.Expr | undefined {
  switch (expr.kind) {
    case "BinaryExpr":
      return expr.left;
    case "MethodCallExpr":
    case "FieldExpr":
    case "IndexExpr":
      return expr.receiver;
    case "CallExpr":
      return expr.callee;
    case "CastExpr":
    case "TryExpr":
    case "AwaitExpr":
    case "UnaryExpr":
    case "BorrowExpr":
      return expr.operand;
    default:
      return undefined;
  }
}

export class ExpressionLowering extends BodyLowering {
  private depth = 0;

  lower(outermost: Stub<ast.Expr>): Expr {
    if (this.depth === LIMITS.expandedDepth.value) {
      this.macros.limits.set(outermost.syntax, LIMITS.expandedDepth);
      return outermost.as(outermost.syntax, { kind: "ErrorExpr" });
    }
    this.depth++;
    const chain: Stub<ast.Expr>[] = [];
    let first = outermost;
    for (let next = chainedOperand(first.syntax); next; next = chainedOperand(first.syntax)) {
      chain.push(first);
      first = this.operand(next, first);
    }
    let expr = this.lowerAlone(first);
    for (let link = chain.pop(); link; link = chain.pop()) expr = this.lowerLink(link, expr);
    this.depth--;
    return expr;
  }

  private lowerLink(stub: Stub<ast.Expr>, operand: Expr): Expr {
    const { syntax } = stub;
    switch (syntax.kind) {
      case "MethodCallExpr": {
        const { kind, method, generics } = syntax;
        return stub.as(syntax, { kind, receiver: operand, method, generics, args: this.exprs(syntax.args, stub) });
      }
      case "CallExpr":
        return stub.as(syntax, { kind: syntax.kind, callee: operand, args: this.exprs(syntax.args, stub) });
      case "FieldExpr":
        return stub.as(syntax, { kind: syntax.kind, receiver: operand, field: syntax.field });
      case "IndexExpr":
        return stub.as(syntax, { kind: syntax.kind, receiver: operand, index: this.expr(syntax.index, stub) });
      case "BinaryExpr": {
        const { kind, operator, right } = syntax;
        return stub.as(syntax, { kind, operator, left: operand, right: this.expr(right, stub) });
      }
      case "UnaryExpr":
        return stub.as(syntax, { kind: syntax.kind, operator: syntax.operator, operand });
      case "BorrowExpr":
        return stub.as(syntax, { kind: syntax.kind, mutable: syntax.mutable, raw: syntax.raw, operand });
      case "CastExpr":
        return stub.as(syntax, { kind: syntax.kind, operand, type: syntax.type });
      default:
        return stub.as(syntax, { kind: syntax.kind === "TryExpr" ? "TryExpr" : "AwaitExpr", operand });
    }
  }

  private lowerAlone(stub: Stub<ast.Expr>): Expr {
    const { syntax } = stub;
    switch (syntax.kind) {
      case "PathExpr": {
        const { kind, path } = syntax;
        const name = path.segments.length === 1 && !path.global && !path.qualifier ? path.segments[0]?.name : undefined;
        const variable = name
          ? this.variables.resolve(name, syntax.generated, stub.surroundings.assumption)
          : NO_VARIABLE;
        return stub.as(syntax, { kind, path, ...variable });
      }
      case "LiteralExpr":
        return stub.as(syntax, { kind: syntax.kind, literal: syntax.literal });
      case "AssignExpr":
        return stub.as(syntax, {
          kind: syntax.kind,
          operator: syntax.operator,
          pattern: syntax.pattern && lowerPattern(this, syntax.pattern, stub),
          left: this.expr(syntax.left, stub),
          right: this.expr(syntax.right, stub),
        });
      case "TupleExpr":
      case "ArrayExpr":
        return stub.as(syntax, { kind: syntax.kind, elements: this.exprs(syntax.elements, stub) });
      case "RepeatExpr": {
        const { kind, element, length } = syntax;
        return stub.as(syntax, { kind, element: this.expr(element, stub), length: this.expr(length, stub) });
      }
      case "StructExpr": {
        const fields = this.each(syntax.fields, stub, (field) => {
          const { kind, name, value } = field.syntax;
          return field.as(field.syntax, { kind, name, value: this.expr(value, field) });
        });
        return stub.as(syntax, {
          kind: syntax.kind,
          path: syntax.path,
          fields,
          base: this.optional(syntax.base, stub),
        });
      }
      case "RangeExpr": {
        const { kind, low, high, inclusive } = syntax;
        return stub.as(syntax, { kind, low: this.optional(low, stub), high: this.optional(high, stub), inclusive });
      }
      case "LetExpr": {
        const scrutinee = this.expr(syntax.scrutinee, stub);
        return stub.as(syntax, { kind: syntax.kind, pattern: bindPattern(this, syntax.pattern, stub), scrutinee });
      }
      case "BlockExpr":
        return lowerBlock(this, stub, syntax);
      case "IfExpr":
        return lowerIf(this, stub, syntax);
      case "MatchExpr":
        return lowerMatch(this, stub, syntax);
      case "LoopExpr":
      case "WhileExpr":
        return lowerLoop(this, stub, syntax);
      case "ForExpr":
        return lowerFor(this, stub, syntax);
      case "ClosureExpr":
        return lowerClosure(this, stub, syntax);
      case "ReturnExpr":
      case "BreakExpr":
      case "ContinueExpr":
      case "YieldExpr": {
        const { kind, value, label } = syntax;
        return this.labels.resolve(
          stub.as(syntax, { kind, target: undefined, value: this.optional(value, stub) }),
          label,
        );
      }
      case "MacroExpr":
        return lowerMacroCall(this, stub, syntax);
      default:
        return stub.as(syntax, { kind: syntax.kind === "UnderscoreExpr" ? "UnderscoreExpr" : "ErrorExpr" });
    }
  }
}
