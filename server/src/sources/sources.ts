import type { Files } from "../project/files";
import type { Database } from "../query/database";
import type { AppliedEdit } from "../support/span";
import { SourceFile } from "./source-file";

/** A native tree takes some forty times the memory of its text. */
const RETAINED_CHARACTERS = 3_000_000;

/** Every source file that has been asked for, and which of them keep their native trees. */
export class Sources {
  /** Whether files that are parsed for their declarations are likely to be checked too, so that their trees are worth keeping. */
  retainTrees = false;
  private readonly byPath = new Map<string, SourceFile>();
  private readonly edited = new Set<SourceFile>();
  /** The length of each file that has a tree, oldest first. */
  private readonly retained = new Map<SourceFile, number>();
  private retainedLength = 0;

  constructor(
    private readonly db: Database,
    private readonly files: Files,
  ) {}

  at(path: string): SourceFile {
    let file = this.byPath.get(path);
    if (!file) {
      file = new SourceFile(this.db, path, this.files, (parsed, length) => this.retain(parsed, length));
      this.byPath.set(path, file);
    }
    return file;
  }

  open(path: string, text: string): void {
    this.at(path).open(text);
    this.edited.add(this.at(path));
  }

  edit(path: string, edit: AppliedEdit): void {
    this.at(path).edit(edit);
    this.edited.add(this.at(path));
  }

  /** To be called between edits and the next query. */
  commit(): void {
    for (const file of this.edited) file.commit();
    this.edited.clear();
  }

  release(path: string): void {
    this.forget(this.at(path));
    this.at(path).release();
  }

  private retain(file: SourceFile, length: number): void {
    this.forget(file);
    this.retained.set(file, length);
    this.retainedLength += length;
    for (const oldest of this.retained.keys()) {
      if (this.retainTrees && (oldest === file || this.retainedLength <= RETAINED_CHARACTERS)) break;
      this.forget(oldest);
      oldest.releaseTree();
    }
  }

  private forget(file: SourceFile): void {
    this.retainedLength -= this.retained.get(file) ?? 0;
    this.retained.delete(file);
  }
}
