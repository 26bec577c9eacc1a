/** Keeps the analysis's baseline at the `HEAD` of the repositories that the user works in. */
import { existsSync, type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { GitBaseline } from "../../git/baseline";
import { commitNamed, type Repository, repositoryAround } from "../../git/commit";
import { GitError } from "../../git/plumbing";
import { diskFileSystem } from "../../project/file-system";
import { ancestors, isWithin } from "../../project/paths";
import type { Session } from "../session";

/** A commit writes several files, and moves the branch last. */
const SETTLING_MS = 100;

export class LastCommit {
  /** By the folder that has the `.git`. Undefined where git refuses it. */
  private readonly repositories = new Map<string, Repository | undefined>();
  private readonly watchers: FSWatcher[] = [];
  private mayHaveMoved = true;
  private timer: NodeJS.Timeout | undefined;

  /** `onMove` is called when `update` may have work to do. */
  constructor(
    private readonly session: Session,
    private readonly onMove: () => void,
  ) {}

  /** Not every file system tells of its changes, so a save is a reason to look too. */
  doubt(): void {
    this.mayHaveMoved = true;
  }

  /** Whether the baseline has changed. */
  update(): boolean {
    const { capabilities, settings, analysis, workspaceThread } = this.session;
    const isAllowed = settings.git && !capabilities.untrusted;
    if (isAllowed) this.findRepositories();
    if (isAllowed && !this.mayHaveMoved) return false;
    this.mayHaveMoved = !isAllowed;
    const commits = (isAllowed ? [...this.repositories.values()] : []).flatMap(
      (repository) => (repository && this.attempt(() => commitNamed(repository, "HEAD"))) ?? [],
    );
    if (isDeepStrictEqual(commits, workspaceThread.commits)) return false;
    workspaceThread.commits = commits;
    analysis.compareWith(
      commits.length > 0 ? this.attempt(() => new GitBaseline("HEAD", commits, diskFileSystem)) : undefined,
    );
    return true;
  }

  stop(): void {
    clearTimeout(this.timer);
    for (const watcher of this.watchers.splice(0)) watcher.close();
  }

  /** Trust is given to the workspace's folders, so git is not run for a file from elsewhere. */
  private findRepositories(): void {
    const roots = [...this.session.roots];
    const paths = this.session.documents.openSources().map(({ path }) => path);
    const folders = paths.filter((path) => roots.some((root) => isWithin(root, path))).map((path) => dirname(path));
    for (const folder of new Set([...roots, ...folders])) {
      const top = [...ancestors(folder)].find(
        (above) => this.repositories.has(above) || existsSync(join(above, ".git")),
      );
      if (top === undefined || this.repositories.has(top)) continue;
      const repository = this.attempt(() => repositoryAround(top, diskFileSystem.realPath));
      this.repositories.set(top, repository);
      if (repository) this.watch(repository.gitFolder);
      this.doubt();
    }
  }

  private watch(gitFolder: string): void {
    const noticed = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        this.doubt();
        this.onMove();
      }, SETTLING_MS).unref();
    };
    try {
      this.watchers.push(watch(gitFolder, { persistent: false }, noticed).on("error", () => {}));
    } catch {
      // The system is out of watchers. Saves are left to go by.
    }
  }

  private attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      this.session.connection.console.info(`New variants are not marked: ${error.message}`);
      return undefined;
    }
  }
}
