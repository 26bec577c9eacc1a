import type { Span } from "../support/span";

/** A file's text, seen from an anchor: offsets are relative to it, like those of the nodes, and may be negative. */
export class SourceView {
  constructor(
    /** The whole file. */
    readonly text: string,
    /** Where the anchor is in `text`. */
    readonly origin: number,
  ) {}

  slice({ start, end }: Span): string {
    return this.text.slice(this.origin + start, this.origin + end);
  }

  /** The line that holds `offset`, without its line end. */
  lineAt(offset: number): Span {
    const at = this.origin + offset;
    const start = at === 0 ? 0 : this.text.lastIndexOf("\n", at - 1) + 1;
    const feed = this.text.indexOf("\n", at);
    const end = feed < 0 ? this.text.length : this.text[feed - 1] === "\r" ? feed - 1 : feed;
    return { start: start - this.origin, end: end - this.origin };
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.slice(this.lineAt(offset)))?.[0] ?? "";
  }

  /** The line end in use at `offset`. */
  newlineAt(offset: number): string {
    const ahead = this.text.indexOf("\n", this.origin + offset);
    const feed = ahead < 0 ? this.text.lastIndexOf("\n") : ahead;
    return this.text[feed - 1] === "\r" ? "\r\n" : "\n";
  }

  /** One step of indentation: the first that the anchor's item takes, or else the file. */
  indentUnit(): string {
    const step = /^([ \t]*)\S.*\{\r?\n\1([ \t]+)\S/m;
    const fromItem = this.text.slice(this.origin + this.lineAt(0).start);
    return (step.exec(fromItem) ?? step.exec(this.text))?.[2] ?? "    ";
  }
}
