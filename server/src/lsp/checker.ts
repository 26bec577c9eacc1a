/**
 * Decides what is checked when. Work starts as soon as no message waits, and runs in slices so that messages are read in
 * between. The file last edited comes first, then the other open ones, and then the jobs. The workspace, in its thread,
 * waits for them all.
 * A change drops the work in hand, which costs little since the analysis keeps every body that it had finished.
 */
import type { FileReport } from "../ide/results";
import { stackOf } from "../support/errors";
import type { Document } from "./document";
import { Jobs } from "./jobs";
import type { Publisher } from "./publisher";
import type { Session } from "./session";
import type { EditorReport } from "./status";
import { WorkspaceCheck } from "./workspace/check";

const SLICE_MS = 8;
/** To break off inside a body costs some work twice, which a file that the user waits for can afford less often. */
const OPEN_FILE_SLICE_MS = 200;
/** Each edit outdates what the workspace's thread is working on, so that waits until the user has paused this long. */
const PAUSE_MS = 300;
/** In characters. */
const LARGE_FILE = 20_000;
/** Each look at the findings so far costs their number, so the looks are bounded. */
const EARLY_STEPS = 1000;

export class Checker {
  readonly jobs = new Jobs((hasNewFirst) => {
    if (hasNewFirst && this.stale.length + this.requested.size === 0) this.inHand = undefined;
    this.schedule();
  });
  /** Open documents whose results may be out of date, most urgent first. */
  private stale: Document[] = [];
  /** Closed files whose findings a client has asked for. */
  private readonly requested = new Set<string>();
  /** The open file whose first errors have been shown, while the rest of it is being checked. */
  private shownInPart: string | undefined;
  private endOfSlice = 0;
  private changes = 0;
  private workspaceCheck: WorkspaceCheck | undefined;
  private lastWorkspaceCheck: WorkspaceCheck | undefined;
  private inHand: Generator<void, void> | undefined;
  private waiters: { readonly isReady: () => boolean; readonly wake: () => void }[] = [];
  /** Runs from the last edit until the user has paused. */
  private pauseTimer: NodeJS.Timeout | undefined;
  private isScheduled = false;
  private isStopped = false;

  constructor(
    private readonly session: Session,
    private readonly publisher: Publisher,
    private readonly isDrained: () => boolean,
    /** Called when every open file is up to date. */
    private readonly onCaughtUp: () => void,
  ) {}

  /** Something has changed that any open file may depend on. */
  invalidate(first?: Document): void {
    this.stale = this.session.documents.openSources().sort((a, b) => Number(b === first) - Number(a === first));
    this.shownInPart = undefined;
    this.changes++;
    this.inHand = undefined;
    this.schedule();
  }

  /** For each edit. */
  postponeWorkspace(): void {
    clearTimeout(this.pauseTimer);
    this.pauseTimer = setTimeout(() => {
      this.pauseTimer = undefined;
      this.wakeWaiters();
    }, PAUSE_MS).unref();
  }

  /** Checks the closed files again if the settings ask for them, those around `near` first. */
  checkWorkspace(near?: string): void {
    this.workspaceCheck?.end();
    const isWanted = this.session.settings.wholeWorkspace && !this.isStopped;
    const check = isWanted ? new WorkspaceCheck(this.session, this.publisher, () => this.lull()) : undefined;
    this.workspaceCheck = this.lastWorkspaceCheck = check;
    if (!check) {
      this.session.workspaceThread.stop();
      for (const path of this.publisher.closedPaths()) this.publisher.forget(path);
    }
    void check?.run(near).then(() => {
      if (this.workspaceCheck === check) this.workspaceCheck = undefined;
      this.schedule();
    });
    this.schedule();
  }

  /** Whether the file is one of the workspace's, and what was last said of it is up to date. */
  coversClosed(path: string): boolean {
    return (this.lastWorkspaceCheck?.includes(path) ?? false) && !this.isStale(path);
  }

  /** A file that is not open is checked for the occasion. */
  whenChecked(path: string): Promise<void> {
    if (!this.session.documents.isOpen(path)) {
      this.requested.add(path);
      this.schedule();
    }
    return this.when(() => !this.isStale(path) && !this.requested.has(path));
  }

  /** As `whenChecked`, but the first errors will do if the client can be told to ask again. */
  whenShown(path: string): Promise<void> {
    const { documents, capabilities } = this.session;
    if (!documents.isOpen(path) || !capabilities.pullsDiagnostics) return this.whenChecked(path);
    return this.when(() => !this.isStale(path) || this.shownInPart === path);
  }

  whenSwept(): Promise<void> {
    return this.when(() => !this.workspaceCheck);
  }

  stop(): void {
    this.isStopped = true;
    this.workspaceCheck?.end();
    this.session.workspaceThread.stop();
    for (const { wake } of this.waiters.splice(0)) wake();
  }

  private get hasWork(): boolean {
    return this.stale.length + this.requested.size > 0 || this.jobs.first !== undefined;
  }

  private async lull(): Promise<() => boolean> {
    // This tells a client that pulls of the last file's findings.
    this.publisher.flush();
    await this.when(() => !this.hasWork && !this.pauseTimer);
    const { changes } = this;
    return () => this.changes === changes;
  }

  private isStale(path: string): boolean {
    return this.stale.some((document) => document.path === path);
  }

  private async when(isReady: () => boolean): Promise<void> {
    if (!isReady()) await new Promise<void>((wake) => this.waiters.push({ isReady, wake }));
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      if (this.isStopped) return;
      if (this.isDrained()) this.runSlice();
      if (!this.isDrained() || this.hasWork) this.schedule();
    });
  }

  /** A slice also ends with each file, so that its results leave at once. */
  private runSlice(): void {
    const steps = this.inHand ?? this.nextTask();
    this.endOfSlice = performance.now() + SLICE_MS;
    this.inHand = undefined;
    while (!this.inHand && !steps.next().done) if (performance.now() > this.endOfSlice) this.inHand = steps;
    this.wakeWaiters();
  }

  private wakeWaiters(): void {
    const ready = this.waiters.filter(({ isReady }) => isReady());
    this.waiters = this.waiters.filter((waiter) => !ready.includes(waiter));
    for (const { wake } of ready) wake();
  }

  private *nextTask(): Generator<void, void> {
    const [document] = this.stale;
    const [path] = this.requested;
    if (document) {
      yield* this.check(document);
      this.stale.shift();
      if (this.shownInPart) this.publisher.flush();
      this.shownInPart = undefined;
    } else if (path !== undefined) {
      yield* this.checkClosed(path);
      this.requested.delete(path);
    } else if (this.jobs.first) {
      yield* this.jobs.first.run();
    }
    if (this.stale.length === 0) this.onCaughtUp();
  }

  /** The first look at a large file takes a while, so its first errors are shown before the rest is known. */
  private *stepsOf(document: Document): Generator<void, FileReport> {
    const { analysis } = this.session;
    let isAwaited = document.version !== null && document.text.length > LARGE_FILE && !this.publisher.knows(document);
    let looks = 0;
    const showIfFailing = (soFar: () => FileReport): void => {
      const { diagnostics = [] } = isAwaited && looks++ < EARLY_STEPS ? soFar() : {};
      if (!diagnostics.some(({ severity }) => severity === "error")) return;
      this.publisher.show(document, diagnostics);
      this.shownInPart = document.path;
      // Nothing leaves before the slice has ended.
      this.endOfSlice = 0;
      isAwaited = false;
    };
    for (const soFar of isAwaited ? analysis.checkLikelyErrors(document.path) : []) {
      if (soFar) showIfFailing(soFar);
      yield;
      if (!isAwaited) break;
    }
    looks = 0;
    const sliceMs = document.version === null ? SLICE_MS : OPEN_FILE_SLICE_MS;
    for (const steps = analysis.checkInSteps(document.path, sliceMs); ; yield) {
      const step = steps.next();
      if (step.done) return step.value;
      showIfFailing(step.value);
    }
  }

  private *checkClosed(path: string): Generator<void, void> {
    const { analysis, documents } = this.session;
    if (documents.isOpen(path)) return;
    try {
      const document = documents.sourceAt(path);
      if (document) {
        yield* this.check(document);
        analysis.release(path);
      } else {
        this.publisher.giveUp(path, analysis.problems(path));
      }
    } catch (error) {
      this.publisher.logOnce(`A fault left ${path} unchecked: ${stackOf(error)}`);
    }
  }

  private *check(document: Document): Generator<void, void> {
    const { analysis, typing } = this.session;
    let report: EditorReport;
    try {
      const checked = yield* this.stepsOf(document);
      report = typing.report(document, { ...checked, unread: analysis.unreadCode(document.path) });
    } catch (error) {
      // Old findings must not be left standing on new text.
      report = { diagnostics: [], inMacros: [], matches: 0, undecided: [], presumed: [], failures: [stackOf(error)] };
    }
    try {
      this.publisher.accept(document, report);
    } catch (error) {
      this.publisher.logOnce(`The findings in ${document.path} could not be sent: ${stackOf(error)}`);
    }
  }
}
