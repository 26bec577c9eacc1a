import type { AssignExpr, BinaryExpr, Expr, IdentPattern } from "../../body/nodes";
import { holderOf, withParentheses } from "../../body/walk";
import type { Body } from "../../infer/body";
import { applyOperator, fits, INT_TYPES, type IntOperator, readInt } from "../../numeric";
import { shortcuts } from "../../support/shortcuts";
import type { Literal } from "../../syntax";
import { evaluateTyped, isArithmetic, mayBeConstant } from "../../values/constants";
import { type KnownPanic, knownPanics } from "../../values/propagation";
import type { BodyContext, Check } from "../check";
import { ARITHMETIC_OVERFLOW, UNCONDITIONAL_PANIC } from "./rules";

export const constantArithmetic: Check = {
  rules: [ARITHMETIC_OVERFLOW, UNCONDITIONAL_PANIC],
  body({ body, report }: BodyContext): void {
    if (shortcuts.enabled && !new Suspicion(body).mayPanic()) return;
    for (const panic of knownPanics(body)) {
      const isDivision = panic.fault.startsWith("division");
      const headline = isDivision ? "this operation will panic at runtime" : "this arithmetic operation will overflow";
      report({
        rule: isDivision ? UNCONDITIONAL_PANIC : ARITHMETIC_OVERFLOW,
        node: panic.node,
        span: withParentheses(blamedFor(panic)),
        message: `${headline}: ${reasonFor(panic)}`,
      });
    }
  },
};

/** rustc stores a shift or a negation straight into the target of a `=`, and so points at the whole assignment. */
function blamedFor({ node, fault }: KnownPanic): Expr {
  const user = node.parent;
  const isStoredDirectly = node.kind === "UnaryExpr" || (node.kind === "BinaryExpr" && fault === "shift-overflow");
  return isStoredDirectly && user?.kind === "AssignExpr" && !user.operator && user.generated === undefined
    ? user
    : node;
}

function reasonFor({ node, fault, type, operator, left, right }: KnownPanic): string {
  if (fault === "division-by-zero") return "the divisor is zero";
  if (fault === "shift-overflow")
    return `\`${type.name}\` can be shifted by \`0..=${type.bits - 1}\`, not by \`${right}\``;
  if (node.kind === "UnaryExpr") return `the negation of \`${right}\` does not fit \`${type.name}\``;
  return `\`${left} ${operator} ${right}\` overflows \`${type.name}\``;
}

/** Judges by spelling and constants alone whether any operation may be known to fail, so that ordinary bodies are not inferred. */
class Suspicion {
  /** Expressions whose value rustc cannot know. */
  private readonly runtime = new Set<Expr>();

  /** Each link of a chain is evaluated with all before it. */
  private evaluationsLeft = 96;

  /** Variables that `=` may give a constant. */
  private readonly assigned = new Set<IdentPattern | undefined>();

  constructor(private readonly body: Body) {
    for (const { operator, left } of body.nodesOf("AssignExpr")) {
      if (!operator && left.kind === "PathExpr") this.assigned.add(left.binding);
    }
  }

  mayPanic(): boolean {
    const { body } = this;
    // Operands come after their operation among the nodes, and so before it here.
    for (const node of body.nodesOf("BinaryExpr").toReversed()) {
      if (this.isRuntime(node.left) || this.isRuntime(node.right)) this.runtime.add(node);
    }
    const operations = [...body.nodesOf("BinaryExpr"), ...body.nodesOf("AssignExpr")];
    return (
      operations.some(
        (node) =>
          node.operator &&
          isArithmetic(node.operator) &&
          this.mayFail(node.operator, node.left, node.right) &&
          !this.isClearedByConstants(node, node.operator),
      ) ||
      body
        .nodesOf("UnaryExpr")
        .some(({ operator, operand }) => operator === "-" && operand.kind !== "LiteralExpr" && !this.isRuntime(operand))
    );
  }

  private mayFail(operator: IntOperator, left: Expr, right: Expr): boolean {
    if (operator === "&" || operator === "|" || operator === "^" || this.isRuntime(right)) return false;
    if (this.literalOf(left)?.kind === "float" || this.literalOf(right)?.kind === "float") return false;
    const a = this.smallLiteral(left);
    const b = this.smallLiteral(right);
    if (operator === "/" || operator === "%") return !b;
    if (operator === "<<" || operator === ">>") return b === undefined || b >= 8n;
    if (a === undefined || b === undefined) return !this.isRuntime(left);
    return [INT_TYPES.i8, INT_TYPES.u8].some((type) => typeof applyOperator(operator, a, b, type) === "string");
  }

  /** Evaluating the constants that an operation names costs far less than following its body. */
  private isClearedByConstants(node: BinaryExpr | AssignExpr, operator: IntOperator): boolean {
    const right = this.modestValueOf(node.right);
    if (right === "float") return true;
    if (right === undefined) return false;
    if (operator === "/" || operator === "%") return right > 0n;
    if ((operator === "<<" || operator === ">>") && right >= 0n && right < 8n && this.isRuntime(node.left)) return true;
    return (
      node.kind === "BinaryExpr" &&
      this.modestValueOf(node.left) !== undefined &&
      this.modestValueOf(node) !== undefined
    );
  }

  /** Undefined for an integer that takes more than 31 bits, since its operation may fail where pointers are narrower. */
  private modestValueOf(expr: Expr): bigint | "float" | undefined {
    const value = this.evaluationsLeft-- > 0 && mayBeConstant(expr) ? evaluateTyped(this.body, expr) : undefined;
    if (value?.kind === "float") return "float";
    return value?.kind === "int" && fits(value.value, INT_TYPES.i32) ? value.value : undefined;
  }

  private literalOf(expr: Expr): Literal | undefined {
    return expr.kind === "LiteralExpr" ? expr.literal : undefined;
  }

  /** One that every integer type stores as it is written. */
  private smallLiteral(written: Expr): bigint | undefined {
    const literal = this.literalOf(written);
    const value = literal?.kind === "int" ? readInt(literal.text)?.value : undefined;
    return value !== undefined && value <= INT_TYPES.i8.max ? value : undefined;
  }

  /** Only a few steps are taken from an operand: more would seldom pay. */
  private isRuntime(expr: Expr, steps = 8): boolean {
    if (steps === 0) return false;
    switch (expr.kind) {
      case "BinaryExpr":
        return this.runtime.has(expr);
      case "CastExpr":
        return this.isRuntime(expr.operand, steps - 1);
      case "UnaryExpr":
        return expr.operator === "*" || this.isRuntime(expr.operand, steps - 1);
      case "FieldExpr":
      case "IndexExpr":
        return this.isRuntime(expr.receiver, steps - 1);
      case "PathExpr": {
        const { binding } = expr;
        return binding !== undefined && this.isRuntimeVariable(binding, steps - 1);
      }
      default:
        return ["CallExpr", "MethodCallExpr", "TryExpr", "AwaitExpr", "BorrowExpr", "IfExpr", "MatchExpr"].includes(
          expr.kind,
        );
    }
  }

  private isRuntimeVariable(binding: IdentPattern, steps: number): boolean {
    let declaration = holderOf(binding);
    if (declaration?.kind === "Arm") declaration = declaration.parent;
    if (this.assigned.has(binding)) return false;
    if (declaration?.kind === "LetStatement")
      return !!declaration.initializer && this.isRuntime(declaration.initializer, steps);
    return declaration?.kind !== "MatchExpr" || this.isRuntime(declaration.scrutinee, steps);
  }
}
