/** Checks a workspace and lowers its text, for both `nevermiss lower` and `nevermiss cargo`. */
import { RULES } from "../../checks/registry";
import type { Analysis } from "../../ide/analysis";
import type { Settings } from "../../ide/results";
import { discover } from "../../project/discovery";
import { applyEdits, shifted, type TextEdit } from "../../support/span";
import { reportsOn } from "../cached";
import { printReport, sortOut } from "../check";
import { FORMATS, type Formatter } from "../formats";
import { Locator } from "../places";
import { Progress } from "../progress";
import { describe, EXIT, exitStatusOf, merge, problemsOnly, type Report } from "../report";
import { complain } from "../terminal";
import { codeAmong, type Sources } from "./sources";

/**
 * Prints only if there is something to say: to standard error, or as Cargo's JSON `messages` to standard output.
 * Gives the exit status.
 */
export async function checkBeforeLowering(
  root: string,
  settings: Settings,
  launcher: string,
  messages?: Formatter,
): Promise<number> {
  const { files, unreadable } = sortOut(discover([root]));
  const progress = new Progress(files.length);
  const parts = await reportsOn(files, { settings, useCache: true, launcher, progress });
  progress.clear();
  const print = (report: Report, format: Formatter | undefined): number =>
    format ? printReport(report, format) : printReport(report, FORMATS.human, process.stderr);
  const report = merge([problemsOnly(unreadable), ...parts]);
  if (exitStatusOf(report) !== EXIT.clean) return print(report, messages);
  // rustc is about to give the others itself, and Cargo the last message, that the build has finished.
  const diagnostics = report.diagnostics.filter(
    ({ code }) => !RULES.some((rule) => rule.code === code && rule.isSharedWithRustc),
  );
  const unfinished: Formatter | undefined = messages && ((...args) => messages(...args).replace(/[^\n]*\n$/, ""));
  return diagnostics.length > 0 ? print({ ...report, diagnostics }, unfinished) : EXIT.clean;
}

export interface LoweredFile {
  readonly text: string;
  /** From the user's file to `text`, in order. Their offsets count a byte-order mark. */
  readonly edits: readonly TextEdit[];
}

/** The files that change. Undefined, after naming each place, if something cannot be lowered. */
export function lowerSources(
  analysis: Analysis,
  sources: Sources,
  keepsChecks = false,
): Map<string, LoweredFile> | undefined {
  const lowered = new Map<string, LoweredFile>();
  let isComplete = true;
  for (const [path, file] of analysis.asStableRust(codeAmong(sources), keepsChecks)) {
    if (file.edits.length + file.obstacles.length === 0) continue;
    const [mark, text] = [analysis.byteOrderMark(path), analysis.text(path) ?? ""];
    const locator = new Locator(path, text);
    for (const { span, reason } of file.obstacles) {
      complain(describe({ ...locator.place(span), message: `this cannot be lowered: ${reason}` }));
      isComplete = false;
    }
    const edits = file.edits
      .map((edit) => ({ ...shifted(edit, mark.length), text: edit.text }))
      .sort((a, b) => a.start - b.start || a.end - b.end);
    lowered.set(path, { text: applyEdits(mark + text, edits), edits });
  }
  return isComplete ? lowered : undefined;
}
