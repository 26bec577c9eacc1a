/**
 * Plain code is made of names, calls, fields, strings, small numbers, comparisons, control flow, and patterns that only
 * bind. It has no match, arithmetic, cast, attribute or item. Most tests, tables and accessors are such code.
 *
 * The reader accepts what it knows, so any other token makes the code not plain.
 */
import { wordSet } from "../support/word-set";
import { canonicalName, Lexer, type TokenKind } from "../syntax";

/** What the code has to mean by its names for it to be as plain as it looks. */
export interface PlainCode {
  readonly variables: ReadonlySet<string>;
  readonly macros: ReadonlySet<string>;
  /** It has an `if let Some(..)` or a `while let Some(..)`. */
  readonly testsSome: boolean;
}

/** With these an expression can start, so that `*` dereferences and `|` opens a closure. */
const PREFIX_KEYWORDS = wordSet("if while in return break move mut async else unsafe loop");
const OTHER_KEYWORDS = wordSet("as const enum extern fn impl macro mod static struct trait type union use");
const PUNCTUATION = wordSet(". , ; : :: ? & && || ! == != < > <= >= -> .. ..= ^");
const IN_PATTERNS = wordSet("& && ( ) ,");

/** Far below the limit on nesting, which only the lowering can report. */
const DEEPEST = 32;

export function readPlainCode(text: string): PlainCode | undefined {
  const reader = new PlainCodeReader(text);
  return reader.readsToEnd() ? reader : undefined;
}

class PlainCodeReader implements PlainCode {
  readonly variables = new Set<string>();
  readonly macros = new Set<string>();
  testsSome = false;
  private readonly lexer: Lexer;
  private token = "";
  private previous = "";
  private previousKind: TokenKind = "end";
  private beforePrevious = "";
  private depth = 0;
  private isInTypeOfLet = false;

  constructor(text: string) {
    this.lexer = new Lexer(text);
  }

  readsToEnd(): boolean {
    while (this.advance()) if (!this.accepts()) return false;
    return this.depth === 0;
  }

  private advance(): boolean {
    const { lexer } = this;
    this.beforePrevious = this.previous;
    this.previous = this.token;
    this.previousKind = lexer.kind;
    if (!lexer.next()) return false;
    lexer.glue();
    this.token = lexer.kind === "string" ? '"' : lexer.written;
    return true;
  }

  /** The token before this one ends an operand. After a `}` that is not certain, and it is taken to. */
  private get followsOperand(): boolean {
    const { previous, previousKind: kind } = this;
    if (kind === "word") return !PREFIX_KEYWORDS.has(previous);
    return kind === "punctuation" ? previous === "?" : kind !== "open" && kind !== "end";
  }

  private accepts(): boolean {
    const { token } = this;
    switch (this.lexer.kind) {
      case "word":
        return this.acceptsWord();
      case "number":
        return token.length <= 2 && !token.endsWith(".");
      case "open":
        return ++this.depth < DEEPEST && this.acceptsOpening();
      case "close":
        return --this.depth >= 0;
      case "punctuation":
        return this.acceptsPunctuation();
      default:
        return true;
    }
  }

  private acceptsWord(): boolean {
    const { token, previous } = this;
    if (token === "for") return this.acceptsPattern("in");
    if (token === "let") return previous === "if" || previous === "while" ? this.acceptsSome() : this.acceptsLet();
    // Any other `else` is that of a `let`.
    if (token === "else") return previous === "}";
    // The dialect has several kinds of match.
    if (token.includes("match")) return token !== "match" && (previous === "." || previous === "::");
    return !OTHER_KEYWORDS.has(token);
  }

  private acceptsLet(): boolean {
    const isPlain = [";", "{", "}"].includes(this.previous) && this.acceptsPattern("=", ":", ";");
    this.isInTypeOfLet = this.token === ":";
    return isPlain;
  }

  private acceptsSome(): boolean {
    this.testsSome = true;
    return this.advance() && this.token === "Some" && this.acceptsPattern("=");
  }

  private acceptsPattern(...ends: string[]): boolean {
    while (this.advance() && !ends.includes(this.token)) {
      const { token, lexer } = this;
      if (lexer.kind !== "word") {
        const isCall = token === "(" && this.previousKind === "word" && !["let", "for", "Some"].includes(this.previous);
        if (isCall || !IN_PATTERNS.has(token)) return false;
      } else if (token === "true" || token === "false" || token === "box") {
        return false;
      } else {
        this.variables.add(canonicalName(token));
      }
    }
    return ends.includes(this.token);
  }

  private acceptsOpening(): boolean {
    return this.token !== "[" || !this.followsOperand;
  }

  private acceptsPunctuation(): boolean {
    const { token, previous, followsOperand } = this;
    if (token === "!" && this.previousKind === "word" && followsOperand) {
      this.macros.add(previous);
      return this.beforePrevious !== "::";
    }
    if (token === "|") return followsOperand ? previous !== "}" : this.acceptsPattern("|");
    if (token === "*") return !followsOperand && previous !== ">" && previous !== "." && previous !== "!";
    // Where no pattern is, this can only be a macro's sigil.
    if (token === "@" || token === "%") return !followsOperand;
    if (token === "=") return this.acceptsAssignment();
    if (token === ";") this.isInTypeOfLet = false;
    return PUNCTUATION.has(token);
  }

  /** What is assigned to may be a pattern too. */
  private acceptsAssignment(): boolean {
    const { isInTypeOfLet, previous, beforePrevious } = this;
    this.isInTypeOfLet = false;
    if (isInTypeOfLet || beforePrevious === ".") return true;
    this.variables.add(canonicalName(previous));
    return this.previousKind === "word" && beforePrevious !== "::";
  }
}
