import { join } from "node:path";
import type { Files } from "../project/files";
import { type Database, type Input, type Memo, query } from "../query/database";
import { packageRoot } from "../support/package-root";
import type { AppliedEdit } from "../support/span";
import { type Expr, type FileSummary, type Item, type ItemKey, SyntaxFile } from "../syntax";

/** What offsets are relative to: an item of a file's summary or, without a key, the start of the file. */
export interface Anchor {
  readonly file: SourceFile;
  readonly key: ItemKey | undefined;
}

/**
 * A file's syntax as tracked inputs. The summary and the bodies are tracked apart, and only the bodies of an open buffer
 * are volatile: typing in one gives no query about declarations a reason to look again.
 */
export class SourceFile {
  /** What is derived from this file's bodies hangs on this object, so that `release` can let go of it all. */
  bodyCache: object = {};
  private buffer: SyntaxFile | undefined;
  private readonly bufferSummary: Input<FileSummary | undefined>;
  private readonly bufferVersion: Input<object>;
  /** Typing inside one body changes only that body's version. Any other edit changes the version of them all. */
  private readonly bodyVersions = new Map<ItemKey, Input<object>>();
  private readonly allBodiesVersion: Input<object>;
  private readonly onDisk: Memo<SyntaxFile | undefined>;
  private readonly outline: Memo<FileSummary | undefined>;
  private readonly headlines: Memo<string>;
  private loaded: SyntaxFile | undefined;

  constructor(
    readonly db: Database,
    readonly path: string,
    files: Files,
    onParse: (file: SourceFile, length: number) => void,
  ) {
    this.bufferSummary = db.input<FileSummary | undefined>(undefined);
    this.bufferVersion = db.input({}, { volatile: true });
    this.allBodiesVersion = db.input({}, { volatile: true });
    this.onDisk = db.memo("read", () => {
      const content = files.read(path);
      this.loaded?.release();
      this.loaded = content.kind === "text" ? new SyntaxFile(content.text) : undefined;
      return this.loaded;
    });
    this.outline = db.memo("summary", () => {
      const syntax = this.onDisk.get();
      const summary = syntax?.summary();
      if (syntax) onParse(this, syntax.text.length);
      return summary;
    });
    this.headlines = db.memo("headlines", () => this.onDisk.get()?.text.match(HEADLINES)?.join("\n") ?? "");
  }

  get isOpen(): boolean {
    return this.buffer !== undefined;
  }

  get isBuiltIn(): boolean {
    return this.path.startsWith(join(packageRoot, "server", "std"));
  }

  /** Undefined if the file cannot be read. */
  summary(): FileSummary | undefined {
    return this.bufferSummary.get() ?? this.outline.get();
  }

  /** A query that reads this runs again on every edit. */
  syntax(): SyntaxFile | undefined {
    if (!this.bufferSummary.get()) return this.onDisk.get();
    this.bufferVersion.get();
    return this.buffer;
  }

  /** As `syntax`, but the running query does not come to depend on it. It has to have been read before. */
  peek(): SyntaxFile | undefined {
    return this.buffer ?? this.loaded;
  }

  body(key: ItemKey): Expr | undefined {
    return this.syntaxAround(key)?.body(key);
  }

  /** As `SyntaxFile.passes`. */
  passes(key: ItemKey, test: (text: string) => boolean): boolean {
    return this.syntaxAround(key)?.passes(key, test) ?? false;
  }

  private syntaxAround(key: ItemKey): SyntaxFile | undefined {
    if (!this.bufferSummary.get()) return this.onDisk.get();
    const version = this.bodyVersions.get(key) ?? this.db.input({}, { volatile: true });
    this.bodyVersions.set(key, version);
    version.get();
    this.allBodiesVersion.get();
    return this.buffer;
  }

  /** False only if no impl, alias or macro that names `word` can be in this file or its modules: it need not be parsed. */
  mayDeclare(word: string): boolean {
    if (this.bufferSummary.get()) return true;
    const headlines = this.headlines.get();
    return headlines.includes(word) || headlines.includes("mod ");
  }

  open(text: string): void {
    this.buffer?.release();
    this.buffer = new SyntaxFile(text);
  }

  edit(edit: AppliedEdit): void {
    this.buffer?.edit(edit);
  }

  close(): void {
    this.buffer?.release();
    this.buffer = undefined;
    this.bufferVersion.set({});
    this.outdateAllBodies();
    this.bufferSummary.set(undefined);
    this.bodyCache = {};
  }

  /** Makes the edits so far known to the queries. A burst of edits thus costs one reparse. */
  commit(): void {
    this.bufferVersion.set({});
    this.bufferSummary.set(this.buffer?.summary());
    const edited = this.buffer?.takeEditedBodies() ?? "any";
    if (edited === "any") this.outdateAllBodies();
    else for (const key of edited) this.bodyVersions.get(key)?.set({});
  }

  private outdateAllBodies(): void {
    this.allBodiesVersion.set({});
    this.bodyVersions.clear();
  }

  releaseTree(): void {
    this.loaded?.release();
  }

  release(): void {
    if (this.buffer) return;
    this.releaseTree();
    this.bodyCache = {};
  }
}

/** Aliases, the heads of impls and macros, the modules in other files, and all that follows a macro call among the items. */
const HEADLINES =
  /^(?:pub\S* )?type [^;]*|\bimpl\b[^{]*|\bmacro_rules!\s*[\w#]+|\bmod [\w#]+;|^[\w:]+! *[({[][\s\S]*/gm;

/** Whether a constant or variant goes against the convention. In such a file, `let x = 1;` may be a comparison. */
export const hasLowerCaseConstants: (file: SourceFile) => boolean = query(
  "lower-case constants",
  (file: SourceFile) => file.summary()?.items.some(declaresInLowerCase) ?? false,
);

function declaresInLowerCase(item: Item): boolean {
  if (item.kind === "ModuleItem") return !!item.items?.some(declaresInLowerCase);
  const named = item.kind === "EnumItem" ? item.variants : item.kind === "ConstItem" ? [item] : [];
  return named.some(({ name }) => /^[a-z]/.test(name.text));
}
