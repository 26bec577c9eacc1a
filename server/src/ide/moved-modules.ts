/**
 * An editor keeps the tab of a deleted file. After `shape.rs` has become `shape/mod.rs`, that buffer must not go on
 * standing for the module. Any other buffer without a file does stand for its module, since it may be one that was
 * never saved.
 */
import { basename, dirname, isAbsolute, join } from "node:path";
import type { FileSystem } from "../project/file-system";

/** The other place where the same module may be written. */
export function otherModuleFile(path: string): string {
  return basename(path) === "mod.rs" ? `${dirname(path)}.rs` : join(dirname(path), basename(path, ".rs"), "mod.rs");
}

export function hasMoved(path: string, fs: FileSystem): boolean {
  const isOnDisk = (file: string): boolean => fs.isFile?.(file) ?? fs.read(file) !== undefined;
  return isAbsolute(path) && path.endsWith(".rs") && !isOnDisk(path) && isOnDisk(otherModuleFile(path));
}
