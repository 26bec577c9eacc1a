import type { Expr } from "../../body/nodes";
import { withParentheses } from "../../body/walk";
import { type KnownPanic, knownPanics } from "../../values/propagation";
import type { BodyContext, Check } from "../check";
import { ARITHMETIC_OVERFLOW, UNCONDITIONAL_PANIC } from "./rules";

export const constantArithmetic: Check = {
  rules: [ARITHMETIC_OVERFLOW, UNCONDITIONAL_PANIC],
  body({ body, report }: BodyContext): void {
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

export function reasonFor({ node, fault, type, operator, left, right }: KnownPanic): string {
  if (fault === "division-by-zero") return "the divisor is zero";
  if (fault === "shift-overflow")
    return `\`${type.name}\` can be shifted by \`0..=${type.bits - 1}\`, not by \`${right}\``;
  if (node.kind === "UnaryExpr") return `the negation of \`${right}\` does not fit \`${type.name}\``;
  return `\`${left} ${operator} ${right}\` overflows \`${type.name}\``;
}
