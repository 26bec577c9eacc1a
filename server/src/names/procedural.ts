/** Procedural macros are never run. This file decides which items they may have changed or added to. */

import { effectOf, type MacroEffect, type MacroForm } from "../expand/known-macros";
import type { ActiveAttribute } from "../project/cfg";
import { query } from "../query/database";
import { wordSet } from "../support/word-set";
import type { Item } from "../syntax";
import { flattenedChildren } from "./children";
import type { AdtDef, ImportDef, ItemDef } from "./defs";
import { importedBy } from "./imports";
import { type ItemScope, writtenNames } from "./name-table";
import type { Scope } from "./scope";

/** The attributes of the compiler and of the dialect. */
const BUILT_IN = wordSet(`
  allow automatically_derived bench cfg cfg_attr cold collapse_debuginfo coverage crate_name crate_type
  debugger_visualizer default deny deprecated define_opaque derive derive_const doc expect export_name feature forbid fundamental global_allocator
  ignore inline instruction_set lang link link_name link_ordinal link_section linkage macro_export macro_use marker
  must_use naked no_builtins no_implicit_prelude no_link no_main no_mangle no_std non_exhaustive optimize panic_handler
  path prelude_import proc_macro proc_macro_attribute proc_macro_derive recursion_limit repr should_panic stable target_feature test
  thread_local track_caller type_length_limit unstable used warn windows_subsystem
  exact exhaustive_output injective_output not_overlapping overflow_checks overlapping`);

const TOOL = /^(rustc_|(clippy|rustfmt|diagnostic|miri|rust_analyzer|rustdoc)::)/;

const STANDARD_DERIVES = wordSet("Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd");

const lastName = (path: string): string => path.slice(path.lastIndexOf(":") + 1);

export function isBuiltIn({ name, inner }: ActiveAttribute): boolean {
  return inner || BUILT_IN.has(name) || TOOL.test(name);
}

/** The last path segment of each trait that a type derives, including derives under unknown `cfg`s. */
export function derivesOf(def: ItemDef): string[] {
  return def.attributes.flatMap(
    ({ name, args }) => (/^derive(_const)?$/.test(name) && args?.map((arg) => lastName(arg.name))) || [],
  );
}

export function isStandardDerive(path: string): boolean {
  return STANDARD_DERIVES.has(lastName(path));
}

/** Whether an attribute macro on the item itself may have changed it, or added items beside it. */
export function mayBeRewritten(def: ItemDef): boolean {
  return def.attributes.length > 0 && ownRewriters(def).length > 0;
}

export function hasCustomDerive(def: ItemDef): boolean {
  return derivesOf(def).some((name) => !STANDARD_DERIVES.has(name));
}

/** An attribute macro that may have changed the code that it is attached to. */
export interface Rewriter {
  /** The attribute's path as it is written. */
  readonly name: string;
  /** Undefined for an unfamiliar macro, which may be presumed to keep the code. */
  readonly effect: MacroEffect | undefined;
}

function importsNamed(scope: Scope, name: string): ImportDef[] {
  const entries = writtenNames(scope.module).entries.get(name) ?? [];
  return entries.filter((entry) => entry.kind === "import");
}

/** Looks up a macro's known effect by the path that it is imported from, or else by its name as written. */
function effectIn(scope: Scope, name: string, form: MacroForm): MacroEffect | undefined {
  const imported = importsNamed(scope, name)[0]?.syntax.segments.join("::");
  const { info } = scope.crate;
  const item = (): Item | undefined => (scope.kind === "adt" ? scope.item : undefined);
  return (
    (imported === undefined ? undefined : effectOf(imported, form, info, item)) ?? effectOf(name, form, info, item)
  );
}

export function isKnownAttributeMacro(scope: Scope, name: string): boolean {
  return effectIn(scope, name, "attribute") !== undefined;
}

function keepsCode(effect: MacroEffect | undefined): boolean {
  return effect === "keeps" || effect === "extends";
}

/** Whether an attribute macro on the item may have added items beside it, or members to it. */
function mayBeExtended(def: ItemDef): boolean {
  const isExtending = (each: ActiveAttribute): boolean =>
    !isBuiltIn(each) && effectIn(def, each.name, "attribute") === "extends";
  return def.attributes.some(isExtending) || ownRewriters(def).length > 0;
}

function rewritersAmong(attributes: readonly ActiveAttribute[], scope: Scope): Rewriter[] {
  return attributes
    .filter((attribute) => !isBuiltIn(attribute))
    .map(({ name }) => ({ name, effect: effectIn(scope, name, "attribute") }))
    .filter(({ effect }) => !keepsCode(effect));
}

function ownRewriters(def: ItemDef): Rewriter[] {
  const { attributes, memberOf } = def;
  if (attributes.every(isBuiltIn)) return [];
  if (hasCustomDerive(def)) {
    // A derive declares inert helper attributes such as `#[serde(..)]`. An attribute after the derive counts as a macro
    // only if it has a path or comes from an import that cannot be resolved.
    const isUnseen = (imported: ImportDef): boolean =>
      importedBy(imported, "macro").some(({ target }) => target.kind === "unknown");
    const isMacro = (name: string): boolean => name.includes("::") || importsNamed(def, name).some(isUnseen);
    const derive = attributes.findIndex(({ name }) => name === "derive");
    return rewritersAmong(
      attributes.filter(({ name }, index) => index < derive || isMacro(name)),
      def,
    );
  }
  // A member's attributes may be the helpers of a macro on its impl or trait.
  const isWrapped = memberOf?.attributes.some(
    (outer) => !isBuiltIn(outer) && keepsCode(effectIn(def, outer.name, "attribute")),
  );
  return isWrapped ? [] : rewritersAmong(attributes, def);
}

function rewritersAround(scope: Scope): Rewriter[] {
  const rewriters: Rewriter[] = [];
  for (let outer: Scope | undefined = scope; outer; outer = outer.container) {
    if (outer.attributes.length === 0) continue;
    rewriters.push(...(outer.kind === "block" ? rewritersAmong(outer.attributes, outer) : ownRewriters(outer)));
  }
  return rewriters;
}

function mostDrastic(rewriters: readonly Rewriter[]): Rewriter | undefined {
  return rewriters.find(({ effect }) => effect === "rewrites") ?? rewriters[0];
}

/** The attribute macro on an item or around it, which may have changed what the item declares. */
export function rewriterOf(scope: Scope): Rewriter | undefined {
  return mostDrastic(rewritersAround(scope));
}

/** The attribute macro that may have changed code in `scope` which stands under `attributes`. */
export function rewriterOfCode(scope: Scope, attributes: readonly ActiveAttribute[]): Rewriter | undefined {
  const rewriters = [...rewritersAmong(attributes, scope), ...rewritersAround(scope)];
  return mostDrastic(rewriters.filter(({ effect }) => effect !== "keeps-bodies"));
}

/** False if the type may have other variants or fields than those written, because of a syntax error or a macro. */
export function hasKnownShape(adt: AdtDef): boolean {
  return !adt.item.damaged && rewriterOf(adt) === undefined;
}

/** Whether a macro on a type or an impl may have added inherent members, and not just impls of traits. */
export function mayAddMembers(def: ItemDef): boolean {
  return derivesOf(def).some((name) => mayDeriveMembers(def, name)) || mayBeExtended(def);
}

export function mayDeriveMembers(def: ItemDef, derive: string): boolean {
  return effectIn(def, lastName(derive), "derive") !== "keeps";
}

export const mayAddItems: (scope: ItemScope) => boolean = query(
  "may add items",
  (scope: ItemScope): boolean => flattenedChildren(scope).some((def) => hasCustomDerive(def) || mayBeExtended(def)),
  { onCycle: () => true },
);
