/**
 * Rust's lexical rules, for all that reads text without the grammar: macros, attributes, recovery and the quick scans.
 *
 * The lexer is a cursor and makes no object for a token. As in rustc, punctuation comes a character at a time, and `glue`
 * joins an operator's. It takes any text: a comment or a string that is never closed ends with the text.
 */
import { canonicalName, isAscii, quotedValue } from "./strings";

export type TokenKind =
  "word" | "lifetime" | "number" | "character" | "string" | "comment" | "open" | "close" | "punctuation" | "end";

const code = (character: string): number => character.charCodeAt(0);
const QUOTE = code('"');
const APOSTROPHE = code("'");
const SLASH = code("/");
const STAR = code("*");
const BACKSLASH = code("\\");
const HASH = code("#");

export class Lexer {
  kind: TokenKind = "end";
  start: number;
  end: number;
  /** False for a string or comment that the text ends in. */
  isClosed = true;

  constructor(
    readonly text: string,
    from = 0,
  ) {
    this.start = this.end = from;
  }

  /** Moves to the next token that is no comment. False at the end of the text. */
  next(): boolean {
    let kind: TokenKind;
    do kind = this.nextWithComments();
    while (kind === "comment");
    return kind !== "end";
  }

  nextWithComments(): TokenKind {
    let at = this.end;
    while (at < this.text.length && isSpace(this.text.charCodeAt(at))) at++;
    return this.readAt(at);
  }

  /** Reads the token that starts exactly here. A space counts as punctuation. */
  readAt(start: number): TokenKind {
    this.start = start;
    this.end = Math.min(start + 1, this.text.length);
    this.isClosed = true;
    this.kind = start < this.text.length ? this.scan(this.text.charCodeAt(start)) : "end";
    return this.kind;
  }

  /** Whether the token is written exactly so. */
  is(written: string): boolean {
    return this.end - this.start === written.length && this.text.startsWith(written, this.start);
  }

  get written(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Makes a punctuation token the longest operator that starts with it, such as `::` or `..=`. */
  glue(): void {
    if (this.kind === "punctuation") this.end = matchEnd(OPERATOR, this.text, this.start) ?? this.end;
  }

  /**
   * Moves from an opening delimiter to the one that closes it, of whatever shape. False if the text ends first, or if
   * `limit` is passed.
   */
  skipGroup(onComment?: () => void, limit = this.text.length): boolean {
    return this.skipNested(INERT, onComment, limit);
  }

  /** As `skipGroup` from a brace, but quicker, since it counts only braces. */
  skipBlock(limit = this.text.length): boolean {
    return this.skipNested(INERT_IN_BLOCK, undefined, limit);
  }

  /** Moves to the next delimiter or semicolon. False at the end of the text. */
  nextDelimiter(): boolean {
    for (;;) {
      const kind = this.readAfter(INERT_IN_ITEM);
      if (kind === "end") return false;
      if (kind === "open" || kind === "close" || this.is(";")) return true;
    }
  }

  private readAfter(inert: RegExp): TokenKind {
    const { text } = this;
    const at = matchEnd(inert, text, this.end) ?? this.end;
    return this.readAt(text.charCodeAt(at) === QUOTE ? prefixStart(text, at, this.end) : at);
  }

  private skipNested(inert: RegExp, onComment: (() => void) | undefined, limit: number): boolean {
    for (let depth = 1; depth > 0; ) {
      const kind = this.readAfter(inert);
      if (kind === "end" || this.end > limit) return false;
      if (kind === "open") depth++;
      else if (kind === "close") depth--;
      else if (kind === "comment") onComment?.();
    }
    return true;
  }

  private scan(first: number): TokenKind {
    if (isDigit(first)) return this.take("number", matchEnd(NUMBER, this.text, this.start));
    if (isWordCharacter(first)) return this.scanWord();
    if (first === QUOTE) return this.take("string", stringEnd(this.text, this.start));
    if (first === APOSTROPHE) return this.scanApostrophe();
    if (first === SLASH) {
      const second = this.text.charCodeAt(this.end);
      if (second === SLASH) return this.take("comment", lineEnd(this.text, this.start));
      if (second === STAR) return this.take("comment", blockCommentEnd(this.text, this.start));
    }
    const change = nestingChange(this.text[this.start]);
    return change === 0 ? "punctuation" : change > 0 ? "open" : "close";
  }

  private scanWord(): TokenKind {
    const { text, start } = this;
    const end = wordEnd(text, start);
    const after = end - start <= 2 && end < text.length ? text.charCodeAt(end) : 0;
    if (after !== QUOTE && after !== HASH && after !== APOSTROPHE) return this.take("word", end);

    const content = matchEnd(STRING_OPENING, text, start);
    if (content !== undefined) {
      if (text[end - 1] !== "r") return this.take("string", stringEnd(text, end));
      const closing = `"${text.slice(end, content - 1)}`;
      const at = text.indexOf(closing, content);
      return this.take("string", at < 0 ? undefined : at + closing.length);
    }
    const byteEnd = text.startsWith("b'", start) ? matchEnd(CHARACTER, text, end) : undefined;
    return byteEnd === undefined ? this.take("word", nameEnd(text, start)) : this.take("character", byteEnd);
  }

  private scanApostrophe(): TokenKind {
    const { text, start } = this;
    const end = matchEnd(CHARACTER, text, start);
    if (end !== undefined) return this.take("character", end);
    return isWordCharacter(text.charCodeAt(start + 1))
      ? this.take("lifetime", nameEnd(text, start + 1))
      : "punctuation";
  }

  private take(kind: TokenKind, end: number | undefined): TokenKind {
    this.isClosed = end !== undefined;
    this.end = end ?? this.text.length;
    return kind;
  }
}

const CHARACTER = /'(?:\\.[\w{}]*|[^\\\n])'/uy;
const STRING_OPENING = /[bc]?r#*"|[bc]"/y;
/** The dialect's hexadecimal floats come first. In `1..2` and `1.max(2)` the dot is not the number's. */
const NUMBER =
  /0x[\da-fA-F_]*(?:\.[\da-fA-F_]*)?[pP][+-]?\w+|0[xob]\w*|\d[\d_]*(?:\.(?![._\p{XID_Start}])[\d_]*)?(?:[eE][+-]?\d)?\w*/uy;
const OPERATOR = /<<=|>>=|\.\.[.=]?|::|->|=>|<-|&&|\|\||<<|>>|[-+*/%^&|=!<>]=/y;
/** What can neither be a delimiter nor hide one. */
const INERT = /[^"'/()[\]{}]*/y;
const INERT_IN_BLOCK = /[^"'/{}]*/y;
const INERT_IN_ITEM = /[^"'/()[\]{};]*/y;
const COMMENT_DELIMITER = /\/\*|\*\//g;

function wordEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && isWordCharacter(text.charCodeAt(at))) at++;
  return at;
}

/** Of a word that may be raw, as `r#type` is. */
function nameEnd(text: string, start: number): number {
  const isRaw = text.startsWith("r#", start) && isWordCharacter(text.charCodeAt(start + 2));
  return wordEnd(text, isRaw ? start + 2 : start);
}

/** Where the word before a quote starts, which may be the string's prefix; the quote itself if there is none. */
function prefixStart(text: string, quote: number, earliest: number): number {
  let hashes = quote;
  while (hashes > earliest && text.charCodeAt(hashes - 1) === HASH) hashes--;
  let at = hashes;
  while (at > earliest && isWordCharacter(text.charCodeAt(at - 1))) at--;
  return at < hashes ? at : quote;
}

function stringEnd(text: string, quote: number): number | undefined {
  for (let at = text.indexOf('"', quote + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let escapes = at;
    while (text.charCodeAt(escapes - 1) === BACKSLASH) escapes--;
    if ((at - escapes) % 2 === 0) return at + 1;
  }
  return undefined;
}

function blockCommentEnd(text: string, start: number): number | undefined {
  COMMENT_DELIMITER.lastIndex = start;
  for (let depth = 0; COMMENT_DELIMITER.test(text); ) {
    depth += text[COMMENT_DELIMITER.lastIndex - 1] === "*" ? 1 : -1;
    if (depth === 0) return COMMENT_DELIMITER.lastIndex;
  }
  return undefined;
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isSpace(code: number): boolean {
  if (code < 0x85) return code === 0x20 || (code >= 0x09 && code <= 0x0d);
  return code === 0x85 || code === 0x200e || code === 0x200f || code === 0x2028 || code === 0x2029;
}

/** Outside literals and comments, whatever is not ASCII can only be a space or part of a name. */
export function isWordCharacter(code: number): boolean {
  const lower = code | 0x20;
  if (code < 0x80) return (lower >= 0x61 && lower <= 0x7a) || isDigit(code) || code === 0x5f;
  return code >= 0x80 && !isSpace(code);
}

/** 1 for an opening delimiter, -1 for a closing one, and otherwise 0. */
export function nestingChange(character: string | undefined): number {
  if (character === "(" || character === "[" || character === "{") return 1;
  return character === ")" || character === "]" || character === "}" ? -1 : 0;
}

export function lineEnd(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

/** Steps back over spaces. */
export function trimmedEnd(text: string, end: number): number {
  let at = end;
  while (isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

/** Steps over spaces and comments, but stops at a comment that is never closed. */
export function skipTrivia(text: string, from: number): number {
  let at = from;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  if (at >= text.length || text.charCodeAt(at) !== SLASH) return at;
  const lexer = new Lexer(text, at);
  while (lexer.nextWithComments() === "comment" && lexer.isClosed);
  return lexer.start;
}

/** The end of the token, comment or space that starts here. */
export function tokenEnd(text: string, start: number): number {
  const lexer = new Lexer(text);
  return lexer.readAt(start) === "end" ? start + 1 : lexer.end;
}

/** The end of a token, or of a delimited group with all that is in it. */
export function tokenTreeEnd(text: string, start: number): number {
  const lexer = new Lexer(text);
  const kind = lexer.readAt(start);
  if (kind === "open") lexer.skipGroup();
  return kind === "end" ? start + 1 : lexer.end;
}

/** The names and keywords of a text, as rustc compares them. What is in comments and literals is none. */
export function wordsOf(text: string): Set<string> {
  const words = new Set<string>();
  for (const lexer = new Lexer(text); lexer.next(); ) {
    if (lexer.kind === "word") words.add(canonicalName(lexer.written));
  }
  return words;
}

/** What the string literals of a text stand for. */
export function stringsOf(text: string): string[] {
  const strings: string[] = [];
  for (const lexer = new Lexer(text); lexer.next(); ) {
    if (lexer.kind === "string") strings.push(quotedValue(lexer.written));
  }
  return strings;
}

/** Whether a keyword, or a name as rustc compares it, is among the tokens of a text. */
export function hasWord(text: string, word: string): boolean {
  if (!mayHaveWord(text, word)) return false;
  for (const lexer = new Lexer(text); lexer.next(); ) {
    if (lexer.kind === "word" && canonicalName(lexer.written) === word) return true;
  }
  return false;
}

/** As `hasWord`, without reading tokens: it may say yes for a comment or a longer word. A name that is not ASCII has several spellings. */
export function mayHaveWord(text: string, word: string): boolean {
  return text.includes(word) || !isAscii(word);
}

/** Where a sticky pattern ends, if it matches here. */
export function matchEnd(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}
