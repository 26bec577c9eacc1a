/** Finds the pieces of a crate's code that are under a `cfg`, as formulas over all options. */
import type { Body } from "../../infer/body";
import { bodiesOf } from "../../infer/body-of";
import { declaredChildren } from "../../names/children";
import type { Crate } from "../../names/crate";
import type { ItemDef } from "../../names/defs";
import { activeAttributes, writtenCondition } from "../../project/cfg";
import { anyOf, both, type Condition, not } from "../../project/conditions";
import type { Attribute } from "../../syntax";

export interface Pieces {
  /** For each piece, when it is compiled. */
  readonly compiled: ReadonlySet<Condition>;
  /** For each piece, when it is left out while the code around it is compiled. */
  readonly leftOutAlone: ReadonlySet<Condition>;
}

/** `crate` must be of a view that switches nothing off. */
export function piecesOf(crate: Crate): Pieces {
  const collector = new PieceCollector(crate);
  collector.item(crate.root, true);
  return collector;
}

/** The configurations in which the crate's root has an inner attribute, such as `no_std`. */
export function whenRootHas({ root, openCfg }: Crate, attribute: string): Condition {
  const attributes = activeAttributes(root.file()?.innerAttributes(), openCfg);
  return anyOf(attributes.flatMap(({ name, condition }) => (name === attribute ? [condition] : [])));
}

class PieceCollector implements Pieces {
  readonly compiled = new Set<Condition>();
  readonly leftOutAlone = new Set<Condition>();

  constructor(private readonly crate: Crate) {}

  item(def: ItemDef, outer: Condition): void {
    const presence = this.part(def.item.attributes, outer);
    // A file may start with a `#![cfg]` and a `#![cfg_attr]` of its own.
    const inner = def.kind === "module" ? this.part(def.file()?.innerAttributes(), presence) : presence;
    if (inner === false) return;
    const { item } = def;
    for (const { attributes } of "generics" in item ? item.generics.params : []) this.part(attributes, inner);
    for (const { attributes } of item.kind === "FunctionItem" ? item.params : []) this.part(attributes, inner);
    for (const { attributes } of item.kind === "StructItem" ? item.fields : []) this.part(attributes, inner);
    for (const variant of item.kind === "EnumItem" ? item.variants : []) {
      const ofVariant = this.part(variant.attributes, inner);
      for (const { attributes } of variant.fields) this.part(attributes, ofVariant);
    }
    for (const body of bodiesOf(def)) this.body(body, inner);
    for (const child of declaredChildren(def)) this.item(child, inner);
  }

  private body(body: Body, outer: Condition): void {
    for (const { parent, surroundings } of body.nodes) {
      const around = parent?.surroundings.presence ?? true;
      if (surroundings.presence !== around) this.add(surroundings.presence, both(outer, around));
    }
    for (const scope of body.blockScopes)
      for (const def of declaredChildren(scope)) this.item(def, both(outer, scope.presence));
  }

  /** Adds what has these attributes, and each `cfg_attr` among them. Returns the presence of the former. */
  private part(attributes: readonly Attribute[] | undefined, outer: Condition): Condition {
    const { openCfg } = this.crate;
    const presence = this.add(writtenCondition(attributes, openCfg), outer);
    for (const { condition } of activeAttributes(attributes, openCfg)) this.add(condition, presence);
    return presence;
  }

  private add(own: Condition, outer: Condition): Condition {
    const presence = both(outer, own);
    if (presence === outer) return outer;
    this.compiled.add(presence);
    this.leftOutAlone.add(both(outer, not(own)));
    return presence;
  }
}
