import { join } from "node:path";
import { type Files, TextRead } from "../project/files";
import type { Database, Input, Memo } from "../query/database";
import { packageRoot } from "../support/package-root";
import { shortcuts } from "../support/shortcuts";
import type { AppliedEdit } from "../support/span";
import {
  type Attribute,
  type Expr,
  type FileSummary,
  hasNestedImpl,
  type ItemKey,
  isAscii,
  isWordCharacter,
  Lexer,
  mayDeclareOrExport,
  preambleEnd,
  SkimmedFile,
  SyntaxFile,
  spellsOutItsExports,
  textOnImpls,
  WordFilter,
} from "../syntax";
import { ALL_PARTS, PartRead } from "./parts";

/** What offsets are relative to: an item of a file's summary or, without a key, the start of the file. */
export interface Anchor {
  readonly file: SourceFile;
  readonly key: ItemKey | undefined;
}

const LASTING = { lasts: true };

/**
 * A file's syntax as tracked inputs. The summary and the bodies are tracked apart, and only the bodies of an open buffer
 * are volatile: typing in one gives no query about declarations a reason to look again.
 */
export class SourceFile {
  /** What is derived from this file's bodies hangs on this object, so that `release` can let go of it all. */
  bodyCache: object = {};
  private buffer: SyntaxFile | undefined;
  /** The summary that a borrowed buffer started with, and the equal one that the queries know. */
  private borrowed: { readonly parsed: FileSummary; readonly onDisk: FileSummary | undefined } | undefined;
  private readonly bufferSummary: Input<FileSummary | undefined>;
  private readonly bufferVersion: Input<object>;
  /** Typing inside one body changes only that body's version. Any other edit changes the version of them all. */
  private readonly bodyVersions = new Map<ItemKey, Input<object>>();
  private readonly allBodiesVersion: Input<object>;
  private readonly onDisk: Memo<SkimmedFile | undefined>;
  private readonly outline: Memo<FileSummary | undefined>;
  private readonly namesFiles: Memo<boolean>;
  private readonly spellsOutExports: Memo<boolean>;
  private readonly words: Memo<WordFilter | undefined>;
  private readonly wordsOnImpls: Memo<WordFilter>;
  private readonly holdsImplInBuffer: (key: ItemKey) => boolean;
  private readonly textRead: TextRead;
  private readonly partReads: Map<string, PartRead> | undefined;
  private loaded: SkimmedFile | undefined;

  constructor(
    readonly db: Database,
    readonly path: string,
    private readonly files: Files,
    isFollowed: boolean,
  ) {
    this.partReads = isFollowed ? new Map() : undefined;
    this.textRead = new TextRead(path);
    this.bufferSummary = db.input<FileSummary | undefined>(undefined);
    this.bufferVersion = db.input({}, { volatile: true });
    this.allBodiesVersion = db.input({}, { volatile: true });
    this.onDisk = db.memo(
      "read",
      () => {
        const content = files.readForDeclarations(path);
        this.loaded?.release();
        this.loaded = content.kind === "text" ? new SkimmedFile(content.text) : undefined;
        return this.loaded;
      },
      LASTING,
    );
    this.outline = db.memo("summary", () => this.onDisk.get()?.summary(), LASTING);
    this.words = db.memo("words", () => {
      const read = this.onDisk.get();
      return read && new WordFilter(read.text);
    });
    this.wordsOnImpls = db.memo("words on impls", () => new WordFilter(textOnImpls(this.onDisk.get()?.text ?? "")));
    this.holdsImplInBuffer = db.table("holds an impl", (key: ItemKey) => holdsImpl(this.syntaxAround(key), key));
    this.namesFiles = db.memo("names files", () => namesFiles(this.onDisk.get()?.text ?? ""));
    this.spellsOutExports = db.memo("spells out exports", () => spellsOutItsExports(this.onDisk.get()?.text ?? ""));
  }

  get isOpen(): boolean {
    return this.buffer !== undefined;
  }

  get isBuiltIn(): boolean {
    return this.path.startsWith(join(packageRoot, "server", "std"));
  }

  /** The mark of reading a part of the declarations; undefined unless the cache follows this file. */
  readOf(part: string): PartRead | undefined {
    if (!this.partReads) return undefined;
    const read = this.partReads.get(part) ?? new PartRead(this.path, part);
    this.partReads.set(part, read);
    return read;
  }

  notePartRead(part: string): void {
    const read = this.readOf(part);
    if (read) this.db.mark(read);
  }

  get isFollowed(): boolean {
    return this.partReads !== undefined;
  }

  /** The text, for a search of every file. What the search finds has to be among `Analysis.declarationsOf`. */
  textForSearch(): string | undefined {
    return this.bufferSummary.get() ? this.syntax()?.text : this.onDisk.get()?.text;
  }

  /** Whether it was left unread because of its size. */
  isTooLarge(): boolean {
    return !this.summaryForDefinitions() && this.files.readForDeclarations(this.path).kind === "too large";
  }

  /** Undefined if the file cannot be read. */
  summary(): FileSummary | undefined {
    this.notePartRead(ALL_PARTS);
    return this.summaryForDefinitions();
  }

  /** As `summary`, for a caller that reads no part, or makes definitions, which note the parts that are read of them. */
  summaryForDefinitions(): FileSummary | undefined {
    return this.bufferSummary.get() ?? this.outline.get();
  }

  /** The attributes at the top of the file. */
  innerAttributes(): readonly Attribute[] | undefined {
    return this.bufferSummary.get()?.attributes ?? this.onDisk.get()?.innerAttributes();
  }

  /** Whether it has a summary, which is not made to find that out. */
  isReadable(): boolean {
    return this.bufferSummary.get() !== undefined || this.onDisk.get() !== undefined;
  }

  /** A query that reads this runs again on every edit. */
  syntax(): SyntaxFile | undefined {
    if (!this.bufferSummary.get()) return this.diskText(this.textRead)?.whole();
    this.bufferVersion.get();
    return this.buffer;
  }

  /** As `syntax`, but the running query does not come to depend on it. It has to have been read before. */
  peek(): SyntaxFile | SkimmedFile | undefined {
    if (!this.buffer) this.db.mark(this.textRead);
    return this.buffer ?? this.loaded;
  }

  body(key: ItemKey): Expr | undefined {
    return this.syntaxAround(key)?.body(key);
  }

  bodyText(key: ItemKey): string | undefined {
    const syntax = this.syntaxAround(key);
    return (syntax instanceof SkimmedFile ? syntax.whole() : syntax)?.bodyText(key);
  }

  private diskText(read: TextRead): SkimmedFile | undefined {
    this.db.mark(read);
    return this.onDisk.get();
  }

  private syntaxAround(key: ItemKey): SyntaxFile | SkimmedFile | undefined {
    if (!this.bufferSummary.get()) return this.diskText(new TextRead(this.path, key));
    const version = this.bodyVersions.get(key) ?? this.db.input({}, { volatile: true });
    this.bodyVersions.set(key, version);
    version.get();
    this.allBodiesVersion.get();
    return this.buffer;
  }

  /** False only if the word is not in this file, so that it need not be parsed to find it. */
  mayMention(word: string): boolean {
    this.db.mark(this.textRead);
    return this.outlineMayMention(word);
  }

  /** As `mayMention`, for a search for something that counts as the file's outline, so that no other edit concerns it. */
  outlineMayMention(word: string): boolean {
    return !shortcuts.enabled || this.bufferSummary.get() !== undefined || this.words.get()?.mayHave(word) === true;
  }

  /** False only if the word is in no impl's head, alias, renaming import or macro of this file, so that it need not be parsed. */
  mayBearOnImplsOf(word: string): boolean {
    if (!shortcuts.enabled || this.bufferSummary.get() !== undefined) return true;
    return this.outlineMayMention(word) && this.wordsOnImpls.get().mayHave(word);
  }

  /**
   * False only if no module outside this one can get the name from it, so that it need not be parsed to find that. In code
   * that may not compile, any mention could be a declaration that is half typed.
   */
  mayExport(name: string, compiles: () => boolean): boolean {
    if (!shortcuts.enabled || this.bufferSummary.get() !== undefined) return true;
    const mayBeDeclared = (): boolean =>
      !isAscii(name) || !compiles() || mayDeclareOrExport(this.onDisk.get()?.text ?? name, name);
    return (this.words.get()?.mayHave(name) !== false && mayBeDeclared()) || !this.spellsOutExports.get();
  }

  /** Its words, if other modules can get no name from it but those. Undefined for a buffer. */
  wordsOfExports(): WordFilter | undefined {
    return this.bufferSummary.get() === undefined && this.spellsOutExports.get() ? this.words.get() : undefined;
  }

  /** False only if no body in the item has an impl. `hasMembers` says that the item is itself an impl or a trait. */
  mayHoldImpl(key: ItemKey, hasMembers: boolean): boolean {
    if (!this.bufferSummary.get()) return holdsImpl(this.onDisk.get(), key);
    // An edit in a buffer outdates the body that it is in, and not the impl around that.
    return hasMembers || this.holdsImplInBuffer(key);
  }

  /** False only if it has no `mod` without a body, and includes no file. */
  mayNameFiles(): boolean {
    return !shortcuts.enabled || this.bufferSummary.get() !== undefined || this.namesFiles.get();
  }

  open(text: string): void {
    this.buffer?.release();
    this.buffer = new SyntaxFile(text);
  }

  /**
   * Opens the text on the disk for edits that will be taken back before `close`. Its parse is used again, and as long as
   * the declarations are as they were, so is all that rests on them.
   */
  borrow(): void {
    const onDisk = this.outline.get();
    this.buffer = this.onDisk.get()?.lend();
    this.borrowed = this.buffer && { parsed: this.buffer.summary(), onDisk };
  }

  edit(edit: AppliedEdit): void {
    this.buffer?.edit(edit);
  }

  close(): void {
    if (this.buffer && this.borrowed) this.loaded?.takeBack(this.buffer);
    else this.buffer?.release();
    this.buffer = this.borrowed = undefined;
    this.bufferVersion.set({});
    this.outdateAllBodies();
    this.bufferSummary.set(undefined);
    this.bodyCache = {};
  }

  /** Makes the edits so far known to the queries. A burst of edits thus costs one reparse. */
  commit(): void {
    this.bufferVersion.set({});
    const summary = this.buffer?.summary();
    this.bufferSummary.set(summary && summary === this.borrowed?.parsed ? this.borrowed.onDisk : summary);
    const edited = this.buffer?.takeEditedBodies() ?? "any";
    if (edited === "any") this.outdateAllBodies();
    else for (const key of edited) this.bodyVersions.get(key)?.set({});
  }

  private outdateAllBodies(): void {
    this.allBodiesVersion.set({});
    this.bodyVersions.clear();
  }

  /** Frees the tree of an open buffer, which its next edit outside a body has to make again. */
  releaseTree(): void {
    this.buffer?.releaseTree();
  }

  release({ keepsBodies = false } = {}): void {
    if (this.buffer) return;
    this.loaded?.release();
    if (!keepsBodies) this.bodyCache = {};
  }
}

function holdsImpl(syntax: SyntaxFile | SkimmedFile | undefined, key: ItemKey): boolean {
  const span = syntax?.spanOf(key);
  return !!syntax && !!span && hasNestedImpl(syntax.text.slice(span.start, span.end));
}

function namesFiles(text: string): boolean {
  if (text.includes('.rs"')) return true;
  // The tokens are read only as far as the last place that may be such a `mod`, since most files have none.
  let last = -1;
  for (let at = text.indexOf("mod"); at >= 0; at = text.indexOf("mod", at + 1)) {
    const lexer = new Lexer(text, at);
    if (!isWordCharacter(text.charCodeAt(at - 1)) && lexer.next() && startsModuleWithoutBody(lexer)) last = at;
  }
  for (const lexer = new Lexer(text, preambleEnd(text)); lexer.next() && lexer.start <= last; ) {
    if (startsModuleWithoutBody(lexer)) return true;
  }
  return false;
}

function startsModuleWithoutBody(lexer: Lexer): boolean {
  return lexer.is("mod") && !(lexer.next() && lexer.kind === "word" && lexer.next() && lexer.is("{"));
}
