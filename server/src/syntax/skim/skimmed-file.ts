import { LIMITS } from "../../support/limits";
import { shortcuts } from "../../support/shortcuts";
import type { Span } from "../../support/span";
import type { Expr, FileSummary, Item, ItemKey } from "../ast";
import { innerAttributes } from "../lower/common";
import { lowerHead, memberNodes, unwrapItem } from "../lower/items";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId, ROOT } from "../native/flat-tree";
import { keyMaker } from "../outline/listing";
import { lowerSoleBody, SyntaxFile } from "../syntax-file";
import { preambleEnd } from "../text/preamble";
import { DEEPEST_SKIM, insideOf, skim, withLazy } from "./skim";

/**
 * A text that does not change, and of which mostly a few declarations are wanted. It gives what a `SyntaxFile` would, but
 * parses the members of an item only when they are asked for, and a body likewise. Whatever does not parse that way is
 * left to a `SyntaxFile`.
 */
export class SkimmedFile {
  private skimmed: FileSummary | undefined;
  private readonly spans = new Map<ItemKey, Span>();
  private parsed: SyntaxFile | undefined;

  constructor(readonly text: string) {}

  /** For one who will ask for most of the bodies, or for the problems. */
  whole(): SyntaxFile {
    this.parsed ??= new SyntaxFile(this.text);
    return this.parsed;
  }

  summary(): FileSummary {
    if (!this.skimmed && !this.parsed && shortcuts.enabled && this.text.length <= LIMITS.fileSize.value) {
      const tree = skim(this.text, { start: preambleEnd(this.text), end: this.text.length });
      if (tree)
        this.skimmed = { attributes: innerAttributes(tree, ROOT) ?? EMPTY, items: this.list(tree, ROOT, "", 0) };
    }
    return this.skimmed ?? this.whole().summary();
  }

  spanOf(key: ItemKey): Span | undefined {
    return this.spans.get(key) ?? this.whole().spanOf(key);
  }

  body(key: ItemKey): Expr | undefined {
    const span = this.parsed ? undefined : this.spans.get(key);
    return (span && lowerSoleBody(this.text.slice(span.start, span.end))?.expr) ?? this.whole().body(key);
  }

  /** Frees what was parsed for the bodies. */
  release(): void {
    this.parsed?.release();
    if (this.skimmed) this.parsed = undefined;
  }

  private list(tree: FlatTree, list: NodeId, parentKey: ItemKey, depth: number): readonly Item[] {
    const keyOf = keyMaker(parentKey);
    return memberNodes(tree, list).map((outer) => {
      tree.anchor = tree.sourceStart(outer);
      const head = lowerHead(tree, outer);
      const key = keyOf(head);
      this.spans.set(key, { start: tree.anchor, end: tree.sourceEnd(outer) });
      const members = tree.field(unwrapItem(tree, outer), FIELD.members);
      if (members === NONE) return Object.assign(head, { key });
      const inside = insideOf(tree, members);
      return withLazy(Object.assign(head, { key }), "items", () => this.members(key, inside, depth + 1));
    });
  }

  private members(key: ItemKey, inside: Span, depth: number): readonly Item[] {
    const tree = depth < DEEPEST_SKIM ? skim(this.text, inside) : undefined;
    if (tree) return this.list(tree, ROOT, key, depth);
    const parent = this.whole().itemAt(key);
    return (parent && "items" in parent && parent.items) || EMPTY;
  }
}
