/** Real git repositories in temporary folders. */
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { folderWith } from "./command";

/** The user's own configuration may sign commits or convert line ends. */
const ENV = { ...process.env, GIT_CONFIG_GLOBAL: join(__dirname, "no-such-file"), GIT_CONFIG_NOSYSTEM: "1" };
const AUTHOR = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];

export const gitIn = (root: string, ...args: string[]) =>
  execFileSync("git", [...AUTHOR, ...args], { cwd: root, env: ENV, encoding: "utf8", stdio: "pipe" }).trim();

export function commitAll(root: string) {
  gitIn(root, "add", "--all");
  gitIn(root, "commit", "--quiet", "--allow-empty", "--message", "A commit");
}

/** Undefined deletes a file. */
export function writeFiles(root: string, files: Record<string, string | undefined>) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name);
    mkdirSync(dirname(path), { recursive: true });
    if (content === undefined) rmSync(path);
    else writeFileSync(path, content);
  }
}

/** A repository with one commit of `committed`, and `changes` on the disk. */
export function repositoryWith(committed, changes = {}, root = folderWith()) {
  writeFiles(root, committed);
  gitIn(root, "init", "--quiet", "--template=", "--initial-branch=main");
  commitAll(root);
  writeFiles(root, changes);
  return root;
}
