import { childrenOf } from "../names/children";
import type { ItemDef, Module } from "../names/defs";
import { query, sameElements } from "../query/database";

/** The items of a module's file that have keys of their own, each before the items nested in it. */
export const itemsOfFile: (module: Module) => readonly ItemDef[] = query(
  "items of a file",
  (module: Module): readonly ItemDef[] => {
    const defs: ItemDef[] = [];
    const visit = (container: ItemDef): void => {
      for (const def of childrenOf(container)) {
        defs.push(def);
        if ("items" in def.item && def.item.items) visit(def);
      }
    };
    visit(module);
    return defs;
  },
  { equals: sameElements },
);

/** The offset in the file's current text that offsets relative to the anchor count from. */
export function originOf({ file, key }: ItemDef["anchor"]): number {
  return key === undefined ? 0 : (file.peek()?.spanOf(key)?.start ?? 0);
}
