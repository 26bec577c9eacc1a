import { basename, dirname, join, relative, sep } from "node:path";
import { type Baseline, isCargoFile, isRustFile } from "../project/baseline";
import type { FileSystem, FolderEntry } from "../project/file-system";
import { isWithin } from "../project/paths";
import type { Commit } from "./commit";
import { CommitTree } from "./commit-tree";
import { GitError } from "./plumbing";

/** The disk with each of some repositories, and their submodules, turned back to a commit. */
export class GitBaseline implements Baseline {
  /** By the real path of its root, innermost first. */
  private readonly trees: (readonly [string, CommitTree])[];

  /** Throws a `GitError`. */
  constructor(
    readonly name: string,
    commits: readonly Commit[],
    private readonly disk: FileSystem,
  ) {
    // A submodule that has a commit of its own among these goes by that one.
    this.trees = commits
      .toSorted((a, b) => b.root.length - a.root.length)
      .flatMap((commit) => withSubmodules(new CommitTree(commit, disk), disk))
      .map((tree) => [disk.realPath(tree.commit.root), tree] as const)
      .sort(([a], [b]) => b.length - a.length);
  }

  read(path: string): ReturnType<FileSystem["read"]> {
    return this.ask(path, (files, name) => files.read(name));
  }

  list(folder: string): readonly FolderEntry[] | undefined {
    return this.ask(folder, (files, name) => files.list(name));
  }

  realPath(path: string): string {
    return this.disk.realPath(path);
  }

  changed(isWanted: (path: string) => boolean): readonly string[] {
    return this.trees.flatMap(([, tree]) =>
      orElse(
        () => tree.changed(isWanted).map((path) => tree.onDisk(path)),
        () => [],
      ),
    );
  }

  /** Throws a `GitError` if some old text that may be asked for cannot be had. */
  ensureComplete(): void {
    for (const [, tree] of this.trees) tree.fetch(tree.changed((path) => isRustFile(path) || isCargoFile(path)));
  }

  /** What git cannot tell counts as unchanged, so that nothing is wrongly called new. */
  private ask<T>(path: string, question: (files: Pick<FileSystem, "read" | "list">, path: string) => T): T {
    const ofDisk = (): T => question(this.disk, path);
    const real = this.resolved(path);
    const [root = "", tree] = this.trees.find(([folder]) => isWithin(folder, real)) ?? [];
    if (!tree) return ofDisk();
    const inside = relative(root, real).replaceAll(sep, "/") || ".";
    const isInAbsentSubmodule = [...tree.submodules.keys()].some((top) => `${inside}/`.startsWith(`${top}/`));
    return isInAbsentSubmodule ? ofDisk() : orElse(() => question(tree, inside), ofDisk);
  }

  /** A file that is gone has no real path, but some folder above it has. */
  private resolved(path: string): string {
    const real = this.disk.realPath(path);
    return real !== path || dirname(path) === path ? real : join(this.resolved(dirname(path)), basename(path));
  }
}

/** A submodule that does not have its old commit counts as unchanged. */
function withSubmodules(tree: CommitTree, disk: FileSystem): CommitTree[] {
  const inner = [...tree.submodules].flatMap(([path, id]) =>
    orElse(
      () => withSubmodules(new CommitTree({ root: tree.onDisk(path), id }, disk), disk),
      () => [],
    ),
  );
  return [tree, ...inner];
}

function orElse<T>(fromGit: () => T, fallback: () => T): T {
  try {
    return fromGit();
  } catch (error) {
    if (error instanceof GitError) return fallback();
    throw error;
  }
}
