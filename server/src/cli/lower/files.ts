/** Writing the files that lowering makes. */
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { attempt, reasonOf } from "../../support/errors";
import { shownPath } from "../places";
import { EXIT } from "../report";
import { complain } from "../terminal";

export const TEMPORARY_SUFFIX = ".nevermiss-tmp";

/** A build that is running meanwhile sees the old file or the new one. A link at `path` is replaced, not followed. */
export function replaceFile(path: string, write: (temporary: string) => void): void {
  const temporary = `${path}.${process.pid}${TEMPORARY_SUFFIX}`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    write(temporary);
    renameSync(temporary, path);
  } finally {
    attempt(() => rmSync(temporary, { force: true }));
  }
}

/** Cargo tags only a folder that it makes itself, and without the tag `cargo clean` and backups take no hint. */
export function makeCacheFolder(folder: string): void {
  if (existsSync(folder)) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "CACHEDIR.TAG"), "Signature: 8a477f597d28d172789f06886806bc55\n");
}

/** Removes a folder that has nothing left but its tag. */
export function removeEmptyCache(folder: string): void {
  if (attempt(() => readdirSync(folder))?.join() !== "CACHEDIR.TAG") return;
  rmSync(join(folder, "CACHEDIR.TAG"));
  attempt(() => rmdirSync(folder));
}

export async function withScratchFolder<T>(work: (folder: string) => Promise<T> | T): Promise<T> {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), "nevermiss-")));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Gives the exit status of `work`. An error of the file system becomes a message, since it is no fault of ours. */
export async function reportingFileErrors(work: () => Promise<number>): Promise<number> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    const path = "path" in error ? String(error.path).replace(new RegExp(`\\.\\d+${TEMPORARY_SUFFIX}$`), "") : "";
    complain(`${path ? `\`${shownPath(path)}\`` : "a file"} cannot be read or written: ${reasonOf(error)}`);
    return EXIT.trouble;
  }
}
