/** What the tokens of a file tell without parsing: where each word stands, and which names stand for other words. */
import { query } from "../../query/database";
import type { SourceFile } from "../../sources/source-file";
import { Lexer } from "../../syntax";
import { canonicalName } from "../../syntax/text/strings";

/** An alias, a constant, a macro or a renaming import. */
export interface Definition {
  readonly keyword: string;
  readonly name: string;
  readonly words: readonly string[];
}

export interface WordIndex {
  readonly offsets: ReadonlyMap<string, readonly number[]>;
  readonly definitions: readonly Definition[];
  /** The words before a `::` in the imports outside functions. What those import, a glob can pass on to other files. */
  readonly importedFrom: ReadonlySet<string>;
}

export const wordIndexOf: (file: SourceFile) => WordIndex = query("word index", (file: SourceFile) =>
  new Indexer(file.syntax()?.text ?? "").read(),
);

const DEFINING: ReadonlySet<string> = new Set(["type", "const", "macro_rules", "use"]);

/** A definition whose end has not been reached. */
interface Unfinished {
  readonly keyword: string;
  readonly depth: number;
  readonly words: string[];
}

class Indexer {
  private readonly offsets = new Map<string, number[]>();
  private readonly definitions: Definition[] = [];
  private readonly importedFrom = new Set<string>();
  private readonly unfinished: Unfinished[] = [];
  /** For each group that is open, whether it is in a function. */
  private readonly groups: boolean[] = [];
  private isAfterFn = false;
  private previous = "";

  constructor(private readonly text: string) {}

  read(): WordIndex {
    for (const lexer = new Lexer(this.text); lexer.next(); ) {
      const token = lexer.kind === "word" ? canonicalName(lexer.written) : this.text.charAt(lexer.start);
      if (lexer.kind === "word") this.word(token, lexer.start);
      else if (lexer.kind === "open") this.open(token);
      else if (lexer.kind === "close") this.close(token);
      else if (token === ";") this.endStatement();
      else if (token === ":" && this.unfinished.at(-1)?.keyword === "use" && !this.groups.at(-1))
        this.importedFrom.add(this.previous);
      this.previous = token;
    }
    this.finish(() => true);
    const { offsets, definitions, importedFrom } = this;
    return { offsets, definitions, importedFrom };
  }

  private word(word: string, offset: number): void {
    const known = this.offsets.get(word);
    if (known) known.push(offset);
    else this.offsets.set(word, [offset]);

    const last = this.unfinished.at(-1);
    // `const fn`, and the `const` of a generic parameter or a pointer, define no constant.
    if (word === "fn" && last?.keyword === "const" && last.words.length < 3 && this.previous !== ":")
      this.unfinished.pop();
    for (const { words } of this.unfinished) words.push(word);
    if (DEFINING.has(word) && !"<,*".includes(this.previous || " ") && this.unfinished.length < MAX_NESTING) {
      this.unfinished.push({ keyword: word, depth: this.groups.length, words: [] });
    }
    this.isAfterFn ||= word === "fn";
  }

  private open(delimiter: string): void {
    this.groups.push(this.groups.at(-1) || (delimiter === "{" && this.isAfterFn));
    if (delimiter === "{") this.isAfterFn = false;
  }

  private close(delimiter: string): void {
    this.groups.pop();
    const outside = this.groups.length;
    this.finish(({ keyword, depth }) => depth > outside || (keyword === "macro_rules" && depth === outside));
    if (delimiter === "}") this.isAfterFn = false;
  }

  private endStatement(): void {
    this.finish(({ depth }) => depth >= this.groups.length);
    this.isAfterFn = false;
  }

  private finish(isOver: (definition: Unfinished) => boolean): void {
    for (let last = this.unfinished.at(-1); last && isOver(last); last = this.unfinished.at(-1)) {
      this.unfinished.pop();
      const { keyword, words } = last;
      const names = keyword === "use" ? words.filter((_, index) => words[index - 1] === "as") : words.slice(0, 1);
      for (const name of names) if (name !== "_") this.definitions.push({ keyword, name, words });
    }
  }
}

/** Each word is kept by every definition around it, so text that opens them without end must not cost its square. */
const MAX_NESTING = 16;
