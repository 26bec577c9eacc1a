/** A fix as rustc shows one: the lines that it removes and those that it adds. */
import { applyEdits } from "../../support/span";
import { keepStart } from "../places";
import type { PlacedEdit } from "../report";

/** A longer line is cut short. */
const MOST_CHARACTERS = 200;

export interface ChangedLine {
  readonly sign: "-" | "+";
  /** In the old text for a line that is removed, and in the new for one that is added. */
  readonly line: number;
  readonly text: string;
}

/** One list for each run of neighbouring lines. */
export function changedLines(text: string, edits: readonly PlacedEdit[]): ChangedLine[][] {
  const runs: PlacedEdit[][] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && edit.line <= (last.at(-1)?.endLine ?? 0)) last.push(edit);
    else runs.push([edit]);
  }
  let growth = 0;
  return runs.map((run) => {
    const { start, line } = run[0] ?? { start: 0, line: 1 };
    const end = run.at(-1)?.end ?? start;
    // Of a long line an excerpt keeps only the end, so the edit is within what is shown.
    const lead = run[0]?.excerpt.before ?? "";
    const [rest] = text.slice(end, end + MOST_CHARACTERS + 2).split("\n", 1);
    const old = lead + text.slice(start, end) + rest;
    const from = start - lead.length;
    const local = run.map((edit) => ({ start: edit.start - from, end: edit.end - from, text: edit.text }));
    const [before, after] = [linesOf(old), linesOf(applyEdits(old, local))];
    const head = commonLength(before, after);
    const tail = commonLength(before.slice(head).reverse(), after.slice(head).reverse());
    const signed = (sign: "-" | "+", lines: readonly string[], first: number): ChangedLine[] =>
      lines
        .slice(head, lines.length - tail)
        .map((source, index) => ({ sign, line: first + head + index, text: keepStart(source, MOST_CHARACTERS) }));
    const changed = [...signed("-", before, line), ...signed("+", after, line + growth)];
    growth += after.length - before.length;
    return changed;
  });
}

function linesOf(text: string): string[] {
  return text.replace(/\r$/, "").split(/\r?\n/);
}

function commonLength(a: readonly string[], b: readonly string[]): number {
  const differing = a.findIndex((line, index) => line !== b[index]);
  return differing < 0 ? a.length : differing;
}
