/** The arguments of a macro that only shows them, such as `warn!(target: "db", %peer, tries = n, "lost {}", id)`. */
import { parseInput } from "../expand/expand";
import type { Showing } from "../expand/known-macros";
import { is, type Token, tokenize } from "../expand/tokens";
import { applyEdits, type TextEdit } from "../support/span";
import { wordSet } from "../support/word-set";
import { type Expr, type MacroCall, parseExpressions } from "../syntax";

export interface ShownArguments {
  readonly showing: Showing;
  /** Without their keys. */
  readonly values: readonly Expr[];
  /** As `format_args!` takes it. Empty if there is none. */
  readonly message: readonly Expr[];
}

/** Undefined for any form but the usual ones, which is then left to the macro's own rules. */
export function shownArguments(call: MacroCall, showing: Showing): ShownArguments | undefined {
  const written = parseInput(call, parseShown);
  if (!written) return undefined;
  const template = showing === "logs" ? written.findIndex(isTemplate) : -1;
  const before = template < 0 ? written : written.slice(0, template);
  const values = before.map((each) => (each.kind === "AssignExpr" && !each.operator ? each.right : each));
  // Braces hold fields, and a macro may give the template.
  if (before.some(({ kind }) => kind === "BlockExpr" || (kind === "MacroExpr" && showing === "logs"))) return undefined;
  return { showing, values, message: written.slice(before.length) };
}

function parseShown(text: string, base: number): Expr[] | undefined {
  return parseExpressions(asExpressions(text), base);
}

function isTemplate(expr: Expr): boolean {
  return expr.kind === "LiteralExpr" && expr.literal.kind === "string";
}

/** Takes out the sigils, and makes `target: x` an assignment like `key = x`. Every offset stays. */
function asExpressions(input: string): string {
  const tokens = tokenize(input) ?? [];
  const startsArgument = (index: number): boolean =>
    index === 0 || is(tokens[index - 1], ",") || is(tokens[index - 1], ";");
  const replacementOf = (token: Token, index: number): string | undefined => {
    if (token.kind !== "punctuation") return undefined;
    if (SIGILS.has(token.text)) return startsArgument(index) || is(tokens[index - 1], "=") ? " " : undefined;
    if (token.text === ":")
      return startsArgument(index - 1) && SETTINGS.has(tokens[index - 1]?.text ?? "") ? "=" : undefined;
    return token.text === ";" ? "," : undefined;
  };
  const edits = tokens.flatMap((token, index): TextEdit[] => {
    const text = replacementOf(token, index);
    return text === undefined ? [] : [{ start: token.start, end: token.end, text }];
  });
  return applyEdits(input, edits);
}

const SIGILS = wordSet("% ? @");
const SETTINGS = wordSet("target parent name logger");
