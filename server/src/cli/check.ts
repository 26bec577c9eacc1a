/** `nevermiss check`: finds the files, fixes and checks them, and prints one report. */
import { basename, dirname, resolve } from "node:path";
import type { Settings } from "../ide/results";
import { discover, type FoundFile } from "../project/discovery";
import { diskFileSystem } from "../project/file-system";
import { withAnalyses } from "./analyses";
import { reportsOn } from "./cached";
import { fixFiles } from "./fix";
import { github } from "./formats/github";
import { human } from "./formats/human";
import { json } from "./formats/json";
import { sarif } from "./formats/sarif";
import { shownPath } from "./places";
import { Progress } from "./progress";
import { describe, merge, type Problem, problemsOnly, type Report } from "./report";
import { complain } from "./terminal";

export const FORMATS = { human, json, github, sarif } satisfies Record<string, (report: Report) => string>;
export type Format = keyof typeof FORMATS;

export const EXIT = { clean: 0, errors: 1, trouble: 2 } as const;

interface Request {
  readonly paths: readonly string[];
  readonly format: Format;
  readonly settings: Settings;
  readonly fix: { readonly unsafe: boolean } | undefined;
  readonly useCache: boolean;
  readonly launcher: string;
}

/** Gives the exit status. */
export async function check({ paths, format, settings, fix, useCache, launcher }: Request): Promise<number> {
  const files: FoundFile[] = [];
  const unreadable: Problem[] = [];
  for (const found of discover(paths.map(rootFor))) {
    if (found.kind === "file") files.push(found);
    if (found.kind === "unreadable") unreadable.push({ file: shownPath(found.path), message: found.message });
  }

  const progress = new Progress(files.length);
  const fixed = fix && (await fixFiles(withAnalyses(files, settings), fix, progress));
  const parts = await reportsOn(files, { settings, useCache, launcher, progress });
  progress.clear();

  const report = merge([problemsOnly([...unreadable, ...(fixed?.problems ?? [])]), ...parts]);
  for (const problem of report.problems) complain(describe(problem));
  process.stdout.write(FORMATS[format]({ ...report, fixedFiles: fixed?.rewritten }));
  if (report.problems.length > 0) return EXIT.trouble;
  return report.diagnostics.some(({ severity }) => severity === "error") ? EXIT.errors : EXIT.clean;
}

/** A manifest stands for its package. */
function rootFor(path: string): string {
  const absolute = resolve(path);
  const isManifest = basename(absolute) === "Cargo.toml" && diskFileSystem.read(absolute) !== undefined;
  return isManifest ? dirname(absolute) : absolute;
}
