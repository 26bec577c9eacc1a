/** The side of the workspace check that runs in its thread, with an analysis of its own. */
import { isDeepStrictEqual } from "node:util";
import { GitBaseline } from "../../git/baseline";
import type { Commit } from "../../git/commit";
import { Analysis } from "../../ide/analysis";
import { Growth } from "../../ide/growth";
import type { FileReport, Settings } from "../../ide/results";
import { type Discovery, discover } from "../../project/discovery";
import { diskFileSystem } from "../../project/file-system";
import type { FileProblem } from "../../project/model";
import { type Stamps, WatchedFileSystem } from "../../project/watched-file-system";
import { attempt } from "../../support/errors";

/** What the server has learnt since it last told the worker. */
export interface News {
  readonly settings: Settings;
  /** Those that variants are new since. */
  readonly commits: readonly Commit[];
  /** Undefined for one that was closed. */
  readonly buffers: ReadonlyMap<string, string | undefined>;
  readonly changedOnDisk: readonly string[];
}

export interface ClosedFile {
  /** Absent if it is skipped, or cannot be read. */
  readonly checked?: { readonly text: string; readonly report: FileReport };
  readonly problems: readonly FileProblem[];
  /** Of all that was first read for it. */
  readonly stamps: Stamps;
}

export class WorkspaceWorker {
  private readonly fs = new WatchedFileSystem(diskFileSystem);
  private readonly growth = new Growth();
  private readonly buffers = new Map<string, string>();
  private analysis = new Analysis(this.fs);
  private settings: Partial<Settings> = {};
  private commits: readonly Commit[] = [];
  /** Some findings came from an analysis that is gone. */
  private hasForgotten = false;

  /** Gives whether a change on the disk may be to something that has been read. */
  update({ settings, commits, buffers, changedOnDisk }: News): boolean {
    const { analysis } = this;
    // To configure it also has the last commit read again.
    if (!isDeepStrictEqual(settings, this.settings)) analysis.configure(settings);
    this.settings = settings;
    for (const [path, text] of buffers) this.setBuffer(path, text);
    if (!isDeepStrictEqual(commits, this.commits)) this.compareWith(commits);
    const { revision } = analysis.db;
    for (const path of changedOnDisk) analysis.fileChanged(path);
    return analysis.db.revision !== revision || (this.hasForgotten && changedOnDisk.length > 0);
  }

  find(roots: readonly string[]): Discovery[] {
    return [...discover(roots)];
  }

  check(path: string): ClosedFile {
    if (this.growth.isTooLarge(this.analysis)) this.startAfresh();
    const { analysis } = this;
    const before = analysis.db.computations;
    const isSkipped = analysis.reasonToSkip(path) !== undefined;
    const text = isSkipped ? undefined : analysis.text(path);
    const checked = text === undefined ? undefined : { text, report: analysis.check(path) };
    const problems = isSkipped ? [] : analysis.problems(path);
    analysis.release(path);
    this.growth.noteFile(analysis.db.computations - before);
    return { checked, problems, stamps: this.fs.takeStamps() };
  }

  private setBuffer(path: string, text: string | undefined): void {
    const old = this.buffers.get(path);
    if (text === undefined) {
      this.buffers.delete(path);
      this.analysis.close(path);
      return;
    }
    this.buffers.set(path, text);
    if (old === undefined) this.analysis.open(path, text);
    else this.analysis.edit(path, { start: 0, end: old.length, text });
  }

  /** The server has logged what git has against these commits, if anything. */
  private compareWith(commits: readonly Commit[]): void {
    this.commits = commits;
    this.analysis.compareWith(
      commits.length > 0 ? attempt(() => new GitBaseline("HEAD", commits, diskFileSystem)) : undefined,
    );
  }

  private startAfresh(): void {
    this.hasForgotten = true;
    this.analysis = new Analysis(this.fs, this.settings);
    for (const [path, text] of this.buffers) this.analysis.open(path, text);
    this.compareWith(this.commits);
  }
}
