import type { Capture, Captures } from "./matcher";
import type { Repetition, Template } from "./rules";
import { closerOf, FRAGMENT_END, fragmentStart, is, type Token } from "./tokens";
import type { Trace } from "./trace";
import { TracedText } from "./traced-text";

/** These are handed on as the tokens that they are; the other fragments are opaque from then on. */
const TRANSPARENT: ReadonlySet<string> = new Set(["tt", "ident", "lifetime"]);

/** Writes out one expansion. What it takes from the input keeps its origin; the rest is marked as this expansion's. */
export class Transcriber {
  readonly output = new TracedText();
  /** The end of the input's token that was written last, if nothing else has been since. */
  private copiedTo: number | undefined;

  constructor(
    private readonly input: TracedText,
    private readonly mark: number,
    private readonly maxLength: number,
    private readonly trace?: Trace,
  ) {}

  get isFull(): boolean {
    return this.output.text.length > this.maxLength;
  }

  write(text: string): void {
    this.output.write(` ${text}`, this.mark);
    this.copiedTo = undefined;
  }

  /** Tokens that were neighbours in the input stay one stretch, so that a node made of them is known as the user's. */
  copy(tokens: readonly Token[], isTraced = true): void {
    let isFirst = true;
    for (const token of tokens) {
      if (token.spelling !== undefined) {
        this.write(token.spelling);
        continue;
      }
      const from = this.copiedTo ?? Infinity;
      const isNeighbour = from <= token.start && (!isFirst || TRIVIA.test(this.input.text.slice(from, token.start)));
      if (!isNeighbour) this.write("");
      const span = { start: isNeighbour ? from : token.start, end: token.end };
      if (isTraced) this.trace?.noteCopy(this.output.text.length, span);
      this.output.copy(this.input, span);
      this.copiedTo = token.end;
      isFirst = false;
    }
  }

  /** False if the repetitions do not fit what was captured. `source` is the text of the macro's definition. */
  transcribe(parts: readonly Template[], captures: Captures, source: string, crateName: string): boolean {
    for (const part of parts) {
      if (this.isFull) return false;
      if (part.kind !== "repetition")
        this.trace?.notePart(this.output.text.length, "span" in part ? part.span : part.token);
      if (part.kind === "token") {
        const { token } = part;
        this.write(token.spelling ?? (token.kind === "fragment" ? source.slice(token.start, token.end) : token.text));
      } else if (part.kind === "group") {
        this.write(part.token.text);
        if (!this.transcribe(part.parts, captures, source, crateName)) return false;
        this.trace?.notePart(this.output.text.length, part.token);
        this.write(closerOf(part.token));
      } else if (part.kind === "repetition") {
        const count = countRounds(part, captures);
        if (count === undefined) return false;
        for (let index = 0; index < count; index++) {
          if (index > 0 && part.separator) this.write(part.separator.text);
          if (!this.transcribe(part.parts, roundAt(index, part, captures), source, crateName)) return false;
        }
      } else {
        const capture = captures.get(part.name);
        if (isRepeated(capture)) return false;
        if (capture) this.fragment(capture.specifier, capture.tokens);
        // Any other belongs to a macro that this one defines.
        else this.write(part.name === "crate" ? crateName : `$${part.name}`);
      }
    }
    return true;
  }

  private fragment(specifier: string, tokens: readonly Token[]): void {
    if (TRANSPARENT.has(specifier) || (tokens.length === 1 && tokens[0]?.kind === "fragment")) {
      // rustc places an `ident` where its variable stands in the rule.
      this.copy(tokens, specifier !== "ident");
      return;
    }
    const needsParentheses = specifier.startsWith("expr") && hasOperator(tokens);
    this.write(fragmentStart(specifier) + (needsParentheses ? "(" : ""));
    this.copy(tokens);
    this.write((needsParentheses ? ")" : "") + FRAGMENT_END);
  }
}

const TRIVIA = /^(?:\s|\/\/.*\n)*$/;

/** Whether an expression could lose an operand to what is written around it. `-1` stays bare, since it may bound a range. */
function hasOperator(tokens: readonly Token[]): boolean {
  if (tokens.length === 1 || (tokens.length === 2 && is(tokens[0], "-"))) return false;
  return tokens.some(
    (token, index) =>
      (token.kind === "punctuation" && !["::", ".", "?"].includes(token.text) && !(is(token, "!") && index > 0)) ||
      is(token, "as") ||
      is(token, "{"),
  );
}

function isRepeated(capture: Capture | undefined): capture is readonly Capture[] {
  return Array.isArray(capture);
}

function countRounds({ variables }: Repetition, captures: Captures): number | undefined {
  const lengths = new Set(
    variables
      .map((name) => captures.get(name))
      .filter(isRepeated)
      .map(({ length }) => length),
  );
  const [length] = lengths;
  return lengths.size === 1 ? length : undefined;
}

function roundAt(index: number, { variables }: Repetition, captures: Captures): Captures {
  const round: Captures = new Map();
  for (const name of variables) {
    const capture = captures.get(name);
    const current = isRepeated(capture) ? capture[index] : capture;
    if (current) round.set(name, current);
  }
  return round;
}
