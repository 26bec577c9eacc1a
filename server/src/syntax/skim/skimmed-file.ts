import { LIMITS } from "../../support/limits";
import { shortcuts } from "../../support/shortcuts";
import type { Span } from "../../support/span";
import type { Attribute, Expr, FileSummary, HeadedItem, Item, ItemKey } from "../ast";
import { innerAttributes } from "../lower/common";
import { lowerHead, memberNodes, unwrapItem } from "../lower/items";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId, ROOT } from "../native/flat-tree";
import { keyMaker } from "../outline/listing";
import { BLANK_DETAILS, blankItem, type Heading } from "../recovery/heading";
import { lowerSoleBody, SyntaxFile } from "../syntax-file";
import { preambleEnd } from "../text/preamble";
import { leadingAttributes } from "./inner-attributes";
import { withLazyFields } from "./lazy-fields";
import { DEEPEST_SKIM, insideOf, skim, withMembers } from "./skim";

/**
 * A text that does not change, and of which mostly a few declarations are wanted. It gives what a `SyntaxFile` would, but
 * parses a signature, a type's fields, the members of an item or a body only when they are asked for. Whatever does not
 * parse that way is left to a `SyntaxFile`.
 */
export class SkimmedFile {
  private skimmed: FileSummary | undefined;
  private attributes: readonly Attribute[] | undefined;
  private readonly spans = new Map<ItemKey, Span>();
  private parsed: SyntaxFile | undefined;

  constructor(readonly text: string) {}

  /** For one who will ask for most of the bodies, or for the problems. */
  whole(): SyntaxFile {
    this.parsed ??= new SyntaxFile(this.text);
    return this.parsed;
  }

  /** For one who will edit it. Until it is taken back, this file does without. */
  lend(): SyntaxFile {
    const lent = this.whole();
    this.parsed = undefined;
    return lent;
  }

  takeBack(lent: SyntaxFile): void {
    if (this.parsed || lent.text !== this.text) lent.release();
    else this.parsed = lent;
  }

  summary(): FileSummary {
    if (!this.skimmed && !this.parsed && this.isSkimmable) {
      const skimmed = this.skim({ start: preambleEnd(this.text), end: this.text.length });
      if (skimmed)
        this.skimmed = { attributes: innerAttributes(skimmed.tree, ROOT) ?? EMPTY, items: this.list(skimmed, "", 0) };
    }
    return this.skimmed ?? this.whole().summary();
  }

  /** The attributes of the summary. Most files are not parsed for them. */
  innerAttributes(): readonly Attribute[] {
    this.attributes ??= (this.isSkimmable && leadingAttributes(this.text)) || this.summary().attributes;
    return this.attributes;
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

  private get isSkimmable(): boolean {
    return shortcuts.enabled && this.text.length <= LIMITS.fileSize.value;
  }

  private list({ tree, headings }: Skim, parentKey: ItemKey, depth: number): readonly Item[] {
    const keyOf = keyMaker(parentKey);
    const startOf = (found: Heading | NodeId): number =>
      typeof found === "number" ? tree.sourceStart(found) : found.start;
    const inOrder = [...headings, ...memberNodes(tree, ROOT)].sort((a, b) => startOf(a) - startOf(b));
    return inOrder.map((found) => {
      if (typeof found !== "number") return this.unparsed(found, keyOf(found.known));
      tree.anchor = tree.sourceStart(found);
      const head = lowerHead(tree, found);
      const key = keyOf(head);
      this.spans.set(key, { start: tree.anchor, end: tree.sourceEnd(found) });
      const members = tree.field(unwrapItem(tree, found), FIELD.members);
      const item = Object.assign(head, { key });
      return members === NONE ? item : this.parent(item, key, insideOf(tree, members), depth + 1);
    });
  }

  private parent(head: Item, key: ItemKey, inside: Span, depth: number): Item {
    return withMembers(head, () => {
      const skimmed = depth < DEEPEST_SKIM ? this.skim(inside) : undefined;
      if (skimmed) return this.list(skimmed, key, depth);
      const parent = this.whole().itemAt(key);
      return (parent && "items" in parent && parent.items) || EMPTY;
    });
  }

  private unparsed(heading: Heading, key: ItemKey): Item {
    const { start, end, known } = heading;
    this.spans.set(key, { start, end });
    return UNPARSED[known.kind]({ key, start: 0, ...known }, () => {
      const item = this.parsedAlone(heading) ?? this.whole().itemAt(key);
      return item?.kind === known.kind ? item : blankItem(heading);
    });
  }

  /** Undefined if it does not parse, and if the whole has been parsed already. */
  private parsedAlone(span: Span): Item | undefined {
    const tree = this.parsed ? undefined : skim(this.text, span);
    const [outer] = tree ? memberNodes(tree, ROOT) : EMPTY;
    if (!tree || outer === undefined) return undefined;
    tree.anchor = span.start;
    return lowerHead(tree, outer);
  }

  private skim(span: Span): Skim | undefined {
    const headings: Heading[] = [];
    const tree = skim(this.text, span, headings);
    return tree && { tree, headings };
  }
}

interface Skim {
  /** Of the items that have no heading. */
  readonly tree: FlatTree;
  readonly headings: readonly Heading[];
}

const UNPARSED = Object.fromEntries(
  Object.entries(BLANK_DETAILS).map(([kind, details]) => [
    kind,
    withLazyFields<Item>(["end", "damaged", ...Object.keys(details)]),
  ]),
) as Record<HeadedItem["kind"], ReturnType<typeof withLazyFields<Item>>>;
