/** What git's index knows of the work tree. Asking git to compare them would run the repository's filters. */
import { statSync } from "node:fs";
import { join, posix } from "node:path";
import { attempt } from "../support/errors";
import { git } from "./plumbing";

/** The lines of `--debug` are not promised. An entry without them vouches for nothing. */
const ENTRY = /(\S) \d+ ([0-9a-f]+) \d\t([^\0]*)\0(?: +ctime: (\S+)\n +mtime: (\S+)\n.*\n.*\n +size: (\d+))?/g;
const SKIP_WORKTREE = "S";

export class GitIndex {
  /** By path: the blob that the file gave when git last read it, and the file's times and size then. */
  private readonly stamps = new Map<string, string>();
  /** The files that a sparse checkout leaves out, and all the folders above them. */
  private readonly sparse = new Set<string>();

  /** Throws a `GitError`. */
  constructor(private readonly root: string) {
    const listing = git(root, ["ls-files", "-z", "-t", "--stage", "--debug"]).toString();
    for (const [, tag, id, path = "", changed, modified, size] of listing.matchAll(ENTRY)) {
      this.stamps.set(path, [id, changed, modified, size].join());
      if (tag === SKIP_WORKTREE) for (let each = path; each !== "."; each = posix.dirname(each)) this.sparse.add(each);
    }
  }

  /** Whether the file on the disk is stored as that blob, whatever a filter makes of it on the way. */
  vouchesFor(path: string, id: string): boolean {
    const stats = attempt(() => statSync(join(this.root, path), { bigint: true }));
    const time = (ns: bigint): string => `${ns / 1_000_000_000n}:${ns % 1_000_000_000n}`;
    return !!stats && this.stamps.get(path) === [id, time(stats.ctimeNs), time(stats.mtimeNs), stats.size].join();
  }

  /** Whether a file or folder that is not on the disk is, or holds, something that a sparse checkout leaves out. */
  leavesOut(path: string): boolean {
    return this.sparse.has(path);
  }
}
