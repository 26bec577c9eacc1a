/** Views of an expression that need no inference. */

import type { Body } from "../../body/body";
import type { Expr, LiteralExpr, Node } from "../../syntax";

export function isExpr(node: Node): node is Expr {
  return node.kind.endsWith("Expr");
}

/** The expression inside any parentheses and macro calls. */
export function unwrapped(body: Body, expr: Expr): Expr {
  for (let inner = expr; ; ) {
    const next = inner.kind === "ParenExpr" ? inner.operand : inner.kind === "MacroExpr" && body.expansionOf(inner);
    if (!next) return inner;
    inner = next;
  }
}

/** The expression with the parentheses around it, which rustc counts as part of most. */
export function withParentheses(body: Body, expr: Expr): Expr {
  const parent = body.parentOf(expr);
  return parent?.kind === "ParenExpr" ? withParentheses(body, parent) : expr;
}

/** The nearest node around an expression that is neither parentheses nor a macro call. */
export function userOf(body: Body, expr: Node): Node | undefined {
  const parent = body.parentOf(expr);
  return parent?.kind === "ParenExpr" || parent?.kind === "MacroExpr" ? userOf(body, parent) : parent;
}

/** `1` or `-1`. A negated literal is one constant, which is how `-128i8` can be written at all. */
export function signedLiteral(body: Body, expr: Expr): { node: LiteralExpr; negative: boolean } | undefined {
  const outer = unwrapped(body, expr);
  const negative = outer.kind === "UnaryExpr" && outer.operator === "-";
  const node = negative ? unwrapped(body, outer.operand) : outer;
  return node.kind === "LiteralExpr" ? { node, negative } : undefined;
}

/** The operand that is evaluated first, along which a chain may be thousands long. */
export function firstOperandOf(expr: Expr): Expr | undefined {
  switch (expr.kind) {
    case "BinaryExpr":
      return expr.left;
    case "MethodCallExpr":
    case "FieldExpr":
    case "IndexExpr":
      return expr.receiver;
    case "CallExpr":
      return expr.callee.kind === "PathExpr" ? undefined : expr.callee;
    case "CastExpr":
    case "ParenExpr":
    case "TryExpr":
    case "AwaitExpr":
    case "UnaryExpr":
    case "BorrowExpr":
      return expr.operand;
    default:
      return undefined;
  }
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
export function mayBeConstant(body: Body, expr: Expr): boolean {
  const parts = [expr];
  for (const part of parts) {
    if (parts.length > MAX_PARTS) break;
    const operands = operandsIfConstant(body, part);
    if (!operands) return false;
    parts.push(...operands.slice(0, MAX_PARTS));
  }
  return true;
}

const MAX_PARTS = 32;

function operandsIfConstant(body: Body, expr: Expr): readonly Expr[] | undefined {
  switch (expr.kind) {
    case "BinaryExpr":
      return [expr.left, expr.right];
    case "CallExpr":
      return expr.args;
    case "IfExpr":
      return [expr.condition];
    case "MatchExpr":
      return [expr.scrutinee];
    case "MacroExpr": {
      const expansion = body.standardMacroOf(expr) ? undefined : body.expansionOf(expr);
      return expansion && [expansion];
    }
    case "PathExpr": {
      const binding = body.localOf(expr);
      const initializer = binding && initializerOf(body, binding);
      return binding ? initializer && [initializer] : [];
    }
    default: {
      const first = firstOperandOf(expr);
      return first ? [first] : [];
    }
  }
}

/** The value of `let name = ..;`, if the variable cannot change. */
export function initializerOf(body: Body, binding: Node): Expr | undefined {
  const statement = body.parentOf(binding);
  const isPlain = binding.kind === "IdentPattern" && !binding.mutable && !binding.byRef;
  return isPlain && statement?.kind === "LetStatement" ? statement.initializer : undefined;
}
