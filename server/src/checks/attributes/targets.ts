/** What an attribute in a body applies to. */
import type { Body } from "../../body/body";
import type { Expr, Node } from "../../syntax";

/**
 * The expression that an attribute on this node is about. Stable Rust takes attributes only on statements, so a `let`,
 * an assignment and a `return` pass theirs on to their value, and a block that only wraps something, to that.
 */
export function targetOf(body: Body, node: Node): Node {
  for (let target = node; ; ) {
    const inner = wrappedBy(body, target);
    if (!inner) return target;
    target = inner;
  }
}

function wrappedBy(body: Body, node: Node): Expr | undefined {
  switch (node.kind) {
    case "LetStatement":
      return node.initializer;
    case "AssignExpr":
      return node.right;
    case "ReturnExpr":
    case "BreakExpr":
      return node.value;
    case "ParenExpr":
      return node.operand;
    case "MacroExpr":
      return body.standardMacroOf(node) ? undefined : body.expansionOf(node);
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
export function isUnread(body: Body, node: Node): boolean {
  if (node.kind === "MacroExpr") return !body.expansionOf(node) && !body.standardMacroOf(node);
  return node.kind === "ErrorExpr" || ("damaged" in node && node.damaged);
}
