/** Small questions about the text around a node. */
import type { Span, TextEdit } from "../../support/span";
import type { Syntax } from "../../syntax";
import { skipTrivia, tokenEnd, tokenTreeEnd, trimmedEnd } from "../../syntax/text/lexer";
import type { SourceView } from "../source-view";

/** A node with its outer attributes. */
export function extentOf({ start, end, attributes }: Syntax): Span {
  return { start: Math.min(start, attributes?.[0]?.start ?? start), end };
}

export function startsLine(source: SourceView, offset: number): boolean {
  const start = skipSpaceBack(source, offset);
  return source.origin + start === 0 || source.slice({ start, end: offset }).includes("\n");
}

export function skipSpaceBack({ text, origin }: SourceView, offset: number): number {
  return trimmedEnd(text, origin + offset) - origin;
}

/** Where the next token starts, past spaces and comments. */
export function nextToken({ text, origin }: SourceView, offset: number): number {
  return skipTrivia(text, origin + offset) - origin;
}

export function hasComment({ text, origin }: SourceView, { start, end }: Span): boolean {
  for (let at = origin + start; at < origin + end; at = tokenEnd(text, at)) {
    if (text.startsWith("//", at) || text.startsWith("/*", at)) return true;
  }
  return false;
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

export function replacement({ start, end }: Span, text: string): TextEdit {
  return { start, end, text };
}

/** If the span has its lines to itself, a comment at their end aside, they go with it. */
export function removal(source: SourceView, span: Span): TextEdit {
  const { end } = source.lineAt(span.end);
  const isAlone = startsLine(source, span.start) && /^\s*(\/\/.*)?$/.test(source.slice({ start: span.end, end }));
  if (isAlone) return { start: source.lineAt(span.start).start, end: end + source.newlineAt(end).length, text: "" };
  if (!startsLine(source, span.start)) return { start: skipSpaceBack(source, span.start), end: span.end, text: "" };
  return { start: span.start, end: end - source.slice({ start: span.end, end }).trimStart().length, text: "" };
}

/** Whether the text has a `{` outside all brackets. */
export function hasBareBrace({ text, origin }: SourceView, { start, end }: Span): boolean {
  for (let at = origin + start; at < origin + end; at = tokenTreeEnd(text, at)) if (text[at] === "{") return true;
  return false;
}

/** The text with each line after its first one step further in, except for empty ones and those inside strings. */
export function indented(source: SourceView, { start, end }: Span): string {
  const { text, origin } = source;
  const unit = source.indentUnit();
  let result = "";
  for (let at = origin + start; at < origin + end; at = tokenEnd(text, at)) {
    result += text.slice(at, tokenEnd(text, at));
    if (text[at] === "\n" && !/[\r\n]/.test(text[at + 1] ?? "")) result += unit;
  }
  return result;
}

export function attributeAt(source: SourceView, offset: number, attribute: string): TextEdit {
  return insertion(
    offset,
    attribute + (startsLine(source, offset) ? source.newlineAt(offset) + source.indentAt(offset) : " "),
  );
}
