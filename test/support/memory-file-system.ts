import { join, relative, sep } from "node:path";
import { diskFileSystem, type FileSystem, type FolderEntry } from "../../server/src/project/file-system";
import { isWithin } from "../../server/src/project/paths";
import { packageRoot } from "../../server/src/support/package-root";

const STANDARD_LIBRARY = join(packageRoot, "server", "std");

/** Files by absolute path. The built-in standard library still comes from the disk. */
export class MemoryFileSystem implements FileSystem {
  /** Every path that was read, in order, so that tests can see how lazy an analysis is. */
  readonly reads: string[] = [];
  private readonly files: Map<string, string | Uint8Array>;

  constructor(files: Record<string, string | Uint8Array> = {}) {
    this.files = new Map(Object.entries(files));
  }

  write(path: string, content: string | Uint8Array) {
    this.files.set(path, content);
  }

  /** Deletes a file, or a folder with all that it holds. */
  delete(path: string) {
    for (const file of this.files.keys()) if (isWithin(path, file)) this.files.delete(file);
  }

  read(path: string) {
    this.reads.push(path);
    if (isWithin(STANDARD_LIBRARY, path)) return diskFileSystem.read(path);
    const content = this.files.get(path);
    return typeof content === "string" ? Buffer.from(content) : content;
  }

  list(folder: string) {
    if (isWithin(STANDARD_LIBRARY, folder)) return diskFileSystem.list(folder);
    const entries = new Map<string, FolderEntry>();
    for (const path of this.files.keys()) {
      if (path === folder || !isWithin(folder, path)) continue;
      const [name, ...below] = relative(folder, path).split(sep);
      entries.set(name, { name, kind: below.length ? "folder" : "file" });
    }
    return entries.size ? [...entries.values()] : undefined;
  }

  realPath(path: string) {
    return path;
  }
}
