import { resolve } from "node:path";
import { GitError, git, records } from "./plumbing";

/** Plain data, so that it can be sent to another thread. */
export interface Commit {
  /** The top of the work tree, spelled as the folder that led to it was. */
  readonly root: string;
  readonly id: string;
}

export interface Repository {
  readonly root: string;
  /** Where git keeps `HEAD`. */
  readonly gitFolder: string;
  readonly isShallow: boolean;
}

/** The repository that a folder is in. Throws a `GitError`. */
export function repositoryAround(folder: string, realPath: (path: string) => string): Repository {
  const questions = ["--show-toplevel", "--show-cdup", "--absolute-git-dir", "--is-shallow-repository"];
  const [top = "", up = "", gitFolder = "", isShallow] = records(git(folder, ["rev-parse", ...questions]), "\n");
  const spelled = resolve(folder, up);
  const root = realPath(spelled) === realPath(top) ? spelled : resolve(top);
  return { root, gitFolder: resolve(gitFolder), isShallow: isShallow === "true" };
}

/** Throws a `GitError`. The name goes to git as input and not as an argument, so it cannot be taken for an option. */
export function commitNamed({ root, isShallow }: Repository, ref: string): Commit {
  const answer = /[\0\r\n]/.test(ref) ? "" : git(root, ["cat-file", "--batch-check"], `${ref}^{commit}\n`).toString();
  const id = /^([0-9a-f]+) commit \d+\n$/.exec(answer)?.[1];
  if (id !== undefined) return { root, id };
  throw new GitError(
    isShallow
      ? `this shallow clone has no commit \`${ref}\`; run \`git fetch --unshallow\`, or check out with \`fetch-depth: 0\``
      : `\`${ref}\` names no commit in ${root}; give a branch, a tag or a hash, and \`git fetch\` it if it is a remote's`,
  );
}
