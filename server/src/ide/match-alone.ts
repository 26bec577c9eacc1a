/**
 * A match without the code around it and in it, which may need half the dependencies. Its scrutinee is unknown, so what
 * is found to be missing is missing whatever the real one is.
 *
 *     { use Shape::*; let n = f(); match g(n) { Dot(x) => h(x) } }    becomes    { use Shape::*; match ? { Dot(_) => ? } }
 */
import { looksLikeVariable } from "../names/lower-case-names";
import type { Expr, MatchExpr, Node, Pattern, Statement } from "../syntax";

/** `ancestors` are the nodes around the match, innermost first. */
export function matchAlone(match: MatchExpr, ancestors: readonly Node[]): Expr {
  const arms = match.arms.map((arm) => ({
    ...arm,
    pattern: withoutVariables(arm.pattern),
    guard: arm.guard && unknown(arm.guard),
    body: arm.body && unknown(arm.body),
  }));
  const scrutinee = isSelf(match.scrutinee) ? match.scrutinee : unknown(match.scrutinee);
  return ancestors.reduce(within, { ...match, scrutinee, arms });
}

/** `self` or `*self`: no code can shadow it, and its type is at hand. */
function isSelf(expr: Expr): boolean {
  const place = expr.kind === "UnaryExpr" && expr.operator === "*" ? expr.operand : expr;
  return place.kind === "PathExpr" && place.path.segments.every(({ name }) => name === "self");
}

/** Of a node around the match there stays what has a say in its patterns: attributes, and what may declare a name. */
function within(tail: Expr, outer: Node): Expr {
  const { start, end, attributes } = outer;
  if (outer.kind !== "BlockExpr")
    return attributes ? { kind: "BlockExpr", start, end, attributes, statements: [], tail, damaged: false } : tail;
  const last = outer.tail ? [{ ...outer.tail, kind: "ExprStatement", expr: outer.tail, semicolon: true } as const] : [];
  return { ...outer, statements: [...outer.statements, ...last].filter(mayDeclareItems), tail };
}

function mayDeclareItems(statement: Statement): boolean {
  return statement.kind === "ExprStatement" ? statement.expr.kind === "MacroExpr" : statement.kind === "ItemStatement";
}

function unknown({ start, end }: Expr): Expr {
  return { kind: "ErrorExpr", start, end };
}

/** To tell a variable from a constant takes a search of every glob, and a constant would only match less. */
function withoutVariables(pattern: Pattern): Pattern {
  switch (pattern.kind) {
    case "IdentPattern": {
      const { start, end, name, subpattern } = pattern;
      if (subpattern) return { ...pattern, subpattern: withoutVariables(subpattern) };
      return looksLikeVariable(name.text) ? { kind: "WildcardPattern", start, end } : pattern;
    }
    case "OrPattern":
      return { ...pattern, alternatives: pattern.alternatives.map(withoutVariables) };
    case "StructPattern":
      return {
        ...pattern,
        fields: pattern.fields.map((field) => ({ ...field, pattern: withoutVariables(field.pattern) })),
      };
    default:
      if ("elements" in pattern) return { ...pattern, elements: pattern.elements.map(withoutVariables) };
      return "inner" in pattern ? { ...pattern, inner: withoutVariables(pattern.inner) } : pattern;
  }
}
