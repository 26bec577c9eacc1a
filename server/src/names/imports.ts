import { query } from "../query/database";
import {
  type Alternative,
  certainly,
  isSettled,
  type Namespace,
  NO_ALTERNATIVES,
  sameAlternative,
  sameAlternatives,
  select,
  UNRESOLVED,
} from "./alternatives";
import type { AdtDef, ImportDef, Module } from "./defs";
import { externPrelude } from "./extern-prelude";
import { declaredIn, lookUp, search } from "./lookup";
import { textualMacros } from "./macro-scope";
import { type ItemScope, writtenNames } from "./name-table";
import { followSegments, itemScopesAround, pathKeyword, preludeAlternatives } from "./resolve";

const NAMESPACES: readonly Namespace[] = ["type", "value", "macro"];

/** Resolves an import in one namespace. An import that resolves in no namespace is unknown in all of them. */
export function importedBy(imported: ImportDef, namespace: Namespace): readonly Alternative[] {
  if (imported.syntax.typeOnly && namespace !== "type") return NO_ALTERNATIVES;
  const found = TARGETS[namespace](imported);
  const isElsewhere = (other: Namespace): boolean => other !== namespace && TARGETS[other](imported).length > 0;
  return found.length > 0 || NAMESPACES.some(isElsewhere) ? found : certainly(UNRESOLVED);
}

/** Like `importedBy` for types, but returns nothing for an unresolved import, and so need not try other namespaces. */
export function typesImportedBy(imported: ImportDef): readonly Alternative[] {
  return TARGETS.type(imported);
}

const TARGETS: Readonly<Record<Namespace, (imported: ImportDef) => readonly Alternative[]>> = {
  type: targetsIn("type"),
  value: targetsIn("value"),
  macro: targetsIn("macro"),
};

function targetsIn(namespace: Namespace): (imported: ImportDef) => readonly Alternative[] {
  return query("import", (imported: ImportDef) => follow(imported, namespace), {
    equals: sameAlternatives,
    onCycle: (): readonly Alternative[] => [],
  });
}

/** The module or enum that a glob takes its names from; undefined if that is not known. */
export const globSource: (glob: ImportDef) => GlobSource | undefined = query(
  "glob",
  (glob: ImportDef): GlobSource | undefined => {
    const { use, syntax } = glob;
    const source = select(syntax.segments.length ? TARGETS.type(glob) : certainly(use.crate.root), use.condition);
    const target = source?.target;
    return source && (target?.kind === "module" || target?.kind === "adt") ? { ...source, target } : undefined;
  },
  { equals: sameAlternative, onCycle: () => undefined },
);

type GlobSource = Alternative & { readonly target: Module | AdtDef };

function follow(imported: ImportDef, namespace: Namespace): readonly Alternative[] {
  const [first = "", ...rest] = imported.syntax.segments;
  const start = startOfImport(imported, first, rest.length > 0 ? "type" : namespace);
  return followSegments(start, rest, namespace, imported.use.condition);
}

export function startOfImport(imported: ImportDef, name: string, namespace: Namespace): readonly Alternative[] {
  const { use, syntax } = imported;
  const { crate } = use;
  const keyword = pathKeyword(name, use);
  if (keyword) return namespace === "type" ? certainly(keyword) : NO_ALTERNATIVES;
  const external = (): readonly Alternative[] => (namespace === "type" ? externPrelude(crate, name) : NO_ALTERNATIVES);
  const textual = namespace === "macro" && !syntax.global ? textualMacros(use, name) : NO_ALTERNATIVES;
  if (textual.length > 0) return textual;

  if (crate.edition === 2015) {
    const atRoot = declaredIn(crate.root, name, namespace, imported);
    if (atRoot.length > 0) return atRoot;
    const elsewhere = external();
    return elsewhere.length > 0 ? elsewhere : search(crate.root, name, namespace, imported);
  }
  if (syntax.global) return external();

  // rustc rejects an import whose first name is supplied both by a glob or macro and by an outer scope, so globs and
  // macros can be searched last. That spares most imports from resolving the globs, which are imports themselves.
  const scopes = itemScopesAround(use);
  const found: Alternative[] = [];
  for (const scope of scopes) {
    if (!isWrittenIn(scope, name, imported)) continue;
    found.push(...declaredIn(scope, name, namespace, imported));
    if (isSettled(found) && found.some(({ target }) => target !== UNRESOLVED)) return found;
  }
  const crates = external();
  if (crates.length > 0) return [...found.filter(({ target }) => target !== UNRESOLVED), ...crates];
  if (found.length > 0) return found;
  for (const scope of scopes) {
    const unwritten = name === syntax.name ? search(scope, name, namespace, imported) : lookUp(scope, name, namespace);
    if (unwritten.length > 0) return unwritten;
  }
  return preludeAlternatives(crate, name, namespace);
}

function isWrittenIn(scope: ItemScope, name: string, except: ImportDef): boolean {
  return (
    writtenNames(scope)
      .entries.get(name)
      ?.some((entry) => entry !== except) ?? false
  );
}
