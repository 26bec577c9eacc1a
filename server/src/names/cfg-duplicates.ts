/**
 * A module or type may be declared once for each of several `cfg`s. If code that compiles cannot tell the declarations
 * apart, they are treated as one item, so that its name resolves even while the `cfg` is unknown.
 */
import { anyOf, type Condition } from "../project/conditions";
import type { Item } from "../syntax";
import type { AdtDef, ImportDef, ItemDef } from "./defs";
import { writtenNames } from "./name-table";

/** The declaration that stands for `def` and its duplicates. */
export function representativeOf(def: ItemDef, namesakes: readonly (ItemDef | ImportDef)[]): ItemDef {
  if (namesakes.length < 2 || def.ownCondition === true) return def;
  return namesakes.find((other): other is ItemDef => other.kind !== "import" && standsFor(other, def)) ?? def;
}

/**
 * The condition under which a type or one of its duplicates exists. The names in its fields may resolve differently in
 * each duplicate.
 */
export function conditionWithDuplicates(adt: AdtDef): Condition {
  if (adt.ownCondition === true) return adt.condition;
  const { container } = adt;
  if (container?.kind !== "module" && container?.kind !== "block") return adt.condition;
  const namesakes = writtenNames(container).entries.get(adt.name) ?? [];
  return anyOf(namesakes.flatMap((other) => (other.kind === "adt" && standsFor(adt, other) ? [other.condition] : [])));
}

function standsFor(first: ItemDef, other: ItemDef): boolean {
  if (first === other) return true;
  // `#[cfg(a)] pub mod m;` beside `#[cfg(not(a))] mod m;`
  if (first.kind === "module" && other.kind === "module") return !!first.file() && first.file() === other.file();
  if (first.kind !== "adt" || other.kind !== "adt" || first.container !== other.container) return false;
  // Code can omit an argument only if its parameter has a default, so a duplicate without a default agrees with any.
  const hasSameDefaults = other.params.every(
    ({ syntax }, index) =>
      !syntax?.default || shapeOf(syntax.default) === shapeOf(first.params[index]?.syntax?.default),
  );
  return first.container?.kind !== "macro-call" && hasSameDefaults && declarationOf(first) === declarationOf(other);
}

/** Each duplicate is compared with the others, in every view. */
const declarations = new WeakMap<Item, string>();

function declarationOf({ item }: AdtDef): string {
  const declaration = declarations.get(item) ?? describe(item);
  declarations.set(item, declaration);
  return declaration;
}

function describe({ attributes = [], generics, key, visibility, ...rest }: AdtDef["item"]): string {
  const params = generics.params.map((param) => ({ ...param, default: undefined }));
  return shapeOf([attributes.filter(({ name }) => name !== "cfg"), params, generics.predicates, rest]);
}

function shapeOf(syntax: unknown): string {
  return JSON.stringify(syntax, (field, value: unknown) => (field === "start" || field === "end" ? undefined : value));
}
