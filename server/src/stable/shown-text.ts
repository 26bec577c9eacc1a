/** Some macros show the text of their input, and that has to be the user's text, not what it is lowered to. */
import { placeInMacro } from "../checks/macro-definitions";
import { contains, type Span } from "../support/span";
import * as ast from "../syntax";
import type { RewriteContext } from "./context";
import { holds } from "./expressions";
import { type ShownInput, shownInputsOf } from "./facts";
import { change, copy, insert, keep, type Piece } from "./rewrite";
import type { Site } from "./sites";

const squeezed = (code: string): string => code.replace(/\s+/g, "");

/** To be called when the context has the rewrites of all the sites. */
export function keepShownText(context: RewriteContext, sites: readonly Site[]): void {
  const rewritten = context.rewrites.map(({ span }) => span);
  if (rewritten.length === 0) return;
  for (const input of context.facts.shownInputs) {
    for (const span of rewritten.filter((each) => contains(input.call, each))) refuseIfShown(context, span, [input]);
  }
  for (const { node, definition } of sites) {
    if (node.kind !== "MacroExpr" || context.facts.isExpanded(node.call)) continue;
    const { call } = node;
    const name = call.path.segments.at(-1)?.name ?? "";
    const isStandard = ["assert", "debug_assert", "dbg"].includes(name);
    const inside = isStandard || definition ? rewritten.filter((span) => contains(call, span)) : [];
    if (inside.length === 0) continue;
    if (!isStandard) {
      for (const span of inside) refuseIfShown(context, span, shownByExpansions(context, span));
      continue;
    }
    const args = ast.parseExpressions(call.input, call.inputStart) ?? [];
    const [first, second] = args;
    if (!first || (second && name !== "dbg")) continue;
    if (name !== "dbg") {
      // Without a template the payload is a `&str`, as it was, but then the text may have no braces.
      const template = /[{}$]/.test(context.source.slice(first)) ? '"{}", ' : "";
      const text = textOf(context, first, true);
      const message = [`, ${template}concat!("assertion failed: ", `, ...text, ")"];
      context.rewrite(call, insert(first.end, ...message));
      continue;
    }
    const shown = args.flatMap((arg, index) => [index > 0 ? ", " : "", ...debugged(context, arg)]);
    context.rewrite(
      call,
      change(call, `${context.core("convert::identity")}(${second ? "(" : ""}`, ...shown, second ? "))" : ")"),
    );
  }
}

/** A variable of a macro in the span may stand for any text. */
function refuseIfShown(context: RewriteContext, span: Span, inputs: readonly ShownInput[]): void {
  const parts = context.source.slice(span).split(/\$\w+/).map(squeezed);
  if (!inputs.some(({ shown }) => parts.every((part) => squeezed(shown).includes(part)))) return;
  context.refuse(span, "its macro shows this text, which lowering changes; work the value out in a `let` first");
}

/** For code in a macro's definition: what the other macros show in the calls that expand it. */
function shownByExpansions({ facts }: RewriteContext, span: Span): ShownInput[] {
  const uses = [...facts.places()].filter((place) => contains(span, place.span)).flatMap(({ all }) => all);
  return uses.flatMap(({ body, node }) => {
    const own = placeInMacro(node.syntax)?.anchor;
    return shownInputsOf(body).filter(({ call, definition }) => contains(call, node) && definition !== own);
  });
}

/** What `dbg!` does with one argument. */
function debugged(context: RewriteContext, arg: ast.Expr): Piece[] {
  const print = `::std::eprintln!("[{}:{}:{}] {} = {:#?}", file!(), line!(), column!(), `;
  return ["match (", keep(arg), `,) { (__v,) => { ${print}`, ...textOf(context, arg, false), ", &__v); __v } }"];
}

/** A string with the text of an expression. `assert!` prints it with a space on both sides of each binary operator. */
function textOf({ source, text }: RewriteContext, expr: ast.Expr, isPretty: boolean): Piece[] {
  if (source.slice(expr).includes("$")) return ["stringify!(", copy(expr), ")"];
  const spaced = new Set<number>();
  holds(expr, (node) => {
    if (isPretty && node.kind === "BinaryExpr") spaced.add(node.operatorStart).add(node.right.start);
    return false;
  });
  let shown = "";
  let end = expr.start;
  for (const lexer = new ast.Lexer(text, expr.start); lexer.next() && lexer.start < expr.end; end = lexer.end) {
    shown += (lexer.start > end || spaced.has(lexer.start) ? " " : "") + lexer.written;
  }
  return [`"${shown.replace(/["\\]/g, "\\$&").replace(/\r?\n/g, "\\n")}"`];
}
