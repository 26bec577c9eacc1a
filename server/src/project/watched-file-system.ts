/**
 * Tells which of the paths that were asked for have changed since, missing ones included.
 *
 * It polls, since what an analysis reads lies anywhere and may not exist yet, and since the system's watchers differ by
 * platform, run out, and keep a folder from being deleted on Windows.
 */
import { statSync } from "node:fs";
import type { FileSystem } from "./file-system";

/** Cargo never changes a file that it has unpacked, and there are thousands. */
const FETCHED = /[\\/](registry[\\/]src|git[\\/]checkouts)[\\/]/;

/** By path, what a file or folder was like when it was looked at. */
export type Stamps = ReadonlyMap<string, string>;

export class WatchedFileSystem implements FileSystem {
  private readonly stamps = new Map<string, string>();

  constructor(private readonly inner: Required<FileSystem>) {}

  read(path: string): ReturnType<FileSystem["read"]> {
    this.watch(path);
    const content = this.inner.read(path);
    if (content instanceof Uint8Array && content.length > 0 && FETCHED.test(path)) this.stamps.delete(path);
    return content;
  }

  list(folder: string): ReturnType<FileSystem["list"]> {
    this.watch(folder);
    return this.inner.list(folder);
  }

  isFile(path: string): boolean {
    this.watch(path);
    return this.inner.isFile(path);
  }

  modifiedMs(path: string): number | undefined {
    this.watch(path);
    return this.inner.modifiedMs(path);
  }

  realPath(path: string): string {
    return this.inner.realPath(path);
  }

  /** The stamp is taken before the path is read, so that no change can fall between the two. */
  watch(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, currentStamp(path));
  }

  /** What the path was like when it was last looked at. */
  stampOf(path: string): string | undefined {
    return this.stamps.get(path);
  }

  /** For another to `adopt`, which then does the watching. */
  takeStamps(): Stamps {
    const taken = new Map(this.stamps);
    this.stamps.clear();
    return taken;
  }

  adopt(stamps: Stamps): void {
    // Where the two have seen a path differently, one of them has missed a change.
    for (const [path, stamp] of stamps) this.stamps.set(path, (this.stamps.get(path) ?? stamp) === stamp ? stamp : "");
  }

  /** Each change is told once. */
  changes(isWanted: (path: string) => boolean = () => true): string[] {
    const changed: string[] = [];
    for (const [path, stamp] of this.stamps) {
      const current = isWanted(path) ? currentStamp(path) : stamp;
      if (current === stamp) continue;
      this.stamps.set(path, current);
      changed.push(path);
    }
    return changed;
  }
}

function currentStamp(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "missing";
  } catch {
    return "unreadable";
  }
}
