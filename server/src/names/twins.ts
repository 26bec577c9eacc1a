/** Items that are written once for each `cfg`, and are the same to us. A name for them is then not in doubt. */
import type { StructItem } from "../syntax";
import type { ImportDef, ItemDef } from "./defs";

export function firstTwin(def: ItemDef, namesakes: readonly (ItemDef | ImportDef)[]): ItemDef {
  if (namesakes.length < 2 || (def.kind !== "module" && def.item.kind !== "StructItem")) return def;
  return namesakes.find((other): other is ItemDef => other.kind !== "import" && standsFor(other, def)) ?? def;
}

function standsFor(first: ItemDef, later: ItemDef): boolean {
  // `#[cfg(a)] pub mod m;` beside `#[cfg(not(a))] mod m;`
  if (first.kind === "module" && later.kind === "module") return !!first.file() && first.file() === later.file();
  return first.item.kind === "StructItem" && later.item.kind === "StructItem" && addsDefaults(first.item, later.item);
}

/** `struct Map<K, S = RandomState>` with `std`, and the same `struct Map<K, S>` without. */
function addsDefaults(first: StructItem, later: StructItem): boolean {
  const hasDefaults = ({ generics }: StructItem): boolean => generics.params.some((param) => param.default);
  return hasDefaults(first) && !hasDefaults(later) && gistOf(first) === gistOf(later);
}

const BESIDE_THE_POINT: ReadonlySet<string> = new Set(["start", "end", "default"]);

function gistOf({ attributes = [], generics, shape, fields }: StructItem): string {
  const gist = [attributes.filter(({ name }) => name !== "cfg"), generics, shape, fields];
  return JSON.stringify(gist, (key, value: unknown) => (BESIDE_THE_POINT.has(key) ? undefined : value));
}
