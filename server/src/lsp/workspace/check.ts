import { dirname } from "node:path";
import type { WorkDoneProgressServerReporter } from "vscode-languageserver";
import { stackOf } from "../../support/errors";
import type { Publisher } from "../publisher";
import type { Session } from "../session";

/** Waits until the user's own work is done. What it gives tells later whether nothing has changed since. */
export type Lull = () => Promise<() => boolean>;

/** One pass over the workspace's closed files. */
export class WorkspaceCheck {
  private paths: readonly string[] = [];
  private shownPercent = 0;
  private progress: WorkDoneProgressServerReporter | undefined;
  private isOver = false;

  constructor(
    private readonly session: Session,
    private readonly publisher: Publisher,
    private readonly lull: Lull,
  ) {}

  /** The files around `near` come first. It never fails. */
  async run(near: string | undefined): Promise<void> {
    // A client that refuses the progress bar still gets the findings.
    this.session.connection.window.createWorkDoneProgress().then(
      (progress) => this.show(progress),
      () => {},
    );
    await this.guarded("the workspace", () => this.findFiles(near));
    for (const [index, path] of this.paths.entries()) {
      if (this.isOver) break;
      await this.guarded(path, () => this.check(path));
      const percent = Math.floor((100 * (index + 1)) / this.paths.length);
      if (percent > this.shownPercent) this.progress?.report(percent, `${index + 1} of ${this.paths.length} files`);
      this.shownPercent = percent;
    }
    this.end();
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

  private async findFiles(near: string | undefined): Promise<void> {
    const { workspaceThread, roots } = this.session;
    await this.lull();
    const discoveries = this.isOver ? [] : await workspaceThread.find([...roots]);
    if (this.isOver) return;
    const paths = new Set<string>();
    for (const found of discoveries) {
      if (found.kind === "file") paths.add(found.path);
      if (found.kind === "unreadable") this.publisher.logOnce(`${found.path}: ${found.message}`);
    }
    for (const path of this.publisher.closedPaths()) if (!paths.has(path)) this.publisher.forget(path);
    const isNear = (path: string): boolean => near !== undefined && path.startsWith(dirname(near));
    this.paths = [...paths].sort((a, b) => Number(isNear(b)) - Number(isNear(a)));
  }

  private async check(path: string): Promise<void> {
    const { workspaceThread, documents } = this.session;
    const isUnchanged = await this.lull();
    if (this.isOver || documents.isOpen(path)) return;
    const { checked, problems } = await workspaceThread.check(path);
    if (this.isOver || !isUnchanged()) return this.check(path);
    if (checked) this.publisher.accept(documents.closed(path, checked.text), checked.report, problems);
    else this.publisher.giveUp(path, problems);
  }

  private async guarded(subject: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!this.isOver) this.publisher.logOnce(`A fault left ${subject} unchecked: ${stackOf(error)}`);
    }
  }
}
