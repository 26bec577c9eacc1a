/**
 * Finds, by tokens alone, what the parser need not see to read a list of items: line comments, and the insides of
 * function bodies, constants' values, macros and lists of members. That is some nine tenths of a usual file.
 *
 *     /// Adds.
 *     impl Add for Size { fn add(..) { .. } }     becomes     impl Add for Size {}
 */
import type { Span } from "../../support/span";
import { type Heading, headingAt } from "../recovery/heading";
import { Lexer, skipTrivia } from "../text/lexer";
import { preambleEnd } from "../text/preamble";

/** What the tokens so far say of the item that they begin. */
type Role = "unknown" | "function" | "parent" | "constant" | "value" | "macro" | "plain";

const ROLES: ReadonlyMap<string, Role> = new Map([
  ["fn", "function"],
  ["impl", "parent"],
  ["trait", "parent"],
  ["mod", "parent"],
  ["const", "constant"],
  ["static", "constant"],
  ["struct", "plain"],
  ["enum", "plain"],
  ["type", "plain"],
  ["use", "plain"],
]);

/** In order. Undefined if the delimiters do not pair up. With `headings`, an item that has one is added, and is a gap. */
export function findGaps(text: string, { start, end }: Span, headings?: Heading[]): Span[] | undefined {
  const gaps: Span[] = [];
  const lexer = new Lexer(text, start === 0 ? preambleEnd(text) : start);
  const noteComment = (): void => {
    if (text[lexer.start + 1] === "/") gaps.push({ start: lexer.start, end: lexer.end });
  };
  let role: Role = "unknown";
  let previous: string | undefined;
  while (lexer.nextWithComments() !== "end" && lexer.start < end) {
    const { kind, start: opener } = lexer;
    const first = text[opener];
    if (kind === "comment") {
      noteComment();
      continue;
    }
    const mayStartItem = role === "unknown" && (previous === undefined || previous === ";" || previous === "{");
    const heading = mayStartItem && headings ? headingAt(text, opener) : undefined;
    if (heading && heading.end <= end) {
      headings?.push(heading);
      gaps.push(heading);
      lexer.end = heading.end;
      continue;
    }
    if (kind === "close") return undefined;
    if (kind === "open") {
      const isHollow = mayBeHollow(role, first, previous);
      // In a macro, a parenthesis that is left open takes the parser past the closing brace.
      const countsOnlyBraces = isHollow && first === "{" && role !== "macro";
      if (!(countsOnlyBraces ? lexer.skipBlock() : lexer.skipGroup(isHollow ? undefined : noteComment)))
        return undefined;
      const inside = { start: opener + 1, end: lexer.start };
      const isArgument = first === "{" && endsArgument(text, lexer.end);
      if (isHollow && !isArgument && (role === "macro" || canLeaveOut(text, inside))) gaps.push(inside);
      if (first === "{" && !isArgument && role !== "value") role = "unknown";
    } else if (first === ";") {
      role = "unknown";
    } else if (role === "unknown" || role === "constant") {
      if (kind === "word") role = ROLES.get(lexer.written) ?? role;
      else if (first === "=" && role === "constant") role = "value";
      else if (first === "!" && role === "unknown" && previous !== "#") role = "macro";
    }
    previous = first;
  }
  return gaps;
}

/** Whether the item still parses, and reads the same, with nothing between these delimiters. */
function mayBeHollow(role: Role, opener: string | undefined, previous: string | undefined): boolean {
  if (role === "macro") return true;
  if (opener === "{") return role === "function" || role === "parent" || role === "value";
  return role === "value" && opener === "[" && (previous === "=" || previous === "&");
}

/** The braces in `Matrix<{ N + 1 }>` are part of a type. */
export function endsArgument(text: string, afterBrace: number): boolean {
  const lexer = new Lexer(text, afterBrace);
  return lexer.next() && (lexer.is(">") || lexer.is(","));
}

const ITEM_OR_END = /[a-z#}]/;

/**
 * Inner attributes belong to the item's head. And in half-typed code a brace may pair with one of a later item, which
 * shows in an earlier closing brace, or the start of an item, that is indented like this one.
 */
function canLeaveOut(text: string, { start, end }: Span): boolean {
  if (text.startsWith("#!", skipTrivia(text, start))) return false;
  let lineBreak = end - 1;
  while (text[lineBreak] === " " || text[lineBreak] === "\t") lineBreak--;
  const inside = text.slice(start, end + 1);
  if (text[lineBreak] !== "\n") return !inside.includes("\n");
  const indented = text.slice(lineBreak, end);
  for (let at = inside.indexOf(indented); start + at < lineBreak; at = inside.indexOf(indented, at + 1)) {
    if (ITEM_OR_END.test(inside.charAt(at + indented.length))) return false;
  }
  return true;
}
