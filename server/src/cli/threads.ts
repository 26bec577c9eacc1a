/**
 * Spreads a check over threads. Neighbouring files need the same declarations, so the threads start far apart in the
 * list, and work towards each other until they meet.
 */
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { type CacheRun, type QuietDigests, Recorder } from "../cache/findings";
import type { World } from "../cache/observations";
import type { QuietItems } from "../ide/quiet-items";
import type { FoundFile } from "../project/discovery";
import { tuneEngine } from "../support/engine";
import { stackOf } from "../support/errors";
import { DISK_FOR_CHECKS, type RunSettings, withAnalyses } from "./analyses";
import { checkFile, fault, hasFault } from "./check-file";
import type { Progress } from "./progress";
import { problemsOnly, type Report } from "./report";

export interface Options {
  readonly settings: RunSettings;
  /** With it, what the findings rest on is recorded. */
  readonly recording?: {
    /** All the files of the command, including those whose findings the cache holds. */
    readonly followed: ReadonlySet<string>;
    /** The quiet items of the files that were edited only inside bodies. */
    readonly quiet: ReadonlyMap<string, QuietDigests>;
  };
}

interface Job extends Options {
  readonly files: readonly FoundFile[];
  /** Shared between the threads: for each file, 0 or the number of the thread that has taken it. */
  readonly claims: Int32Array;
  readonly threads: number;
}

export interface Results {
  readonly reports: Map<string, Report>;
  readonly runs: CacheRun<Report>[];
}

/** Only the part of a stack that is used takes memory. */
const STACK_SIZE_MB = 256;

/** A thread starts cold, and repeats some of the others' work. Less source than this does not repay that. */
const BYTES_PER_THREAD = 250_000;
/** Each thread has a heap of its own, so the third and the fourth have to save more. */
const BYTES_PER_FURTHER_THREAD = 2_000_000;
const MOST_THREADS = 4;

export async function checkFiles(
  files: readonly FoundFile[],
  options: Options,
  { launcher, progress }: { launcher: string; progress: Progress },
): Promise<Results[]> {
  const job = jobOf(files, options, Math.max(1, Math.min(threadsFor(bytesIn(files)), files.length)));
  if (job.threads === 1) tuneFor(job);
  const ticker = setInterval(() => progress.show("Checking", job.claims.filter(Boolean).length), 100).unref();
  const workers = Array.from({ length: job.threads - 1 }, (_, index) => startWorker(launcher, job, index + 2));
  const own = await work(job, 1);

  // This thread's stack is small and cannot grow, so what nests too deep for it goes to a thread of its own.
  const tooDeep = files.filter(({ path }) =>
    own.reports.get(path)?.problems.some(({ message }) => message.includes("Maximum call stack")),
  );
  for (const { path } of tooDeep) own.reports.delete(path);
  const pending = workers.flatMap((worker, index) =>
    job.claims.includes(index + 2) ? worker.results : worker.dismiss(),
  );
  if (tooDeep.length > 0) pending.push(startWorker(launcher, jobOf(tooDeep, options, 1), 1).results);

  const others = await Promise.all(pending);
  clearInterval(ticker);
  return [own, ...others];
}

export async function serveAsWorker(): Promise<void> {
  tuneFor(workerData.job);
  parentPort?.postMessage(await work(workerData.job, workerData.thread));
}

function threadsFor(bytes: number): number {
  const chosen = Math.floor(Number(process.env.NEVERMISS_THREADS));
  if (chosen >= 1) return chosen;
  const repaid = Math.max(Math.min(2, bytes / BYTES_PER_THREAD), bytes / BYTES_PER_FURTHER_THREAD);
  return Math.min(Math.floor(repaid), availableParallelism(), MOST_THREADS);
}

/** Flags hold for all threads, and would cost one that has yet to start its compile cache. So a worker sets them. */
function tuneFor({ files, threads }: Job): void {
  if (threads < availableParallelism()) tuneEngine("withIdleCore");
  // Left to itself, V8 lets a heap grow to four times what is alive in it. To collect sooner costs time.
  const bytes = bytesIn(files);
  const percent = bytes > 12_000_000 ? 20 : bytes > 4_000_000 ? 60 : undefined;
  if (percent) setFlagsFromString(`--heap-growing-percent=${percent}`);
}

function bytesIn(files: readonly FoundFile[]): number {
  return files.reduce((sum, file) => sum + file.bytes, 0);
}

function jobOf(files: readonly FoundFile[], options: Options, threads: number): Job {
  return { ...options, files, threads, claims: new Int32Array(new SharedArrayBuffer(4 * files.length)) };
}

/** The files that a thread gets to before another does. Threads count from 1, and the even ones go backwards. */
function* claimed({ files, claims, threads }: Job, thread: number): Generator<FoundFile> {
  const { length } = files;
  const start = Math.floor((length * Math.floor(thread / 2)) / Math.ceil(threads / 2));
  for (let step = 0; step < length; step++) {
    const index = (thread % 2 === 1 ? start + step : start - 1 - step + length) % length;
    const file = files[index];
    if (file && Atomics.compareExchange(claims, index, 0, thread) === 0) yield file;
  }
}

async function work(job: Job, thread: number): Promise<Results> {
  const reports = new Map<string, Report>();
  const runs: Recorder<Report>[] = [];
  const recordedWorld = (): World => {
    const recorder = new Recorder<Report>(job.recording?.followed ?? new Set());
    runs.push(recorder);
    return recorder.observe(DISK_FOR_CHECKS);
  };
  const analyses = withAnalyses(claimed(job, thread), job.settings, job.recording ? recordedWorld : undefined);
  for await (const [analysis, file] of analyses) {
    const { path } = file;
    const check = (quietItems?: QuietItems): Report | undefined => {
      const report = checkFile(analysis, file, quietItems);
      reports.set(path, report);
      return hasFault(report) ? undefined : report;
    };
    const recorder = runs.at(-1);
    if (recorder) recorder.record(analysis, path, check, job.recording?.quiet.get(path));
    else check();
    analysis.release(path);
  }
  return { reports, runs: runs.map(({ run }) => run) };
}

interface Thread {
  readonly results: Promise<Results>;
  /** For one that has found nothing left to take. */
  dismiss(): [];
}

function startWorker(launcher: string, job: Job, thread: number): Thread {
  const worker = new Worker(launcher, { workerData: { job, thread }, resourceLimits: { stackSizeMb: STACK_SIZE_MB } });
  const results = new Promise<Results>((resolve) => {
    const fail = (error: unknown): void =>
      resolve({ reports: new Map([[".", problemsOnly([fault(".", stackOf(error))])]]), runs: [] });
    worker
      .once("message", resolve)
      .once("error", fail)
      .once("exit", (status) => fail(`a thread ended with status ${status}`));
  });
  const dismiss = (): [] => {
    worker.unref();
    return [];
  };
  return { results, dismiss };
}
