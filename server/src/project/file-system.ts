import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt } from "../support/errors";
import { LIMITS } from "../support/limits";

export interface FolderEntry {
  readonly name: string;
  readonly kind: "file" | "folder";
}

/** All that the analysis asks of the outside world. Paths are absolute, and nothing throws. */
export interface FileSystem {
  /** Undefined if there is no such file. */
  read(path: string): Uint8Array | { readonly error: string; readonly isTooLarge?: true } | undefined;
  /** Undefined if it cannot be listed. A symbolic link counts as what it leads to, and a broken one is left out. */
  list(folder: string): readonly FolderEntry[] | undefined;
  /** Whether its folder's listing would have it as a file, for a file system that can tell without making one. */
  isFile?(path: string): boolean;
  /** When a file or folder was last changed; undefined if it is not there. Without it, no build's output is trusted. */
  modifiedMs?(path: string): number | undefined;
  /** The path itself if it cannot be resolved. */
  realPath(path: string): string;
}

/** Far past the limit on file size, so that such a file is not even loaded. */
const MAX_MEGABYTES = 256;

const REASONS: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
};

export const diskFileSystem: Required<FileSystem> = {
  read(path) {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) return undefined;
      // Reading a pipe or a device could block for ever.
      if (!stats.isFile()) return { error: stats.isDirectory() ? "it is a folder" : "it is not a regular file" };
      if (stats.size > MAX_MEGABYTES * 2 ** 20) return { error: `it is larger than ${MAX_MEGABYTES} MB` };
      return readFileSync(path);
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      return code === "ENOENT" || code === "ENOTDIR" ? undefined : { error: REASONS[code] ?? message };
    }
  },

  list(folder) {
    return attempt(() => readdirSync(folder, { withFileTypes: true }).flatMap((entry) => entryOf(folder, entry)));
  },

  isFile(path) {
    return attempt(() => statSync(path, { throwIfNoEntry: false })?.isFile()) ?? false;
  },

  modifiedMs(path) {
    return attempt(() => statSync(path, { throwIfNoEntry: false }))?.mtimeMs;
  },

  realPath(path) {
    return attempt(() => realpathSync(path)) ?? path;
  },
};

/** UTF-8 takes at most three bytes for a UTF-16 code unit, and three more for a byte-order mark. */
const MOST_SOURCE_BYTES = 3 * LIMITS.fileSize.value + 3;

/** The disk, except that a source file is not read if its size alone puts it past the limit on what is checked. */
export const diskForChecks: Required<FileSystem> = {
  ...diskFileSystem,
  read(path) {
    const size = path.endsWith(".rs") ? attempt(() => statSync(path, { throwIfNoEntry: false }))?.size : undefined;
    const isTooLarge = size !== undefined && size > MOST_SOURCE_BYTES && size <= MAX_MEGABYTES * 2 ** 20;
    return isTooLarge ? { error: "it is too large", isTooLarge } : diskFileSystem.read(path);
  },
};

/** The disk, but for one file that has this content whether it exists or not. */
export function diskWithFile(path: string, content: Uint8Array): FileSystem {
  const entry: FolderEntry = { name: basename(path), kind: "file" };
  return {
    ...diskFileSystem,
    read: (wanted) => (wanted === path ? content : diskFileSystem.read(wanted)),
    isFile: (wanted) => wanted === path || diskFileSystem.isFile(wanted),
    list: (folder) =>
      folder === dirname(path) ? [...(diskFileSystem.list(folder) ?? []), entry] : diskFileSystem.list(folder),
  };
}

function entryOf(folder: string, entry: Dirent): FolderEntry[] {
  const { name } = entry;
  const target = entry.isSymbolicLink() ? attempt(() => statSync(join(folder, name))) : entry;
  if (target?.isDirectory()) return [{ name, kind: "folder" }];
  return target?.isFile() ? [{ name, kind: "file" }] : [];
}
