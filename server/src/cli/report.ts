/** What a run found, in lines and columns: plain data that crosses threads and that every format prints. */

import type { Priority } from "../checks/check";
import type { Coverage, SkipReason } from "../ide/results";
import type { Reproduction } from "../project/configuration";
import type { TargetDescription } from "../project/model";
import { mergeAlike, unionOf } from "../support/merge";
import type { Span } from "../support/span";

/** Lines and columns start at 1 and count characters, as rustc's do. The end is exclusive. */
export interface Place extends Span {
  /** Relative to the working folder. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The first line, cut where the place starts and ends, and shortened if it is long. */
  readonly excerpt: { readonly before: string; readonly marked: string; readonly after: string };
}

export interface PlacedDiagnostic extends Place, Partial<Reproduction> {
  readonly code: string;
  readonly cause?: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly label?: string;
  readonly notes: readonly string[];
  readonly related: readonly (Place & { readonly message: string })[];
  readonly missing?: readonly string[];
  readonly priority?: Priority;
  readonly fix?: PlacedFix;
  /** What was being checked; undefined outside packages. */
  readonly target?: TargetDescription;
}

export interface PlacedFix {
  readonly title: string;
  /** Whether `--fix` applies it without `--unsafe-fixes`. */
  readonly safe: boolean;
  readonly edits: readonly PlacedEdit[];
}

export interface PlacedEdit extends Place {
  readonly text: string;
}

/** A file that has places, which are offsets into its text. */
export interface Source {
  readonly text: string;
  /** The byte-order mark that the file has before the text, or nothing. */
  readonly mark: string;
}

/** What `--fix` makes of a file. The texts are whole, with any byte-order mark. */
export interface Rewrite {
  readonly file: string;
  readonly before: string;
  readonly after: string;
  readonly fixes: readonly { readonly code: string; readonly title: string }[];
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
  /** One for each file that was checked in more than the current configuration. */
  readonly coverage?: readonly Coverage[];
  /** By `file`. */
  readonly sources: Readonly<Record<string, Source>>;
  readonly skipped?: readonly { readonly file: string; readonly reason: SkipReason }[];
  /** No target reaches the file, which was checked because it was named. */
  readonly isOnRequest?: true;
  /** With `--fix`, the files that were rewritten. */
  readonly rewrites?: readonly Rewrite[];
}

export const EXIT = { clean: 0, errors: 1, trouble: 2 } as const;

export function exitStatusOf({ problems, diagnostics }: Report): number {
  if (problems.length > 0) return EXIT.trouble;
  return diagnostics.some(({ severity }) => severity === "error") ? EXIT.errors : EXIT.clean;
}

export function problemsOnly(problems: readonly Problem[]): Report {
  return { diagnostics: [], problems, sources: {}, stats: { files: 0, matches: 0, checked: 0, presumed: 0 } };
}

/** The order does not depend on that of the parts, and a problem that many files share comes once. */
export function merge(parts: readonly Report[]): Report {
  const total = (name: keyof Report["stats"]): number => parts.reduce((sum, part) => sum + part.stats[name], 0);
  const problems = new Map(parts.flatMap((part) => part.problems).map((problem) => [describe(problem), problem]));
  return {
    sources: Object.fromEntries(parts.flatMap((part) => Object.entries(part.sources))),
    coverage: parts.flatMap((part) => part.coverage ?? []),
    skipped: parts.flatMap((part) => part.skipped ?? []).sort(byFile),
    diagnostics: onceEach(parts.flatMap((part) => part.diagnostics)).sort(byPosition),
    problems: [...problems.values()].sort(byFile),
    stats: { files: total("files"), matches: total("matches"), checked: total("checked"), presumed: total("presumed") },
  };
}

/** How many features and targets were covered; undefined if only the current configuration was. */
export function coveredBy({ coverage = [], diagnostics }: Report): { features: number; targets: number } | undefined {
  if (coverage.length === 0) return undefined;
  const byPackage = new Map(coverage.map(({ folder, features }) => [folder, features]));
  return {
    features: [...byPackage.values()].reduce((sum, features) => sum + features, 0),
    targets: new Set([
      ...coverage.flatMap(({ triples }) => triples),
      ...diagnostics.flatMap(({ configuration }) => configuration?.target ?? []),
    ]).size,
  };
}

/** Whether `coveredBy` counts every target, which it does if each package has a file that lists them all. */
export function countsAllTargets({ coverage = [] }: Report): boolean {
  const listed = new Set(coverage.flatMap(({ folder, listsAllTriples }) => (listsAllTriples ? folder : [])));
  return coverage.every(({ folder }) => listed.has(folder));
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

function byFile(a: Pick<Problem, "file">, b: Pick<Problem, "file">): number {
  return Number(a.file > b.file) - Number(a.file < b.file);
}

function byPosition(a: Problem, b: Problem): number {
  return byFile(a, b) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

export function describe({ file, line, column, message }: Problem): string {
  return `${file}${line ? `:${line}:${column}` : ""}: ${message}`;
}
