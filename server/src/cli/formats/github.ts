/**
 * Workflow commands, which GitHub Actions turns into annotations. It shows only ten of each level, and its log has
 * nothing of the others but their text. So the text starts with the place. Findings of low priority are only logged.
 */
import { sep } from "node:path";
import { describe, type PlacedDiagnostic, type Problem, type Report } from "../report";
import { printable } from "../terminal";
import { byPriority } from "./priority";
import { closingLine } from "./summary";

export function github(report: Report): string {
  const { shown, folded } = byPriority(report.diagnostics);
  // The runner takes a line for a command wherever `##[` stands in it.
  const logged = folded.map(({ code, text }) => `nevermiss (${code}): ${printable(text).replaceAll("##[", "# #[")}`);
  const lines = [...shown.map(forDiagnostic), ...logged, ...report.problems.map(forProblem), closingLine(report)];
  return `${lines.join("\n")}\n`;
}

function forDiagnostic(diagnostic: PlacedDiagnostic): string {
  const { severity, code, file, line, endLine, column, endColumn, message, notes } = diagnostic;
  // GitHub takes columns only for an annotation within one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const text = [placed({ file, line, column, message }), ...notes.map((note) => `note: ${note}`)].join("\n");
  return command(severity, file, { line, endLine, ...columns, title: `nevermiss (${code})` }, text);
}

function forProblem(problem: Problem): string {
  return command("error", problem.file, { line: problem.line ?? 1, title: "nevermiss" }, placed(problem));
}

function placed(problem: Problem): string {
  return describe({ ...problem, file: problem.file.replaceAll(sep, "/") });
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
