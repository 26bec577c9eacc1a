import type { Span } from "../../support/span";
import type { Item } from "../ast";
import { type FlatTree, type NodeId, parseClean } from "../native/flat-tree";
import type { Heading } from "../recovery/heading";
import { findGaps } from "./gaps";
import { withLazyFields } from "./lazy-fields";

/** Each level lexes its members again, so deeper ones are parsed whole. */
export const DEEPEST_SKIM = 8;

/**
 * The tree of a list of items, without their bodies and members. Undefined if that does not parse. With `headings`, the
 * items that have one go there and are left out altogether.
 */
export function skim(text: string, span: Span, headings?: Heading[]): FlatTree | undefined {
  const gaps = findGaps(text, span, headings);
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

const withLazyItems = withLazyFields<Item>(["items"]);
const withLazyBody = withLazyFields<Item>(["body"]);

export function withMembers(head: Item, read: () => readonly Item[]): Item {
  const { items: _, ...known } = head as Item & { items?: unknown };
  return withLazyItems(known, () => ({ items: read() }));
}

export function withBody(head: Item, read: () => object): Item {
  const { body: _, ...known } = head as Item & { body?: unknown };
  return withLazyBody(known, () => ({ body: read() }));
}
