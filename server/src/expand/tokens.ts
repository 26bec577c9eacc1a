import { LIMITS } from "../support/limits";
import type { Span } from "../support/span";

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

const TOKEN = new RegExp(
  [
    String.raw`(\s+|//.*)`,
    String.raw`(/\*|[bc]?r#*"|[bc]?")`,
    String.raw`(b?'(?:[^'\\]|\\.[^']*)'|0x[\da-fA-F_]*(?:\.[\da-fA-F_]*)?[pP][+-]?\w+|0[xob]\w*|\d[\d_]*(?:\.(?![._\p{XID_Start}])[\d_]*)?(?:[eE][+-]?\d)?\w*)`,
    String.raw`('(?:r#)?\p{XID_Continue}+)`,
    String.raw`((?:r#)?[_\p{XID_Start}]\p{XID_Continue}*)`,
    String.raw`<<=|>>=|\.\.[.=]?|::|->|=>|<-|&&|\|\||<<|>>|[-+*/%^&|=!<>]=|[^]`,
  ].join("|"),
  "uy",
);

/** Undefined if delimiters, strings or comments are not closed, or if the groups nest too deep. */
export function tokenize(text: string, onTooDeep?: () => void): Token[] | undefined {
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

  for (let start = 0, end = 0; start < text.length; start = end) {
    end = endOfPlain(text, start);
    if (end > start) {
      if (text.charCodeAt(start) > SPACE)
        tokens.push({ kind: "word", text: text.slice(start, end), start, end, children: NO_CHILDREN });
      continue;
    }
    TOKEN.lastIndex = start;
    const [lexeme = "", trivia, opener, literal, lifetime, word] = TOKEN.exec(text) ?? [];
    end = opener ? endOfQuoted(text, start, opener) : start + lexeme.length;
    const isTooDeep = open.length > LIMITS.nestingDepth.value;
    if (isTooDeep) onTooDeep?.();
    if (end <= start || isTooDeep) return undefined;
    if (trivia || opener === "/*") {
      const comment = text[start] === "/" ? text.slice(start, end) : "";
      if (comment[2] === "\u0002") enter(start, "fragment", comment.slice(3, -2));
      else if (comment === FRAGMENT_END && !leave(end, undefined)) return undefined;
      else if (/^(\/\/\/(?!\/)|\/\*\*(?![*/]))/.test(comment)) tokens.push(...docAttribute(start, end));
    } else if (lexeme === "(" || lexeme === "[" || lexeme === "{") {
      enter(start, "group", lexeme);
    } else if (lexeme === ")" || lexeme === "]" || lexeme === "}") {
      if (!leave(end, lexeme)) return undefined;
    } else {
      const kind = word ? "word" : opener || literal ? "literal" : lifetime ? "lifetime" : "punctuation";
      tokens.push({ kind, text: text.slice(start, end), start, end, children: NO_CHILDREN });
    }
  }
  return open.length === 0 ? tokens : undefined;
}

const SPACE = 32;

/** Blanks and ASCII words that prefix nothing. They are most of any input, and testing for them makes no garbage. */
const PLAIN = /[ \n]+|[A-Za-z_]\w*(?![\w#"'\x80-\uffff])/y;

function endOfPlain(text: string, start: number): number {
  PLAIN.lastIndex = start;
  return PLAIN.test(text) ? PLAIN.lastIndex : start;
}

/** Where a string or block comment ends; -1 if it does not. */
function endOfQuoted(text: string, start: number, opener: string): number {
  const from = start + opener.length;
  if (opener.includes("r")) {
    const closer = `"${"#".repeat(opener.length - opener.indexOf("r") - 2)}`;
    const at = text.indexOf(closer, from);
    return at < 0 ? -1 : at + closer.length;
  }
  const marks = opener === "/*" ? /\/\*|\*\//g : /\\[\s\S]|"/g;
  marks.lastIndex = from;
  for (let depth = 1, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === "/*") depth++;
    else if (!mark[0].startsWith("\\") && --depth === 0) return marks.lastIndex;
  }
  return -1;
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
