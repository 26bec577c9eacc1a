// Which `cfg`s on the way to a name are a reason to check another configuration.
import { describe, expect, test } from "vitest";
import { analyse } from "../support/analysis";
import { checkPackage, FEATURES, isOnLinux, manifest, packageOf } from "./packages";

const [ON, OFF] = ['#[cfg(feature = "a")]', '#[cfg(not(feature = "a"))]'];
const ENUMS = "pub mod one { pub enum E { X } }\npub mod two { pub enum E { X, Y } }";
const MATCH = "pub fn f(e: E) { match e { E::X => {} } } //~ broken_configuration";
const NEEDS_ONE = '#[cfg(not(any(feature = "a", feature = "b")))] compile_error!("choose one");';
const LITERAL = "pub fn f() { S.take(300); } //~ broken_configuration";

/** The package `db`, as Cargo would have fetched it. */
const fetched = (library) => ({
  ".cargo-home/registry/src/index.crates.io-0/db-1.0.0/Cargo.toml": manifest("db", FEATURES),
  ".cargo-home/registry/src/index.crates.io-0/db-1.0.0/src/lib.rs": library,
});
const WITH_DB = `${FEATURES}[dependencies]\ndb = "1"`;

function viewsOpenedFor(library, rest?, others?) {
  const { analysis, path } = analyse(packageOf(library, rest, others));
  let views = 0;
  analysis.db.onCompute = (label) => {
    if (label === "inspect in a view") views++;
  };
  expect(analysis.check(path).diagnostics).toEqual([]);
  return views;
}

test.runIf(isOnLinux)(
  "a trait is in scope in a view, whether or not its import is there in the current configuration",
  () => {
    const traits = `pub struct S;
impl S { fn get(&self) -> bool { true } }
mod traits { pub trait ByValue: Sized { fn get(self) -> u8 { 0 } } impl ByValue for crate::S {} }`;
    const user = (name, attribute) => `mod ${name} {
    use crate::S;
    ${attribute} use crate::traits::ByValue;
    #[cfg(windows)] fn f(s: S) { match s.get() { 1.. => {} } } //~ broken_configuration
}`;
    checkPackage(`${traits}\n${user("always", "")}\n${user("only_there", "#[cfg(windows)]")}`);
  },
);

describe("an alternative definition is followed", () => {
  test.each([
    ["among imports", `${ENUMS}\n${ON} use one::E;\n${OFF} use two::E;\n${MATCH}`],
    ["among globs", `${ENUMS}\n${ON} use one::*;\n#[cfg(feature = "b")] use two::*;\n${NEEDS_ONE}\n${MATCH}`],
    ["on the way to a glob", `${ENUMS}\n${ON} use one as imp;\n${OFF} use two as imp;\nuse imp::*;\n${MATCH}`],
    ["where it hides a glob", `${ENUMS}\nuse two::*;\n${ON} use one::E;\n${MATCH}`],
    [
      "among the macros that declare a type",
      `${ON} macro_rules! m { () => { pub enum E { X } } }\n${OFF} macro_rules! m { () => { pub enum E { X, Y } } }\nm!();\n${MATCH}`,
    ],
    [
      "where macros put the `cfg`s on",
      `macro_rules! with_a { ($i:item) => { ${ON} $i } }\nmacro_rules! without_a { ($i:item) => { ${OFF} $i } }
${ENUMS}\nwith_a!(use one::E;);\nwithout_a!(use two::E;);\n${MATCH}`,
    ],
    [
      "into a call that is switched off",
      `macro_rules! m { ($i:item) => { $i } }\n${ENUMS}\n${ON} use one::E;\n${OFF} m!(use two::E;);\n${MATCH}`,
    ],
    [
      "among impls",
      `pub struct S;\n${ON} impl S { fn take(self, _: u16) {} }\n${OFF} impl S { fn take(self, _: u8) {} }\n${LITERAL}`,
    ],
    [
      "among fields",
      `pub struct S { ${ON} n: u16, ${OFF} n: u8 }\npub fn f(s: S) -> bool { s.n == 300 } //~ broken_configuration`,
    ],
  ])("%s", (_, library) => checkPackage(library));

  test("in a dependency, where a pattern names it", () => {
    const reexports = '#[cfg(feature = "b")] pub use two::E;\n#[cfg(not(feature = "b"))] pub use one::E;';
    checkPackage(`use db::E;\n${MATCH}`, WITH_DB, fetched(`${ENUMS}\n${reexports}`));
  });

  test.runIf(isOnLinux)("in a dependency, where a number is narrower on another platform", () => {
    const library = `
#[cfg(target_pointer_width = "64")] pub type Word = u64;
#[cfg(target_pointer_width = "32")] pub type Word = u32;
pub fn take(_: Word) {}`;
    checkPackage("pub fn f() { db::take(5_000_000_000); } //~ broken_configuration", WITH_DB, fetched(library));
  });
});

describe("no other configuration is checked", () => {
  test("for a name that is there wherever its user is", () => {
    const library = `${ON} pub mod m { pub enum E { X } }\n${ON} pub fn f(e: m::E) { match e { m::E::X => {} } }`;
    expect(viewsOpenedFor(library)).toBe(0);
  });

  test("for a field beside the one that is used", () => {
    expect(viewsOpenedFor(`pub struct S { n: u16, ${ON} m: u8 }\npub fn f(s: S) -> bool { s.n == 300 }`)).toBe(0);
  });

  test("for the alternative definitions of a dependency's struct", () => {
    const moduleNamed = (name) => `mod ${name} { pub struct V; impl V { pub fn take(self, _: u16) {} } }`;
    const library = `${moduleNamed("simd")}\n${moduleNamed("scalar")}\n#[cfg(unix)] pub use simd::V;\n#[cfg(not(unix))] pub use scalar::V;`;
    expect(viewsOpenedFor("pub fn f(v: db::V) { v.take(300); }", WITH_DB, fetched(library))).toBe(0);
  });

  test("but it is for a variant under a `cfg`", () => {
    expect(
      viewsOpenedFor(`pub enum E { X, ${ON} Y }\npub fn f(e: E) { match e { E::X => {} _ => {} } }`),
    ).toBeGreaterThan(0);
  });
});

test("a type of another member that has two definitions is checked, though only one can be chosen", () => {
  const { analysis, path } = analyse(
    packageOf(
      "pub fn f() { let _ = model::S { n: 300 }; }",
      `publish = false\n[dependencies]\nmodel = { path = "model" }\n[workspace]`,
      {
        "model/Cargo.toml": manifest("model", "publish = false\n[features]\na = []"),
        "model/src/lib.rs": `${ON} pub struct S { pub n: u16 }\n${OFF} pub struct S { pub n: u8 }`,
      },
    ),
  );
  expect(analysis.check(path).diagnostics.map(({ code }) => code)).toEqual(["overflowing_literals"]);
});

test("a dependency's macro that is undecided here opens no view, since it would be undecided there too", () => {
  const db = `#[cfg(feature = "b")] #[macro_export] macro_rules! extra { () => { impl Copy for Key {} } }
#[cfg(not(feature = "b"))] #[macro_export] macro_rules! extra { () => {} }`;
  const library = `pub struct Key;
db::extra!();
pub fn f(key: Key) -> u8 { key.pick(200) }
impl Key { fn pick(&self, _: u8) -> u8 { 0 } }
pub fn g() { match Some(1) { Some(_) => {} None => {} } }`;
  expect(
    viewsOpenedFor(
      library.replace("db::extra!();", "mod inner { db::extra!(); }\npub use inner::*;"),
      WITH_DB,
      fetched(db),
    ),
  ).toBe(0);
});
