import { EMPTY } from "../native/flat-tree";
import type { Declaration } from "./declaration";
import type { ListedItem, Listing } from "./listing";

/**
 * The sound items of the previous text, found again in the new one so that they need no parsing or lowering. An item
 * reads the same wherever it stands, so this saves time and changes no result.
 */
export class Known {
  private readonly byStart = new Map<number, ListedItem>();

  constructor(
    private readonly text = "",
    private readonly previous?: Listing,
  ) {
    for (const entry of previous?.entries ?? EMPTY) {
      if (entry.problems.length === 0) this.byStart.set(entry.start, entry);
    }
  }

  /** An item without members that had exactly this text. */
  leaf(start: number, end: number): Declaration | undefined {
    return this.find(start, end, (entry) => !hasMembers(entry) && entry.end - entry.start === end - start);
  }

  /** An item with members whose head had exactly this text, and that took no attributes from its inside. */
  head(start: number, end: number): Declaration | undefined {
    return this.find(
      start,
      end,
      (entry) => hasMembers(entry) && entry.item.end === end - start && !entry.item.attributes?.at(-1)?.inner,
    );
  }

  /** What is before the edits has kept its place, and what is after them its distance from the end. */
  private find(start: number, end: number, fits: (entry: ListedItem) => boolean): Declaration | undefined {
    if (this.previous === undefined) return undefined;
    const oldText = this.previous.text;
    for (const oldStart of [start, start + oldText.length - this.text.length]) {
      const entry = this.byStart.get(oldStart);
      if (entry && fits(entry) && oldText.slice(oldStart, oldStart + end - start) === this.text.slice(start, end)) {
        return { start, end, item: entry.item, members: EMPTY, body: entry.body, problems: EMPTY };
      }
    }
    return undefined;
  }
}

function hasMembers({ item }: ListedItem): boolean {
  return "items" in item && item.items !== undefined;
}
