import { isSpace, lineEnd, tokenEnd } from "../text/tokens";

const TAB_WIDTH = 4;

/** What may follow a string or a comment of several lines. */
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
      if (this.start >= text.length || this.budget.left < 0) {
        this.first = "";
        return false;
      }
      this.first = text.charAt(this.start);
      this.end = tokenEnd(text, this.start);
      this.isOpen = this.end - this.start > 1 && this.cutIfOpen();
    } while (this.first === "/" && this.end - this.start > 1 && !this.isOpen);
    return true;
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
    const { text, start, end, first } = this;
    const isComment = first === "/" && text[start + 1] === "*";
    const isRaw = (first === "r" || text[start + 1] === "r") && /^[bc]?r#*"/.test(text.slice(start, end));
    if (first !== '"' && !isComment && !isRaw) return false;

    // An item never ends with a string or a comment, so one that reaches the end of the text is open.
    const isClosed = end < text.length || (isComment && end - start > 3 && text.endsWith("*/"));
    const breakAt = text.slice(start, end).indexOf("\n");
    AFTER_CLOSING.lastIndex = end;
    if (isClosed && (breakAt < 0 || AFTER_CLOSING.test(text) || (isComment && text[end] === " "))) return false;
    this.budget.left -= end - start;
    this.end = lineEnd(text, start);
    return true;
  }
}

/** Characters that may still be read in vain. Looking for the end of each of many open things would be quadratic. */
export interface Budget {
  left: number;
}

export function budgetFor(text: string): Budget {
  return { left: 8 * text.length + 20_000_000 };
}
