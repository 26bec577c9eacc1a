/**
 * A file's declarations are divided into an _outline_ and _parts_, so that the cache can tell whom a change concerns.
 * A part is what follows the name of one function, type or constant, or the private imports of one name. Whatever
 * reads a part leaves a `PartRead`, and everything is taken to rest on the outline.
 *
 * A search of a whole crate passes over the files that lack some word, and leaves no mark for them. So all that such a
 * search looks for is in the outline: impls, aliases, macros, public and renaming imports, and anything with a `cfg`.
 */
import { Mark } from "../query/database";
import type { FileSummary, Item, UseItem } from "../syntax";

export class PartRead extends Mark {
  constructor(
    readonly path: string,
    readonly part: string,
  ) {
    super();
  }
}

/** The fields of an item that are in the outline, whatever its kind. */
export type ItemHead = Pick<Item, "kind" | "key" | "visibility" | "attributes">;

/** These two parts overlap the others, and are for readers that go through all of them. */
export const ALL_IMPORTS = "use *";
export const ALL_PARTS = "*";

export function importsOfName(name: string): string {
  return `use ${name}`;
}

const KINDS_WITH_PART: ReadonlySet<Item["kind"]> = new Set([
  "FunctionItem",
  "ConstItem",
  "StaticItem",
  "StructItem",
  "UnionItem",
  "EnumItem",
]);

/** The part that has all of an item but its head; undefined if the whole item is in the outline. */
export function partOf(item: Item): string | undefined {
  if (item.key === undefined) return undefined;
  if (item.kind === "UseItem") return isPlainImport(item) ? ALL_IMPORTS : undefined;
  return KINDS_WITH_PART.has(item.kind) ? item.key : undefined;
}

export function isPlainImport({ visibility, attributes, damaged, imports }: UseItem): boolean {
  const isPrivate = visibility !== "public" && visibility.join() === "self";
  const keepsNames = imports.every(({ name, segments }) => name && (name === "_" || name === segments.at(-1)));
  return isPrivate && keepsNames && !damaged && !attributes?.length;
}

/** Plain data, for comparing two texts of a file. */
export interface Division {
  readonly outline: unknown;
  readonly parts: ReadonlyMap<string, unknown>;
}

export function divide({ attributes, items }: FileSummary): Division {
  const parts = new Map<string, unknown[]>();
  const add = (part: string, value: unknown): void => {
    if (!parts.get(part)?.push(value)) parts.set(part, [value]);
  };
  const outlineOf = (siblings: readonly Item[], parent: string | undefined): unknown[] => {
    const outline: unknown[] = [];
    for (const item of siblings) {
      const part = partOf(item);
      if (part === undefined) {
        outline.push("items" in item && item.items ? { ...item, items: outlineOf(item.items, item.key) } : item);
      } else if (item.kind === "UseItem") {
        // An import's place among the items decides which macros it sees, and the order among namesakes.
        for (const { start, end, ...imported } of item.imports) {
          for (const each of [part, importsOfName(imported.name ?? "")]) add(each, [parent, outline.length, imported]);
        }
      } else {
        const written = JSON.stringify({ ...item, attributes: undefined });
        add(part, written);
        const mayHaveCfg = written.includes('"attributes":') && written.includes('"cfg');
        outline.push(mayHaveCfg ? item : headOf(item));
      }
    }
    return outline;
  };
  const outline = [attributes, outlineOf(items, undefined)];
  return { outline, parts: parts.set(ALL_PARTS, [...parts]) };
}

/** A type's parameters count as its head, since whatever names the type needs them. */
function headOf(item: Item): unknown {
  const { kind, key, visibility, attributes } = item;
  const generics = kind !== "FunctionItem" && "generics" in item ? item.generics : undefined;
  return [kind, key, visibility, attributes, "name" in item ? item.name : undefined, generics];
}
