/**
 * One file's text, and its syntax on demand.
 *
 * The answers are a function of the text alone, reached in one of three ways:
 * - After edits inside one body, only that item is parsed again. If it is still whole, the outline stands and the
 *   spans after it move.
 * - Otherwise the file is parsed again, incrementally, and outlined.
 * - If that finds an error, the file is cut into items by its layout and each is parsed alone.
 */
import { LIMITS } from "../support/limits";
import { type AppliedEdit, type Span, shifted, type TextEdit, touchesAnyOf } from "../support/span";
import type { Expr, FileSummary, Item, ItemKey } from "./ast";
import { lostBlock } from "./lower/blocks";
import { lowerExpr } from "./lower/expressions";
import { EMPTY, NONE, parseClean, ROOT } from "./native/flat-tree";
import { LiveTree } from "./native/live-tree";
import {
  depthProblems,
  type LoweredBody,
  type Outline,
  readOutline,
  type SyntaxProblem,
  unread,
} from "./outline/declaration";
import { Known } from "./outline/known";
import { type ListedItem, type Listing, list } from "./outline/listing";
import { outlineByLayout } from "./recovery/layout";
import { soleBody } from "./recovery/repair";

/** The item that is being typed in, with a tree of its own text. */
interface Focus {
  readonly entry: ListedItem;
  readonly tree: LiveTree;
}

export class SyntaxFile {
  private readonly tree: LiveTree;
  private listing: Listing | undefined;
  /** The stretch of the listing's text that has been edited since. */
  private dirty: Span | undefined;
  /** The listing's text has no error. */
  private isWhole = false;
  private focus: Focus | undefined;
  private knownProblems: readonly SyntaxProblem[] | undefined;
  private editedBodies: Set<ItemKey> | "any" = "any";

  /** @param text Without a byte-order mark. */
  constructor(text: string) {
    this.tree = new LiveTree(text);
  }

  get text(): string {
    return this.tree.text;
  }

  edit(wide: AppliedEdit): void {
    const edit = narrowed(this.text, wide);
    if (edit.start === edit.end && edit.text === "") return;
    const growth = this.text.length - (this.listing?.text.length ?? 0);
    const { start, end } = this.dirty ?? edit;
    this.dirty = { start: Math.min(start, edit.start), end: Math.max(end, edit.end - growth) };
    this.tree.edit({ ...edit, result: wide.result });
  }

  /** The same object while it is equal. After a change, so is each item in it that is still equal. */
  summary(): FileSummary {
    return this.current().summary;
  }

  /** The whole item. Its start is the anchor of the item's offsets. */
  spanOf(key: ItemKey): Span | undefined {
    const entry = this.current().byKey.get(key);
    return entry && { start: entry.start, end: entry.end };
  }

  /** The items that touch any of the spans, at any depth. */
  keysTouching(spans: readonly Span[]): ItemKey[] {
    const isTouched = touchesAnyOf(spans);
    const keys: ItemKey[] = [];
    for (const [key, entry] of this.current().byKey) if (isTouched(entry)) keys.push(key);
    return keys;
  }

  itemAt(key: ItemKey): Item | undefined {
    return this.current().byKey.get(key)?.item;
  }

  /** The same object while the item's text is unchanged. */
  body(key: ItemKey): Expr | undefined {
    const entry = this.current().byKey.get(key);
    if (entry?.body === undefined) return undefined;
    if (entry.lowered === undefined) {
      entry.lowered = this.lowerBody(entry, entry.body);
      if (entry.lowered.problems.length > 0) this.knownProblems = undefined;
    }
    return entry.lowered.expr;
  }

  /** The bodies that may have changed since this was last asked. */
  takeEditedBodies(): ReadonlySet<ItemKey> | "any" {
    this.current();
    const edited = this.editedBodies;
    this.editedBodies = new Set();
    return edited;
  }

  bodyText(key: ItemKey): string | undefined {
    const entry = this.current().byKey.get(key);
    return entry?.body && this.text.slice(entry.start + entry.body.start, entry.end);
  }

  /** In source order. Nesting that is too deep in a body is known only once `body` has been asked for it. */
  problems(): readonly SyntaxProblem[] {
    const { entries } = this.current();
    this.knownProblems ??= collectProblems(entries);
    return this.knownProblems;
  }

  releaseTree(): void {
    this.tree.release();
    this.setFocus(undefined);
  }

  /** Frees the native trees and the bodies. The summary and the spans stay. */
  release(): void {
    this.releaseTree();
    for (const entry of this.listing?.entries ?? EMPTY) {
      // A damaged body cannot be parsed again on its own, and one that met a limit holds that problem.
      if (entry.problems.length === 0 && entry.lowered?.problems.length === 0) entry.lowered = undefined;
    }
  }

  private current(): Listing {
    const { listing, dirty } = this;
    if (listing !== undefined && dirty === undefined) return listing;
    const staysInBody = listing !== undefined && dirty !== undefined && this.followBodyEdit(listing, dirty);
    this.listing = staysInBody ? listing : list(this.text, this.outline(), listing);
    if (!staysInBody) this.editedBodies = "any";
    this.dirty = undefined;
    this.knownProblems = undefined;
    return this.listing;
  }

  private outline(): Outline {
    const { text } = this;
    this.setFocus(undefined);
    this.isWhole = false;
    if (text.length > LIMITS.fileSize.value)
      return { attributes: EMPTY, declarations: [unread(text, 0, LIMITS.fileSize)] };
    const known = new Known(text, this.listing);
    const tree = this.tree.outline();
    this.isWhole = tree !== undefined;
    return tree ? readOutline(tree, known) : outlineByLayout(text, known);
  }

  /** Brings the listing up to date if the edits left one item whole and everything but its body alone. */
  private followBodyEdit(listing: Listing, dirty: Span): boolean {
    const { text } = this;
    const entry = listing.entries.findLast(({ start }) => start <= dirty.start);
    if (!this.isWhole || text.length > LIMITS.fileSize.value || entry?.body === undefined) return false;
    if (dirty.start < entry.start + entry.body.start || dirty.end >= entry.end) return false;

    const growth = text.length - listing.text.length;
    const { tree } = this.focusOn(entry, listing.text);
    const oldText = tree.text;
    tree.edit({ ...shifted(dirty, -entry.start), text: text.slice(dirty.start, dirty.end + growth) });
    const outline = tree.outline();
    const body = outline ? soleBody(outline) : NONE;
    if (body === NONE || outline?.start(body) !== entry.body.start) return false;

    const oldEnd = entry.end;
    for (const other of listing.entries) {
      if (other.start >= oldEnd) other.start += growth;
      if (other.end >= oldEnd) other.end += growth;
    }
    entry.body = { start: entry.body.start, end: outline.end(body) };
    if (tree.text !== oldText) entry.lowered = undefined;
    if (this.editedBodies !== "any") this.editedBodies.add(entry.item.key ?? "");
    listing.text = text;
    return true;
  }

  private focusOn(entry: ListedItem, text: string): Focus {
    if (this.focus?.entry === entry) return this.focus;
    const focus = { entry, tree: new LiveTree(text.slice(entry.start, entry.end)) };
    this.setFocus(focus);
    return focus;
  }

  private setFocus(focus: Focus | undefined): void {
    this.focus?.tree.release();
    this.focus = focus;
  }

  private lowerBody(entry: ListedItem, body: Span): LoweredBody {
    const [live, anchor] = this.focus?.entry === entry ? [this.focus.tree, 0] : [this.tree, entry.start];
    const subtree = live.isCurrent ? live.subtree(shifted(body, anchor)) : undefined;
    if (subtree !== undefined) {
      subtree.anchor = anchor;
      return { expr: lowerExpr(subtree, ROOT), problems: depthProblems(subtree) };
    }
    return lowerSoleBody(this.text.slice(entry.start, entry.end)) ?? { expr: lostBlock(body), problems: EMPTY };
  }
}

/** Leaves out what the edit does not change, since an editor may send a whole text for one keystroke. */
function narrowed(old: string, { start, end, text }: TextEdit): TextEdit {
  const most = Math.min(end - start, text.length);
  let prefix = 0;
  while (prefix < most && old.charCodeAt(start + prefix) === text.charCodeAt(prefix)) prefix++;
  let suffix = 0;
  while (prefix + suffix < most && old.charCodeAt(end - 1 - suffix) === text.charCodeAt(text.length - 1 - suffix))
    suffix++;
  return { start: start + prefix, end: end - suffix, text: text.slice(prefix, text.length - suffix) };
}

/** The body of the item that is all of this text, if that parses. */
export function lowerSoleBody(text: string): LoweredBody | undefined {
  const tree = parseClean(text, "whole");
  const node = tree ? soleBody(tree) : NONE;
  return tree && node !== NONE ? { expr: lowerExpr(tree, node), problems: depthProblems(tree) } : undefined;
}

function collectProblems(entries: readonly ListedItem[]): readonly SyntaxProblem[] {
  const found: SyntaxProblem[] = [];
  for (const { start, problems, lowered } of entries) {
    if (problems.length === 0 && !lowered?.problems.length) continue;
    for (const problem of [...problems, ...(lowered?.problems ?? EMPTY)])
      found.push({ ...problem, ...shifted(problem, start) });
  }
  return found.length === 0 ? EMPTY : found.sort((a, b) => a.start - b.start);
}
