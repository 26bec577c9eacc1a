import type { Span } from "../../support/span";
import { type FlatTree, type NodeId, parseClean } from "../native/flat-tree";
import { findGaps } from "./gaps";

/** Each level lexes its members again, so deeper ones are parsed whole. */
export const DEEPEST_SKIM = 8;

/** The tree of a list of items, without their bodies and members. Undefined if that does not parse. */
export function skim(text: string, span: Span): FlatTree | undefined {
  const gaps = findGaps(text, span);
  if (!gaps) return undefined;
  let kept = "";
  let from = span.start;
  for (const gap of gaps) {
    kept += text.slice(from, gap.start);
    from = gap.end;
  }
  return parseClean(kept + text.slice(from, span.end), "outline")?.withGaps(text, span.start, gaps);
}

/** What is between a node's delimiters. */
export function insideOf(tree: FlatTree, node: NodeId): Span {
  return { start: tree.sourceStart(node) + 1, end: tree.sourceEnd(node) - 1 };
}

/** Gives the item a field that is worked out when it is first read. */
export function withLazy<T extends object>(item: T, field: "items" | "body", read: () => unknown): T {
  let value: unknown;
  return Object.defineProperty(item, field, {
    enumerable: true,
    get: () => {
      value ??= read();
      return value;
    },
  });
}
