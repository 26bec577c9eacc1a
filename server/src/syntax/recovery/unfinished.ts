/**
 * Finds what a statement still lacks while the match in it is being written. People write the arms first, and the `;` of
 * `let n = match e {}` last. The same goes for the `,` after an argument, a field or an arm, and for the block of an
 * `if`.
 *
 * These are guesses from tokens and indentation. The caller keeps them only if they make the whole item parse.
 */
import { LIMITS } from "../../support/limits";
import type { Insertion } from "../native/flat-tree";
import { BLOCK_KEYWORDS, MATCH_KEYWORDS } from "../text/keywords";
import { Lexer, trimmedEnd } from "../text/lexer";

/** A statement, an argument, a field or an arm, as far as it has been read. */
interface Element {
  readonly start: number;
  /** The indentation of the line on which it starts. */
  readonly indent: number;
  /** The first token after attributes and modifiers; of an arm, the first of its body. */
  first: string | undefined;
  /** The keywords, such as `if`, whose block has not been opened yet. */
  readonly awaitingBlock: string[];
  holdsMatch: boolean;
}

/** The inside of a pair of brackets. */
interface Group {
  separator: ";" | ",";
  /** An element may end with a block and no separator, as a statement or an arm may, and an argument may not. */
  readonly isBraced: boolean;
  /** The tokens belong to a macro, which may give them any meaning. */
  readonly isMacroInput: boolean;
  holdsMatch: boolean;
  element: Element | undefined;
}

const MODIFIERS: ReadonlySet<string> = new Set(["#", "pub", "const", "static", "async", "move"]);
/** An element that starts with one of these ends at its `}`, and needs no separator. */
const ENDS_WITH_BLOCK: ReadonlySet<string> = new Set([
  ...MATCH_KEYWORDS,
  ...BLOCK_KEYWORDS,
  ...["{", "'", "fn", "impl", "mod", "trait", "struct", "enum", "extern", "macro_rules"],
]);
/** No element starts with one of these, so each goes on with the element before it. */
const CONTINUATIONS: ReadonlySet<string> = new Set("else as in => == != <= >= . ? + / % ^ > =".split(" "));
const BEFORE_NEGATION: ReadonlySet<string> = new Set(["if", "while", "match", "return", "break"]);

/** @param from Where the body of the item starts in its text, whose brackets pair up. */
export function missingTokens(text: string, from: number): Insertion[] {
  return new Scanner(text, from).scan();
}

class Scanner {
  private readonly insertions: Insertion[] = [];
  private readonly outer: Group[] = [];
  private group: Group;
  private readonly lexer: Lexer;
  private previous = "";
  private previousEnd: number;
  private followsMacroName = false;
  /** Unknown on the item's first line, whose indentation is not part of its text. */
  private indent = -1;

  constructor(
    private readonly text: string,
    from: number,
  ) {
    this.lexer = new Lexer(text, from);
    this.previousEnd = from;
    const isConstant = text[trimmedEnd(text, from) - 1] === "=";
    this.group = { separator: ";", isBraced: !isConstant, isMacroInput: false, holdsMatch: false, element: undefined };
  }

  scan(): Insertion[] {
    const { lexer } = this;
    while (lexer.next()) {
      if (this.outer.length > LIMITS.nestingDepth.value) return [];
      lexer.glue();
      const token = lexer.kind === "lifetime" ? "'" : lexer.written;
      const gap = this.text.slice(this.previousEnd, lexer.start);
      const startsLine = gap.includes("\n");
      if (startsLine) this.indent = gap.length - gap.lastIndexOf("\n") - 1;
      if (lexer.kind === "close") this.close();
      else this.read(token, startsLine);
      this.followsMacroName = token === "!" && /^\w/.test(this.previous) && !BEFORE_NEGATION.has(this.previous);
      [this.previous, this.previousEnd] = [token, lexer.end];
    }
    this.endElement(true);
    return this.insertions;
  }

  private read(token: string, startsLine: boolean): void {
    const { group } = this;
    // Braces hold statements, unless an arm or a field shows otherwise.
    const isField =
      (token === ":" || token === ",") && group.element?.start === this.previousEnd - this.previous.length;
    if (token === "=>" || isField) group.separator = ",";
    if (token === ";" || token === group.separator) {
      this.endElement(false);
      return;
    }
    if (group.element && this.startsNextElement(group.element, token, startsLine)) this.endElement(true);
    group.element ??= {
      start: this.lexer.start,
      indent: this.indent,
      first: undefined,
      awaitingBlock: [],
      holdsMatch: false,
    };
    const { element } = group;
    if (token === "=>") {
      element.first = undefined;
      // The `if` of a guard has no block.
      element.awaitingBlock.length = 0;
    } else if (!MODIFIERS.has(token) && this.previous !== "#" && !(this.previous === "pub" && token === "(")) {
      element.first ??= token;
    }
    if (MATCH_KEYWORDS.has(token)) element.holdsMatch = group.holdsMatch = true;
    if (MATCH_KEYWORDS.has(token) || ["if", "while", "for"].includes(token)) element.awaitingBlock.push(token);
    if (this.lexer.kind === "open") this.open(element, token);
  }

  private startsNextElement(element: Element, token: string, startsLine: boolean): boolean {
    if (CONTINUATIONS.has(token)) return false;
    if (element.awaitingBlock.length > 0)
      return element.holdsMatch && token !== "{" && startsLine && this.indent <= element.indent;
    if (this.endsWithBlock(element)) return true;
    const isOperand = !["punctuation", "open"].includes(this.lexer.kind) && token !== "if";
    const isOutdented = startsLine && this.indent <= element.indent;
    return element.holdsMatch && (isOutdented || (isOperand && ")]}?".includes(this.previous)));
  }

  private endsWithBlock(element: Element): boolean {
    return this.previous === "}" && this.needsNoSeparator(element);
  }

  private needsNoSeparator({ first = "" }: Element): boolean {
    return this.group.isBraced && ENDS_WITH_BLOCK.has(first);
  }

  private open(element: Element, bracket: string): void {
    if (bracket === "{") element.awaitingBlock.pop();
    const isMacroInput = this.group.isMacroInput || this.followsMacroName || element.first === "macro_rules";
    if (bracket === "{" && this.followsMacroName && element.first !== "let") element.first = "{";
    this.outer.push(this.group);
    const isBraced = bracket === "{";
    this.group = { separator: isBraced ? ";" : ",", isBraced, isMacroInput, holdsMatch: false, element: undefined };
  }

  private close(): void {
    const { holdsMatch, element } = this.group;
    this.endElement(element?.first === "let");
    this.group = this.outer.pop() ?? this.group;
    if (holdsMatch && this.group.element) this.group.element.holdsMatch = this.group.holdsMatch = true;
  }

  private endElement(lacksSeparator: boolean): void {
    const { element, separator, isMacroInput } = this.group;
    this.group.element = undefined;
    if (!element?.holdsMatch || isMacroInput) return;
    const [keyword] = element.awaitingBlock;
    // An outer match that has no braces yet would be said to lack arms, with nowhere to put them.
    const lacksBlock = keyword !== undefined && !MATCH_KEYWORDS.has(keyword);
    const isBlock = lacksBlock ? this.needsNoSeparator(element) : this.endsWithBlock(element);
    const text = (lacksBlock ? "{}" : "") + (lacksSeparator && !isBlock ? separator : "");
    if (text) this.insertions.push({ offset: this.previousEnd, text });
  }
}
