/**
 * A rewrite says what takes the place of a stretch of text, in terms of the parts of it that stay. Rewrites can therefore
 * nest: `a + b * c` keeps `b * c`, whatever becomes of that.
 */
import { contains, type Span, type TextEdit } from "../support/span";
import { Lexer, quotedValue } from "../syntax";

/** Text that is kept stays where it is, and so on its line. A copy may go anywhere, and is put on one line. */
export type Piece = string | { readonly keep: Span } | { readonly copy: Span };

export interface Change extends Span {
  readonly pieces: readonly Piece[];
}

/** All that it takes to turn one form of the dialect into stable Rust. */
export interface Rewrite {
  /** The form, as the user would point at it. */
  readonly span: Span;
  readonly changes: readonly Change[];
}

/** A form that has no equivalent. */
export interface Obstacle {
  readonly span: Span;
  readonly reason: string;
}

export const keep = ({ start, end }: Span): Piece => ({ keep: { start, end } });
export const copy = ({ start, end }: Span): Piece => ({ copy: { start, end } });

export function change({ start, end }: Span, ...pieces: Piece[]): Change {
  return { start, end, pieces };
}

export function insert(offset: number, ...pieces: Piece[]): Change {
  return { start: offset, end: offset, pieces };
}

export function joined(lists: readonly (readonly Piece[])[], separator: string): Piece[] {
  return lists.flatMap((pieces, index) => (index > 0 ? [separator, ...pieces] : pieces));
}

/** Of two changes of the same span, the earlier is the outer. With `keepsLines`, all that is kept stays on its line. */
export function editsOf(text: string, changes: readonly Change[], keepsLines: boolean): TextEdit[] {
  const edits: TextEdit[] = [];
  const pending: (Nested | TextEdit)[] = nest(changes).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ("pieces" in next) {
      pending.push(...stepsOf(text, next).reverse());
      continue;
    }
    const lines = keepsLines ? (text.slice(next.start, next.end).match(/\r?\n/g) ?? []).join("") : "";
    const last = edits.at(-1);
    if (last?.end === next.start)
      edits[edits.length - 1] = { ...last, end: next.end, text: last.text + next.text + lines };
    else if (next.start < next.end || next.text) edits.push({ ...next, text: next.text + lines });
  }
  return edits;
}

interface Nested extends Change {
  readonly inner: Nested[];
}

/** What is inserted at either end of a change lies outside it. */
function nest(changes: readonly Change[]): Nested[] {
  const isEmpty = ({ start, end }: Span): number => Number(start === end);
  const outermost: Nested[] = [];
  const open: Nested[] = [];
  for (const each of changes.toSorted((a, b) => a.start - b.start || isEmpty(b) - isEmpty(a) || b.end - a.end)) {
    while ((open.at(-1)?.end ?? Infinity) <= each.start) open.pop();
    const nested = { ...each, inner: [] };
    (open.at(-1)?.inner ?? outermost).push(nested);
    open.push(nested);
  }
  return outermost;
}

/** The edits between the parts that are kept, and the changes inside those parts, in order. */
function stepsOf(text: string, { start, end, pieces, inner }: Nested): (Nested | TextEdit)[] {
  const steps: (Nested | TextEdit)[] = [];
  const within = (span: Span): Nested[] => inner.filter((each) => contains(span, each));
  let gap = { start, text: "" };
  for (const piece of pieces) {
    if (typeof piece === "string") gap.text += piece;
    else if ("copy" in piece) gap.text += onOneLine(rendered(text, piece.copy, within(piece.copy)));
    else {
      steps.push({ ...gap, end: piece.keep.start }, ...within(piece.keep));
      gap = { start: piece.keep.end, text: "" };
    }
  }
  return [...steps, { ...gap, end }];
}

function rendered(text: string, span: Span, changes: readonly Nested[]): string {
  const all = (nested: Nested): Change[] => [nested, ...nested.inner.flatMap(all)];
  let result = "";
  let at = span.start;
  for (const edit of editsOf(text, changes.flatMap(all), false)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at, span.end);
}

function onOneLine(code: string): string {
  if (!code.includes("\n")) return code;
  let line = "";
  const lexer = new Lexer(code);
  for (let end = 0; end < code.length; end = lexer.end) {
    lexer.next();
    const token = lexer.written;
    line += (lexer.start > end ? " " : "") + (token.includes("\n") ? escaped(token) : token);
  }
  return line;
}

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", '"': '\\"', "\\": "\\\\" };

function escaped(string: string): string {
  const prefix = /^[bc]?/.exec(string)?.[0] ?? "";
  const byte = (character: string): string => `\\x${character.charCodeAt(0).toString(16)}`;
  const content = quotedValue(string).replace(/[\n\r"\\]/g, (character) => ESCAPES[character] ?? character);
  return `${prefix}"${prefix === "b" ? content.replace(/[\x80-\xff]/g, byte) : content}"`;
}
