/** Looks up one name in one module or block: first among its own items and imports, then through its globs. */

import { isExternalCrate } from "../expand/definition";
import { query } from "../query/database";
import {
  type Alternative,
  alternative,
  type ByName,
  certainly,
  guardOf,
  isSettled,
  type Namespace,
  NO_ALTERNATIVES,
  type PathResolution,
  tablesByNamespace,
  UNRESOLVED,
  under,
} from "./alternatives";
import { representativeOf } from "./cfg-duplicates";
import type { AdtDef, Def, ImportDef, ItemDef, Module } from "./defs";
import { externCrate } from "./extern-prelude";
import { ancestorBehindGlob, followGlobs, throughGlobs } from "./globs";
import { importedBy } from "./imports";
import { guardInScope } from "./item-macros";
import { exportedMacros } from "./macro-scope";
import { expandedNames, type ItemScope, mayImport, type NameTable, switchedOffNames, writtenNames } from "./name-table";
import { hasKnownShape, mayAddItems, rewriterOf } from "./procedural";
import { standardMacro } from "./standard-macro-names";
import { constructorVisibility, resolveVisibility } from "./visibility";

export const lookUp: ByName<ItemScope> = tablesByNamespace("name", search);

/** Like `lookUp`, but not memoised, and able to skip one import, because `use foo::foo;` must not find itself. */
export function search(
  scope: ItemScope,
  name: string,
  namespace: Namespace,
  except?: ImportDef,
): readonly Alternative[] {
  const own = declaredIn(scope, name, namespace, except);
  if (isSettled(own)) return own;
  const imported = throughGlobs(scope, name, namespace, own.length > 0 || except !== undefined);
  return imported.length > 0 ? [...own, ...switchedOffIn(scope, name, namespace), ...imported] : own;
}

/** The workspace's items that would shadow a glob in another configuration. Their targets are left unresolved here. */
function switchedOffIn(scope: ItemScope, name: string, namespace: Namespace): Alternative[] {
  if (namespace === "macro" || isExternalCrate(scope.crate)) return [];
  return (switchedOffNames(scope).entries.get(name) ?? [])
    .filter((entry) => mayDeclareIn(entry, namespace))
    .map((entry) => alternative(UNRESOLVED, guardOf(entry.kind === "import" ? entry.use : entry)));
}

/** Whether an entry may declare its name in a namespace, judged without following imports. */
export function mayDeclareIn(entry: ItemDef | ImportDef, namespace: Namespace): boolean {
  if (entry.kind === "import") return namespace === "type" || !entry.syntax.typeOnly;
  return entry.kind === "extern-crate" ? namespace === "type" : targetOf(entry, namespace) !== undefined;
}

export function declaredIn(
  scope: ItemScope,
  name: string,
  namespace: Namespace,
  except?: ImportDef,
): readonly Alternative[] {
  if (scope.kind === "module" && isUnreadable(scope)) return certainly(UNRESOLVED);
  if (namespace === "macro" && scope.kind === "module" && scope.crate.isStandardLibrary) {
    return standardMacro(scope.crate, scope.parent ? scope.name : "", name);
  }
  const written = writtenNames(scope);
  let found = candidatesIn(written, name, namespace, except);
  const isDone = (): boolean => found.some(({ target, condition }) => condition === true && target !== UNRESOLVED);
  if (!isDone() && namespace === "macro" && scope === scope.crate.root) {
    found.push(...exportedMacros(scope.crate, name));
  }
  // Expanding this scope's macro calls may need the very macro that is being looked up. To avoid that cycle, a lookup
  // of a macro expands them only if one of them may import it.
  if (!isDone() && (namespace !== "macro" || (found.length === 0 && mayImport(written, name)))) {
    const expanded = expandedNames(scope);
    found = [...found, ...candidatesIn(expanded, name, namespace, except)];
    if (found.length === 0 && (written.suspected.has(name) || expanded.suspected.has(name))) {
      return certainly(UNRESOLVED);
    }
  }
  if (found.length < 2) return found;
  // An unresolved import beside a known item must be of another namespace, or the code would not compile.
  const known = found.filter(({ target }) => target !== UNRESOLVED);
  const doubtful = found.filter(({ target, condition }) => target === UNRESOLVED && condition !== true);
  if (known.length === 0) return found;
  // Two unconditional definitions clash, and neither can be preferred.
  const certain = new Set(known.filter(({ condition }) => condition === true).map(({ target }) => target));
  return certain.size > 1 ? certainly(UNRESOLVED) : [...known, ...doubtful];
}

export function isUnreadable(module: Module): boolean {
  return !module.item.items && !hasSource(module);
}

const hasSource = query("has source", (module: Module): boolean => module.file()?.isReadable() === true);

function candidatesIn(table: NameTable, name: string, namespace: Namespace, except?: ImportDef): Alternative[] {
  const found: Alternative[] = [];
  const entries = table.entries.get(name) ?? [];
  for (const entry of entries) {
    if (entry === except) continue;
    const def = entry.kind === "import" ? entry.use : entry;
    const targets =
      entry.kind === "import" ? importedBy(entry, namespace) : declaredBy(representativeOf(entry, entries), namespace);
    for (const each of targets) {
      const declared = resolveVisibility(def.head.visibility, def.container?.module ?? def.module);
      const { target } = each;
      const visibility =
        def.kind === "adt" && target.kind === "variant" ? constructorVisibility(target, declared) : declared;
      found.push(alternative(target, under(guardInScope(def), each), visibility));
    }
  }
  return found;
}

function declaredBy(def: ItemDef, namespace: Namespace): readonly Alternative[] {
  const target = targetOf(def, namespace);
  return target ? certainly(target) : NO_ALTERNATIVES;
}

function targetOf(def: ItemDef, namespace: Namespace): PathResolution | undefined {
  switch (def.kind) {
    case "adt":
      if (namespace === "type") return def;
      return namespace === "value" && def.item.kind === "StructItem" && def.item.shape !== "record"
        ? def.soleVariant
        : undefined;
    case "module":
    case "trait":
    case "alias":
      return namespace === "type" ? def : undefined;
    case "extern-crate":
      return namespace === "type" ? (externCrate(def.crate, def.item.crate) ?? UNRESOLVED) : undefined;
    case "function":
    case "const":
      return namespace === "value" ? def : undefined;
    case "macro":
      // `macro_rules!` is scoped by position, not by name.
      return namespace === "macro" && def.item.rules === undefined ? def : undefined;
    default:
      return undefined;
  }
}

export function variantsIn(adt: AdtDef, name: string, namespace: Namespace): readonly Alternative[] {
  if (adt.form !== "enum" || namespace === "macro") return NO_ALTERNATIVES;
  return adt
    .variantsNamed(name)
    .filter((variant) => namespace === "type" || variant.shape !== "record")
    .map((variant) => {
      const { condition, presence } = variant;
      return alternative(variant, { condition, presence, via: presence === true ? [] : [adt] });
    });
}

export function isDef(resolution: PathResolution | undefined): resolution is Def {
  return resolution !== undefined && resolution.kind !== "unknown" && resolution.kind !== "ambiguous";
}

/** Whether the scope may hold names that the analysis cannot see. */
export const isOpen: (scope: ItemScope) => boolean = query(
  "is open",
  (scope: ItemScope): boolean => {
    let open = hasUnseenItems(scope);
    const ancestor = ancestorBehindGlob(scope);
    if (ancestor) return open || isOpen(ancestor);
    followGlobs(scope, ({ source }) => {
      open ||= !source || (source.kind === "module" ? hasUnseenItems(source) : !hasKnownShape(source));
      return !open;
    });
    return open;
  },
  { onCycle: () => true },
);

/**
 * Whether source text that cannot be read supplies names to the scope. Unlike a derive or the built-in library, such
 * text may break the naming conventions, as the constants that bindgen writes do.
 */
export const hasUnreadSource: (scope: ItemScope) => boolean = query(
  "has unread source",
  (scope: ItemScope): boolean => {
    const isUnread = (source: ItemScope): boolean =>
      source.kind === "module" &&
      !source.crate.isStandardLibrary &&
      (isUnreadable(source) || expandedNames(source).isIncomplete);
    let found = isUnread(scope);
    const ancestor = ancestorBehindGlob(scope);
    if (ancestor) return found || hasUnreadSource(ancestor);
    followGlobs(scope, ({ source }) => {
      found ||= !source || (source.kind === "module" && isUnread(source));
      return !found;
    });
    return found;
  },
  { onCycle: () => true },
);

function hasUnseenItems(scope: ItemScope): boolean {
  if (scope.kind === "module") {
    // The built-in library declares only a part of each module, and a file that no crate reaches may be `include!`d.
    const { crate } = scope;
    if (crate.isStandardLibrary || isStrayFile(scope) || isUnreadable(scope) || rewriterOf(scope)) return true;
  }
  return writtenNames(scope).isIncomplete || expandedNames(scope).isIncomplete || mayAddItems(scope);
}

/** Whether the module is a file in a package that none of its targets reaches. */
export function isStrayFile({ crate, parent }: Module): boolean {
  if (parent) return false;
  const targets = crate.graph.project.cratesFor(crate.info.rootFile);
  return targets.length > 0 && !targets.some((target) => target.rootFile === crate.info.rootFile);
}
