import type { Expr } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { shortcuts } from "../../support/shortcuts";

/**
 * False if the spelling alone shows that a value is known only by its type, so that ranges need not be worked out: it is
 * a parameter, or a field of one, that nothing before it names.
 */
export function mayBeNarrow(body: Body, expr: Expr): boolean {
  if (!shortcuts.enabled) return true;
  if (expr.kind === "TupleExpr") return expr.elements.some((element) => mayBeNarrow(body, element));
  let root = expr;
  while (
    root.kind === "FieldExpr" ||
    root.kind === "BorrowExpr" ||
    (root.kind === "UnaryExpr" && root.operator === "*")
  )
    root = root.kind === "FieldExpr" ? root.receiver : root.operand;
  const binding = root.kind === "PathExpr" ? root.binding : undefined;
  if (!binding || binding.subpattern || binding.parent?.kind !== "Param") return true;
  // The right side of an assignment is evaluated before its left, but is listed after it.
  const uses = body.nodesOf("PathExpr");
  return uses.find((use) => use.binding === binding) !== root || isAssignedTo(root);
}

function isAssignedTo(part: Expr): boolean {
  for (let node: Expr["parent"] = part; node?.parent; node = node.parent) {
    if (node.parent.kind === "AssignExpr" && node.parent.left === node) return true;
  }
  return false;
}
