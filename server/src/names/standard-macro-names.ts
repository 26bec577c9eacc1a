/** The standard macros are built in rather than declared, but are imported and re-exported like any others. */
import type { MacroRulesItem } from "../syntax";
import { type Alternative, certainly, NO_ALTERNATIVES } from "./alternatives";
import type { Crate } from "./crate";
import { MacroDef } from "./defs";

const AT_THE_ROOT = `assert assert_eq assert_ne cfg cfg_select column compile_error concat dbg debug_assert debug_assert_eq
  debug_assert_ne env eprint eprintln file format format_args include include_bytes include_str line matches module_path
  option_env panic print println stringify thread_local todo try unimplemented unreachable vec write writeln`;

const PATHS: ReadonlySet<string> = new Set([
  ...AT_THE_ROOT.split(/\s+/).map((name) => `::${name}`),
  "ptr::addr_of",
  "ptr::addr_of_mut",
  "pin::pin",
  "task::ready",
]);

/**
 * Rules for the standard macros that `macro_rules!` can model well enough to show what they declare and what they run.
 */
const RULES: ReadonlyMap<string, string> = new Map([
  [
    "thread_local",
    `($($(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = $value:expr);* $(;)?) => {
      $($(#[$attribute])* $visibility const $name: $crate::thread::LocalKey<$type> = {
        fn __initial() -> $type { $value }
        $crate::thread::LocalKey::new(__initial)
      };)*
    }`,
  ],
]);

const made = new WeakMap<Crate, Map<string, readonly Alternative[]>>();

/** `module` is empty for the library's root. */
export function standardMacro(from: Crate, module: string, name: string): readonly Alternative[] {
  if (!PATHS.has(`${module}::${name}`)) return NO_ALTERNATIVES;
  const library = from.standardLibrary;
  const macros = made.get(library) ?? new Map<string, readonly Alternative[]>();
  const found = macros.get(name) ?? certainly(new MacroDef(itemNamed(name), library.root));
  made.set(library, macros.set(name, found));
  return found;
}

function itemNamed(text: string): MacroRulesItem {
  const nowhere = { start: 0, end: 0 };
  return {
    kind: "MacroRulesItem",
    name: { text, ...nowhere },
    rules: RULES.get(text),
    visibility: "public",
    damaged: false,
    ...nowhere,
  };
}
