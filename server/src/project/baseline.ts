import type { FileSystem } from "./file-system";

/**
 * The disk as it was at an earlier commit. What is not under version control, such as the registry's sources, is as it
 * is now. The adapters supply it, since the analysis runs no program.
 */
export interface Baseline extends FileSystem {
  /** The commit, as the user knows it: `HEAD`, `origin/main`. */
  readonly name: string;
  /** Those of its files that differ on the disk now, or are gone. */
  changed(isWanted: (path: string) => boolean): readonly string[];
}

export const isRustFile = (path: string): boolean => path.endsWith(".rs");

/** A manifest, a lock file or Cargo's configuration. */
export const isCargoFile = (path: string): boolean => /\.(toml|lock)$/.test(path);
