/** Small questions about the text around a node. */
import type { Span } from "../../support/span";
import type { Syntax } from "../../syntax";
import { skipTrivia, tokenEnd, trimmedEnd } from "../../syntax/text/tokens";
import type { SourceView } from "../source-view";

/** A node with its outer attributes. */
export function extentOf({ start, end, attributes }: Syntax): Span {
  return { start: Math.min(start, attributes?.[0]?.start ?? start), end };
}

export function startsLine(source: SourceView, offset: number): boolean {
  return source.slice({ start: source.lineAt(offset).start, end: offset }).trim() === "";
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
