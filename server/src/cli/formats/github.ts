/** Workflow commands, which GitHub Actions turns into annotations. */
import { sep } from "node:path";
import type { PlacedDiagnostic, Problem, Report } from "../report";
import { printable } from "../terminal";
import { closingLine } from "./summary";

export function github(report: Report): string {
  const lines = [...report.diagnostics.map(forDiagnostic), ...report.problems.map(forProblem), closingLine(report)];
  return `${lines.join("\n")}\n`;
}

function forDiagnostic(diagnostic: PlacedDiagnostic): string {
  const { severity, code, file, line, endLine, column, endColumn, message, notes } = diagnostic;
  // GitHub takes columns only for an annotation within one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const text = [message, ...notes.map((note) => `note: ${note}`)].join("\n");
  return command(severity, file, { line, endLine, ...columns, title: `nevermiss (${code})` }, text);
}

function forProblem({ file, line = 1, message }: Problem): string {
  return command("error", file, { line, title: "nevermiss" }, message);
}

function command(
  name: string,
  file: string,
  properties: Record<string, string | number | undefined>,
  text: string,
): string {
  const pairs = Object.entries({ file: file.replaceAll(sep, "/"), ...properties }).map(
    ([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${name} ${pairs.join(",")}::${escaped(text, /[%\r\n]/g)}`;
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
