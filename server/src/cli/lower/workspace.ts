/** Checks a workspace and writes it out as stable Rust, for both `nevermiss lower` and `nevermiss cargo`. */
import { RULES } from "../../checks/registry";
import type { Analysis } from "../../ide/analysis";
import type { Settings } from "../../ide/results";
import { discover } from "../../project/discovery";
import { applyEdits } from "../../support/span";
import { reportsOn } from "../cached";
import { printReport, sortOut } from "../check";
import { FORMATS } from "../formats";
import { Locator } from "../places";
import { Progress } from "../progress";
import { describe, EXIT, exitStatusOf, merge, problemsOnly } from "../report";
import { complain } from "../terminal";
import type { Sources } from "./sources";

/** Prints to standard error, and only if there is something to say. Gives the exit status. */
export async function checkBeforeLowering(root: string, settings: Settings, launcher: string): Promise<number> {
  const { files, unreadable } = sortOut(discover([root]));
  const progress = new Progress(files.length);
  const parts = await reportsOn(files, { settings, useCache: true, launcher, progress });
  progress.clear();
  const report = merge([problemsOnly(unreadable), ...parts]);
  if (exitStatusOf(report) !== EXIT.clean) return printReport(report, FORMATS.human, process.stderr);
  // rustc is about to give the others itself.
  const diagnostics = report.diagnostics.filter(
    ({ code }) => !RULES.some((rule) => rule.code === code && rule.isSharedWithRustc),
  );
  return diagnostics.length > 0 ? printReport({ ...report, diagnostics }, FORMATS.human, process.stderr) : EXIT.clean;
}

/** The texts of the files that change. Undefined, after naming each place, if something cannot be lowered. */
export function lowerSources(analysis: Analysis, { files, documentation }: Sources): Map<string, string> | undefined {
  const paths = [...files.keys()].filter((path) => path.endsWith(".rs") || documentation.has(path));
  const lowered = new Map<string, string>();
  let isComplete = true;
  for (const [path, { edits, obstacles }] of analysis.asStableRust(paths)) {
    if (edits.length + obstacles.length === 0) continue;
    const text = analysis.text(path) ?? "";
    const locator = new Locator(path, text);
    for (const { span, reason } of obstacles) {
      complain(describe({ ...locator.place(span), message: `this cannot be lowered: ${reason}` }));
      isComplete = false;
    }
    lowered.set(path, analysis.byteOrderMark(path) + applyEdits(text, edits));
  }
  return isComplete ? lowered : undefined;
}
