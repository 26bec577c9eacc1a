/**
 * Spreads a large check over threads. Each has an analysis of its own and claims batches from a shared counter.
 * A batch is a run of neighbouring files, so that few threads need read any one crate's declarations.
 */
import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { Analysis } from "../ide/analysis";
import type { Settings } from "../ide/results";
import { diskFileSystem } from "../project/file-system";
import { stackOf } from "../support/errors";
import { STACK_SIZE_MB } from "../support/threads";
import { checkFile, fault } from "./check-file";
import type { Progress } from "./progress";
import { merge, problemsOnly, type Report } from "./report";

export interface SizedFile {
  readonly path: string;
  readonly bytes: number;
}

interface Job {
  readonly batches: readonly (readonly string[])[];
  readonly settings: Settings;
  /** Shared between the threads, at `NEXT_BATCH` and `FILES_DONE`. */
  readonly counters: Int32Array;
}

const NEXT_BATCH = 0;
const FILES_DONE = 1;

/** A thread starts cold, and repeats some of the others' work. Less source than this does not repay that. */
const BYTES_PER_THREAD = 2_000_000;
/** Each thread has a heap of its own. */
const MOST_THREADS = 4;
const BATCHES_PER_THREAD = 8;

export async function checkFiles(
  analysis: Analysis,
  files: readonly SizedFile[],
  { settings, launcher, progress }: { settings: Settings; launcher: string; progress: Progress },
): Promise<Report[]> {
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
  const threads = Math.min(threadsFor(bytes), files.length);
  const batches = inBatches(files, bytes / threads / BATCHES_PER_THREAD);
  const job = jobOf(batches, settings);
  const showProgress = (): void => progress.show("Checking", Atomics.load(job.counters, FILES_DONE));
  const workers = Array.from({ length: threads - 1 }, () => startWorker(launcher, job));

  // This thread's stack is small and cannot grow, so what nests too deep for it goes to a thread of its own.
  const own: Report[] = [];
  const tooDeep: string[] = [];
  for (const path of claimed(job)) {
    const report = checkFile(analysis, path);
    if (report.problems.some(({ message }) => message.includes("Maximum call stack"))) tooDeep.push(path);
    else own.push(report);
    showProgress();
  }
  if (tooDeep.length > 0) workers.push(startWorker(launcher, jobOf([tooDeep], settings)));

  const ticker = setInterval(showProgress, 100);
  const others = await Promise.all(workers);
  clearInterval(ticker);
  return [...own, ...others];
}

export function serveAsWorker(): void {
  const job: Job = workerData;
  const analysis = new Analysis(diskFileSystem, job.settings);
  parentPort?.postMessage(merge(Array.from(claimed(job), (path) => checkFile(analysis, path))));
}

function threadsFor(bytes: number): number {
  const chosen = Math.floor(Number(process.env.NEVERMISS_THREADS));
  if (chosen >= 1) return chosen;
  return Math.max(1, Math.min(Math.floor(bytes / BYTES_PER_THREAD), availableParallelism(), MOST_THREADS));
}

function inBatches(files: readonly SizedFile[], batchBytes: number): string[][] {
  const batches: string[][] = [];
  let room = 0;
  for (const { path, bytes } of files) {
    if (room <= 0) {
      batches.push([]);
      room = batchBytes;
    }
    batches.at(-1)?.push(path);
    room -= bytes;
  }
  return batches;
}

function jobOf(batches: Job["batches"], settings: Settings): Job {
  return { batches, settings, counters: new Int32Array(new SharedArrayBuffer(8)) };
}

/** The files that this thread gets to before another does. */
function* claimed({ batches, counters }: Job): Generator<string> {
  const claim = (): readonly string[] | undefined => batches[Atomics.add(counters, NEXT_BATCH, 1)];
  for (let batch = claim(); batch; batch = claim()) {
    for (const path of batch) {
      yield path;
      Atomics.add(counters, FILES_DONE, 1);
    }
  }
}

function startWorker(launcher: string, job: Job): Promise<Report> {
  return new Promise((resolve) => {
    const fail = (error: unknown): void => resolve(problemsOnly([fault(".", stackOf(error))]));
    new Worker(launcher, { workerData: job, resourceLimits: { stackSizeMb: STACK_SIZE_MB } })
      .once("message", resolve)
      .once("error", fail)
      .once("exit", (status) => fail(`a thread ended with status ${status}`));
  });
}
