/** Ways up and down the lowered tree. */
import type * as ast from "../syntax";
import type { BinaryExpr, BlockExpr, ClosureExpr, Expr, Node, Pattern } from "./nodes";

type Visit = (child: Node) => void;

/** Visits the direct children in source order. */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case "PathExpr":
    case "LiteralExpr":
    case "OpaqueMacroExpr":
    case "UnderscoreExpr":
    case "ErrorExpr":
    case "LiteralPattern":
    case "PathPattern":
    case "OpaqueMacroPattern":
    case "WildcardPattern":
    case "RestPattern":
    case "NeverPattern":
    case "ErrorPattern":
      break;
    case "MethodCallExpr":
      visit(node.receiver);
      each(visit, node.args);
      break;
    case "CallExpr":
      visit(node.callee);
      each(visit, node.args);
      break;
    case "FieldExpr":
      visit(node.receiver);
      break;
    case "IdentPattern":
      some(visit, node.subpattern);
      break;
    case "BlockExpr":
      each(visit, node.statements);
      some(visit, node.tail);
      break;
    case "ExprStatement":
      visit(node.expr);
      break;
    case "LetStatement":
      some(visit, node.pattern, node.initializer, node.otherwise);
      break;
    case "BinaryExpr":
      some(visit, node.left, node.right);
      break;
    case "AssignExpr":
      some(visit, node.pattern, node.left, node.right);
      break;
    case "UnaryExpr":
    case "BorrowExpr":
    case "CastExpr":
    case "TryExpr":
    case "AwaitExpr":
      visit(node.operand);
      break;
    case "IfExpr":
      some(visit, node.condition, node.consequence, node.otherwise);
      break;
    case "MatchExpr":
      visit(node.scrutinee);
      each(visit, node.arms);
      break;
    case "Arm":
      some(visit, node.pattern, node.guard, node.body);
      break;
    case "TupleExpr":
    case "ArrayExpr":
    case "TupleStructPattern":
    case "TuplePattern":
    case "SlicePattern":
      each(visit, node.elements);
      break;
    case "FormatArgsExpr":
    case "BuiltinExpr":
      each(visit, node.args);
      break;
    case "AssertExpr":
      some(visit, node.condition, node.message);
      break;
    case "PanicExpr":
      some(visit, node.message);
      break;
    case "IndexExpr":
      some(visit, node.receiver, node.index);
      break;
    case "RepeatExpr":
      some(visit, node.element, node.length);
      break;
    case "StructExpr":
      each(visit, node.fields);
      some(visit, node.base);
      break;
    case "RangeExpr":
    case "RangePattern":
      some(visit, node.low, node.high);
      break;
    case "LetExpr":
      some(visit, node.pattern, node.scrutinee);
      break;
    case "LoopExpr":
      visit(node.body);
      break;
    case "ForExpr":
      some(visit, node.pattern, node.iterable, node.body);
      break;
    case "ClosureExpr":
      each(visit, node.params);
      visit(node.body);
      break;
    case "FieldInit":
    case "ReturnExpr":
    case "BreakExpr":
    case "ContinueExpr":
    case "YieldExpr":
      some(visit, node.value);
      break;
    case "Param":
    case "FieldPattern":
      visit(node.pattern);
      break;
    case "StructPattern":
      each(visit, node.fields);
      break;
    case "OrPattern":
      each(visit, node.alternatives);
      break;
    case "ReferencePattern":
    case "BoxPattern":
    case "DerefPattern":
      visit(node.inner);
      break;
    case "ConstBlockPattern":
      visit(node.block);
      break;
    default:
      node satisfies never;
  }
}

function each(visit: Visit, nodes: readonly Node[]): void {
  for (const node of nodes) visit(node);
}

function some(visit: Visit, first: Node | undefined, second?: Node, third?: Node): void {
  if (first !== undefined) visit(first);
  if (second !== undefined) visit(second);
  if (third !== undefined) visit(third);
}

export function childNodesOf(node: Node): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => void children.push(child));
  return children;
}

export function subpatternsOf(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case "IdentPattern":
      return pattern.subpattern ? [pattern.subpattern] : [];
    case "StructPattern":
      return pattern.fields.map((field) => field.pattern);
    case "OrPattern":
      return pattern.alternatives;
    default:
      return "elements" in pattern ? pattern.elements : "inner" in pattern ? [pattern.inner] : [];
  }
}

export function isExpr(node: Node): node is Expr {
  return node.kind.endsWith("Expr");
}

export function isLogical(node: Node): node is BinaryExpr & { readonly operator: "&&" | "||" } {
  return node.kind === "BinaryExpr" && (node.operator === "&&" || node.operator === "||");
}

/** `..` or `name @ ..`. */
export function isRest(pattern: Pattern): boolean {
  return (pattern.kind === "IdentPattern" ? pattern.subpattern : pattern)?.kind === "RestPattern";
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
    case "TryExpr":
    case "AwaitExpr":
    case "UnaryExpr":
    case "BorrowExpr":
      return expr.operand;
    default:
      return undefined;
  }
}

/** The nodes around one, innermost first. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) ancestors.push(outer);
  return ancestors;
}

/** The arm, `let`, loop or parameter that holds a part of a pattern. */
export function holderOf(part: Node): Node | undefined {
  let outer: Node | undefined = part;
  while (outer?.kind.endsWith("Pattern")) outer = outer.parent;
  return outer;
}

/** Code that runs apart from what is around it, and that `return` leaves. */
export function isClosureLike(node: Node): node is ClosureExpr | BlockExpr {
  return node.kind === "ClosureExpr" || (node.kind === "BlockExpr" && isCoroutineModifier(node.modifier));
}

export function isCoroutineModifier(modifier: BlockExpr["modifier"]): boolean {
  return modifier === "async" || modifier === "gen";
}

/** What a `return` at this node would leave; undefined for the body itself. */
export function returnTargetOf(node: Node): ClosureExpr | BlockExpr | undefined {
  for (let outer = node.parent; outer; outer = outer.parent) if (isClosureLike(outer)) return outer;
  return undefined;
}

/** The nearest node that has a place of its own in the user's text: for what a macro wrote, that is the call. */
export function writtenAround(node: Node): Node {
  let outer = node;
  while (outer.generated !== undefined && outer.outer.generated !== undefined && outer.parent) outer = outer.parent;
  return outer;
}

/** rustc counts the parentheses around an expression as part of it. */
export function withParentheses(expr: Expr): ast.Node {
  return expr.expandedFrom || expr.outer.generated !== undefined ? expr.syntax : expr.outer;
}

/** A macro of the user's may put its input to several uses, or take it as text. */
export function isInUserMacro(node: Node): boolean {
  return [node, ...ancestorsOf(node)].some(({ expandedFrom }) => expandedFrom);
}
