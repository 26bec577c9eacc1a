/** What the tokens of a file tell without parsing: where each word stands, and which constructs enclose it. */
import { query } from "../../query/database";
import type { SourceFile } from "../../sources/source-file";
import type { Span } from "../../support/span";
import { canonicalName, Lexer, preambleEnd } from "../../syntax";

/** An alias, a constant, a macro, an import, or the head and the whole of an impl. */
export interface Construct extends Span {
  readonly keyword: string;
  /**
   * The words after the keyword: all of an import, those outside `<..>` of an alias, the head of an impl, and otherwise
   * the name.
   */
  readonly words: readonly string[];
  /** For an import, whether a glob in another file may pass on what it imports. */
  readonly isShared: boolean;
}

export interface WordIndex {
  readonly text: string;
  readonly offsets: ReadonlyMap<string, readonly number[]>;
  readonly constructs: readonly Construct[];
  /** The inputs of the outermost macro calls, and the rules of macros. */
  readonly macroTexts: readonly Span[];
}

export const wordIndexOf: (file: SourceFile) => WordIndex = query("word index", (file: SourceFile) =>
  new Indexer(file.syntax()?.text ?? "").read(),
);

const KEYWORDS: ReadonlySet<string> = new Set(["type", "const", "macro_rules", "use", "impl"]);
/** After these tokens, a keyword is part of a type or of a generic parameter. */
const NOT_AT_ITEM: ReadonlySet<string> = new Set(["<", ",", "*", "+", ":", "&", ">", "$"]);

/** A construct whose end has not been reached. */
interface Unfinished {
  readonly keyword: string;
  readonly start: number;
  readonly depth: number;
  readonly isPublic: boolean;
  readonly words: string[];
  angles: number;
}

class Indexer {
  private readonly offsets = new Map<string, number[]>();
  private readonly finished: (Unfinished & { readonly end: number })[] = [];
  private readonly unfinished: Unfinished[] = [];
  private readonly macroTexts: Span[] = [];
  private macroText: { readonly start: number; readonly depth: number } | undefined;
  private depth = 0;
  private hasFileModules = false;
  /** The last two tokens; of punctuation, the character. */
  private previous = "";
  private beforePrevious = "";

  constructor(private readonly text: string) {}

  read(): WordIndex {
    const { text, offsets, macroTexts } = this;
    for (const lexer = new Lexer(text, preambleEnd(text)); lexer.next(); ) {
      const token = lexer.kind === "word" ? canonicalName(lexer.written) : text.charAt(lexer.start);
      if (lexer.kind === "word") this.word(token, lexer.start);
      else if (lexer.kind === "open") this.open(lexer.start);
      else if (lexer.kind === "close") this.close(token, lexer.end);
      else if (lexer.kind === "punctuation") this.punctuation(token, lexer.end);
      this.beforePrevious = this.previous;
      this.previous = token;
    }
    this.finish(text.length, () => true);
    const constructs = this.finished.map(({ keyword, start, end, words, isPublic, depth }) => ({
      keyword,
      start,
      end,
      words,
      isShared: isPublic || (depth === 0 && (this.hasFileModules || offsets.has("include"))),
    }));
    return { text, offsets, constructs, macroTexts };
  }

  private word(word: string, start: number): void {
    const known = this.offsets.get(word);
    if (known) known.push(start);
    else this.offsets.set(word, [start]);

    const last = this.unfinished.at(-1);
    if (last && this.keepsWord(last)) last.words.push(word);
    if (word === "fn" && last?.keyword === "const" && last.depth === this.depth && this.previous !== ":")
      this.unfinished.pop();
    if (KEYWORDS.has(word) && !NOT_AT_ITEM.has(this.previous)) {
      const isPublic = this.previous === "pub" || this.previous === ")";
      this.unfinished.push({ keyword: word, start, depth: this.depth, isPublic, words: [], angles: 0 });
    }
  }

  private keepsWord({ keyword, depth, words, angles }: Unfinished): boolean {
    if (keyword === "use") return true;
    return depth === this.depth && (keyword === "impl" || (keyword === "type" ? angles === 0 : words.length === 0));
  }

  private punctuation(token: string, end: number): void {
    const last = this.unfinished.at(-1);
    if (last && token === "<") last.angles++;
    if (last && token === ">" && this.previous !== "-") last.angles--;
    if (token !== ";") return;
    this.hasFileModules ||= this.beforePrevious === "mod";
    this.finish(end, ({ depth }) => depth >= this.depth);
  }

  private open(start: number): void {
    // `!(a || b)` is taken for a call too, which only costs time.
    if (this.previous === "!" || this.beforePrevious === "!") this.macroText ??= { start, depth: this.depth };
    this.depth++;
  }

  private close(delimiter: string, end: number): void {
    this.depth--;
    const endsWithGroup = ({ keyword }: Unfinished): boolean =>
      keyword === "macro_rules" || (keyword === "impl" && delimiter === "}");
    this.finish(
      end,
      (construct) => construct.depth > this.depth || (construct.depth === this.depth && endsWithGroup(construct)),
    );
    if (this.macroText?.depth !== this.depth) return;
    this.macroTexts.push({ start: this.macroText.start, end });
    this.macroText = undefined;
  }

  private finish(end: number, isOver: (construct: Unfinished) => boolean): void {
    for (let last = this.unfinished.at(-1); last && isOver(last); last = this.unfinished.at(-1)) {
      this.unfinished.pop();
      this.finished.push({ ...last, end });
    }
  }
}
