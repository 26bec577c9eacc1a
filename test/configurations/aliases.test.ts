import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyse } from "../support/analysis";
import { folderWith, nevermiss } from "../support/command";
import { FEATURES, findingsIn, packageOf } from "./packages";

const MANIFEST = `${FEATURES}[build-dependencies]\ncfg_aliases = "0.2"\n`;
const CALL = 'cfg_aliases::cfg_aliases! { has_a: { feature = "a" }, /* :) */ has_it: { any(has_a, test) } }';

const LIBRARY = `pub enum Store { Memory, Disk }
pub fn name(store: Store) {
    match store { Store::Memory => {} #[cfg(has_it)] Store::Disk => {} }
}`;

const withScript = (script, library = LIBRARY, manifest = MANIFEST) =>
  packageOf(library, manifest, { "build.rs": script });
const commandsOf = (diagnostics) => diagnostics.map(({ code, command }) => command ?? code);

test.each([
  `fn main() { ${CALL} }`,
  `use cfg_aliases::cfg_aliases; fn main() { if true { println!("cargo::rustc-cfg=other"); } ${CALL.slice(13)} }`,
  `fn main() -> Result<(), ()> { prepare()?; define(); Ok(()) } fn define() { ${CALL}; }`,
  `fn main() { ${CALL} println!("cargo::rustc-check-cfg=cfg(has_it)"); println!("cargo::rustc-cfg=other"); return; }`,
])("an alias stands for its predicate in %s", (script) => {
  expect(commandsOf(findingsIn(withScript(script)))).toEqual(["cargo check --no-default-features"]);
});

test.each([
  `fn main() { if std::env::var("X").is_ok() { ${CALL} } }`,
  `fn main() { if std::env::var("X").is_ok() { return; } ${CALL} }`,
  `fn main() { leave(); ${CALL} } fn leave() { std::process::exit(0) }`,
  `fn main() { #[cfg(unix)] ${CALL} }`,
  `fn main() { let _ = || ${CALL}; }`,
  `fn main() {} fn unused() { ${CALL} }`,
  `#[cfg(unix)] fn main() { ${CALL} } #[cfg(not(unix))] fn main() {}`,
  `fn main() { ${CALL} println!("cargo::rustc-cfg=has_it"); }`,
  `fn main() { ${CALL} for name in ["has_it"] { println!("cargo::rustc-cfg={name}"); } }`,
  `fn main() { ${CALL} if true { cfg_aliases::cfg_aliases! { has_it: { unix } } } }`,
  "fn main() { cfg_aliases::cfg_aliases! { has_it: { not(again) }, again: { has_it } } }",
  "fn main() { cfg_aliases::cfg_aliases! { has_it: { not(target_os) } } }",
  "fn main() { cfg_aliases::cfg_aliases! { has_it: { feature = ",
  "fn main() { cfg_aliases::cfg_aliases! { has_it: { target_os = SYSTEM } } }",
  `fn main() ${"{".repeat(5000)}`,
])("an alias stays unknown in script %#", (script) => {
  expect(findingsIn(withScript(script))).toEqual([]);
});

test("a macro of that name means nothing without the dependency", () => {
  expect(findingsIn(withScript(`fn main() { ${CALL} }`, LIBRARY, FEATURES))).toEqual([]);
});

test("a flag that sets an alias holds in every configuration", () => {
  expect(findingsIn(withScript(`fn main() { ${CALL} }`), { cfg: ["has_it"] })).toEqual([]);
});

test("an unknown option in a predicate leaves the alias unknown", () => {
  const script = 'fn main() { cfg_aliases::cfg_aliases! { has_it: { any(feature = "a", custom) } } }';
  expect(findingsIn(withScript(script))).toEqual([]);
  expect(findingsIn(withScript(script), { cfg: ["not(custom)"] })).toHaveLength(1);
});

test("an edit of the script takes effect", () => {
  const { analysis, path } = analyse(withScript(`fn main() { ${CALL} }`));
  const check = () => commandsOf(analysis.check(path).diagnostics);
  expect(check()).toEqual(["cargo check --no-default-features"]);
  const script = path.replace(/src.lib\.rs$/, "build.rs");
  analysis.open(script, `fn main() { ${CALL.replace('feature = "a"', 'not(feature = "b")')} }`);
  expect(check()).toEqual(["cargo check --features b"]);
});

test("an edit inside the script's `main` outdates the cached findings of the library", () => {
  const folder = folderWith(withScript(`fn main() { ${CALL} }`));
  const check = () => commandsOf(JSON.parse(nevermiss(["check", "--format=json"], folder).stdout).diagnostics);
  expect(check()).toEqual(["cargo check --no-default-features"]);
  writeFileSync(join(folder, "build.rs"), `fn main() { ${CALL.replace('feature = "a"', 'not(feature = "b")')} }`);
  expect(check()).toEqual(["cargo check --features b"]);
});
