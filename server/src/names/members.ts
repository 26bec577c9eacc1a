/** The associated items of impls and traits. */

import { isExternalCrate } from "../expand/definition";
import { query, sameElements } from "../query/database";
import { nameDependency } from "./cfg-dependency";
import { flattenedChildren } from "./children";
import type { AliasDef, ConstDef, FunctionDef, ImplDef, TraitDef } from "./defs";
import { expandItems } from "./item-macros";
import type { ItemScope } from "./name-table";
import { itemScopesAround } from "./resolve";
import type { Scope } from "./scope";

export type Member = FunctionDef | ConstDef | AliasDef;

/** Memoises a function that computes a list for an owner and a name. */
export function listsByName<K extends Pick<Scope, "db">, T, N = string>(
  label: string,
  compute: (owner: K, name: N) => readonly T[],
): (owner: K, name: N) => readonly T[] {
  const options = { equals: sameElements<T>, onCycle: (): readonly T[] => [] };
  const tables = new WeakMap<K, (name: N) => readonly T[]>();
  return (owner, name) => {
    const table = tables.get(owner) ?? owner.db.table(label, (key: N) => compute(owner, key), options);
    tables.set(owner, table);
    return table(name);
  };
}

const memberTable = query(
  "members",
  (owner: ImplDef | TraitDef): ReadonlyMap<string, readonly Member[]> => {
    const members = new Map<string, Member[]>();
    for (const def of flattenedChildren(owner)) {
      if (def.kind !== "function" && def.kind !== "const" && def.kind !== "alias") continue;
      members.set(def.name, [...(members.get(def.name) ?? []), def]);
    }
    return members;
  },
  { onCycle: () => new Map() },
);

const NO_MEMBERS: readonly Member[] = [];

/** The members of that name. Several of one kind are returned only if they are under different unknown `cfg`s. */
export function membersOf(owner: ImplDef | TraitDef, name: string): readonly Member[] {
  const members = memberTable(owner).get(name) ?? NO_MEMBERS;
  dependOnMembers(members);
  return members;
}

/**
 * Records the `cfg`s of members that share a name, for a caller that picks one of them. A single member of an external
 * crate is ignored unless it is a constant.
 */
export function dependOnMembers(members: readonly Member[]): void {
  const [first] = members;
  if (!first || members.every(({ presence }) => presence === true)) return;
  if (members.length === 1 && first.kind !== "const" && isExternalCrate(first.crate)) return;
  const conditions = members.map(({ presence }) => presence);
  const undecided = members.length > 1 ? members.map(({ condition }) => condition) : [];
  first.db.mark(nameDependency(conditions, first.crate, members, undecided));
}

export function mayHaveUnseenMembers(owner: ImplDef | TraitDef): boolean {
  return flattenedChildren(owner).some(
    (def) => def.kind === "damage" || (def.kind === "macro-call" && expandItems(def).kind !== "items"),
  );
}

/** The module or block that an item is declared in. */
export function homeOf(def: Scope): ItemScope {
  return itemScopesAround(def)[0] ?? def.module;
}
