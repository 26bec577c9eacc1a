/** `nevermiss check`: finds the files, fixes and checks them, and prints one report. */

import { type Discovery, discover, type FoundFile } from "../project/discovery";
import { count } from "../support/wording";
import { type RunSettings, withAnalyses } from "./analyses";
import { reportsOn } from "./cached";
import { type FixOptions, fixFiles } from "./fix";
import type { Formatter } from "./formats";
import { unifiedDiff } from "./formats/diff";
import { shownPath } from "./places";
import { Progress } from "./progress";
import { describe, EXIT, exitStatusOf, merge, type Problem, problemsOnly, type Report, type Rewrite } from "./report";
import { complain } from "./terminal";

export interface Request {
  /** Absolute. */
  readonly roots: readonly string[];
  readonly format: Formatter;
  readonly settings: RunSettings;
  readonly fix: FixOptions | undefined;
  readonly useCache: boolean;
  readonly launcher: string;
}

/** Gives the exit status. */
export async function check({ roots, format, settings, fix, useCache, launcher }: Request): Promise<number> {
  const { files, unreadable } = sortOut(discover(roots));
  const progress = new Progress(files.length);
  const fixed = fix && (await fixFiles(withAnalyses(files, settings), fix, progress));
  const parts = fix?.asDiff ? [] : await reportsOn(files, { settings, useCache, launcher, progress });
  progress.clear();

  const report = merge([problemsOnly([...unreadable, ...(fixed?.problems ?? [])]), ...parts]);
  if (fix?.asDiff) return printDiff(fixed?.rewrites ?? [], report.problems);
  return printReport({ ...report, rewrites: fixed?.rewrites }, format);
}

export function sortOut(discoveries: Iterable<Discovery>): { files: FoundFile[]; unreadable: Problem[] } {
  const files: FoundFile[] = [];
  const unreadable: Problem[] = [];
  for (const found of discoveries) {
    if (found.kind === "file") files.push(found);
    if (found.kind === "unreadable") unreadable.push({ file: shownPath(found.path), message: found.message });
  }
  return { files, unreadable };
}

/** Gives the exit status. */
export function printReport(report: Report, format: Formatter, stream: NodeJS.WriteStream = process.stdout): number {
  for (const problem of report.problems) complain(describe(problem));
  stream.write(format(report, stream));
  return exitStatusOf(report);
}

/** Gives the exit status, which as for `diff` is 1 if there is a difference. */
export async function printDiff(rewrites: readonly Rewrite[], problems: readonly Problem[]): Promise<number> {
  for (const problem of problems) complain(describe(problem));
  process.stdout.write(await unifiedDiff(rewrites, process.stdout));
  const fixes = rewrites.reduce((sum, { fixes }) => sum + fixes.length, 0);
  const summary = `Would apply ${count(fixes, "fix", "fixes")} in ${count(rewrites.length, "file")}.`;
  process.stderr.write(`${fixes > 0 ? summary : "Nothing would be fixed."}\n`);
  return problems.length > 0 ? EXIT.trouble : fixes > 0 ? EXIT.errors : EXIT.clean;
}
