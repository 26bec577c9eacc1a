/** Procedural macros are never run, so what one may have changed or added is unknown. */
import type { ActiveAttribute } from "../project/cfg";
import { query } from "../query/database";
import { flattenedChildren } from "./children";
import type { AdtDef, ItemDef } from "./defs";
import { type ItemScope, writtenNames } from "./name-table";
import type { Scope } from "./scope";

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** The attributes of the compiler and of the dialect. */
const BUILT_IN = words(`
  allow automatically_derived bench cfg cfg_attr cold collapse_debuginfo coverage crate_name crate_type
  debugger_visualizer default deny deprecated define_opaque derive derive_const doc expect export_name feature forbid fundamental global_allocator
  ignore inline instruction_set lang link link_name link_ordinal link_section linkage macro_export macro_use marker
  must_use naked no_builtins no_implicit_prelude no_link no_main no_mangle no_std non_exhaustive optimize panic_handler
  path prelude_import proc_macro proc_macro_attribute proc_macro_derive recursion_limit repr should_panic stable target_feature test
  thread_local track_caller type_length_limit unstable used warn windows_subsystem
  exact exhaustive_output injective_output not_overlapping overflow_checks overlapping`);

const TOOL = /^(rustc_|(clippy|rustfmt|diagnostic|miri|rust_analyzer|rustdoc)::)/;

/** By wide convention, a macro of one of these names wraps or exports the code under it and leaves that code as it is. */
const WRAPPERS = words(`
  main test bench rstest test_case case instrument async_trait async_recursion recursive wasm_bindgen wasm_bindgen_test
  no_panic quickcheck serial pin_project pinned_drop pyfunction pymethods pyclass`);

const STANDARD_DERIVES = words("Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd");

const lastName = (path: string): string => path.slice(path.lastIndexOf(":") + 1);

function isUnfamiliar({ name, inner }: ActiveAttribute): boolean {
  return !inner && !BUILT_IN.has(name) && !TOOL.test(name) && !WRAPPERS.has(lastName(name));
}

/** The last names of the traits that a type derives, under unknown `cfg`s too. */
export function derivesOf(def: ItemDef): string[] {
  return def.attributes.flatMap(
    ({ name, args }) => (/^derive(_const)?$/.test(name) && args?.map((arg) => lastName(arg.name))) || [],
  );
}

export function hasCustomDerive(def: ItemDef): boolean {
  return derivesOf(def).some((name) => !STANDARD_DERIVES.has(name));
}

/** The first of these attributes that must be a macro. */
export function rewriterAmong(attributes: readonly ActiveAttribute[]): string | undefined {
  return attributes.find(isUnfamiliar)?.name;
}

function ownRewriter(def: ItemDef): string | undefined {
  if (!def.attributes.some(isUnfamiliar)) return undefined;
  if (hasCustomDerive(def)) {
    // A derive declares inert helpers such as `#[serde(..)]`, but only a macro has a path or is imported.
    const isMacro = (name: string): boolean =>
      name.includes("::") ||
      !!writtenNames(def.module)
        .entries.get(name)
        ?.some((entry) => entry.kind === "import");
    const derive = def.attributes.findIndex(({ name }) => name === "derive");
    return rewriterAmong(def.attributes.filter(({ name }, index) => index < derive || isMacro(name)));
  }
  // A member's attributes may be the helpers of a wrapper on its impl or trait.
  const isWrapped = def.memberOf?.attributes.some(({ name }) => WRAPPERS.has(lastName(name)));
  return isWrapped ? undefined : rewriterAmong(def.attributes);
}

/** The attribute macro on an item or around it. */
export function rewriterOf(scope: Scope): string | undefined {
  for (let outer: Scope | undefined = scope; outer; outer = outer.container) {
    const rewriter = outer.kind === "block" ? undefined : ownRewriter(outer);
    if (rewriter !== undefined) return rewriter;
  }
  return undefined;
}

/** False if the type may have variants or fields other than those we see: it is damaged, or a macro may have changed it. */
export function hasKnownShape(adt: AdtDef): boolean {
  return !adt.item.damaged && rewriterOf(adt) === undefined;
}

export const mayAddItems: (scope: ItemScope) => boolean = query(
  "may add items",
  (scope: ItemScope): boolean =>
    flattenedChildren(scope).some((def) => hasCustomDerive(def) || ownRewriter(def) !== undefined),
  { onCycle: () => true },
);
