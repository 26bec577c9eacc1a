/**
 * Filters a file's report for `--since`: the errors stay, and so do the warnings that the baseline did not have.
 *
 * Lines move and files are renamed, so a finding is known by its code, its item and the text that it stands on.
 */
import { SourceView } from "../checks/source-view";
import { type Changes, textAt } from "../history/changes";
import { type CheckedFile, type Fixable, reportOf } from "./report-builder";
import type { Diagnostic } from "./results";

interface Trace {
  readonly fixable: Fixable;
  /**
   * The key of the finding's item, without the numbers that tell items of one name apart: those change when an item is
   * added.
   */
  readonly item: string;
  /** The finding's code and the text that is underlined. */
  readonly gist: string;
  readonly line: string;
  readonly neighbours: string;
}

type Likeness = (trace: Trace) => string;

/** Each old finding accounts for one finding now, and the closest likeness is tried first. */
const IN_SAME_ITEM: readonly Likeness[] = [
  ({ item, gist, line, neighbours }) => [item, gist, line, neighbours].join("\0"),
  ({ item, gist, line }) => [item, gist, line].join("\0"),
  ({ item, gist }) => [item, gist].join("\0"),
];

/** An item that was moved keeps its name, and one that was renamed keeps its lines. */
const IN_OTHER_ITEM: readonly Likeness[] = [
  ({ gist, line, neighbours }) => [gist, line, neighbours].join("\0"),
  ({ gist, line }) => [gist, line].join("\0"),
  ({ item, gist }) => [item.slice(item.lastIndexOf("/")), gist].join("\0"),
];

class OldFindings {
  private readonly traces = new Map<string, readonly Trace[]>();

  constructor(
    private readonly changes: Changes,
    private readonly checkBefore: (path: string) => CheckedFile,
  ) {}

  /** The findings that the baseline had neither in this file nor in an item that has since moved here. */
  newAmong(findings: readonly Fixable[], path: string): Fixable[] {
    const { before, now } = this.changes;
    if (findings.length === 0) return [];
    const traces = findings.map((fixable) => traceOf(fixable, textAt(now, path) ?? ""));
    const left = unmatched(traces, this.tracesIn(path), IN_SAME_ITEM);
    const arrived = left.filter(({ fixable }) => !hasItem(before, path, fixable));
    const moved = new Set(arrived);
    for (const trace of unmatched(arrived, this.departed(arrived), IN_OTHER_ITEM)) moved.delete(trace);
    return left.filter((trace) => !moved.has(trace)).map(({ fixable }) => fixable);
  }

  /** The old findings in items that their files no longer have. Only files that may hold one of `wanted` are checked. */
  private departed(wanted: readonly Trace[]): Trace[] {
    const { before, now } = this.changes;
    if (wanted.length === 0) return [];
    return this.changes.changedSources().flatMap((path) => {
      const text = squeezed(textAt(before, path) ?? "");
      if (!wanted.some(({ gist }) => text.includes(gist.slice(gist.indexOf(" ") + 1)))) return [];
      return this.tracesIn(path).filter(({ fixable }) => !hasItem(now, path, fixable));
    });
  }

  private tracesIn(path: string): readonly Trace[] {
    const text = textAt(this.changes.before, path);
    const traces =
      this.traces.get(path) ?? (text === undefined ? [] : this.checkBefore(path).fixables.map((f) => traceOf(f, text)));
    this.traces.set(path, traces);
    return traces;
  }
}

function hasItem({ graph }: Changes["now"], path: string, { source }: Fixable): boolean {
  const syntax = graph.sources.at(path).syntax();
  const key = source?.finding.def.anchor.key;
  return !!syntax && (key === undefined || syntax.spanOf(key) !== undefined);
}

function traceOf(fixable: Fixable, text: string): Trace {
  const { diagnostic, source } = fixable;
  const view = new SourceView(text, 0);
  const line = view.lineAt(diagnostic.start);
  const around = [line.start - 1, text.indexOf("\n", line.end) + 1].map((offset) => view.lineAt(Math.max(0, offset)));
  return {
    fixable,
    item: source?.finding.def.anchor.key?.replace(/#\d+/g, "") ?? "",
    gist: `${diagnostic.code} ${squeezed(view.slice(diagnostic))}`,
    line: squeezed(view.slice(line)),
    neighbours: around.map((span) => squeezed(view.slice(span))).join("\n"),
  };
}

/** Drops spaces and commas, so that reformatted code does not count as new. */
function squeezed(text: string): string {
  return text.replace(/[\s,]+/g, "");
}

function unmatched(traces: readonly Trace[], old: readonly Trace[], likenesses: readonly Likeness[]): readonly Trace[] {
  const unused = new Set(old);
  return likenesses.reduce((left, likeness) => {
    const alike = new Map<string, Trace[]>();
    for (const trace of unused) {
      const group = alike.get(likeness(trace));
      if (group) group.push(trace);
      else alike.set(likeness(trace), [trace]);
    }
    return left.filter((trace) => {
      const counterpart = alike.get(likeness(trace))?.pop();
      return !counterpart || !unused.delete(counterpart);
    });
  }, traces);
}

export class SinceFilter {
  private readonly old: OldFindings;

  /** `checkUndenied` checks a file as it is now, without the settings that turn warnings into errors. */
  constructor(
    changes: Changes,
    checkBefore: (path: string) => CheckedFile,
    private readonly checkUndenied: ((path: string) => CheckedFile) | undefined,
  ) {
    this.old = new OldFindings(changes, checkBefore);
  }

  apply(checked: CheckedFile, path: string): CheckedFile {
    const errorsIn = ({ fixables }: CheckedFile): string[] =>
      fixables.flatMap(({ diagnostic }) => (diagnostic.severity === "error" ? keyOf(diagnostic) : []));
    const denied = errorsIn(checked);
    const errors = new Set(denied.length > 0 && this.checkUndenied ? errorsIn(this.checkUndenied(path)) : denied);
    const warnings = checked.fixables.filter(({ diagnostic }) => !errors.has(keyOf(diagnostic)));
    const hidden = new Set(warnings);
    for (const fixable of this.old.newAmong(warnings, path)) hidden.delete(fixable);
    const fixables = checked.fixables.filter((fixable) => !hidden.has(fixable));
    return { ...checked, ...reportOf(fixables, path) };
  }
}

function keyOf({ start, end, code }: Diagnostic): string {
  return `${start} ${end} ${code}`;
}
