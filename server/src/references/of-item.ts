/** The references in a declaration: its attributes, generics, signature, fields and imports. */
import type { AdtDef, GenericDef, ItemDef } from "../names/defs";
import type { Condition } from "../project/conditions";
import type { Field } from "../syntax";
import { ReferenceCollector } from "./collector";
import type { Reference, UseSite } from "./reference";

/** Bodies and members are not entered. `presence` is that of the item. */
export function referencesOfItem(def: ItemDef, presence: Condition): Reference[] {
  const collector = new ReferenceCollector();
  const site = { scope: def, presence };
  collector.attributes(site, def.item.attributes);
  if ("params" in def) addGenerics(collector, site, def);
  switch (def.kind) {
    case "function":
      for (const { type, attributes } of def.item.params) collector.type(collector.within(site, attributes), type);
      collector.type(site, def.item.result);
      break;
    case "const":
      collector.type(site, def.item.type);
      break;
    case "alias":
      collector.bounds(site, def.item.bounds);
      collector.type(site, def.item.type);
      break;
    case "adt":
      addFields(collector, site, def);
      break;
    case "impl":
      if (def.item.trait) collector.path(site, def.item.trait, "trait");
      collector.type(site, def.item.selfType);
      break;
    case "macro-call":
      collector.path(site, def.item.call.path, "macro");
      break;
    case "use":
      for (const imported of def.imports) collector.references.push({ kind: "import", ...site, imported });
      break;
    case "extern-crate":
      collector.references.push({ kind: "extern-crate", ...site, def });
      break;
  }
  return collector.references;
}

function addGenerics(collector: ReferenceCollector, site: UseSite, { item: { generics } }: GenericDef): void {
  for (const param of generics.params) {
    for (const type of [param.constType, param.constType ? undefined : param.default])
      collector.type(collector.within(site, param.attributes), type);
  }
  for (const { subject, bounds } of generics.predicates) {
    // The bounds that are written on a parameter go with it.
    const name = subject.kind === "PathType" ? subject.path.segments[0]?.name : undefined;
    const own = collector.within(site, generics.params.find((param) => param.name === name)?.attributes);
    collector.type(own, subject);
    collector.bounds(own, bounds);
  }
}

function addFields(collector: ReferenceCollector, site: UseSite, { item }: AdtDef): void {
  const add = (outer: UseSite, fields: readonly Field[]): void => {
    for (const { type, attributes } of fields) {
      const own = collector.within(outer, attributes);
      collector.attributes(own, attributes);
      collector.type(own, type);
    }
  };
  if (item.kind !== "EnumItem") add(site, item.fields);
  for (const { fields, attributes } of item.kind === "EnumItem" ? item.variants : []) {
    const own = collector.within(site, attributes);
    collector.attributes(own, attributes);
    add(own, fields);
  }
}
