import type { ActiveAttribute } from "../project/cfg";
import type { Condition } from "../project/conditions";
import type { Database } from "../query/database";
import type { Item } from "../syntax";
import type { Crate } from "./crate";
import type { ItemDef, Module } from "./defs";

/**
 * A place where names are looked up. An item supplies its generic parameters, and a module or block supplies its items.
 */
export type Scope = ItemDef | BlockScope;

/** A block that declares items, or holds a macro call that may. */
export class BlockScope {
  readonly kind = "block";
  readonly db: Database;
  readonly crate: Crate;
  readonly module: Module;

  constructor(
    readonly container: Scope,
    /** The item whose body the block is in. */
    readonly owner: ItemDef,
    readonly items: readonly Item[],
    /** The inputs of the block's statement macros that could not be expanded. */
    readonly unexpanded: readonly string[],
    readonly condition: Condition,
    /** `condition` with no option filled in. */
    readonly presence: Condition,
    /** The attributes of the block and of the code around it, up to the owner, outermost first. */
    readonly attributes: readonly ActiveAttribute[],
  ) {
    this.db = owner.db;
    this.crate = owner.crate;
    this.module = owner.module;
  }
}

export function ownerOf(scope: Scope): ItemDef {
  return scope.kind === "block" ? scope.owner : scope;
}
