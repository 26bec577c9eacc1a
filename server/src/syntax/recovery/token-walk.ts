import { isSpace, lineEnd, matchEnd, tokenEnd, trimmedEnd } from "../text/lexer";
import type { Budget } from "./budget";

const TAB_WIDTH = 4;

const OPENING = /[bc]?(?:r#*)?"|\/\*/y;
const BEFORE_OPENING = /(?:[([]|\br#*|[,=>] )"$/;
const AFTER_CLOSING = /[;,).\]\r\n]|[ \t]+[\r\n}=]|$/y;

/**
 * Steps through text that may be broken, a token at a time, leaving out comments and noting how lines are indented.
 *
 * One quote too many turns all later code into strings and all later strings into code. So a string or a comment may
 * run past its line only if it ends the way real ones do; otherwise it is taken to be open, and ends with the line.
 */
export class TokenWalk {
  start = 0;
  end: number;
  /** The token's first character, or nothing at the end of the text. */
  first = "";
  startsLine = false;
  /** The token is a string or a comment that was left open. */
  isOpen = false;

  /** @param indent That of the line that the token is on. */
  constructor(
    private readonly text: string,
    from: number,
    public indent: number,
    private readonly budget: Budget,
  ) {
    this.end = from;
  }

  /** False at the end of the text, and once the budget is spent. */
  advance(): boolean {
    const { text } = this;
    this.startsLine = this.end === 0;
    do {
      this.skipSpaces();
      if (this.start >= text.length || this.budget.isSpent) {
        this.first = "";
        return false;
      }
      this.first = text.charAt(this.start);
      this.end = tokenEnd(text, this.start);
      this.isOpen = this.end - this.start > 1 && this.cutIfOpen();
    } while (this.first === "/" && this.end - this.start > 1 && !this.isOpen);
    return true;
  }

  /** A walk that is at the next token, if there is one. */
  peek(): TokenWalk | undefined {
    const next = new TokenWalk(this.text, this.end, this.indent, this.budget);
    return next.advance() ? next : undefined;
  }

  private skipSpaces(): void {
    let at = this.end;
    let measuring = at === 0;
    for (let code = this.text.charCodeAt(at); isSpace(code); code = this.text.charCodeAt(++at)) {
      if (code === 0x0a) {
        this.indent = 0;
        this.startsLine = measuring = true;
      } else if (measuring) {
        this.indent += code === 0x09 ? TAB_WIDTH : 1;
      }
    }
    this.start = at;
  }

  private cutIfOpen(): boolean {
    const { text, start, end } = this;
    const openingEnd = matchEnd(OPENING, text, start);
    if (openingEnd === undefined || isClosed(text, start, openingEnd, end)) return false;
    this.budget.spend(end - start);
    this.end = trimmedEnd(text, lineEnd(text, start));
    return true;
  }
}

function isClosed(text: string, start: number, openingEnd: number, end: number): boolean {
  const content = text.slice(openingEnd, end);
  if (text[start] === "/")
    return end < text.length ? !content.includes("\n") || isSpace(text.charCodeAt(end)) : content.endsWith("*/");
  // No item ends with a string.
  if (end === text.length) return false;
  if (!content.includes("\n")) return true;
  const isRaw = text.slice(start, openingEnd).includes("r");
  const endsAtAnOpening = isRaw
    ? content.slice(0, start - openingEnd).includes(text.slice(start, openingEnd))
    : BEFORE_OPENING.test(content.slice(-5));
  return !endsAtAnOpening && matchEnd(AFTER_CLOSING, text, end) !== undefined;
}
