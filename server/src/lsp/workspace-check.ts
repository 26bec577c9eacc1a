import { dirname } from "node:path";
import type { WorkDoneProgressServerReporter } from "vscode-languageserver";
import { type Discovery, discover } from "../project/discovery";
import type { Publisher } from "./publisher";
import type { Session } from "./session";

/** One pass over the workspace's closed files. Any step of it may be dropped and begun again. */
export class WorkspaceCheck {
  private finder: Generator<Discovery, void> | undefined;
  private readonly paths: string[] = [];
  private done = 0;
  private shownPercent = 0;
  private progress: WorkDoneProgressServerReporter | undefined;
  private isOver = false;

  constructor(
    session: Session,
    private readonly publisher: Publisher,
    private readonly near: string | undefined,
  ) {
    this.finder = discover([...session.roots]);
    // A client that refuses the progress bar still gets the findings.
    session.connection.window.createWorkDoneProgress().then(
      (progress) => this.show(progress),
      () => {},
    );
  }

  /** Finds the files, or else checks one. Gives true when nothing is left to do. */
  *advance(check: (path: string) => Generator<void, void>): Generator<void, boolean> {
    yield* this.findFiles();
    const path = this.paths[this.done];
    if (this.isOver || path === undefined) {
      this.end();
      return true;
    }
    yield* check(path);
    const percent = Math.floor((100 * ++this.done) / this.paths.length);
    if (percent > this.shownPercent) this.progress?.report(percent, `${this.done} of ${this.paths.length} files`);
    this.shownPercent = percent;
    return false;
  }

  includes(path: string): boolean {
    return this.paths.includes(path);
  }

  end(): void {
    this.isOver = true;
    this.progress?.done();
    this.progress = undefined;
  }

  private show(progress: WorkDoneProgressServerReporter): void {
    this.progress = progress;
    progress.begin("Checking matches", this.shownPercent, undefined, true);
    progress.token.onCancellationRequested(() => this.end());
    if (this.isOver) this.end();
  }

  private *findFiles(): Generator<void, void> {
    while (this.finder && !this.isOver) {
      const { value: found } = this.finder.next();
      if (found?.kind === "file") this.paths.push(found.path);
      if (found?.kind === "unreadable") this.publisher.logOnce(`${found.path}: ${found.message}`);
      if (!found) this.settleFiles();
      yield;
    }
  }

  private settleFiles(): void {
    this.finder = undefined;
    const present = new Set(this.paths);
    for (const path of this.publisher.closedPaths()) if (!present.has(path)) this.publisher.forget(path);
    const folder = this.near && dirname(this.near);
    if (folder) this.paths.sort((a, b) => Number(b.startsWith(folder)) - Number(a.startsWith(folder)));
  }
}
