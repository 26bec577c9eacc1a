/**
 * All that is known of well-known macros without reading or running them. An entry is a path, a last name whatever comes
 * before it, or `name::*` for every path that starts so. test/rustc/known-macros.test.ts holds them against the real ones.
 */

import { macroSettingsOf } from "../project/cargo/macro-settings";
import type { CrateInfo } from "../project/model";
import { wordSet } from "../support/word-set";
import type { Item, Variant } from "../syntax";
import { isExternalCrate, type MacroCrate, type MacroDefinition } from "./definition";

export type MacroEffect =
  /** It leaves the code that it is given as it is. A derive gives its type impls of traits and no members. */
  | "keeps"
  /** An attribute that leaves the code as it is, and adds items beside it or members to its type. */
  | "extends"
  /** An attribute that keeps the bodies of functions, but may change their signatures. */
  | "keeps-bodies"
  /** It adds or changes variants or arms, so the code as written says nothing. */
  | "rewrites"
  /** Its input is data, and not code of the program. */
  | "quotes"
  /** It has branches of the form `pattern = future => handler`. */
  | "selects";

/** An attribute, a derive and a `name!` may share a name and have nothing else in common. */
export type MacroForm = "attribute" | "derive" | "call";

const KNOWN: Readonly<Record<MacroForm, Partial<Record<MacroEffect, string>>>> = {
  attribute: {
    keeps: `
      main test bench rstest fixture test_case case case::* instrument async_trait async_recursion recursive wasm_bindgen
      wasm_bindgen_test no_panic quickcheck serial pinned_drop pyfunction pymethods derive_where
      serde_as skip_serializing_none auto_impl typetag::* remain::* profiling::* traced_test`,
    extends: "pin_project pyclass automock",
    "keeps-bodies": `
      embassy_executor::task cortex_m_rt::* riscv_rt::entry salsa::tracked cached memoize tauri::command debug_handler`,
    rewrites: `
      auto_enum bitmatch bitmask c_enum cxx::bridge cw_ownable_execute cw_ownable_query duplicate_item enum_dispatch
      ffi_enum open_enum pallet pallet::* superstruct`,
  },
  derive: {
    keeps: `
      Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd
      Serialize Deserialize Serialize_repr Deserialize_repr JsonSchema Error Display Format From Into AsRef Deref DerefMut
      Add Sub Mul Div Neg Not FromStr EnumString EnumIter AsRefStr IntoStaticStr FromPrimitive ToPrimitive TryFromPrimitive
      IntoPrimitive Pod Zeroable Arbitrary Parser Args Subcommand ValueEnum Component Resource Bundle Event Reflect TypePath`,
  },
  call: {
    keeps: `
      async_stream::stream async_stream::try_stream futures::join futures::try_join futures_util::join futures_util::try_join`,
    quotes: "quote quote_spanned quote_in quote_into parse_quote parse_quote_spanned stringify",
    selects: `
      tokio::select futures::select futures::select_biased futures_util::select futures_util::select_biased`,
  },
};

const byForm = new Map<MacroForm, ReadonlyMap<string, MacroEffect>>();

/** By entry. */
export function knownMacros(form: MacroForm): ReadonlyMap<string, MacroEffect> {
  const entriesOf = ([effect, paths]: [string, string]): [string, MacroEffect][] =>
    paths
      .trim()
      .split(/\s+/)
      .map((path) => [path, effect as MacroEffect]);
  const known = byForm.get(form) ?? new Map(Object.entries(KNOWN[form]).flatMap(entriesOf));
  byForm.set(form, known);
  return known;
}

/** Attributes that keep any other item, but give an enum of strings a hidden variant. */
const OPENS_STRING_ENUMS = wordSet("wasm_bindgen");

function isStringEnum(item: Item | undefined): boolean {
  const isString = ({ discriminant }: Variant): boolean =>
    discriminant?.kind === "LiteralExpr" && discriminant.literal.kind === "string";
  return item?.kind === "EnumItem" && item.variants.some(isString);
}

/**
 * Undefined for an unfamiliar macro. The settings of the crate in which it is used come first.
 * @param item What an attribute stands on. It is asked for only where it matters, so that few results rest on its fields.
 */
export function effectOf(
  path: string,
  form: MacroForm,
  crate: CrateInfo,
  item?: () => Item | undefined,
): MacroEffect | undefined {
  const segments = path.split("::");
  const spellings = [path, `${segments[0]}::*`, segments.at(-1) ?? ""];
  const { keep, rewrite } = macroSettingsOf(crate);
  if (spellings.some((spelling) => rewrite.includes(spelling))) return "rewrites";
  if (spellings.some((spelling) => OPENS_STRING_ENUMS.has(spelling)) && isStringEnum(item?.())) return "rewrites";
  const known = spellings.map((spelling) => knownMacros(form).get(spelling)).find(Boolean);
  return known !== "selects" && spellings.some((spelling) => keep.includes(spelling)) ? "keeps" : known;
}

/**
 * A macro that only borrows its arguments, to show them, and gives `()`. One that `logs` may not even evaluate them. Its
 * expansion takes a dozen more, which can be a third of all the work on an application, and tells no more than that.
 */
export type Showing = "logs" | "compares";

const LEVELS = "error warn info debug trace";

export const SHOWING: ReadonlyMap<string, { readonly showing: Showing; readonly names: ReadonlySet<string> }> = new Map(
  [
    ["log", { showing: "logs", names: wordSet(LEVELS) }],
    ["tracing", { showing: "logs", names: wordSet(LEVELS) }],
    ["profiling", { showing: "logs", names: wordSet("scope function_scope") }],
    ["puffin", { showing: "logs", names: wordSet("profile_scope profile_function") }],
    ["insta", { showing: "compares", names: wordSet("assert_snapshot assert_debug_snapshot") }],
  ],
);

export function showingOf({ crate, item }: MacroDefinition, from: MacroCrate): Showing | undefined {
  const known = SHOWING.get(crate.info.name);
  return known?.names.has(item.name.text) && crate !== from && isExternalCrate(crate) ? known.showing : undefined;
}

/** These compile their function only in a test build, as `#[test]` does. */
const TEST_ATTRIBUTES = wordSet("test bench rstest test_case wasm_bindgen_test quickcheck");

export function isTestAttribute(path: string): boolean {
  return TEST_ATTRIBUTES.has(path.slice(path.lastIndexOf(":") + 1));
}
