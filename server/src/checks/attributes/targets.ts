/** What an attribute in a body applies to. */

import type { Expr, Node } from "../../body/nodes";
import type { Body } from "../../infer/body";

/**
 * The expression that an attribute on this node is about. Stable Rust takes attributes only on statements, so a `let`,
 * an assignment and a `return` pass theirs on to their value, and a block that only wraps something, to that.
 */
export function targetOf(node: Node): Node {
  for (let target = node; ; ) {
    const inner = wrappedBy(target);
    if (!inner) return target;
    target = inner;
  }
}

function wrappedBy(node: Node): Expr | undefined {
  switch (node.kind) {
    case "LetStatement":
      return node.initializer;
    case "AssignExpr":
      return node.right;
    case "ReturnExpr":
    case "BreakExpr":
      return node.value;
    case "BlockExpr": {
      const [statement, another] = node.statements;
      if (!statement) return node.tail;
      return statement.kind === "ExprStatement" && !another && !node.tail ? statement.expr : undefined;
    }
    default:
      return undefined;
  }
}

/** An inner attribute at the top of a function's body belongs to the function. */
export function isFunctionBody(body: Body, node: Node): boolean {
  return node === body.root && body.owner.kind === "function";
}

/** Whether it is, or may stand for, anything at all. */
export function isUnread(node: Node): boolean {
  return node.kind === "OpaqueMacroExpr" || node.kind === "ErrorExpr" || ("damaged" in node && node.damaged);
}
