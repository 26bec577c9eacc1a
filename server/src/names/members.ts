/** Finding impls, and what is in them, without reading more of a crate than must be. */
import { query, sameElements } from "../query/database";
import type { ImplItem, TypeRef } from "../syntax";
import { childrenOf, flattenedChildren, submodulesOf } from "./children";
import type { Crate } from "./crate";
import type { AliasDef, ConstDef, FunctionDef, ImplDef, Module, TraitDef } from "./defs";
import { importedBy } from "./imports";
import { expandItems } from "./item-macros";
import { followGlobs } from "./lookup";
import { expandedNames, type ItemScope, writtenNames } from "./name-table";
import { itemScopesAround } from "./resolve";
import type { Scope } from "./scope";

export type Member = FunctionDef | ConstDef | AliasDef;

/** A list for each name, memoised for each owner. */
function listsByName<K extends Pick<Scope, "db">, T>(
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
  return memberTable(owner).get(name) ?? NO_MEMBERS;
}

export function mayHaveUnseenMembers(impl: ImplDef): boolean {
  return flattenedChildren(impl).some(
    (def) => def.kind === "damage" || (def.kind === "macro-call" && expandItems(def).kind !== "items"),
  );
}

function headName(type: TypeRef): string | undefined {
  if (type.kind === "ReferenceType") return headName(type.target);
  return (type.kind === "PathType" ? type.path : type.kind === "DynType" ? type.bounds[0] : undefined)?.segments.at(-1)
    ?.name;
}

function namesInHead({ selfType, trait }: ImplItem): (string | undefined)[] {
  const last = trait?.segments.at(-1);
  return [headName(selfType), last?.name, ...(last?.args?.types.map(headName) ?? [])];
}

/**
 * The impls in one module or block whose type, trait or trait's argument is written with the name `word`; all of them for the empty word.
 * A macro call is expanded only if it is passed that word. An impl that goes by another name is missed, and what it
 * declares is then unknown.
 */
export const implsIn: (scope: ItemScope, word: string) => readonly ImplDef[] = listsByName(
  "impls",
  (scope: ItemScope, word) => {
    // The library's macros declare one primitive type each, named first.
    const mentions = scope.crate.isStandardLibrary
      ? (input: string): boolean => input.trimStart().startsWith(word)
      : (input: string): boolean => input.includes(word);
    return flattenedChildren(scope, mentions)
      .filter((def) => def.kind === "impl")
      .filter(({ item }) => !word || namesInHead(item).includes(word));
  },
);

export const implsInCrate: (crate: Crate, word: string) => readonly ImplDef[] = listsByName(
  "crate impls",
  (crate: Crate, word) => modulesMentioning(crate, word).flatMap((module) => implsIn(module, word)),
);

/** The names of the crate's aliases for a type that is written with the name `word`. */
export const aliasesInCrate: (crate: Crate, word: string) => readonly string[] = listsByName(
  "crate aliases",
  (crate: Crate, word) =>
    modulesMentioning(crate, word)
      .flatMap((module) => aliasesIn(module))
      .flatMap(({ name, item }) => (item.type && headName(item.type) === word ? name : [])),
);

const aliasesIn = query(
  "aliases",
  (module: Module): readonly AliasDef[] => childrenOf(module).filter((def) => def.kind === "alias"),
  { equals: sameElements, onCycle: () => [] },
);

function modulesMentioning(crate: Crate, word: string): Module[] {
  const mayMention = (module: Module): boolean => module.file()?.mayMention(word) !== false;
  const modules = [crate.root].filter(mayMention);
  for (const module of modules) modules.push(...submodulesOf(module).filter(mayMention));
  return modules;
}

/** The module or block that an item is declared in. */
export function homeOf(def: Scope): ItemScope {
  return itemScopesAround(def)[0] ?? def.module;
}

const traitsNamedIn = query(
  "named traits",
  (scope: ItemScope): readonly TraitDef[] =>
    [writtenNames(scope), expandedNames(scope)].flatMap(({ entries }) =>
      [...entries.values()].flat().flatMap((entry) => {
        if (entry.kind !== "import") return entry.kind === "trait" ? [entry] : [];
        // Following an import may read another file or crate, and traits have capitals.
        if (!/^\p{Lu}/u.test(entry.syntax.segments.at(-1) ?? "")) return [];
        return importedBy(entry, "type").flatMap(({ target }) => (target.kind === "trait" ? [target] : []));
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
