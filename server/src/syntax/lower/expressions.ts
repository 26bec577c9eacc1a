import type { ArithmeticOperator, BinaryOperator, Expr, FieldInit, JumpExpr } from "../ast";
import { FIELD, type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { assigneePattern } from "./assignee";
import { attributed, bare, descend, isDoubleReference, isMutable, lowerLiteral, lowerName, nameText } from "./common";
import { labelOf, lowerControl } from "./control";
import { lowerParameter } from "./parameters";
import { lowerGenericArgs, lowerMacroCall, lowerPath } from "./paths";
import { lowerPattern } from "./patterns";
import { lowerType } from "./types";

/** Loops along a chain such as `a.b().c + d`, which nests to the left as deep as it is long. */
export function lowerExpr(tree: FlatTree, node: NodeId): Expr {
  if (isRuined(tree, node) || !descend(tree, node)) return bare("ErrorExpr", tree, node);
  // Each link's first child is the link before it, so they are neighbours in the flat tree.
  let head = node;
  while (isLink(tree.kind(head))) head = tree.following(head);
  let expr = lowerHead(tree, head);
  for (let link = head; link !== node; ) {
    const operand = link;
    link = tree.preceding(link);
    expr = lowerLink(tree, link, expr, tree.next(link, operand));
  }
  tree.depth--;
  return expr;
}

const SURVIVE_ERRORS =
  /^(?:block|(?:labeled|unsafe|const|async)_block|(?:if|match|loop|while|for|attributed)_expression)$/;

/** What holds an error is not trusted, except for the forms whose delimiters keep it apart from the rest. */
function isRuined(tree: FlatTree, node: NodeId): boolean {
  if (!tree.hasError(node)) return false;
  const kind = tree.kind(node);
  return !SURVIVE_ERRORS.test(kind) || (kind !== "block" && tree.isDamaged(node));
}

function isLink(kind: string): boolean {
  switch (kind) {
    case "method_call_expression":
    case "call_expression":
    case "field_expression":
    case "binary_expression":
    case "try_expression":
    case "index_expression":
    case "type_cast_expression":
    case "await_expression":
    case "let_chain":
      return true;
    default:
      return false;
  }
}

/** @param second The child after the operand. */
function lowerLink(tree: FlatTree, node: NodeId, operand: Expr, second: NodeId): Expr {
  // The node's own start would take in an attribute on the operand.
  const { start } = operand;
  const end = tree.end(node);
  switch (tree.kind(node)) {
    case "method_call_expression": {
      const third = tree.after(second);
      const generics = tree.kind(third) === "type_arguments" ? lowerGenericArgs(tree, third) : undefined;
      const args = tree.map(generics ? tree.after(third) : third, lowerExpr);
      return { kind: "MethodCallExpr", start, end, receiver: operand, method: lowerName(tree, second), generics, args };
    }
    case "call_expression":
      return { kind: "CallExpr", start, end, callee: operand, args: tree.map(second, lowerExpr) };
    case "field_expression":
      return { kind: "FieldExpr", start, end, receiver: operand, field: nameText(tree, second) };
    case "try_expression":
      return { kind: "TryExpr", start, end, operand };
    case "await_expression":
      return { kind: "AwaitExpr", start, end, operand };
    case "index_expression":
      return { kind: "IndexExpr", start, end, receiver: operand, index: lowerExpr(tree, second) };
    case "type_cast_expression":
      return { kind: "CastExpr", start, end, operand, type: lowerType(tree, second) };
    default: {
      const operator = tree.kind(second) as BinaryOperator;
      const right = lowerExpr(tree, tree.after(second));
      return { kind: "BinaryExpr", start, end, operator, operatorStart: tree.start(second), left: operand, right };
    }
  }
}

function lowerHead(tree: FlatTree, node: NodeId): Expr {
  const start = tree.start(node);
  const end = tree.end(node);
  switch (tree.kind(node)) {
    case "identifier":
    case "self":
    case "super":
    case "crate":
    case "scoped_identifier":
    case "generic_path":
      return { kind: "PathExpr", start, end, path: lowerPath(tree, node) };
    case "reference_expression":
      return lowerBorrow(tree, node);
    case "unary_expression":
    case "negative_literal": {
      const operator = tree.source[tree.sourceStart(node)] as "-" | "!" | "*";
      return { kind: "UnaryExpr", start, end, operator, operand: lowerExpr(tree, tree.first(node)) };
    }
    case "macro_invocation":
    case "braced_macro_invocation":
      return { kind: "MacroExpr", start, end, call: lowerMacroCall(tree, node) };
    case "assignment_expression":
      return lowerAssignment(tree, node);
    case "parenthesized_expression":
      return { kind: "ParenExpr", start, end, operand: lowerExpr(tree, tree.first(node)) };
    case "unit_expression":
    case "tuple_expression":
      return { kind: "TupleExpr", start, end, elements: tree.map(node, lowerExpr) };
    case "array_expression":
      return lowerArray(tree, node);
    case "struct_expression":
      return lowerStruct(tree, node);
    case "closure_expression":
      return lowerClosure(tree, node);
    case "range_expression":
      return lowerRange(tree, node);
    case "let_condition": {
      const pattern = lowerPattern(tree, tree.first(node));
      return { kind: "LetExpr", start, end, pattern, scrutinee: lowerExpr(tree, tree.field(node, FIELD.value)) };
    }
    case "return_expression":
      return lowerJump("ReturnExpr", tree, node);
    case "break_expression":
      return lowerJump("BreakExpr", tree, node);
    case "continue_expression":
      return lowerJump("ContinueExpr", tree, node);
    case "yield_expression":
      return lowerJump("YieldExpr", tree, node);
    case "attributed_expression":
      return attributed(tree, node, lowerExpr(tree, tree.last(node)));
    case "underscore_expression":
      return bare("UnderscoreExpr", tree, node);
    default: {
      const literal = lowerLiteral(tree, node);
      return literal ? { kind: "LiteralExpr", start, end, literal } : lowerControl(tree, node);
    }
  }
}

function lowerBorrow(tree: FlatTree, node: NodeId): Expr {
  const start = tree.start(node);
  const end = tree.end(node);
  const raw = tree.field(node, FIELD.raw) !== NONE;
  const operand = lowerExpr(tree, tree.field(node, FIELD.value));
  const borrow: Expr = { kind: "BorrowExpr", start, end, mutable: isMutable(tree, node), raw, operand };
  if (!isDoubleReference(tree, node)) return borrow;
  return { kind: "BorrowExpr", start, end, mutable: false, raw: false, operand: { ...borrow, start: start + 1 } };
}

function lowerAssignment(tree: FlatTree, node: NodeId): Expr {
  const left = lowerExpr(tree, tree.first(node));
  const sign = tree.field(node, FIELD.operator);
  const operator = (tree.kind(sign).slice(0, -1) || undefined) as ArithmeticOperator | undefined;
  return {
    kind: "AssignExpr",
    start: left.start,
    end: tree.end(node),
    operator,
    pattern: operator ? undefined : assigneePattern(left),
    operatorStart: tree.start(sign),
    left,
    right: lowerExpr(tree, tree.after(sign)),
  };
}

function lowerRange(tree: FlatTree, node: NodeId): Expr {
  const low = tree.optional(node, FIELD.left, lowerExpr);
  const high = tree.optional(node, FIELD.right, lowerExpr);
  const inclusive = tree.kind(tree.field(node, FIELD.operator)) !== "..";
  return { kind: "RangeExpr", start: low?.start ?? tree.start(node), end: tree.end(node), low, high, inclusive };
}

function lowerArray(tree: FlatTree, node: NodeId): Expr {
  const start = tree.start(node);
  const end = tree.end(node);
  const length = tree.optional(node, FIELD.length, lowerExpr);
  if (length === undefined) return { kind: "ArrayExpr", start, end, elements: tree.map(node, lowerExpr) };
  return { kind: "RepeatExpr", start, end, element: lowerExpr(tree, tree.first(node)), length };
}

function lowerStruct(tree: FlatTree, node: NodeId): Expr {
  const list = tree.last(node);
  const dots = tree.child(list, "base_field_initializer");
  const base = dots === NONE ? NONE : tree.first(dots);
  return {
    kind: "StructExpr",
    start: tree.start(node),
    end: tree.end(node),
    path: lowerPath(tree, tree.first(node)),
    fields: tree.map(list, lowerFieldInit, "field_initializer"),
    base: base === NONE ? undefined : lowerExpr(tree, base),
  };
}

function lowerFieldInit(tree: FlatTree, node: NodeId): FieldInit {
  const name = tree.field(node, FIELD.name);
  return attributed<FieldInit>(tree, node, {
    kind: "FieldInit",
    start: tree.start(name),
    end: tree.end(node),
    name: nameText(tree, name),
    value: lowerExpr(tree, tree.last(node)),
  });
}

function lowerClosure(tree: FlatTree, node: NodeId): Expr {
  const modifiers = tree.child(node, "closure_modifiers");
  return {
    kind: "ClosureExpr",
    start: tree.start(node),
    end: tree.end(node),
    isAsync: modifiers !== NONE && tree.field(modifiers, FIELD.async) !== NONE,
    params: tree.map(tree.child(node, "closure_parameters"), lowerParameter),
    result: tree.optional(node, FIELD.return_type, lowerType),
    body: lowerExpr(tree, tree.field(node, FIELD.body)),
  };
}

function lowerJump(kind: JumpExpr["kind"], tree: FlatTree, node: NodeId): Expr {
  const value = tree.optional(node, FIELD.value, lowerExpr);
  return { kind, start: tree.start(node), end: tree.end(node), label: labelOf(tree, node), value };
}
