/**
 * Marks that say which `cfg`s an answer rests on. Code whose check left none is the same in every configuration, and
 * needs no second look. A search hides the gates of what it passes over, and marks only the way to what it finds.
 */
import { isExternalCrate } from "../expand/definition";
import type { Condition } from "../project/conditions";
import { type Database, Mark } from "../query/database";
import type { Anchor } from "../sources/source-file";
import type { Attribute, Meta } from "../syntax";
import type { Crate } from "./crate";
import type { ItemDef } from "./defs";
import { macroCalledBy } from "./item-macros";
import type { Scope } from "./scope";

/** Some `cfg` predicates that were consulted, whatever they came to. */
export class Gate extends Mark {
  constructor(
    /** A gate on a name decides which item is meant. One on a shape decides what the item or the body holds. */
    readonly on: "name" | "shape",
    readonly crate: Crate,
    readonly predicates: readonly Meta[],
    /** What the predicates' spans are relative to. */
    readonly anchor: Anchor,
    /** The item that they stand on, or in. */
    readonly item?: ItemDef,
  ) {
    super();
  }
}

/** A name was left unresolved because it has a definition for each of these conditions. */
export class Rivalry extends Mark {
  constructor(readonly conditions: readonly Condition[]) {
    super();
  }
}

/** A type or a value that was asked for stayed unknown. Without one, the rivalries that were met hide nothing. */
export class Doubt extends Mark {}

export const DOUBT: Doubt = new Doubt();

/** A dependency's constant, or its alias of a number, was consulted. These are what differs from platform to platform. */
export class ForeignNumber extends Mark {}

export function markIfForeignNumber({ crate }: ItemDef): void {
  if (!crate.isStandardLibrary && isExternalCrate(crate)) crate.db.mark(new ForeignNumber());
}

export function markRivalry(db: Database, rivals: readonly { readonly condition: Condition }[]): void {
  const conditions = rivals.map(({ condition }) => condition);
  if (conditions.some((condition) => typeof condition !== "boolean")) db.mark(new Rivalry(conditions));
}

/** Under a `cfg_attr`, these change what code there is or how it may be matched. */
const SHAPING: ReadonlySet<string> = new Set(["cfg", "cfg_attr", "path", "non_exhaustive", "repr"]);

export function predicatesIn(attributes: readonly Meta[] | undefined): Meta[] {
  if (!attributes?.some(({ name }) => name === "cfg" || name === "cfg_attr")) return [];
  return attributes.flatMap(({ name, args = [] }) => {
    const [predicate, ...wrapped] = args;
    if (!predicate || (name !== "cfg" && name !== "cfg_attr")) return [];
    return name === "cfg" || wrapped.some((inner) => SHAPING.has(inner.name))
      ? [predicate, ...predicatesIn(wrapped)]
      : [];
  });
}

export function gateOf(
  on: Gate["on"],
  owner: Pick<ItemDef, "crate" | "anchor">,
  attributes: readonly Attribute[] | undefined,
): Gate | undefined {
  const predicates = attributes && predicatesIn(attributes);
  return predicates?.length
    ? new Gate(on, owner.crate, predicates, owner.anchor, "item" in owner ? (owner as ItemDef) : undefined)
    : undefined;
}

export function markGate(on: Gate["on"], owner: ItemDef, attributes: readonly Attribute[] | undefined): void {
  const gate = gateOf(on, owner, attributes);
  if (gate) owner.db.mark(gate);
}

/**
 * Marks the `cfg`s on an item, on what it is written in and on the macros that wrote it. It stops short of the module,
 * whose own name leaves its mark.
 */
export function markGatesOn(def: ItemDef): void {
  if (def.nameGate) def.db.mark(def.nameGate);
  for (let outer: Scope | undefined = def.container; outer; outer = outer.container) {
    if (outer.kind === "module" || outer.kind === "block") break;
    if (outer.nameGate) def.db.mark(outer.nameGate);
    if (outer.kind === "macro-call") macroCalledBy(outer);
  }
}
