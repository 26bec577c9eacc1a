import { LIMITS } from "../../support/limits";
import type { Span } from "../../support/span";
import { trimmed } from "../../support/trimmed";
import type { Attribute, Meta } from "../ast";
import { matchEnd, nestingChange, skipTrivia, tokenEnd, tokenTreeEnd } from "./lexer";
import { canonicalName, detached, quotedValue } from "./strings";

const NAME = /(?![bc]?r#*"|[bc]"|b')(?:r#)?[_\p{XID_Start}]\p{XID_Continue}*/uy;
const STRING_START = /(?:r#*)?"/y;
const BOOLEAN = /(?:true|false)(?!\p{XID_Continue})/uy;
const LITERAL = /^(?:true|false|-?\d[\w.+-]*|b?'.+'|[bc]r?#*".*"#*)$/s;

/** Reads `#[..]` or `#![..]`, which may hold any tokens. Undefined for documentation. */
export function readAttribute(text: string, span: Span, anchor: number): Attribute | undefined {
  const afterHash = skipTrivia(text, span.start + 1);
  const inner = text[afterHash] === "!";
  const bracket = inner ? skipTrivia(text, afterHash + 1) : afterHash;
  const start = skipTrivia(text, bracket + 1);
  if (text.startsWith("doc", start) && text[skipTrivia(text, start + 3)] === "=") return undefined;
  const meta = new MetaReader(text, start, span.end - 1, anchor).read(0);
  return Object.assign(meta, { start: span.start - anchor, end: span.end - anchor, inner });
}

class MetaReader {
  /** The end of the last token read. `at` is the start of the next. */
  private end: number;

  constructor(
    private readonly text: string,
    private at: number,
    private readonly limit: number,
    private readonly anchor: number,
  ) {
    this.end = at;
  }

  /** Reads up to a comma or a closing delimiter. */
  read(depth: number): Meta {
    const start = this.at;
    const form = this.readForm(depth);
    const fits = this.atBoundary();
    this.skipToBoundary();
    const [wrapped] = form.name === "unsafe" && form.args?.length === 1 ? form.args : [];
    if (wrapped !== undefined) return wrapped;
    return { start: start - this.anchor, end: this.end - this.anchor, ...(fits ? form : { name: "" }) };
  }

  private readForm(depth: number): Omit<Meta, keyof Span> {
    // `true` is a literal, and `r#true` a name.
    const name = matchEnd(BOOLEAN, this.text, this.at) === undefined ? this.readPath() : "";
    if (name === "") {
      const { value, isString } = this.readValue();
      return isString || LITERAL.test(value) ? { name, value } : { name };
    }
    if (this.text[this.at] === "=") {
      this.advance(this.at + 1);
      return { name, value: this.readValue().value };
    }
    const opensList = nestingChange(this.text[this.at]) > 0 && depth < LIMITS.nestingDepth.value;
    return opensList ? { name, args: this.readList(depth + 1) } : { name };
  }

  private readPath(): string {
    const segments: string[] = [];
    do {
      if (this.text.startsWith("::", this.at)) this.advance(this.at + 2);
      const end = matchEnd(NAME, this.text, this.at);
      if (end === undefined) break;
      segments.push(canonicalName(this.text.slice(this.at, end)));
      this.advance(end);
    } while (this.text.startsWith("::", this.at));
    return detached(segments.join("::"));
  }

  private readValue(): { value: string; isString: boolean } {
    const { text, at: start } = this;
    this.skipToBoundary();
    const written = detached(text.slice(start, this.end));
    const isString = matchEnd(STRING_START, text, start) !== undefined && tokenEnd(text, start) === this.end;
    return { value: isString ? quotedValue(written) : written, isString };
  }

  private readList(depth: number): readonly Meta[] {
    const list: Meta[] = [];
    do {
      this.advance(this.at + 1);
      if (!this.atBoundary()) list.push(this.read(depth));
    } while (this.at < this.limit && this.text[this.at] === ",");
    this.advance(this.at + 1);
    return trimmed(list);
  }

  private atBoundary(): boolean {
    return this.at >= this.limit || this.text[this.at] === "," || nestingChange(this.text[this.at]) < 0;
  }

  private skipToBoundary(): void {
    while (!this.atBoundary()) this.advance(tokenTreeEnd(this.text, this.at));
  }

  private advance(end: number): void {
    this.end = Math.min(end, this.limit);
    this.at = skipTrivia(this.text, this.end);
  }
}

export function metaText({ name, value, args }: Meta): string {
  if (args) return `${name}(${args.map(metaText).join(", ")})`;
  return value === undefined ? name : name ? `${name} = ${JSON.stringify(value)}` : value;
}
