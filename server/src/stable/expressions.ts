/** Questions about an expression that its syntax answers. */
import * as ast from "../syntax";

/** Without the parentheses around it, unless an attribute needs them. */
export function bare(expr: ast.Expr): ast.Expr {
  return expr.kind === "ParenExpr" && !expr.attributes && !expr.operand.attributes ? bare(expr.operand) : expr;
}

/** Whether the node, or any in it, passes the test. */
export function holds(whole: ast.Node, test: (node: ast.Node) => boolean): boolean {
  const nodes = [whole];
  for (const node of nodes) {
    if (test(node)) return true;
    ast.forEachChild(node, (child) => void nodes.push(child));
  }
  return false;
}

const EFFECTS: ReadonlySet<string> = new Set(["CallExpr", "MethodCallExpr", "MacroExpr", "AssignExpr", "AwaitExpr"]);

/** Whether it matters when, or how often, it is evaluated. An overloaded operator is taken to do nothing but compute. */
export function mayHaveEffects(expr: ast.Expr): boolean {
  return holds(expr, ({ kind }) => EFFECTS.has(kind));
}

export function isPlace(expr: ast.Expr): boolean {
  if (expr.kind === "ParenExpr") return isPlace(expr.operand);
  return (
    ["PathExpr", "FieldExpr", "IndexExpr"].includes(expr.kind) || (expr.kind === "UnaryExpr" && expr.operator === "*")
  );
}
