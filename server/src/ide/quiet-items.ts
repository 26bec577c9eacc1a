/**
 * An item is _quiet_ if it has nothing to report, and rests on no body of its file but its own. While its text and all the
 * declarations are as they were, a later run need only count its matches.
 */
import type { Outcome } from "../checks/run-checks";
import { TextRead } from "../project/files";
import type { SourceFile } from "../sources/source-file";
import type { ItemKey, SyntaxFile } from "../syntax";

/** Keeps the quiet items of one file between runs, each under a string made of its key and its source. */
export interface QuietItems {
  /** How many matches the item has. Undefined if the item is not known to be quiet. */
  matchesIn(item: string): number | undefined;
  add(item: string, matches: number): void;
}

/** During one check of a file, skips the items that are known to be quiet and records the new ones. */
export class QuietItemFinder {
  private readonly skipped = new Map<ItemKey, number | undefined>();
  private readonly checked = new Map<ItemKey, number | "not quiet">();

  constructor(
    private readonly file: SourceFile,
    private readonly syntax: SyntaxFile,
    private readonly items: QuietItems,
  ) {}

  maySkip(key: ItemKey): boolean {
    if (!this.skipped.has(key))
      this.skipped.set(key, this.isSound ? this.items.matchesIn(this.textOf(key)) : undefined);
    return this.skipped.get(key) !== undefined;
  }

  /** `memoised` gives one of the outcomes of the item, which has been worked out already. */
  note(key: ItemKey, memoised: () => Outcome): void {
    const { findings, failures, presumed, matches } = memoised();
    const before = this.checked.get(key) ?? 0;
    const isOfAnother = (read: TextRead): boolean => read.path === this.file.path && read.body !== key;
    const isQuiet =
      before !== "not quiet" &&
      findings.length + failures.length + presumed.size === 0 &&
      [...matches.values()].every((undecided) => !undecided) &&
      !this.file.db.marksOf(TextRead, memoised).some(isOfAnother);
    this.checked.set(key, isQuiet ? before + matches.size : "not quiet");
  }

  /** Stores the quiet items that were found, and gives the number of matches in the items that were skipped. */
  finish(): number {
    for (const [key, matches] of this.isSound ? this.checked : []) {
      if (matches !== "not quiet") this.items.add(this.textOf(key), matches);
    }
    return [...this.skipped.values()].reduce((sum: number, matches = 0) => sum + matches, 0);
  }

  /**
   * Whether the file parses. This is asked anew each time, since some syntax problems show only when a body is lowered.
   */
  private get isSound(): boolean {
    return this.syntax.problems().length === 0;
  }

  private textOf(key: ItemKey): string {
    const span = this.syntax.spanOf(key);
    return `${key}\n${this.syntax.text.slice(span?.start, span?.end)}`;
  }
}
