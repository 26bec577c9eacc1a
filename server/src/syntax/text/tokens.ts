/**
 * Just enough of Rust's lexical rules to step over text that the grammar leaves whole (an attribute's content) or
 * cannot parse. A comment or a string that is never closed ends with the text.
 */

export function isSpace(code: number): boolean {
  if (code < 0x85) return code === 0x20 || (code >= 0x09 && code <= 0x0d);
  return code === 0x85 || code === 0x200e || code === 0x200f || code === 0x2028 || code === 0x2029;
}

/** Outside literals and comments, whatever is not ASCII can only be a space or part of a name. */
export function isWordCharacter(code: number): boolean {
  const lower = code | 0x20;
  if (code < 0x80) return (lower >= 0x61 && lower <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === 0x5f;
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
  for (;;) {
    while (isSpace(text.charCodeAt(at))) at++;
    if (text[at] !== "/") return at;
    const end = text[at + 1] === "/" ? lineEnd(text, at) : text[at + 1] === "*" ? blockCommentEnd(text, at) : undefined;
    if (end === undefined) return at;
    at = end;
  }
}

/** The end of the word, literal, comment or single other character that starts here. */
export function tokenEnd(text: string, start: number): number {
  if (isWordCharacter(text.charCodeAt(start))) return wordEnd(text, start);
  switch (text[start]) {
    case '"':
      return stringEnd(text, start);
    case "'":
      return matchEnd(CHARACTER, text, start) ?? start + 1;
    case "/":
      if (text[start + 1] === "*") return blockCommentEnd(text, start) ?? text.length;
      return text[start + 1] === "/" ? lineEnd(text, start) : start + 1;
    default:
      return start + 1;
  }
}

/** The end of a token, or of a delimited group with all that is in it. */
export function tokenTreeEnd(text: string, start: number): number {
  let at = start;
  let depth = 0;
  do {
    depth += nestingChange(text[at]);
    at = tokenEnd(text, at);
  } while (depth > 0 && at < text.length);
  return at;
}

/** Where a sticky pattern ends, if it matches here. */
export function matchEnd(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

const CHARACTER = /'(?:\\.[\w{}]*|[^\\\n])'/uy;
const RAW_OPENING = /[bc]?r#*"/y;

function wordEnd(text: string, start: number): number {
  let at = start + 1;
  while (isWordCharacter(text.charCodeAt(at))) at++;
  if (at - start > 2 || (text[at] !== '"' && text[at] !== "#")) return at;

  const content = matchEnd(RAW_OPENING, text, start);
  if (content === undefined) return at;
  const closing = `"${text.slice(at, content - 1)}`;
  const end = text.indexOf(closing, content);
  return end < 0 ? text.length : end + closing.length;
}

function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at += text[at] === "\\" ? 2 : 1) {
    if (text[at] === '"') return at + 1;
  }
  return text.length;
}

const COMMENT_DELIMITER = /\/\*|\*\//g;

function blockCommentEnd(text: string, start: number): number | undefined {
  COMMENT_DELIMITER.lastIndex = start;
  for (let depth = 0; COMMENT_DELIMITER.test(text); ) {
    depth += text[COMMENT_DELIMITER.lastIndex - 1] === "*" ? 1 : -1;
    if (depth === 0) return COMMENT_DELIMITER.lastIndex;
  }
  return undefined;
}
