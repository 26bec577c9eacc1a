/** What is in an impl or a trait, and which traits are in scope. */
import { query, sameElements } from "../query/database";
import { flattenedChildren } from "./children";
import type { AliasDef, ConstDef, FunctionDef, ImplDef, ImportDef, TraitDef } from "./defs";
import { Gate, markGatesOn, markRivalry } from "./gates";
import { importedBy } from "./imports";
import { expandItems } from "./item-macros";
import { followGlobs } from "./lookup";
import { expandedNames, type ItemScope, writtenNames } from "./name-table";
import { itemScopesAround } from "./resolve";
import type { Scope } from "./scope";

export type Member = FunctionDef | ConstDef | AliasDef;

/** A list for each name, memoised for each owner. */
export function listsByName<K extends Pick<Scope, "db">, T>(
  label: string,
  compute: (owner: K, name: string) => readonly T[],
): (owner: K, name: string) => readonly T[] {
  const options = { equals: sameElements<T>, onCycle: (): readonly T[] => [] };
  const tables = new WeakMap<K, (name: string) => readonly T[]>();
  return (owner, name) => {
    const table = tables.get(owner) ?? owner.db.table(label, (key: string) => compute(owner, key), options);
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
  for (const member of members) markGatesOn(member);
  if (members.length > 1) markRivalry(owner.db, members);
  return members;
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

const traitsImportedBy = query(
  "imported traits",
  (imported: ImportDef): readonly TraitDef[] => {
    const targets = importedBy(imported, "type").map(({ target }) => target);
    if (targets.every(({ kind }) => kind !== "trait" && kind !== "unknown")) imported.db.hideMarks(Gate);
    return targets.filter((target) => target.kind === "trait");
  },
  { equals: sameElements, onCycle: () => [] },
);

const traitsNamedIn = query(
  "named traits",
  (scope: ItemScope): readonly TraitDef[] =>
    [writtenNames(scope), expandedNames(scope)].flatMap(({ entries }) =>
      [...entries.values()].flat().flatMap((entry) => {
        if (entry.kind !== "import") return entry.kind === "trait" ? [entry] : [];
        // Following an import may read another file or crate, and traits have capitals.
        if (!/^\p{Lu}/u.test(entry.syntax.segments.at(-1) ?? "")) return [];
        return traitsImportedBy(entry);
      }),
    ),
  { equals: sameElements, onCycle: () => [] },
);

const traitsIn = query(
  "traits in scope",
  (scope: ItemScope): readonly TraitDef[] => {
    const traits = new Set(traitsNamedIn(scope));
    followGlobs(scope, ({ source }) => {
      if (source?.kind === "module") for (const trait of traitsNamedIn(source)) traits.add(trait);
      return true;
    });
    return [...traits];
  },
  { equals: sameElements, onCycle: () => [] },
);

/** The traits that a module or block declares or imports and that have a member of this name. */
export const traitsWithMember: (scope: ItemScope, name: string) => readonly TraitDef[] = listsByName(
  "traits with member",
  (scope: ItemScope, name) => traitsIn(scope).filter((trait) => membersOf(trait, name).length > 0),
);
