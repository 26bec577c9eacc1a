import type { Span } from "../../support/span";
import type { Item } from "../ast";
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

const LAZY = Symbol("lazy field");

interface Lazy {
  readonly read: () => unknown;
  value: unknown;
}

/** One getter serves all items. With a getter of its own, each would become a hash table of ten times the size. */
const ON_DEMAND = {
  enumerable: true,
  get(this: { readonly [LAZY]: Lazy }): unknown {
    const lazy = this[LAZY];
    lazy.value ??= lazy.read();
    return lazy.value;
  },
};

/** A copy of the item whose field is worked out when it is first read. */
export function withLazy(item: Item, field: "items" | "body", read: () => unknown): Item {
  const copy = Object.fromEntries(Object.entries(item).filter(([name]) => name !== field));
  Object.defineProperty(copy, LAZY, { value: { read, value: undefined } satisfies Lazy });
  return Object.defineProperty(copy, field, ON_DEMAND) as unknown as Item;
}
