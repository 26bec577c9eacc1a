import type { Position, Range, TextDocumentContentChangeEvent } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type AppliedEdit, difference, type Span } from "../support/span";

/** How many units of each position encoding a code point takes. */
export const ENCODINGS = {
  "utf-8": (code: number): number => (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4),
  "utf-16": (code: number): number => (code < 0x10000 ? 1 : 2),
  "utf-32": (): number => 1,
};
export type Encoding = keyof typeof ENCODINGS;

/** A text, with the means to go between the analysis's offsets and the client's positions. */
export class Document {
  private readonly lines: TextDocument;

  constructor(
    readonly uri: string,
    readonly path: string,
    /** Null for a file that is not open. */
    public version: number | null,
    text: string,
    private readonly encoding: Encoding,
  ) {
    this.lines = TextDocument.create(uri, "rust", 0, text);
  }

  /** Applies a change, and gives it in offsets into the text as it was. */
  apply(change: TextDocumentContentChangeEvent): AppliedEdit {
    const { text } = change;
    if (!("range" in change)) {
      // Some clients send the whole text for each keystroke. As one small edit, it leaves the rest of the analysis standing.
      const edit = difference(this.text, text);
      TextDocument.update(this.lines, [change], 0);
      return { ...edit, result: text };
    }
    const span = this.spanOf(change.range);
    // The library's index goes wrong if it is given a line past the end.
    const range = { start: this.lines.positionAt(span.start), end: this.lines.positionAt(span.end) };
    TextDocument.update(this.lines, [{ range, text }], 0);
    return { ...span, text, result: this.text };
  }

  get text(): string {
    return this.lines.getText();
  }

  /** A position past the end of its line, or of the text, stands for that end. */
  offsetAt({ line, character }: Position): number {
    if (this.encoding === "utf-16") return this.lines.offsetAt({ line, character });
    const { text } = this;
    const lineEnd = this.lines.offsetAt({ line, character: text.length });
    let offset = this.lines.offsetAt({ line, character: 0 });
    for (let left = character; offset < lineEnd; ) {
      const code = text.codePointAt(offset) ?? 0;
      left -= ENCODINGS[this.encoding](code);
      if (left < 0) break;
      offset += ENCODINGS["utf-16"](code);
    }
    return offset;
  }

  positionAt(offset: number): Position {
    const position = this.lines.positionAt(offset);
    if (this.encoding === "utf-16") return position;
    let character = 0;
    for (const letter of this.lines.getText({ start: { line: position.line, character: 0 }, end: position })) {
      character += ENCODINGS[this.encoding](letter.codePointAt(0) ?? 0);
    }
    return { line: position.line, character };
  }

  spanOf({ start, end }: Range): Span {
    const [from, to] = [this.offsetAt(start), this.offsetAt(end)];
    return { start: Math.min(from, to), end: Math.max(from, to) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }
}
