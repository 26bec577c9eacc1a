import { isAbsolute, relative } from "node:path";
import type { Span } from "../support/span";
import type { Place } from "./report";

/** How many characters of a long line an excerpt keeps before, in and after the place. */
const EXCERPT_PART = 100;

export function shownPath(path: string): string {
  return isAbsolute(path) ? relative(process.cwd(), path) || "." : path;
}

/** Turns offsets into one file into places. As for rustc, only a line feed ends a line. */
export class Locator {
  private readonly file: string;
  private readonly lineStarts: readonly number[];
  /** Where the second halves of astral characters are, since they do not count as columns. */
  private readonly lowSurrogates: readonly number[];

  constructor(
    path: string,
    private readonly text: string,
  ) {
    this.file = shownPath(path);
    this.lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    this.lowSurrogates = Array.from(text.matchAll(/[\udc00-\udfff]/g), ({ index }) => index);
  }

  place({ start, end }: Span): Place {
    const [line, column] = this.position(start);
    const [endLine, endColumn] = this.position(end);
    const lineStart = this.lineStarts[line - 1] ?? 0;
    const lineBreak = (this.lineStarts[line] ?? this.text.length + 1) - 1;
    const lineEnd = Math.max(start, this.text[lineBreak - 1] === "\r" ? lineBreak - 1 : lineBreak);
    const markEnd = Math.min(end, lineEnd);
    const excerpt = {
      before: keepEnd(this.text.slice(lineStart, start)),
      marked: keepStart(this.text.slice(start, markEnd)),
      after: keepStart(this.text.slice(markEnd, lineEnd)),
    };
    return { file: this.file, start, end, line, column, endLine, endColumn, excerpt };
  }

  private position(offset: number): [line: number, column: number] {
    const line = countBelow(this.lineStarts, offset + 1);
    const lineStart = this.lineStarts[line - 1] ?? 0;
    const astral = countBelow(this.lowSurrogates, offset) - countBelow(this.lowSurrogates, lineStart);
    return [line, offset - lineStart - astral + 1];
  }
}

function countBelow(sorted: readonly number[], bound: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? bound) < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function keepStart(text: string, most = EXCERPT_PART): string {
  return text.length <= most ? text : `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}...`;
}

function keepEnd(text: string): string {
  return text.length <= EXCERPT_PART ? text : `...${text.slice(-EXCERPT_PART).replace(/^[\udc00-\udfff]/, "")}`;
}
