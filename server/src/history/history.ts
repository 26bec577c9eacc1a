/** Compares the code with an earlier commit, to tell which variants are new. */
import type { Crate } from "../names/crate";
import type { AdtDef } from "../names/defs";
import { type Database, type Input, query, sameElements } from "../query/database";
import type { Changes } from "./changes";
import { writtenVariants } from "./enums";
import { predecessorOf } from "./predecessors";
import { addedVariants } from "./renames";

export class History {
  /** Undefined while there is no baseline. Nothing is new then. */
  readonly changes: Input<Changes | undefined>;
  private readonly byUser = new WeakMap<Crate, (adt: AdtDef) => readonly string[]>();

  constructor(db: Database) {
    this.changes = db.input<Changes | undefined>(undefined);
  }

  get baselineName(): string {
    return this.changes.get()?.baseline.name ?? "";
  }

  /** The names of the variants that an enum has gained, as a crate that uses it sees it. A new enum has gained none. */
  newVariantsOf(adt: AdtDef, user: Crate = adt.crate): readonly string[] {
    const ask =
      this.byUser.get(user) ??
      query<AdtDef, readonly string[]>("new variants", (each) => this.compare(each, user), { equals: sameElements });
    this.byUser.set(user, ask);
    return ask(adt);
  }

  private compare(adt: AdtDef, user: Crate): string[] {
    const changes = this.changes.get();
    if (!changes || adt.crate.isStandardLibrary || adt.item.damaged) return [];
    const old = predecessorOf(adt, user, changes);
    if (!old || old.item.damaged) return [];
    return addedVariants(writtenVariants(old), writtenVariants(adt), changes);
  }
}
