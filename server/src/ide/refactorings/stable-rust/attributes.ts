/**
 * Attributes and kinds of match in a body. Stable Rust takes an attribute on a statement, a tail expression, an arm, a
 * field, a parameter, an argument or an element. From anywhere else it has to move to its `let`, or into a block of its own.
 */

import type { Expr, MatchExpr, Node } from "../../../body/nodes";
import { firstOperandOf, isExpr } from "../../../body/walk";
import { dialectAttributes } from "../../../checks/attributes/dialect";
import { extentOf, indented, insertion, replacement, startsLine } from "../../../checks/fixes/text";
import { keywordOf } from "../../../checks/outputs/requests";
import { SourceView } from "../../../checks/source-view";
import { applyEdits, shifted, type TextEdit } from "../../../support/span";
import { hiddenFromRustc } from "./items";

const SURJECTIVE = "exhaustive_output, deny(exhaustive_output_missing)";
const MEANING_OF_KEYWORD: Readonly<Record<MatchExpr["syntax"]["keyword"], string | undefined>> = {
  match: undefined,
  injective_match: "injective_output",
  surjective_match: SURJECTIVE,
  match_onto: SURJECTIVE,
  bijective_match: `injective_output, ${SURJECTIVE}`,
};

/** An attribute before one of these would belong to its first operand. */
const OPERATIONS: ReadonlySet<Node["kind"]> = new Set(["BinaryExpr", "AssignExpr", "CastExpr", "RangeExpr"]);

/** Undefined if the node has nothing of the dialect on it, or is stable Rust as it stands. */
export function stableAttributes(node: Node, source: SourceView): TextEdit[] | undefined {
  const attributes = node.attributes;
  const scope = node.surroundings.scope;
  const respelled = hiddenFromRustc(attributes, scope, source);
  const meaning = node.kind === "MatchExpr" ? MEANING_OF_KEYWORD[node.syntax.keyword] : undefined;
  const added = meaning ? [`#[cfg_attr(nevermiss, ${meaning})]`] : [];
  const keyword = node.kind === "MatchExpr" && meaning ? keywordOf(node) : undefined;
  const hasOuter = meaning !== undefined || dialectAttributes(attributes, scope).some(({ inner }) => !inner);
  const parent = node.outer === node.syntax ? node.parent : undefined;
  const isStatement = parent?.generated === undefined && /^(?:ExprStatement|BlockExpr)$/.test(parent?.kind ?? "");

  if (!hasOuter || !isExpr(node) || ((isStatement || isInList(node, parent)) && !OPERATIONS.has(node.kind))) {
    const edits = keyword ? [...respelled, replacement(keyword, `${prefix(source, node, added)}match`)] : respelled;
    return edits.length > 0 ? edits : undefined;
  }
  const extent = extentOf(node.syntax);
  const textOf = (start: number, end: number, edits: readonly TextEdit[]): string => {
    const within = edits.filter((edit) => start <= edit.start && edit.end <= end);
    return applyEdits(
      source.slice({ start, end }),
      within.map((edit) => ({ ...edit, ...shifted(edit, -start) })),
    );
  };
  const written = textOf(extent.start, node.start, respelled);
  const code = textOf(node.start, node.end, keyword ? [...respelled, replacement(keyword, "match")] : respelled);
  const moved = [...(written ? [written.trimEnd()] : []), ...added];

  if (isStatement && parent) {
    const semicolon = parent.kind === "ExprStatement" && parent.semicolon ? ";" : "";
    const end = semicolon ? parent.end : node.end;
    return [replacement({ start: extent.start, end }, written + block(source, node, [code + semicolon]))];
  }
  // A line comment after the attribute would swallow a `let` on the same line.
  if (parent?.kind === "LetStatement" && !parent.otherwise && parent.generated === undefined && !written.includes("//"))
    return [insertion(parent.start, prefix(source, parent, moved)), replacement(extent, code)];
  const inner = OPERATIONS.has(node.kind) ? `{ ${code} }` : code;
  const wrapped = block(source, node, [...moved, inner]);
  return [replacement(extent, needsParentheses(node) ? `(${wrapped})` : wrapped)];
}

function isInList(node: Node, parent: Node | undefined): boolean {
  if (!parent || parent.generated !== undefined) return false;
  const list: readonly Node[] = "args" in parent ? parent.args : "elements" in parent ? parent.elements : [];
  return list.includes(node);
}

/** Attributes to put before a node: on lines of their own if it starts one. */
function prefix(source: SourceView, { start }: Node, attributes: readonly string[]): string {
  const gap = startsLine(source, start) ? source.newlineAt(start) + source.indentAt(start) : " ";
  return attributes.map((attribute) => attribute + gap).join("");
}

/** It takes several lines, since rustc warns of needless braces on one. */
function block(source: SourceView, { start }: Node, lines: readonly string[]): string {
  const line = source.newlineAt(start) + source.indentAt(start);
  const content = line + lines.join(line);
  // The file goes first, since it is what shows how far a step of indentation is.
  const view = new SourceView(source.text + content, source.origin);
  const from = source.text.length - source.origin;
  return `{${indented(view, { start: from, end: from + content.length })}${line}}`;
}

/** A block would end the statement or arm that it starts, and may stand neither before `else` nor after `..` in a head. */
function needsParentheses(expr: Expr): boolean {
  if (expr.outer !== expr.syntax) return false;
  const { parent } = expr;
  if (parent?.kind === "RangeExpr") return true;
  if (parent && isExpr(parent) && extentOf(parent.syntax).start >= extentOf(expr.syntax).start) {
    if (firstOperandOf(parent) === expr || parent.kind === "AssignExpr") return true;
  }
  let outer: Node | undefined = parent;
  while (outer && isExpr(outer) && outer.end === expr.end) outer = outer.parent;
  return outer?.kind === "LetStatement" && outer.otherwise !== undefined;
}
