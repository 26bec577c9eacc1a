import type { Visibility } from "../syntax";
import type { Def, FieldDef, Module, VariantDef } from "./defs";

/** Who may name a thing: everybody, or the code inside one module. */
export type Audience = Module | "public";

export function audienceOf(visibility: Visibility, home: Module): Audience {
  if (visibility === "public") return visibility;
  let audience = home;
  for (const [index, segment] of visibility.entries()) {
    if (segment === "super") audience = audience.parent ?? audience;
    else if (segment === "crate") audience = home.crate.root;
    else if (segment !== "self") audience = childTowards(index === 0 ? home.crate.root : audience, home);
  }
  return audience;
}

/** `pub(in a::b)` must name an ancestor, so each name is one step down towards the item. */
function childTowards(ancestor: Module, descendant: Module): Module {
  let child = descendant;
  while (child !== ancestor && child.parent && child.parent !== ancestor) child = child.parent;
  return child;
}

export function includes(audience: Audience, module: Module): boolean {
  if (audience === "public") return true;
  for (let outer: Module | undefined = module; outer; outer = outer.parent) if (outer === audience) return true;
  return false;
}

export function narrower(a: Audience, b: Audience): Audience {
  return b !== "public" && includes(a, b) ? b : a;
}

/** A tuple struct can be built only by those who may name every field. */
export function constructorAudience({ adt, fields, attributes }: VariantDef, ofType: Audience): Audience {
  const isSealed = attributes.some(({ name }) => name === "non_exhaustive");
  return fields
    .map(({ visibility }) => audienceOf(visibility, adt.module))
    .reduce(narrower, isSealed ? narrower(ofType, adt.crate.root) : ofType);
}

export function isVisibleFrom(def: Def | FieldDef, module: Module): boolean {
  switch (def.kind) {
    case "field":
      return includes(audienceOf(def.visibility, def.variant.adt.module), module);
    case "variant":
      return isVisibleFrom(def.adt, module);
    case "type-param":
      return true;
    default: {
      const { memberOf } = def;
      if (memberOf?.kind === "trait" || memberOf?.item.trait) return true;
      return includes(audienceOf(def.item.visibility, def.container?.module ?? def.module), module);
    }
  }
}
