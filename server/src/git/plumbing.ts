/**
 * Runs git so that it only reads. A repository's configuration can name programs: hooks, filters, a file monitor and
 * transports. The commands that are used start none of the first two, and the others are switched off here.
 */
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";

/** Its message is for the user, and says what to do. */
export class GitError extends Error {}

/** git sets these for its hooks, and they would tie every folder to the repository that is being committed to. */
const INHERITED_REPOSITORY = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
/** A partial clone would fetch what it lacks. Older versions of git know only the second of these. */
const OFFLINE = { GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "" };

export function git(folder: string, args: readonly string[], input = ""): Buffer {
  const { error, status, stdout, stderr } = spawnSync("git", ["-C", folder, "-c", "core.fsmonitor=", ...args], {
    input,
    // Windows looks for a program in the working folder first, where the repository could have put one.
    cwd: dirname(process.execPath),
    env: { ...process.env, ...INHERITED_REPOSITORY, ...OFFLINE, LC_ALL: "C" },
    maxBuffer: Infinity,
    windowsHide: true,
  });
  if (status === 0) return stdout;
  if (error && "code" in error && error.code === "ENOENT") {
    throw new GitError("git was not found; install it, or put it on the PATH");
  }
  const complaint = stderr?.toString().trim() || error?.message || "it was ended";
  if (complaint.includes("not a git repository")) {
    throw new GitError(`${folder} is not in a git repository; use a clone of the project, or commit it first`);
  }
  throw new GitError(`git failed in ${folder}: ${complaint.replace(/^fatal: /, "")}`);
}

/** The parts of an output that each end in `terminator`. */
export function records(output: Buffer, terminator: "\n" | "\0"): string[] {
  return output.toString().split(terminator).slice(0, -1);
}

/** The contents of objects, in order. One that the repository lacks is undefined. */
export function readObjects(folder: string, ids: readonly string[]): (Uint8Array | undefined)[] {
  const output = git(folder, ["cat-file", "--batch"], ids.map((id) => `${id}\n`).join(""));
  let at = 0;
  return ids.map(() => {
    const start = output.indexOf("\n", at) + 1;
    const size = Number(output.toString("latin1", at, start).split(" ")[2]);
    at = Number.isNaN(size) ? start : start + size + 1;
    return Number.isNaN(size) ? undefined : output.subarray(start, start + size);
  });
}
