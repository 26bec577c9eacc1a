/** What is in an impl or a trait. */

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

/** A list for each name, memoised for each owner. */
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

/** Several of one kind only where they stand under different unknown `cfg`s. */
export function membersOf(owner: ImplDef | TraitDef, name: string): readonly Member[] {
  const members = memberTable(owner).get(name) ?? NO_MEMBERS;
  dependOnMembers(members);
  return members;
}

/** For a caller that takes one of these, which have one name. Of a dependency's members only constants count. */
export function dependOnMembers(members: readonly Member[]): void {
  const [first] = members;
  if (!first || members.every(({ presence }) => presence === true)) return;
  if (members.length === 1 && first.kind !== "const" && isExternalCrate(first.crate)) return;
  const conditions = members.map(({ presence }) => presence);
  const undecided = members.length > 1 ? members.map(({ condition }) => condition) : [];
  first.db.mark(nameDependency(conditions, first.crate, members, undecided));
}

export function mayHaveUnseenMembers(impl: ImplDef): boolean {
  return flattenedChildren(impl).some(
    (def) => def.kind === "damage" || (def.kind === "macro-call" && expandItems(def).kind !== "items"),
  );
}

/** The module or block that an item is declared in. */
export function homeOf(def: Scope): ItemScope {
  return itemScopesAround(def)[0] ?? def.module;
}
