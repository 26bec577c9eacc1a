/** `--since REF`: finds that commit in each repository that is checked. */
import { dirname } from "node:path";
import { GitBaseline } from "../git/baseline";
import { type Commit, commitNamed, repositoryAround } from "../git/commit";
import { diskFileSystem } from "../project/file-system";
import { ancestors } from "../project/paths";

/** Plain data, for the threads. A branch that moves during the run changes nothing. */
export interface Since {
  readonly ref: string;
  readonly commits: readonly Commit[];
}

/** Throws a `GitError` unless all that the run may ask of the commit can be had. */
export function resolveSince(ref: string, paths: readonly string[]): Since {
  const folderOf = (path: string): string =>
    [...ancestors(path)].find((folder) => diskFileSystem.list(folder) !== undefined) ?? dirname(path);
  const repositories = [...new Set(paths.map(folderOf))].map((folder) =>
    repositoryAround(folder, diskFileSystem.realPath),
  );
  const distinct = new Map(repositories.map((repository) => [repository.root, repository]));
  const since = { ref, commits: [...distinct.values()].map((repository) => commitNamed(repository, ref)) };
  baselineOf(since).ensureComplete();
  return since;
}

const baselines = new WeakMap<Since, GitBaseline>();

export function baselineOf(since: Since): GitBaseline {
  const baseline = baselines.get(since) ?? new GitBaseline(since.ref, since.commits, diskFileSystem);
  baselines.set(since, baseline);
  return baseline;
}
