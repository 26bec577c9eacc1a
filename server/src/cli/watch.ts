/** `check --watch`: one analysis that lives on, and is told of each change to what it has read. */
import { setTimeout as sleep } from "node:timers/promises";
import { discover } from "../project/discovery";
import { diskForChecks } from "../project/file-system";
import { WatchedFileSystem } from "../project/watched-file-system";
import { analysisFor, DISK } from "./analyses";
import { printReport, type Request, sortOut } from "./check";
import { checkFile } from "./check-file";
import { merge, problemsOnly } from "./report";

const POLL_INTERVAL_MS = 200;
const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";

/** Goes on until the process is ended, or nobody reads its output. */
export async function watch({ roots, settings, format }: Request): Promise<void> {
  const fs = new WatchedFileSystem(diskForChecks);
  const analysis = analysisFor(settings, { ...DISK, fs });
  let lastReport: string | undefined;
  while (process.stdout.writable) {
    const discoveries = [...discover(roots)];
    // A new file shows as a change to its folder. The `.gitignore` files are among these too.
    for (const { path } of discoveries) fs.watch(path);
    const { files, unreadable } = sortOut(discoveries);
    const parts = files.map((file) => {
      const part = checkFile(analysis, file);
      analysis.release(file.path, { keepsBodies: true });
      return part;
    });
    const report = merge([problemsOnly(unreadable), ...parts]);
    // An editor's swap file or a build changes folders too, and that is no news.
    const current = JSON.stringify([report, files.map(({ path }) => fs.stampOf(path))]);
    if (current !== lastReport) {
      if (process.stdout.isTTY) process.stdout.write(CLEAR_SCREEN);
      printReport(report, format);
      process.stderr.write("Watching for changes.\n");
    }
    lastReport = current;
    for (const path of await nextChanges(fs)) analysis.fileChanged(path);
  }
}

async function nextChanges(fs: WatchedFileSystem): Promise<string[]> {
  for (;;) {
    await sleep(POLL_INTERVAL_MS);
    const changed = fs.changes();
    if (changed.length > 0) return changed;
  }
}
