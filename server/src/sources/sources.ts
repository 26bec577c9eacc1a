import type { Files } from "../project/files";
import type { Database } from "../query/database";
import type { AppliedEdit } from "../support/span";
import { SourceFile } from "./source-file";

/** A native tree takes some forty times the memory of its text. */
const BUFFERS_WITH_TREES = 3;

/** Every source file that has been asked for, and which of the open ones keep their native trees. */
export class Sources {
  private readonly byPath = new Map<string, SourceFile>();
  private readonly edited = new Set<SourceFile>();
  /** The one last edited comes last. */
  private readonly withTrees = new Set<SourceFile>();

  constructor(
    private readonly db: Database,
    private readonly files: Files,
    /** The files for which it is recorded who reads which part of their declarations. */
    private readonly followed?: ReadonlySet<string>,
  ) {}

  at(path: string): SourceFile {
    let file = this.byPath.get(path);
    if (!file) {
      file = new SourceFile(this.db, path, this.files, this.followed?.has(path) ?? false);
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
    for (const file of this.edited) {
      file.commit();
      this.retainTree(file);
    }
    this.edited.clear();
  }

  private retainTree(file: SourceFile): void {
    this.withTrees.delete(file);
    this.withTrees.add(file);
    for (const oldest of this.withTrees) {
      if (this.withTrees.size <= BUFFERS_WITH_TREES) break;
      this.withTrees.delete(oldest);
      oldest.releaseTree();
    }
  }
}
