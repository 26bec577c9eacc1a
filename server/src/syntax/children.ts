import type { Node } from "./ast";

type Visit = (child: Node) => void;

/** Visits the direct children in source order. It does not go into types, macro calls or nested items. */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case "PathExpr":
    case "LiteralExpr":
    case "MacroExpr":
    case "UnderscoreExpr":
    case "ErrorExpr":
    case "ItemStatement":
    case "LiteralPattern":
    case "PathPattern":
    case "MacroPattern":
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
    case "AssignExpr":
      some(visit, node.left, node.right);
      break;
    case "UnaryExpr":
    case "BorrowExpr":
    case "CastExpr":
    case "ParenExpr":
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
    case "WhileExpr":
      some(visit, node.condition, node.body);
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
    case "ParenPattern":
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
