/**
 * In `let limit = x;`, `limit` is a constant pattern if a constant of that name is in scope. Looking up every
 * variable's name would search every glob each time. Few items have lower-case names, so those are listed once for each
 * scope instead.
 */
import { query, sameMembers } from "../query/database";
import type { SourceFile } from "../sources/source-file";
import { shortcuts } from "../support/shortcuts";
import type { Item } from "../syntax";
import type { AdtDef, ImportDef, ItemDef, Module } from "./defs";
import { ancestorBehindGlob, followGlobs } from "./globs";
import { expandedNames, type ItemScope, isPrivateImport, type Namesakes, writtenNames } from "./name-table";
import { itemScopesAround } from "./resolve";
import type { Scope } from "./scope";
import { includes } from "./visibility";

const NAMES = { equals: sameMembers<string>, onCycle: (): ReadonlySet<string> => new Set() };

const CAPITALISED = /^_*\p{Lu}/u;

export function looksLikeVariable(name: string): boolean {
  return !CAPITALISED.test(name);
}

/** False only if the name is no constant, static, struct or variant here. */
export function mayNameItem(scope: Scope, name: string): boolean {
  return (
    !shortcuts.enabled ||
    !looksLikeVariable(name) ||
    itemScopesAround(scope).some((outer) => namesInScope(outer).has(name))
  );
}

const namesInScope: (scope: ItemScope) => ReadonlySet<string> = query(
  "lower-case names in scope",
  (scope: ItemScope): ReadonlySet<string> => {
    const ancestor = ancestorBehindGlob(scope);
    if (ancestor) return new Set([...namesDeclared(scope), ...namesInScope(ancestor)]);
    const names = new Set(namesDeclared(scope));
    followGlobs(scope, ({ source }) => {
      const isOutside = source?.kind === "module" && !includes(source, scope.module);
      if (source) for (const name of isOutside ? namesExported(source) : namesDeclared(source)) names.add(name);
      return true;
    });
    return names;
  },
  NAMES,
);

const mayBePattern = ({ kind }: ItemDef | ImportDef): boolean =>
  kind === "const" || kind === "adt" || kind === "import";

const namesDeclared = query(
  "lower-case names",
  (source: ItemScope | AdtDef): ReadonlySet<string> => {
    if (source.kind === "adt") return new Set(source.namedVariants.map(({ name }) => name).filter(looksLikeVariable));
    return namesAmong([...writtenNames(source).entries, ...expandedNames(source).entries], mayBePattern);
  },
  NAMES,
);

const namesExported = query(
  "exported lower-case names",
  (source: Module): ReadonlySet<string> =>
    namesAmong(
      [...writtenNames(source).unnoted, ...expandedNames(source).unnoted],
      (entry) => mayBePattern(entry) && !isPrivateImport(entry),
    ),
  NAMES,
);

function namesAmong(entries: readonly [string, Namesakes][], counts: typeof mayBePattern): Set<string> {
  return new Set(entries.filter(([name, defs]) => defs.some(counts) && looksLikeVariable(name)).map(([name]) => name));
}

/** The variants of the file's own enums that look like variables. */
export const lowerCaseVariantsIn: (file: SourceFile) => ReadonlySet<string> = query(
  "lower-case variants",
  (file: SourceFile) => new Set(file.summary()?.items.flatMap(variantsIn).filter(looksLikeVariable)),
  NAMES,
);

function variantsIn(item: Item): string[] {
  if (item.kind === "ModuleItem") return item.items?.flatMap(variantsIn) ?? [];
  return item.kind === "EnumItem" ? item.variants.map(({ name }) => name.text) : [];
}
