import { query } from "../query/database";
import {
  type Alternative,
  certainly,
  choose,
  isSettled,
  type Namespace,
  NO_ALTERNATIVES,
  type PathResolution,
  sameAlternatives,
  UNRESOLVED,
} from "./alternatives";
import type { AdtDef, ImportDef, Module } from "./defs";
import { externPrelude } from "./extern-prelude";
import { Gate, markGatesOn } from "./gates";
import { declaredIn, lookUp, search } from "./lookup";
import { textualMacros } from "./macro-scope";
import { type ItemScope, writtenNames } from "./name-table";
import { childAlternatives, itemScopesAround, pathKeyword, preludeAlternatives } from "./resolve";

const NAMESPACES: readonly Namespace[] = ["type", "value", "macro"];

/** What an import brings into one namespace. One that leads nowhere in any of them is unknown in all. */
export function importedBy(imported: ImportDef, namespace: Namespace): readonly Alternative[] {
  if (imported.syntax.typeOnly && namespace !== "type") return NO_ALTERNATIVES;
  const found = TARGETS[namespace](imported);
  const isElsewhere = (other: Namespace): boolean => other !== namespace && TARGETS[other](imported).length > 0;
  return found.length > 0 || NAMESPACES.some(isElsewhere) ? found : certainly(UNRESOLVED);
}

/** As `importedBy`, for one who need not tell an import of another namespace from one that leads nowhere. */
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

export const globSource: (glob: ImportDef) => Module | AdtDef | undefined = query(
  "glob",
  (glob: ImportDef): Module | AdtDef | undefined => {
    const source = glob.syntax.segments.length ? choose(TARGETS.type(glob), glob.use.condition) : glob.use.crate.root;
    if (source?.kind !== "module" && source?.kind !== "adt") return undefined;
    glob.db.hideMarks(Gate);
    return source;
  },
  { onCycle: () => undefined },
);

/** For a name that came through the glob. */
export function markGatesOfGlob(glob: ImportDef): void {
  markGatesOn(glob.use);
  if (glob.syntax.segments.length > 0) TARGETS.type(glob);
}

function follow(imported: ImportDef, namespace: Namespace): readonly Alternative[] {
  const [first = "", ...rest] = imported.syntax.segments;
  let found = startOf(imported, first, rest.length > 0 ? "type" : namespace);
  for (const [index, segment] of rest.entries()) {
    const parent: PathResolution = choose(found, imported.use.condition) ?? UNRESOLVED;
    found = childAlternatives(parent, segment, index === rest.length - 1 ? namespace : "type");
  }
  return found;
}

function startOf(imported: ImportDef, name: string, namespace: Namespace): readonly Alternative[] {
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

  // rustc rejects an import whose first name both a glob or macro and an outer scope supply, so those can come last.
  // That spares most imports from resolving the globs, which are imports themselves.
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
