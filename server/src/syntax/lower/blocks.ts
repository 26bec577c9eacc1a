import type { Span } from "../../support/span";
import type { BlockExpr, Expr, LetStatement, Statement, Syntax } from "../ast";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { Lexer, skipTrivia } from "../text/lexer";
import { attributed, bare, descend, innerAttributes, withAttributes } from "./common";
import { lowerExpr } from "./expressions";
import { isItem, lowerItem } from "./items";
import { lowerPattern } from "./patterns";
import { lowerType } from "./types";

const ITEM_KEYWORDS = new Set("use const static fn struct enum type mod impl macro_rules".split(" "));

/** An item is in scope in all of its block, so while one is lost no name there can be trusted. */
export function mayDeclareItems(lostText: string): boolean {
  // `*const T`, `fn(T)` and `const { .. }` declare nothing.
  return hasToken(lostText, (written, { start, end }) => {
    const next = lostText[skipTrivia(lostText, end)];
    return (
      ITEM_KEYWORDS.has(written) && lostText[start - 1] !== "*" && next !== "(" && (next !== "{" || written === "use")
    );
  });
}

/** Lost text with one of these may have bound a name, or set a level, for the code after it. */
const GOVERNS_REST = new Set(["let", "for", "=>", "|", "||", "#", "!"]);

/** In lost text a quote may be astray, so what looks like a string is read as code too. */
function hasToken(lostText: string, test: (written: string, span: Span) => boolean): boolean {
  for (const lexer = new Lexer(lostText); lexer.next(); ) {
    if (lexer.kind === "string") lexer.end = lexer.start + 1;
    lexer.glue();
    if (test(lexer.written, lexer)) return true;
  }
  return false;
}

/** Stands for a block of which nothing could be read. */
export function lostBlock({ start, end }: Span): BlockExpr {
  return block(start, end, EMPTY, { kind: "ErrorExpr", start, end }, true);
}

function block(
  start: number,
  end: number,
  statements: readonly Statement[],
  tail: Expr | undefined,
  damaged: boolean,
): BlockExpr {
  return { kind: "BlockExpr", start, end, modifier: undefined, label: undefined, statements, tail, damaged };
}

export function lowerBlock(tree: FlatTree, node: NodeId): BlockExpr {
  const statements: Statement[] = [];
  let damaged = tree.isDamaged(node);
  for (let child = tree.first(node); child !== NONE; child = tree.next(node, child)) {
    if (tree.kind(child) === "inner_attribute_item") continue;
    const statement = lowerStatement(tree, child);
    if (!tree.hasError(child) || !isLost(statement)) {
      statements.push(statement);
      continue;
    }
    damaged = true;
    const losesRest = hasToken(tree.text(child), (written) => GOVERNS_REST.has(written));
    const end = tree.end(losesRest ? node : child);
    if (mayDeclareItems(tree.source.slice(tree.sourceStart(child), end + tree.anchor))) {
      return lostBlock({ start: tree.start(node), end: tree.end(node) });
    }
    statements.push(expressionStatement({ kind: "ErrorExpr", start: tree.start(child), end }, end, false));
    if (losesRest) break;
  }
  const last = statements.at(-1);
  const tail = last?.kind === "ExprStatement" && !last.semicolon ? last.expr : undefined;
  if (tail !== undefined) statements.pop();
  return withAttributes(
    block(tree.start(node), tree.end(node), statements, tail, damaged),
    innerAttributes(tree, node),
  );
}

function isLost(statement: Statement): boolean {
  if (statement.kind === "LetStatement") return statement.pattern.kind === "ErrorPattern";
  return statement.kind === "ItemStatement" ? statement.item.damaged : statement.expr.kind === "ErrorExpr";
}

function lowerStatement(tree: FlatTree, outer: NodeId): Statement {
  const node = tree.kind(outer) === "attributed_statement" && !tree.isDamaged(outer) ? tree.last(outer) : outer;
  const kind = tree.kind(node);
  const end = tree.end(node);
  if (kind === "let_declaration") return withOuterAttributes(tree, outer, node, lowerLet(tree, node));
  if (isItem(kind)) return { kind: "ItemStatement", start: tree.start(node), end, item: lowerItem(tree, outer) };

  const written = kind === "expression_statement" && !tree.isDamaged(node) ? tree.first(node) : node;
  const expr = withOuterAttributes(tree, outer, node, hoistAttributes(lowerExpr(tree, written)));
  if (end > expr.end) return expressionStatement(expr, end, true);
  // The grammar ends a statement with its block, and reads the semicolon of `match x {};` as an empty statement.
  const next = skipTrivia(tree.source, tree.sourceEnd(node));
  const semicolon = tree.source[next] === ";";
  return expressionStatement(expr, semicolon ? next + 1 - tree.anchor : end, semicolon);
}

function withOuterAttributes<T extends Syntax>(tree: FlatTree, outer: NodeId, node: NodeId, syntax: T): T {
  return outer === node ? syntax : attributed(tree, outer, syntax);
}

export function expressionStatement(expr: Expr, end: number, semicolon: boolean): Statement {
  return { kind: "ExprStatement", start: expr.start, end, expr, semicolon };
}

function lowerLet(tree: FlatTree, node: NodeId): LetStatement {
  const written = tree.field(node, FIELD.pattern);
  return {
    kind: "LetStatement",
    start: tree.start(node),
    end: tree.end(node),
    pattern: tree.isDamaged(node) ? bare("ErrorPattern", tree, written) : lowerPattern(tree, written),
    type: tree.optional(node, FIELD.type, lowerType),
    initializer: tree.optional(node, FIELD.value, lowerExpr),
    otherwise: tree.optional(node, FIELD.alternative, lowerElse),
  };
}

function lowerElse(tree: FlatTree, node: NodeId): BlockExpr {
  if (!descend(tree, node)) return lostBlock({ start: tree.start(node), end: tree.end(node) });
  const otherwise = lowerBlock(tree, node);
  tree.depth--;
  return otherwise;
}

/** The grammar gives the attribute of `#[a] x + y` to `x`. At the start of a statement it is meant for the whole. */
function hoistAttributes(expr: Expr): Expr {
  let leftmost = expr;
  for (let left = leftOperand(expr); left !== undefined; left = leftOperand(left)) leftmost = left;
  const { attributes } = leftmost;
  if (leftmost === expr || attributes === undefined || attributes.some((attribute) => attribute.inner)) return expr;
  // The operand was made a moment ago, and nobody else has seen it.
  Reflect.deleteProperty(leftmost, "attributes");
  return withAttributes(expr, attributes);
}

function leftOperand(expr: Expr): Expr | undefined {
  if (expr.kind === "BinaryExpr" || expr.kind === "AssignExpr") return expr.left;
  return expr.kind === "CastExpr" ? expr.operand : expr.kind === "RangeExpr" ? expr.low : undefined;
}
