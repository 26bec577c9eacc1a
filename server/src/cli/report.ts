/** What a run found, in lines and columns: plain data that crosses threads and that every format prints. */
import { mergeAlike, unionOf } from "../support/merge";

/** Lines and columns start at 1 and count characters, as rustc's do. The end is exclusive. */
export interface Place {
  /** Relative to the working folder. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The first line, cut where the place starts and ends, and shortened if it is long. */
  readonly excerpt: { readonly before: string; readonly marked: string; readonly after: string };
}

export interface PlacedDiagnostic extends Place {
  readonly code: string;
  readonly cause?: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly label?: string;
  readonly notes: readonly string[];
  readonly related: readonly (Place & { readonly message: string })[];
  readonly missing?: readonly string[];
}

/** Something that kept the command from doing all of its job. */
export interface Problem {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
}

export interface Report {
  readonly diagnostics: readonly PlacedDiagnostic[];
  readonly problems: readonly Problem[];
  readonly stats: {
    readonly files: number;
    readonly matches: number;
    readonly checked: number;
    readonly presumed: number;
  };
  /** With `--fix`, how many files were rewritten. */
  readonly fixedFiles?: number;
}

export function problemsOnly(problems: readonly Problem[]): Report {
  return { diagnostics: [], problems, stats: { files: 0, matches: 0, checked: 0, presumed: 0 } };
}

/** The order does not depend on that of the parts, and a problem that many files share comes once. */
export function merge(parts: readonly Report[]): Report {
  const total = (name: keyof Report["stats"]): number => parts.reduce((sum, part) => sum + part.stats[name], 0);
  const problems = new Map(parts.flatMap((part) => part.problems).map((problem) => [describe(problem), problem]));
  return {
    diagnostics: onceEach(parts.flatMap((part) => part.diagnostics)).sort(byPosition),
    problems: [...problems.values()].sort(byFile),
    stats: { files: total("files"), matches: total("matches"), checked: total("checked"), presumed: total("presumed") },
  };
}

/** The calls in several files may earn the same finding in a macro's definition. */
function onceEach(diagnostics: readonly PlacedDiagnostic[]): PlacedDiagnostic[] {
  return mergeAlike(
    diagnostics,
    ({ file, line, column, endLine, endColumn, code, message }) => [
      file,
      line,
      column,
      endLine,
      endColumn,
      code,
      message,
    ],
    (first, other) => ({ ...first, related: unionOf(first.related, other.related).sort(byPosition) }),
  );
}

function byFile(a: Problem, b: Problem): number {
  return Number(a.file > b.file) - Number(a.file < b.file);
}

function byPosition(a: Problem, b: Problem): number {
  return byFile(a, b) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

export function describe({ file, line, column, message }: Problem): string {
  return `${file}${line ? `:${line}:${column}` : ""}: ${message}`;
}

export function closingLine({ diagnostics, stats, fixedFiles }: Report): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  const findings = [errors && count(errors, "error"), warnings && count(warnings, "warning")].filter(Boolean);
  const listed = diagnostics.some(({ code }) => code === "unchecked_match");
  return [
    ...(fixedFiles === undefined ? [] : [`Fixed ${count(fixedFiles, "file")}.`]),
    `Checked ${stats.checked} of ${count(stats.matches, "match", "matches")} in ${count(stats.files, "file")}:`,
    `${findings.join(", ") || "no findings"}.`,
    ...(stats.checked < stats.matches && !listed ? ["`-W unchecked_match` lists the others."] : []),
  ].join(" ");
}

function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}
