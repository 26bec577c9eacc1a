import { LIMITS } from "../support/limits";
import type { Span } from "../support/span";
import { Lexer, type TokenKind } from "../syntax";

/** A token tree, placed in the text that it was read from. */
export interface Token extends Span {
  /** A `fragment` is what an outer macro matched as an `expr`, `ty` and so on: one token to every macro after it. */
  readonly kind: "word" | "lifetime" | "literal" | "punctuation" | "group" | "fragment";
  /** For a group, its opening delimiter; for a fragment, its specifier. */
  readonly text: string;
  readonly children: readonly Token[];
  /** For the tokens that a doc comment stands for, which are not in the text: how to write them. */
  readonly spelling?: string;
}

/** Comments that bracket a fragment in an expansion. The parser skips them, and `tokenize` reads them back. */
export const FRAGMENT_END = "/*\u0003*/";
export const fragmentStart = (specifier: string): string => `/*\u0002${specifier}*/`;

const NO_CHILDREN: readonly Token[] = [];
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

const LEAF_KINDS: Partial<Record<TokenKind, Token["kind"]>> = {
  word: "word",
  lifetime: "lifetime",
  punctuation: "punctuation",
};

/** Undefined if delimiters, strings or comments are not closed, or if the groups nest too deep. */
export function tokenize(text: string, onTooDeep?: () => void, from = 0): Token[] | undefined {
  const open: { start: number; kind: "group" | "fragment"; text: string; siblings: Token[] }[] = [];
  let tokens: Token[] = [];
  const enter = (start: number, kind: "group" | "fragment", opener: string): void => {
    open.push({ start, kind, text: opener, siblings: tokens });
    tokens = [];
  };
  const leave = (end: number, closer: string | undefined): boolean => {
    const group = open.pop();
    if (!group || CLOSERS[group.text] !== closer) return false;
    group.siblings.push({ kind: group.kind, text: group.text, start: group.start, end, children: tokens });
    tokens = group.siblings;
    return true;
  };

  for (const lexer = new Lexer(text, from); lexer.nextWithComments() !== "end"; ) {
    lexer.glue();
    const { kind, start, end, written } = lexer;
    const isTooDeep = open.length > LIMITS.nestingDepth.value;
    if (isTooDeep) onTooDeep?.();
    if (!lexer.isClosed || isTooDeep) return undefined;
    if (kind === "comment") {
      if (written[2] === "\u0002") enter(start, "fragment", written.slice(3, -2));
      else if (written === FRAGMENT_END && !leave(end, undefined)) return undefined;
      else if (isOuterDocComment(written)) tokens.push(...docAttribute(start, end));
    } else if (kind === "open") {
      enter(start, "group", written);
    } else if (kind === "close") {
      if (!leave(end, written)) return undefined;
    } else {
      tokens.push({ kind: LEAF_KINDS[kind] ?? "literal", text: written, start, end, children: NO_CHILDREN });
    }
  }
  return open.length === 0 ? tokens : undefined;
}

/** `///` or `/**`, but not `////`, `/***` or an empty comment. */
function isOuterDocComment([, second, third, fourth]: string): boolean {
  return third === second && fourth !== second && fourth !== "/";
}

/** To a macro, a doc comment is `#[doc = ".."]`. */
function docAttribute(start: number, end: number): Token[] {
  const leaf = (kind: Token["kind"], text: string): Token => ({
    kind,
    text,
    start,
    end,
    children: NO_CHILDREN,
    spelling: text,
  });
  const children = [leaf("word", "doc"), leaf("punctuation", "="), leaf("literal", '""')];
  return [leaf("punctuation", "#"), { kind: "group", text: "[", start, end, children, spelling: '[doc = ""]' }];
}

/** Whether the token is this word, punctuation or opening delimiter. */
export function is(token: Token | undefined, text: string): boolean {
  return token?.text === text && token.kind !== "fragment";
}

export function closerOf(group: Token): string {
  return CLOSERS[group.text] ?? "";
}
