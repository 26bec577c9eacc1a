import type { Span } from "../../support/span";
import type { FileSummary, HeadedItem, Item, ItemKey, Path, TypeRef } from "../ast";
import type { Declaration, LoweredBody, Outline, SyntaxProblem } from "./declaration";
import { isEqual } from "./equal";

/** A declaration under its key, kept up to date while the edits stay inside bodies. */
export interface ListedItem {
  readonly item: Item;
  start: number;
  end: number;
  body: Span | undefined;
  problems: readonly SyntaxProblem[];
  lowered: LoweredBody | undefined;
}

/** What is known of one text of a file. */
export interface Listing {
  text: string;
  readonly summary: FileSummary;
  /** In source order, parents first. */
  readonly entries: readonly ListedItem[];
  readonly byKey: ReadonlyMap<ItemKey, ListedItem>;
}

/** Gives the items their keys, and takes over from `previous` every item and body that has not changed. */
export function list(text: string, outline: Outline, previous: Listing | undefined): Listing {
  const byKey = new Map<ItemKey, ListedItem>();

  function listAll(declarations: readonly Declaration[], parentKey: ItemKey): Item[] {
    const keyOf = keyMaker(parentKey);
    return declarations.map((declaration) => listOne(declaration, keyOf(declaration.item)));
  }

  function listOne({ item: head, start, end, members, body, problems, lowered }: Declaration, key: ItemKey): Item {
    const old = previous?.byKey.get(key);
    const isUnchanged = old?.lowered && previous?.text.slice(old.start, old.end) === text.slice(start, end);
    const kept = isUnchanged ? old : undefined;
    const entry = { item: head, start, end, body, problems, lowered: kept?.lowered ?? lowered };
    byKey.set(key, entry);
    if ("items" in head && head.items !== undefined) entry.item = { ...head, key, items: listAll(members, key) };
    else if (head.key !== key) entry.item = head.key === undefined ? Object.assign(head, { key }) : { ...head, key };
    if (old !== undefined && isEqual(old.item, entry.item)) entry.item = old.item;
    return entry.item;
  }

  const items = listAll(outline.declarations, "");
  const old = previous?.summary;
  const attributes = old && isEqual(old.attributes, outline.attributes) ? old.attributes : outline.attributes;
  const isSame = old?.attributes === attributes && isSameList(old.items, items);
  return { text, summary: isSame ? old : { attributes, items }, entries: [...byKey.values()], byKey };
}

/** Of a function, a type or a constant, the kind and the name are enough. */
type Labelled = Item | Pick<HeadedItem, "kind" | "name">;

/** Gives the keys of a parent's members, when it is shown each in turn. */
export function keyMaker(parentKey: ItemKey): (item: Labelled) => ItemKey {
  const namesakes = new Map<string, number>();
  return (item) => {
    const label = labelOf(item);
    const count = namesakes.get(label) ?? 0;
    namesakes.set(label, count + 1);
    return count === 0 ? `${parentKey}/${label}` : `${parentKey}/${label}#${count}`;
  };
}

function isSameList(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** The less that unrelated items share a label, the fewer keys change when one of them is added. */
function labelOf(item: Labelled): string {
  switch (item.kind) {
    case "ImplItem":
      return `ImplItem ${item.trait ? pathLabel(item.trait) : ""} for ${typeLabel(item.selfType)}`;
    case "MacroCallItem":
      return `MacroCallItem ${pathLabel(item.call.path)}`;
    case "UseItem":
      return `UseItem ${item.imports[0]?.segments.join("::") ?? ""}`;
    case "ExternBlockItem":
    case "ErrorItem":
      return item.kind;
    default:
      return `${item.kind} ${item.name.text}`;
  }
}

function pathLabel({ segments }: Path): string {
  const last = segments.at(-1);
  return last?.args ? `${last.name}<${last.args.types.map(typeLabel).join()}>` : (last?.name ?? "");
}

function typeLabel(type: TypeRef): string {
  if (type.kind === "ReferenceType") return `&${typeLabel(type.target)}`;
  return type.kind === "PathType" ? pathLabel(type.path) : type.kind;
}
