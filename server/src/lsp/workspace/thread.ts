/**
 * The thread in which the workspace's closed files are checked. Reading a dependency or collecting a large heap can take
 * half a second, and no edit is to wait for that. It is started when it is first needed.
 */
import { MessageChannel, Worker, workerData } from "node:worker_threads";
import { expose, type Remote, wrap } from "comlink";
import type { Commit } from "../../git/commit";
import type { Settings } from "../../ide/results";
import type { Discovery } from "../../project/discovery";
import type { WatchedFileSystem } from "../../project/watched-file-system";
import type { Documents } from "../documents";
import { type ClosedFile, type News, WorkspaceWorker } from "./worker";

export function serveAsWorker(): void {
  expose(new WorkspaceWorker(), workerData);
}

interface Running {
  readonly thread: Worker;
  readonly worker: Remote<WorkspaceWorker>;
  /** Of the questions that wait for an answer. */
  readonly rejections: Set<(error: unknown) => void>;
  /** The open documents, as it has been told of them. */
  buffers: ReadonlyMap<string, string>;
  changedOnDisk: string[];
}

export class WorkspaceThread {
  commits: readonly Commit[] = [];
  private running: Running | undefined;
  /** A thread has ended unasked, and it is no longer known what that one read. */
  private hasFailed = false;

  /** `launcher` is the script that the thread starts from. `fs` is to watch what the thread reads too. */
  constructor(
    private readonly launcher: string,
    private readonly fs: WatchedFileSystem,
    private readonly documents: Documents,
    private readonly settings: () => Settings,
  ) {}

  fileChanged(path: string): void {
    this.running?.changedOnDisk.push(path);
  }

  /** Whether one of the files that have changed since the last question may have been read here. */
  async isOutdated(): Promise<boolean> {
    if (this.hasFailed || !this.running) return this.hasFailed;
    return this.ask(async (_, isOutdated) => isOutdated).catch(() => true);
  }

  find(roots: readonly string[]): Promise<Discovery[]> {
    return this.ask((worker) => worker.find(roots));
  }

  async check(path: string): Promise<ClosedFile> {
    const file = await this.ask((worker) => worker.check(path));
    this.fs.adopt(file.stamps);
    return file;
  }

  stop(): void {
    void this.running?.thread.terminate();
    this.running = undefined;
  }

  private ask<T>(question: (worker: Remote<WorkspaceWorker>, isOutdated: boolean) => Promise<T>): Promise<T> {
    this.running ??= this.start();
    const { worker, rejections } = this.running;
    const updated = worker.update(this.newsFor(this.running));
    return new Promise((resolve, reject) => {
      rejections.add(reject);
      updated
        .then((isOutdated) => question(worker, isOutdated))
        .then(resolve, reject)
        .finally(() => rejections.delete(reject));
    });
  }

  private newsFor(running: Running): News {
    const [before, now] = [running.buffers, this.documents.openTexts()];
    const changed = [...new Set([...before.keys(), ...now.keys()])].filter(
      (path) => before.get(path) !== now.get(path),
    );
    running.buffers = now;
    return {
      settings: this.settings(),
      commits: this.commits,
      buffers: new Map(changed.map((path) => [path, now.get(path)])),
      changedOnDisk: running.changedOnDisk.splice(0),
    };
  }

  private start(): Running {
    const { port1: ours, port2: its } = new MessageChannel();
    // Whatever it prints must stay out of the protocol.
    const thread = new Worker(this.launcher, { argv: ["lsp"], workerData: its, transferList: [its], stdout: true });
    const rejections: Running["rejections"] = new Set();
    const fail = (error: unknown): void => {
      if (this.running?.thread === thread) [this.running, this.hasFailed] = [undefined, true];
      for (const reject of rejections) reject(error);
    };
    thread.once("error", fail).once("exit", (status) => fail(`the thread ended with status ${status}`));
    return { thread, worker: wrap(ours), rejections, buffers: new Map(), changedOnDisk: [] };
  }
}
