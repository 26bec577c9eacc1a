/** The code that the user passed to a macro which could not be expanded. */
import type { CrateInfo } from "../project/model";
import type { Span } from "../support/span";
import { type Expr, hasWord, type MacroCall, parseBlock, parseExpressions } from "../syntax";
import { effectAround } from "./expand";
import { effectOf } from "./known-macros";
import { freshMark, place, provenanceOf } from "./placement";
import { is, type Token, tokenize } from "./tokens";

export interface PassedCode {
  /** The blocks and matches that hold patterns. */
  readonly pieces: readonly Expr[];
  /** The words around them. The macro may bind any of these. */
  readonly otherWords: ReadonlySet<string>;
}

const holdsPatterns = (text: string): boolean => hasWord(text, "match") || hasWord(text, "let");

export function codePassedTo(call: MacroCall, crate: CrateInfo): PassedCode | undefined {
  const { input, written, ...nesting } = provenanceOf(call);
  if (effectAround(call) === "quotes" || !holdsPatterns(input.userText())) return undefined;
  const pieces: Expr[] = [];
  const otherWords = new Set<string>();
  const take = (span: Span, parse: (text: string) => Expr | undefined): boolean => {
    const text = input.slice(span);
    const piece = holdsPatterns(text.text) ? parse(text.text) : undefined;
    if (!piece) return false;
    place(piece, text, call, freshMark(), { ...nesting, depth: nesting.depth + 1, caller: call });
    return pieces.push(piece) > 0;
  };
  const visit = (tokens: readonly Token[]): void => {
    for (let at = 0, token = tokens[0]; token; token = tokens[++at]) {
      const arms = is(token, "match") ? tokens.findIndex((next, index) => index > at + 1 && is(next, "{")) : -1;
      const braces = tokens[arms];
      if (braces) {
        const span = { start: token.start, end: braces.end };
        if (take(span, parseExpression)) at = arms;
        else take(span, (text) => unreadableMatch(text, braces.start - span.start));
      } else if (token.kind === "word") {
        otherWords.add(token.text);
        if (is(tokens[at + 1], "!")) at += lengthOfData(token.text, crate);
      } else if (!(is(token, "{") && take(token, parseExpression))) {
        visit(token.children);
      }
    }
  };
  if (!take({ start: 0, end: input.text.length }, (text) => parseBlock(text, 0))) visit(tokenize(input.text) ?? []);
  return { pieces, otherWords };
}

function parseExpression(text: string): Expr | undefined {
  return parseExpressions(text, 0)?.[0];
}

/** How many tokens after a macro's name are no code of the program. */
function lengthOfData(name: string, crate: CrateInfo): number {
  return name === "macro_rules" ? 3 : effectOf(name, "call", crate) === "quotes" ? 2 : 0;
}

/** One whose arms are in the macro's own language. It is counted, as undecided. */
function unreadableMatch(text: string, bracesStart: number): Expr {
  return {
    kind: "MatchExpr",
    keyword: "match",
    scrutinee: { kind: "ErrorExpr", start: 0, end: "match".length },
    braces: { start: bracesStart, end: text.length },
    arms: [],
    damaged: true,
    start: 0,
    end: text.length,
  };
}
