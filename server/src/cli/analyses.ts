import { setImmediate as nextTurn } from "node:timers/promises";
import type { World } from "../cache/observations";
import { Analysis } from "../ide/analysis";
import { Growth } from "../ide/growth";
import type { Settings } from "../ide/results";
import type { FoundFile } from "../project/discovery";
import { diskFileSystem, diskForChecks } from "../project/file-system";
import { watchForLongWork } from "../support/engine";
import { baselineOf, type Since } from "./since";

export interface RunSettings extends Settings {
  readonly since?: Since;
}

export const DISK: World = { fs: diskFileSystem, env: process.env };
export const DISK_FOR_CHECKS: World = { ...DISK, fs: diskForChecks };

/** A new analysis has to read the standard library and the dependencies again, which less source than this does not repay. */
const BYTES_PER_ANALYSIS = 4_000_000;

/** Bytes and computations tell only roughly what an analysis keeps, so it is not replaced while its heap is below this. */
const SMALL_HEAP_BYTES = 350_000_000;

/** Every analysis of the command line is made here. */
export function analysisFor({ since, ...settings }: RunSettings, { fs, env, followed }: World = DISK): Analysis {
  const analysis = new Analysis(fs, settings, env, followed);
  if (since) analysis.compareWith(baselineOf(since), { hidesOldWarnings: true });
  return analysis;
}

/**
 * Pairs each file with the analysis to use for it. That is replaced between packages, or within one when it has grown
 * large, so that memory does not follow the whole run.
 */
export async function* withAnalyses(
  files: Iterable<FoundFile>,
  settings: RunSettings,
  newWorld: () => World = () => DISK_FOR_CHECKS,
): AsyncGenerator<[Analysis, FoundFile]> {
  let analysis: Analysis | undefined;
  let bytes = 0;
  let lastPackage: string | undefined;
  const growth = new Growth();
  for (const file of files) {
    const isDone = file.packageFolder !== lastPackage && bytes > BYTES_PER_ANALYSIS;
    if (!analysis || ((isDone || growth.isTooLarge(analysis)) && isHeapLarge())) {
      analysis = analysisFor(settings, newWorld());
      bytes = 0;
    }
    // Weak references let go, and native trees are finalized, only between turns of the event loop.
    await nextTurn();
    bytes += file.bytes;
    lastPackage = file.packageFolder;
    analysis.db.onCompute = watchForLongWork(file.bytes);
    const before = analysis.db.computations;
    yield [analysis, file];
    growth.noteFile(analysis.db.computations - before);
  }
}

function isHeapLarge(): boolean {
  return process.memoryUsage().heapUsed > SMALL_HEAP_BYTES;
}
