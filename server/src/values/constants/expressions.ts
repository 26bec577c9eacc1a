/** Views of an expression that need no inference. */

import type { Expr, LiteralExpr, Node } from "../../body/nodes";
import { firstOperandOf } from "../../body/walk";

/** `1` or `-1`. A negated literal is one constant, which is how `-128i8` can be written at all. */
export function signedLiteral(expr: Expr): { node: LiteralExpr; negative: boolean } | undefined {
  const negative = expr.kind === "UnaryExpr" && expr.operator === "-";
  const node = negative ? expr.operand : expr;
  return node.kind === "LiteralExpr" ? { node, negative } : undefined;
}

/**
 * Works along a chain from the inside out, without recursion. `step` gets each link with the result for its first
 * operand; the innermost, which has none or is one that `stopsAt`, goes to `start`.
 */
export function foldChain<T>(
  expr: Expr,
  start: (innermost: Expr) => T,
  step: (link: Expr, first: T) => T,
  stopsAt?: (link: Expr) => boolean,
): T {
  const links: Expr[] = [];
  let innermost = expr;
  for (let next = firstOperandOf(expr); next && !stopsAt?.(innermost); next = firstOperandOf(next)) {
    links.push(innermost);
    innermost = next;
  }
  let result = start(innermost);
  for (let link = links.pop(); link; link = links.pop()) result = step(link, result);
  return result;
}

/** False if its spelling shows that it rests on a parameter, or on a variable that can change. Only its start is read. */
export function mayBeConstant(expr: Expr): boolean {
  const parts = [expr];
  for (const part of parts) {
    if (parts.length > MAX_PARTS) break;
    const operands = operandsIfConstant(part);
    if (!operands) return false;
    parts.push(...operands.slice(0, MAX_PARTS));
  }
  return true;
}

const MAX_PARTS = 32;

function operandsIfConstant(expr: Expr): readonly Expr[] | undefined {
  switch (expr.kind) {
    case "BinaryExpr":
      return [expr.left, expr.right];
    case "CallExpr":
      return expr.args;
    case "IfExpr":
      return [expr.condition];
    case "MatchExpr":
      return [expr.scrutinee];
    case "OpaqueMacroExpr":
    case "BuiltinExpr":
    case "PanicExpr":
      return undefined;
    case "PathExpr": {
      const { binding } = expr;
      const initializer = binding && initializerOf(binding);
      return binding ? initializer && [initializer] : [];
    }
    default: {
      const first = firstOperandOf(expr);
      return first ? [first] : [];
    }
  }
}

/** The value of `let name = ..;`, if the variable cannot change. */
export function initializerOf(binding: Node): Expr | undefined {
  const statement = binding.parent;
  const isPlain = binding.kind === "IdentPattern" && !binding.mutable && !binding.byRef;
  return isPlain && statement?.kind === "LetStatement" ? statement.initializer : undefined;
}
