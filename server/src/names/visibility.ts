import type { Visibility } from "../syntax";
import type { Def, FieldDef, Module, VariantDef } from "./defs";

/** The code that may name an item: all code, or only the code inside one module. */
export type ResolvedVisibility = Module | "public";

export function resolveVisibility(visibility: Visibility, home: Module): ResolvedVisibility {
  if (visibility === "public") return visibility;
  let within = home;
  for (const [index, segment] of visibility.entries()) {
    if (segment === "super") within = within.parent ?? within;
    else if (segment === "crate") within = home.crate.root;
    else if (segment !== "self") within = childTowards(index === 0 ? home.crate.root : within, home);
  }
  return within;
}

/** `pub(in a::b)` must name an ancestor, so each name is one step down towards the item. */
function childTowards(ancestor: Module, descendant: Module): Module {
  let child = descendant;
  while (child !== ancestor && child.parent && child.parent !== ancestor) child = child.parent;
  return child;
}

export function includes(within: ResolvedVisibility, module: Module): boolean {
  if (within === "public") return true;
  for (let outer: Module | undefined = module; outer; outer = outer.parent) if (outer === within) return true;
  return false;
}

export function narrower(a: ResolvedVisibility, b: ResolvedVisibility): ResolvedVisibility {
  return b !== "public" && includes(a, b) ? b : a;
}

/** A tuple struct's constructor is visible only where all of its fields are. */
export function constructorVisibility(
  { adt, fields, attributes }: VariantDef,
  ofType: ResolvedVisibility,
): ResolvedVisibility {
  const isSealed = attributes.some(({ name }) => name === "non_exhaustive");
  return fields
    .map(({ visibility }) => resolveVisibility(visibility, adt.module))
    .reduce(narrower, isSealed ? narrower(ofType, adt.crate.root) : ofType);
}

export function isVisibleFrom(def: Def | FieldDef, module: Module): boolean {
  switch (def.kind) {
    case "field":
      return includes(resolveVisibility(def.visibility, def.variant.adt.module), module);
    case "variant":
      return isVisibleFrom(def.adt, module);
    case "type-param":
      return true;
    default: {
      const { memberOf } = def;
      if (memberOf?.kind === "trait" || memberOf?.item.trait) return true;
      return includes(resolveVisibility(def.head.visibility, def.container?.module ?? def.module), module);
    }
  }
}
