/** The files of one commit, by their paths from its root. Nothing is checked out. */
import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import type { FileSystem, FolderEntry } from "../project/file-system";
import type { Commit } from "./commit";
import { GitIndex } from "./git-index";
import { GitError, git, readObjects, records } from "./plumbing";

const SUBMODULE = "160000";
const LINK = "120000";
const LFS_POINTER = "version https://git-lfs";

export class CommitTree {
  /** The commit of each submodule, by its path. */
  readonly submodules = new Map<string, string>();
  private readonly blobs = new Map<string, string>();
  private readonly links = new Set<string>();
  private readonly folders = new Map<string, FolderEntry[]>([[".", []]]);
  private readonly fetched = new Map<string, Uint8Array | undefined>();
  private ignored: ReadonlySet<string> | undefined;
  private loadedIndex: GitIndex | undefined;

  /** Throws a `GitError`. */
  constructor(
    readonly commit: Commit,
    private readonly disk: FileSystem,
  ) {
    for (const record of records(git(commit.root, ["ls-tree", "-r", "-z", "--full-tree", commit.id]), "\0")) {
      const tab = record.indexOf("\t");
      const [mode, , id = ""] = record.slice(0, tab).split(" ");
      const path = record.slice(tab + 1);
      if (mode === LINK) this.links.add(path);
      else (mode === SUBMODULE ? this.submodules : this.blobs).set(path, id);
      this.enter(path, mode === LINK ? undefined : mode === SUBMODULE ? "folder" : "file");
    }
  }

  /** Throws a `GitError`. */
  read(path: string): ReturnType<FileSystem["read"]> {
    const id = this.blobs.get(path);
    if (id === undefined) return this.isAsOnDisk(path) ? this.disk.read(this.onDisk(path)) : undefined;
    return this.unchanged(path) ?? (this.isLeftOut(path) ? undefined : this.fetch([path])[0]);
  }

  /** Throws a `GitError`. */
  list(folder: string): readonly FolderEntry[] | undefined {
    const present = this.disk.list(this.onDisk(folder)) ?? [];
    const presentNames = new Set(present.map(({ name }) => name));
    const committed = this.folders
      .get(folder)
      ?.filter(({ name }) => presentNames.has(name) || !this.isLeftOut(posix.join(folder, name)));
    const names = new Set(committed?.map(({ name }) => name));
    const others = present.filter(({ name }) => !names.has(name) && this.isAsOnDisk(posix.join(folder, name)));
    return committed || others.length > 0 ? [...(committed ?? []), ...others] : undefined;
  }

  /** The files that differ on the disk or are gone. `git diff` would tell too, but it runs filters. Throws a `GitError`. */
  changed(isWanted: (path: string) => boolean): string[] {
    return [...this.blobs.keys()].filter((path) => isWanted(path) && !this.unchanged(path) && !this.isLeftOut(path));
  }

  /** Reads many files in one run of git, and keeps them. Throws a `GitError`. */
  fetch(paths: readonly string[]): Uint8Array[] {
    const { root, id } = this.commit;
    const wanted = paths.filter((path) => !this.fetched.has(path));
    const ids = wanted.map((path) => this.blobs.get(path) ?? "");
    const contents = ids.length > 0 ? attemptToRead(root, ids) : [];
    for (const [index, path] of wanted.entries()) this.fetched.set(path, contents[index]);
    return paths.map((path) => {
      const content = this.fetched.get(path);
      if (content && !this.isUnreadable(path, content)) return content;
      throw new GitError(
        content
          ? `${this.onDisk(path)} has changed, and git keeps its old text behind a filter, which nevermiss does not run`
          : `the clone in ${root} lacks the old text of some files; fetch that with \`git diff --stat ${id}\`, or clone without \`--filter\``,
      );
    });
  }

  onDisk(path: string): string {
    return join(this.commit.root, path);
  }

  private get index(): GitIndex {
    this.loadedIndex ??= new GitIndex(this.commit.root);
    return this.loadedIndex;
  }

  /** What a sparse checkout leaves out is taken to have been absent then, as it is now. */
  private isLeftOut(path: string): boolean {
    for (let absent = path; absent !== "." && !existsSync(this.onDisk(absent)); absent = posix.dirname(absent)) {
      if (this.index.leavesOut(absent)) return true;
    }
    return false;
  }

  /** A filter may store a file encrypted, or store only a pointer to it. */
  private isUnreadable(path: string, blob: Uint8Array): boolean {
    const isText = isUtf8(blob) && !blob.includes(0) && !Buffer.from(blob).toString().startsWith(LFS_POINTER);
    if (isText) return false;
    const [, , filter] = records(git(this.commit.root, ["check-attr", "-z", "--stdin", "filter"], `${path}\0`), "\0");
    return filter !== "unspecified" && filter !== "unset";
  }

  private enter(path: string, kind: FolderEntry["kind"] | undefined): void {
    const folder = posix.dirname(path);
    if (!this.folders.has(folder)) {
      this.folders.set(folder, []);
      this.enter(folder, "folder");
    }
    if (kind) this.folders.get(folder)?.push({ name: posix.basename(path), kind });
  }

  /** The file on the disk, if that is the committed one. It may be checked out with other line ends, or through a filter. */
  private unchanged(path: string): Uint8Array | undefined {
    const id = this.blobs.get(path) ?? "";
    const content = this.disk.read(this.onDisk(path));
    if (!(content instanceof Uint8Array)) return undefined;
    const withLineFeeds = (): Uint8Array =>
      Buffer.from(Buffer.from(content).toString("latin1").replaceAll("\r\n", "\n"), "latin1");
    return hasId(content, id) || hasId(withLineFeeds(), id) || this.index.vouchesFor(path, id) ? content : undefined;
  }

  /** What git ignores has no history, and a link is taken to have led where it does now. */
  private isAsOnDisk(path: string): boolean {
    if (this.links.has(path)) return true;
    const options = ["-z", "--others", "--ignored", "--exclude-standard", "--directory"];
    this.ignored ??= new Set(records(git(this.commit.root, ["ls-files", ...options]), "\0"));
    for (let folder = path; folder !== "."; folder = posix.dirname(folder)) {
      if (this.ignored.has(`${folder}/`)) return true;
    }
    return this.ignored.has(path);
  }
}

/** In a partial clone, git may give up where it would have had to fetch. */
function attemptToRead(root: string, ids: readonly string[]): (Uint8Array | undefined)[] {
  try {
    return readObjects(root, ids);
  } catch {
    return [];
  }
}

const SHA1_DIGITS = 40;

function hasId(content: Uint8Array, id: string): boolean {
  const hash = createHash(id.length === SHA1_DIGITS ? "sha1" : "sha256");
  return hash.update(`blob ${content.length}\0`).update(content).digest("hex") === id;
}
