import type { AppliedEdit, Span } from "../../support/span";
import type { Position, TreeHandle } from "./binding";
import { FlatTree } from "./flat-tree";
import { binding } from "./load";

/**
 * A text with a native tree that follows its edits. Only a tree without errors is ever kept: while the text is broken
 * the last good one goes on taking the edits, so the parse that mends it is incremental too.
 */
export class LiveTree {
  private handle: TreeHandle | undefined;
  private state: "stale" | "clean" | "broken" = "stale";
  /** The row at the last edit, so that finding the next costs the distance between the two. */
  private mark = { offset: 0, row: 0 };

  constructor(public text: string) {}

  /** The tree is that of the present text, with no parse needed. */
  get isCurrent(): boolean {
    return this.state === "clean";
  }

  edit({ start, end, text, result }: AppliedEdit): void {
    const old = this.text;
    this.text = result ?? old.slice(0, start) + text + old.slice(end);
    this.state = "stale";
    if (this.handle === undefined) return;

    const { offset, row: markedRow } = this.mark;
    const row =
      markedRow + (start < offset ? -lineBreaks(old.slice(start, offset)) : lineBreaks(old.slice(offset, start)));
    this.mark = { offset: start, row };
    const from: Position = [start, row, start === 0 ? 0 : start - old.lastIndexOf("\n", start - 1) - 1];
    binding.edit(this.handle, ...from, ...advanced(from, old.slice(start, end)), ...advanced(from, text));
  }

  /** Undefined if the text has an error. */
  outline(): FlatTree | undefined {
    const handle = this.parse();
    return handle && new FlatTree(binding.outline(handle), this.text);
  }

  /** The node that has this span. Undefined if the text has an error. */
  subtree({ start, end }: Span): FlatTree | undefined {
    const handle = this.parse();
    return handle && new FlatTree(binding.subtree(handle, start, end), this.text);
  }

  release(): void {
    if (this.handle !== undefined) binding.free(this.handle);
    this.handle = undefined;
    this.state = "stale";
    this.mark = { offset: 0, row: 0 };
  }

  private parse(): TreeHandle | undefined {
    if (this.state === "stale") {
      const parsed = binding.parse(this.text, this.handle);
      if (parsed !== undefined && this.handle !== undefined) binding.free(this.handle);
      this.handle = parsed ?? this.handle;
      this.state = parsed === undefined ? "broken" : "clean";
    }
    return this.state === "clean" ? this.handle : undefined;
  }
}

function lineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function advanced([offset, row, column]: Position, text: string): Position {
  const lastBreak = text.lastIndexOf("\n");
  return [
    offset + text.length,
    row + lineBreaks(text),
    lastBreak < 0 ? column + text.length : text.length - lastBreak - 1,
  ];
}
