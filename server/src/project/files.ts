import { basename, dirname, relative, sep } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Database, type Input, Mark } from "../query/database";
import { decode, startsWithMark } from "./encoding";
import type { FileSystem, FolderEntry } from "./file-system";
import { ancestors, isWithin } from "./paths";

export type FileContent =
  | { readonly kind: "text"; readonly text: string; readonly hasMark?: boolean }
  | { readonly kind: "missing" }
  /** A source file that is past the limit on size, and so was not read. */
  | { readonly kind: "too large" }
  | { readonly kind: "unreadable"; readonly message: string };

const MISSING: FileContent = { kind: "missing" };

/** What bears this mark may rest on any of a source file's text, and not on its declarations alone. */
export class TextRead extends Mark {
  /** @param body The key of an item, if no more was read than its body. */
  constructor(
    readonly path: string,
    readonly body?: string,
  ) {
    super();
  }
}

/** The disk as inputs of the query database: each file and folder is read once, and again only when told to. */
export class Files {
  private readonly existence = new Map<string, Input<boolean>>();
  private readonly contents = new Map<string, Input<FileContent>>();
  private readonly listings = new Map<string, Input<readonly FolderEntry[]>>();
  private readonly times = new Map<string, Input<number | undefined>>();
  private readonly overlays = new Map<string, string>();

  constructor(
    private readonly db: Database,
    private readonly fs: FileSystem,
  ) {}

  readonly exists = (path: string): boolean => this.tracked(this.existence, path, () => this.loadExistence(path));

  /** The same object until the content changes. Text has no byte-order mark. */
  read(path: string): FileContent {
    if (path.endsWith(".rs")) this.db.mark(new TextRead(path));
    return this.readForDeclarations(path);
  }

  /** As `read`, for one who hands on nothing of the text but its declarations. */
  readForDeclarations(path: string): FileContent {
    return this.tracked(this.contents, path, () => this.loadContent(path));
  }

  /** Sorted by name. A folder that does not exist is empty. */
  list(folder: string): readonly FolderEntry[] {
    return this.tracked(this.listings, folder, () => this.loadListing(folder));
  }

  /** Undefined if there is no such file or folder. Unsaved text does not count. */
  modifiedMs(path: string): number | undefined {
    return this.tracked(this.times, path, () => this.fs.modifiedMs?.(path));
  }

  realPath(path: string): string {
    return this.fs.realPath(path);
  }

  /** Unsaved text that wins over the disk, and makes the file exist. Undefined takes it away. */
  setOverlay(path: string, text: string | undefined): void {
    const existed = this.overlays.has(path);
    if (text === undefined) this.overlays.delete(path);
    else this.overlays.set(path, text.replace(/^\ufeff/, ""));
    update(this.contents.get(path), () => this.loadContent(path));
    update(this.existence.get(path), () => this.loadExistence(path));
    if (existed !== this.overlays.has(path)) this.relist(ancestors(path));
  }

  /** A file or a folder was created, changed or deleted on disk. */
  changed(path: string): void {
    for (const [file, input] of this.contents) if (isWithin(path, file)) update(input, () => this.loadContent(file));
    for (const [file, input] of this.existence) if (isWithin(path, file)) update(input, () => this.loadExistence(file));
    for (const [file, input] of this.times) {
      if (isWithin(path, file) || isWithin(file, path)) update(input, () => this.fs.modifiedMs?.(file));
    }
    this.relist([...this.listings.keys()].filter((folder) => isWithin(path, folder) || isWithin(folder, path)));
  }

  private relist(folders: Iterable<string>): void {
    for (const folder of folders) update(this.listings.get(folder), () => this.loadListing(folder));
  }

  private tracked<T>(inputs: Map<string, Input<T>>, path: string, load: () => T): T {
    let input = inputs.get(path);
    if (!input) {
      input = this.db.input(load());
      inputs.set(path, input);
    }
    return input.get();
  }

  private loadContent(path: string): FileContent {
    const stored = this.overlays.get(path) ?? this.fs.read(path);
    if (stored === undefined) return MISSING;
    if (typeof stored === "object" && "error" in stored && stored.isTooLarge) return { kind: "too large" };
    const text = typeof stored === "string" || "error" in stored ? stored : decode(stored);
    const hasMark = stored instanceof Uint8Array && startsWithMark(stored);
    if (typeof text === "string") return hasMark ? { kind: "text", text, hasMark } : { kind: "text", text };
    return { kind: "unreadable", message: `cannot read this file: ${text.error}` };
  }

  private loadExistence(path: string): boolean {
    const isListed = (): boolean =>
      (this.fs.list(dirname(path)) ?? []).some(({ name, kind }) => name === basename(path) && kind === "file");
    return this.overlays.has(path) || (this.fs.isFile?.(path) ?? isListed());
  }

  private loadListing(folder: string): readonly FolderEntry[] {
    const entries = new Map(this.fs.list(folder)?.map((entry) => [entry.name, entry]));
    for (const path of this.overlays.keys()) {
      if (path === folder || !isWithin(folder, path)) continue;
      const [name = "", ...below] = relative(folder, path).split(sep);
      entries.set(name, { name, kind: below.length ? "folder" : "file" });
    }
    return [...entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}

/** What was never read stays unread, and an equal value disturbs nothing. */
function update<T>(input: Input<T> | undefined, load: () => T): void {
  if (!input) return;
  const value = load();
  if (!isDeepStrictEqual(input.get(), value)) input.set(value);
}
