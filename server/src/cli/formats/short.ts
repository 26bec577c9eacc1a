/** A line for each finding, as rustc's `--error-format short` has it. */
import type { PlacedDiagnostic, Report } from "../report";
import { type Paint, printable } from "../terminal";
import { summary } from "./summary";

export function short(report: Report, paint: Paint): string {
  return report.diagnostics.map((diagnostic) => oneLine(diagnostic, paint)).join("") + summary(report, paint);
}

export function oneLine({ file, line, column, severity, code, message }: PlacedDiagnostic, paint: Paint): string {
  return `${printable(file)}:${line}:${column}: ${paint(severity, `${severity}[${code}]`)}: ${printable(message)}\n`;
}
