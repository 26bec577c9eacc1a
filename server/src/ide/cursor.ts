import type { Node } from "../body/nodes";
import { inlineItems } from "../checks/run-checks";
import { SourceView } from "../checks/source-view";
import type { Body } from "../infer/body";
import { bodiesOf } from "../infer/body-of";
import { childrenOf } from "../names/children";
import type { ItemDef, Module } from "../names/defs";
import { contains, type Span, shifted, touchesAnyOf } from "../support/span";
import { itemsOfFile } from "./file-items";

/** Where the user points. Providers take and give offsets relative to the body's anchor. */
export interface Cursor {
  readonly body: Body;
  readonly span: Span;
  /** The nodes that the user wrote and that hold the span, innermost first. Empty in the head of an item. */
  readonly nodes: readonly Node[];
  readonly source: SourceView;
}

export interface PlacedBody {
  readonly body: Body;
  readonly source: SourceView;
}

/** The bodies of the items that touch any of the spans in the module's file, each before the bodies nested in it. */
export function bodiesAround(module: Module, spans: readonly Span[]): PlacedBody[] {
  const syntax = module.file()?.syntax();
  if (!syntax) return [];
  const isTouched = touchesAnyOf(spans);
  return itemsOfFile(module).flatMap((def) => {
    const place = def.item.key === undefined ? undefined : syntax.spanOf(def.item.key);
    if (!place || !isTouched(place)) return [];
    const source = new SourceView(syntax.text, place.start);
    return bodiesWithin(def).map((body) => ({ body, source }));
  });
}

export function bodiesWithin(def: ItemDef): Body[] {
  const nestedIn = (body: Body): Body[] => body.blockScopes.flatMap(childrenOf).flatMap(bodiesWithin);
  return [...bodiesOf(def).flatMap((body) => [body, ...nestedIn(body)]), ...inlineItems(def).flatMap(bodiesWithin)];
}

/**
 * The user's nodes that hold the span, innermost first. Where two nodes meet at the cursor, the later one comes first.
 */
export function nodesAt(body: Body, span: Span): Node[] {
  return body.nodes.filter((node) => node.generated === undefined && contains(node, span)).reverse();
}

export function cursorAt(module: Module, absolute: Span): Cursor | undefined {
  let found: Cursor | undefined;
  for (const { body, source } of bodiesAround(module, [absolute])) {
    const span = shifted(absolute, -source.origin);
    const nodes = nodesAt(body, span);
    const { item } = body.owner;
    const isInHead =
      item.key === undefined ? "name" in item && item.name.generated === undefined && contains(item, span) : !found;
    if (nodes.length > 0 || isInHead) found = { body, span, nodes, source };
  }
  return found;
}
