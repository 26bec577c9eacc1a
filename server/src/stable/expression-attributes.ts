/**
 * Attributes on expressions, and the kinds of match, which stand for attributes. Stable Rust takes an attribute on a
 * statement, a tail expression, an argument or an element. From anywhere else it has to move to such a place.
 */
import { extentOf, startsLine } from "../checks/fixes/text";
import type { Span } from "../support/span";
import type * as ast from "../syntax";
import { Lexer } from "../syntax";
import { hiddenFromRustc, isWhollyOurs } from "./attributes";
import type { RewriteContext } from "./context";
import { holds, isPlace } from "./expressions";
import { type Change, change, copy, insert, keep, type Piece } from "./rewrite";
import type { Site } from "./sites";

const SURJECTIVE = "exhaustive_output, deny(exhaustive_output_missing)";
const ATTRIBUTE_OF_KEYWORD: Readonly<Record<ast.MatchExpr["keyword"], string | undefined>> = {
  match: undefined,
  injective_match: "injective_output",
  surjective_match: SURJECTIVE,
  match_onto: SURJECTIVE,
  bijective_match: `injective_output, ${SURJECTIVE}`,
};

export function isKindOfMatch(word: string): boolean {
  return word !== "match" && Object.hasOwn(ATTRIBUTE_OF_KEYWORD, word);
}

/** An attribute before one of these would belong to its first operand. */
const OPERATIONS: ReadonlySet<string> = new Set(["BinaryExpr", "AssignExpr", "CastExpr", "RangeExpr"]);

const LEVELS: ReadonlySet<string> = new Set(["allow", "expect", "warn", "deny", "forbid"]);

export function rewriteExpressionAttributes(context: RewriteContext, site: Site<ast.Expr>): void {
  const { node } = site;
  const meaning = node.kind === "MatchExpr" ? ATTRIBUTE_OF_KEYWORD[node.keyword] : undefined;
  const keyword =
    node.kind === "MatchExpr" && meaning ? { start: node.start, end: node.start + node.keyword.length } : undefined;
  const isBuild = context.purpose === "build";
  const isCode = !site.inputOf || isAnalysed(context, node);
  const written = (node.attributes ?? []).filter(
    (attribute) => !attribute.inner && (isWhollyOurs(attribute) ? !isBuild : LEVELS.has(attribute.name) && isCode),
  );
  const added = meaning && !isBuild ? [`#[cfg_attr(nevermiss, ${meaning})]`] : [];
  const isStatement = site.parent?.kind === "ExprStatement" || site.parent?.kind === "BlockExpr";
  const mayStay = (isStatement || isInList(site)) && !OPERATIONS.has(node.kind);
  const stays = mayStay || written.length + added.length === 0;
  if (stays && !keyword) return;
  const moved = stays
    ? [insert(node.start, ...prefix(context, node, added))]
    : moveAttributes(context, site, added, isStatement);
  const span = keyword ? extentOf(node) : { start: extentOf(node).start, end: node.start };
  if (!moved) {
    context.refuse(span, "stable Rust has no way to put an attribute on a place");
    return;
  }
  const hidden = isBuild ? [] : written.flatMap((attribute) => hiddenFromRustc(context, attribute));
  for (const { start } of written) context.movedAttributes.add(start);
  context.rewrite(span, ...moved, ...hidden, ...(keyword ? [change(keyword, "match")] : []));
}

function isAnalysed(context: RewriteContext, expr: ast.Expr): boolean {
  return expr.kind === "ParenExpr" ? isAnalysed(context, expr.operand) : context.facts.has(expr);
}

function moveAttributes(
  context: RewriteContext,
  site: Site<ast.Expr>,
  added: readonly string[],
  isStatement: boolean,
): Change[] | undefined {
  const { node, parent } = site;
  const extent = extentOf(node);
  const written = { start: extent.start, end: node.attributes?.findLast(({ inner }) => !inner)?.end ?? extent.start };
  const attributes: Piece[] = [...(written.start < written.end ? [copy(written)] : []), ...added];
  if (isStatement) {
    const statement = { start: node.start, end: parent?.kind === "ExprStatement" ? parent.end : node.end };
    return inBlock(context, statement, [], [keep(statement)]);
  }
  if (parent?.kind === "LetStatement" && !parent.otherwise) {
    const head = keep({ start: parent.start, end: extent.start });
    return [change({ start: parent.start, end: node.start }, ...prefix(context, parent, attributes), head)];
  }
  if (isPlace(node) && needsPlace(site)) return undefined;
  const code = OPERATIONS.has(node.kind) ? ["{ ", keep(node), " }"] : [keep(node)];
  // A tuple takes attributes too. Unlike a block of edition 2024, it drops no temporary that its value may borrow.
  if (context.purpose === "build" || (context.module.crate.edition >= 2024 && mayMakeTemporaries(node))) {
    return [change(extent, "(", ...attributes.flatMap((attribute) => [attribute, " "]), ...code, ",).0")];
  }
  const block = inBlock(context, extent, attributes, code);
  return needsParentheses(site) ? [change(extent, "(", keep(extent), ")"), ...block] : block;
}

function isInList({ node, parent }: Site): boolean {
  const list: readonly ast.Node[] = !parent
    ? []
    : "args" in parent
      ? parent.args
      : "elements" in parent
        ? parent.elements
        : [];
  return list.includes(node);
}

/** Whether moving the value out of its place could change anything. */
function needsPlace({ node, parent, outer }: Site): boolean {
  if (parent?.kind === "ParenExpr" && outer) return needsPlace(outer);
  if (parent?.kind === "AssignExpr") return parent.left === node;
  if (parent?.kind === "UnaryExpr") return parent.operator === "*";
  return !parent || parent.kind === "BorrowExpr" || "receiver" in parent || "scrutinee" in parent || "call" in parent;
}

function mayMakeTemporaries(whole: ast.Node): boolean {
  return holds(whole, ({ kind }) => ["CallExpr", "MethodCallExpr", "MacroExpr", "BorrowExpr"].includes(kind));
}

/** Attributes to put before a node: in an edit, on lines of their own if it starts one. */
function prefix({ source, purpose }: RewriteContext, { start }: Span, attributes: readonly Piece[]): Piece[] {
  const gap = purpose === "edit" && startsLine(source, start) ? source.newlineAt(start) + source.indentAt(start) : " ";
  return attributes.flatMap((attribute) => [attribute, gap]);
}

/** In an edit it takes several lines, since rustc warns of needless braces on one. */
function inBlock(
  { source, text, purpose }: RewriteContext,
  span: Span,
  attributes: readonly Piece[],
  code: readonly Piece[],
): Change[] {
  if (purpose === "build") return [change(span, "{ ", ...attributes, ...code, " }")];
  const unit = source.indentUnit();
  const line = source.newlineAt(span.start) + source.indentAt(span.start);
  const lines = attributes.flatMap((attribute) => [line + unit, attribute]);
  const changes = [change(span, "{", ...lines, line + unit, ...code, `${line}}`)];
  const lexer = new Lexer(text, span.start);
  for (let end = span.start; lexer.nextWithComments() !== "end" && lexer.start < span.end; end = lexer.end) {
    if (text.slice(end, lexer.start).includes("\n")) changes.push(change(lexer, unit, keep(lexer)));
  }
  return changes;
}

/** A block would end the statement or arm that it starts, and may stand neither before `else` nor after `..` in a head. */
function needsParentheses({ node, parent, outer }: Site): boolean {
  if (parent?.kind === "RangeExpr") return true;
  if (parent?.kind.endsWith("Expr") && extentOf(parent).start >= extentOf(node).start) return true;
  let around = outer;
  while (around?.node.kind.endsWith("Expr") && around.node.end === node.end) around = around.outer;
  return around?.node.kind === "LetStatement" && around.node.otherwise !== undefined;
}
