/** The enums of a file, under labels that are the same in each version of it. */
import { bodyOf } from "../infer/body-of";
import { declaredChildren } from "../names/children";
import type { AdtDef, ItemDef, Module } from "../names/defs";
import type { Scope } from "../names/scope";
import { hasWord, type Variant } from "../syntax";

/** As they are written, with those that `cfg` switches off. */
export function writtenVariants({ item }: AdtDef): readonly Variant[] {
  return item.kind === "EnumItem" ? item.variants : [];
}

export function hasVariant(adt: AdtDef, name: string): boolean {
  return writtenVariants(adt).some((variant) => variant.name.text === name);
}

/** The module of the file that it stands in, or that includes that file. */
export function fileModuleOf(def: ItemDef): Module {
  let { module } = def;
  while (module.parent && !module.file()) module = module.parent;
  return module;
}

/** The names of what is around an enum in its file, outermost first, and its own. */
export function labelOf(adt: AdtDef): string[] {
  const top = fileModuleOf(adt);
  const names: string[] = [];
  for (let scope: Scope | undefined = adt; scope && scope !== top; scope = scope.container) {
    if ("name" in scope) names.unshift(scope.name);
  }
  return names;
}

/**
 * With those in inline modules, bodies and the output of macros, and those that `cfg` switches off.
 * With a label, only the enums that have it.
 */
export function enumsIn(scope: Scope, label?: readonly string[]): AdtDef[] {
  return declaredChildren(scope).flatMap((def) => enumsOf(def, label));
}

/** As `enumsIn`, for one item: itself, or the enums inside it. */
export function enumsOf(def: ItemDef, label?: readonly string[]): AdtDef[] {
  if (label && "name" in def && def.name !== label[0]) return [];
  const rest = "name" in def ? label?.slice(1) : label;
  if (def.kind === "adt") return def.form === "enum" && !rest?.length ? [def] : [];
  return rest?.length === 0 ? [] : scopesIn(def).flatMap((inner) => enumsIn(inner, rest));
}

/** One declaration has several definitions if it is in a body, or in a file that several crates compile. */
export function isSameEnum(a: AdtDef, b: AdtDef): boolean {
  const isSamePlace = a.anchor.file === b.anchor.file && a.anchor.key === b.anchor.key && a.item.start === b.item.start;
  return isSamePlace && a.name === b.name;
}

function scopesIn(def: ItemDef): readonly Scope[] {
  if (def.kind === "function" || def.kind === "const") return (mayDeclareEnum(def) && bodyOf(def)?.blockScopes) || [];
  return def.kind === "module" && !def.item.items ? [] : [def];
}

function mayDeclareEnum({ anchor: { file, key } }: ItemDef): boolean {
  const syntax = file.syntax();
  const span = key === undefined ? undefined : syntax?.spanOf(key);
  return !syntax || !span || hasWord(syntax.text.slice(span.start, span.end), "enum");
}
