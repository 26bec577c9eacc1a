/**
 * Spreads a large check over threads, which claim batches from a shared counter.
 * A batch is a package, or a part of a large one, so that few threads need read any one crate's declarations.
 */
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { parentPort, Worker, workerData } from "node:worker_threads";
import type { Settings } from "../ide/results";
import type { FoundFile } from "../project/discovery";
import { stackOf } from "../support/errors";
import { withAnalyses } from "./analyses";
import { checkFile, fault } from "./check-file";
import type { Progress } from "./progress";
import { merge, problemsOnly, type Report } from "./report";

interface Job {
  readonly batches: readonly (readonly FoundFile[])[];
  readonly settings: Settings;
  /** Shared between the threads, at `NEXT_BATCH` and `FILES_DONE`. */
  readonly counters: Int32Array;
}

/** Only the part of a stack that is used takes memory. */
const STACK_SIZE_MB = 256;

const NEXT_BATCH = 0;
const FILES_DONE = 1;

/** A thread starts cold, and repeats some of the others' work. Less source than this does not repay that. */
const BYTES_PER_THREAD = 2_000_000;
/** Each thread has a heap of its own. */
const MOST_THREADS = 4;
const BATCHES_PER_THREAD = 4;

export async function checkFiles(
  files: readonly FoundFile[],
  { settings, launcher, progress }: { settings: Settings; launcher: string; progress: Progress },
): Promise<Report[]> {
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
  const threads = Math.min(threadsFor(bytes), files.length);
  // Left to itself, V8 lets a heap grow to four times what is alive in it.
  if (bytes > 2 * BYTES_PER_THREAD) setFlagsFromString("--heap-growing-percent=100");
  const job = jobOf(inBatches(files, bytes / threads / BATCHES_PER_THREAD), settings);
  const ticker = setInterval(() => progress.show("Checking", Atomics.load(job.counters, FILES_DONE)), 100).unref();
  const workers = Array.from({ length: threads - 1 }, () => startWorker(launcher, job));
  const own = await work(job);

  // This thread's stack is small and cannot grow, so what nests too deep for it goes to a thread of its own.
  const tooDeep = files.filter(({ path }) =>
    own.get(path)?.problems.some(({ message }) => message.includes("Maximum call stack")),
  );
  for (const { path } of tooDeep) own.delete(path);
  if (tooDeep.length > 0) workers.push(startWorker(launcher, jobOf([tooDeep], settings)));

  const others = await Promise.all(workers);
  clearInterval(ticker);
  return [...own.values(), ...others];
}

export async function serveAsWorker(): Promise<void> {
  const reports = await work(workerData);
  parentPort?.postMessage(merge([...reports.values()]));
}

function threadsFor(bytes: number): number {
  const chosen = Math.floor(Number(process.env.NEVERMISS_THREADS));
  if (chosen >= 1) return chosen;
  return Math.max(1, Math.min(Math.floor(bytes / BYTES_PER_THREAD), availableParallelism(), MOST_THREADS));
}

function inBatches(files: readonly FoundFile[], batchBytes: number): FoundFile[][] {
  const batches: FoundFile[][] = [];
  let room = 0;
  for (const file of files) {
    if (room <= 0 || file.packageFolder !== batches.at(-1)?.[0]?.packageFolder) {
      batches.push([]);
      room = batchBytes;
    }
    batches.at(-1)?.push(file);
    room -= file.bytes;
  }
  return batches;
}

function jobOf(batches: Job["batches"], settings: Settings): Job {
  return { batches, settings, counters: new Int32Array(new SharedArrayBuffer(8)) };
}

/** Checks the files that this thread gets to before another does. */
async function work({ batches, settings, counters }: Job): Promise<Map<string, Report>> {
  function* claimed(): Generator<FoundFile> {
    const claim = (): readonly FoundFile[] | undefined => batches[Atomics.add(counters, NEXT_BATCH, 1)];
    for (let batch = claim(); batch; batch = claim()) yield* batch;
  }
  const reports = new Map<string, Report>();
  for await (const [analysis, path] of withAnalyses(claimed(), settings)) {
    reports.set(path, checkFile(analysis, path));
    Atomics.add(counters, FILES_DONE, 1);
  }
  return reports;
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
