import { setImmediate as nextTurn } from "node:timers/promises";
import { Analysis } from "../ide/analysis";
import type { Settings } from "../ide/results";
import type { FoundFile } from "../project/discovery";
import { diskFileSystem } from "../project/file-system";

/** A new analysis has to read the standard library and the dependencies again, which less source than this does not repay. */
const BYTES_PER_ANALYSIS = 1_000_000;

/**
 * Pairs each file with the analysis to use for it. An analysis keeps the declarations of all that it has read, so it
 * is replaced between packages, and memory follows the largest package instead of the whole run.
 */
export async function* withAnalyses(
  files: Iterable<FoundFile>,
  settings: Settings,
): AsyncGenerator<[Analysis, string]> {
  let analysis = new Analysis(diskFileSystem, settings);
  let bytes = 0;
  let lastPackage: string | undefined;
  for (const file of files) {
    if (file.packageFolder !== lastPackage && bytes > BYTES_PER_ANALYSIS) {
      analysis = new Analysis(diskFileSystem, settings);
      bytes = 0;
    }
    // Weak references let go, and native trees are finalized, only between turns of the event loop.
    await nextTurn();
    bytes += file.bytes;
    lastPackage = file.packageFolder;
    yield [analysis, file.path];
  }
}
