/** The examples in documentation that rustdoc compiles, each a crate of its own. */
import type { Span, TextEdit } from "../support/span";
import { Lexer } from "../syntax";

export class DocTest {
  /** As a file: its crate attributes, and then all of it inside a function. */
  readonly text: string;
  /** The part of `text` that is the example, where each character lies `shift` further on than in the documentation. */
  readonly code: Span;
  /** Where an item may be added, after those attributes. */
  readonly itemsStart: number;
  private readonly shift: number;

  constructor(
    documentation: string,
    private readonly lines: readonly Span[],
  ) {
    const first = lines[0]?.start ?? 0;
    const blanked = (start: number, end: number): string => documentation.slice(start, end).replace(/[^\n]/g, " ");
    const code = lines
      .map(({ start, end }, index) => blanked(lines[index - 1]?.end ?? first, start) + documentation.slice(start, end))
      .join("");
    const attributes = code.slice(0, innerAttributesEnd(code));
    const head = `${attributes}\nfn main() {`;
    this.text = `${head}${code}\n}`;
    this.code = { start: head.length, end: head.length + code.length };
    this.itemsStart = head.length + attributes.length;
    this.shift = head.length - first;
  }

  inDocumentation({ start, end }: Span): Span {
    const first = this.code.start;
    return { start: Math.max(start, first) - this.shift, end: Math.max(end, first) - this.shift };
  }

  /** What stands between the lines of code, such as `///`, stays. */
  editsInDocumentation(edit: TextEdit): TextEdit[] {
    const { start, end } = this.inDocumentation(edit);
    const touched =
      edit.start < this.code.start ? [] : this.lines.filter((line) => line.start <= end && start <= line.end);
    return touched.map((line, index) => ({
      start: Math.max(start, line.start),
      end: Math.min(end, line.end),
      text: index === 0 ? edit.text : "",
    }));
  }
}

function innerAttributesEnd(code: string): number {
  const lexer = new Lexer(code);
  let end = 0;
  while (["#", "!", "["].every((token) => lexer.next() && lexer.is(token)) && lexer.skipGroup()) end = lexer.end;
  return end;
}

export function docTestsInRust(text: string): DocTest[] {
  const lines: Span[] = [];
  for (const lexer = new Lexer(text); lexer.nextWithComments() !== "end"; ) {
    if (
      lexer.kind !== "comment" ||
      !/^\/(?:\/\/(?!\/)|\/!|\*\*(?!\*)|\*!)/.test(text.slice(lexer.start, lexer.start + 4))
    )
      continue;
    const isBlock = text[lexer.start + 1] === "*";
    for (const line of linesOf(text, { start: lexer.start + 3, end: lexer.end - (isBlock ? 2 : 0) })) {
      lines.push(isBlock ? after(text, line, /^\s*\*(?= |$)/) : line);
    }
  }
  return docTestsAmong(text, lines);
}

export function docTestsInMarkdown(text: string): DocTest[] {
  return docTestsAmong(text, linesOf(text, { start: 0, end: text.length }));
}

function linesOf(text: string, { start, end }: Span): Span[] {
  let at = start;
  return text
    .slice(start, end)
    .split("\n")
    .map((line) => {
      const span = { start: at, end: at + line.replace(/\r$/, "").length };
      at += line.length + 1;
      return span;
    });
}

function after(text: string, { start, end }: Span, prefix: RegExp): Span {
  return { start: start + (prefix.exec(text.slice(start, end))?.[0].length ?? 0), end };
}

/** The words after a fence with which rustdoc still expects the example to compile. */
const COMPILED = /^(?:rust|should_panic|no_run|edition\d+|standalone_crate|test_harness|ignore-.*|)$/;

function docTestsAmong(text: string, lines: readonly Span[]): DocTest[] {
  const tests: DocTest[] = [];
  let open: { fence: string; isCompiled: boolean; code: Span[] } | undefined;
  for (const line of lines) {
    const [, fence, words = ""] = /^\s*(`{3,}|~{3,})([^`]*)$/.exec(text.slice(line.start, line.end)) ?? [];
    if (!open) {
      if (fence) open = { fence, isCompiled: words.split(/[\s,]+/).every((word) => COMPILED.test(word)), code: [] };
    } else if (fence?.startsWith(open.fence)) {
      if (open.isCompiled && open.code.length > 0) tests.push(new DocTest(text, open.code));
      open = undefined;
    } else {
      // A `#` hides its line from the reader alone.
      open.code.push(after(text, line, /^\s*#(?: |$)/));
    }
  }
  return tests;
}
