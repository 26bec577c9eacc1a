/**
 * Packages that lack a name in some configuration. `$0` is on the name. `fixes` has every fix that is offered there, other
 * than "Allow" and "Declare", each with a piece of the text that it leaves. Cargo judges them in test/rustc.
 */
import { applyEdits } from "../../server/src/support/span";
import { manifest } from "./packages";

const FEATURES = `[features]\ndefault = ["a"]\na = []\nb = []\n`;
const WITH_STD = `[features]\ndefault = ["std"]\nstd = []\nb = []\n`;
const NO_STD = `#![cfg_attr(not(feature = "std"), no_std)]\n`;
const A = `#[cfg(feature = "a")]`;
const B = `#[cfg(feature = "b")]`;
const DISK = `${A}\npub mod disk { pub struct File; pub fn sync() -> u8 { 0 } pub const MAX: u8 = 1; }\n`;
const PARTS = `mod parts { pub struct X; ${A} pub struct Y; pub struct Z; }\n`;
const DEPENDENCY = {
  "dep/Cargo.toml": manifest("dep", "[features]\nmore = []\n"),
  "dep/src/lib.rs": `pub trait Show { fn show(&self) {} }\n#[cfg(feature = "more")]\npub fn more() {}`,
};

const gate = (noun, name) => `Give the ${noun} the \`cfg\` of \`${name}\``;

function fixing(library, fixes, rest = FEATURES, others = {}) {
  return { files: { "src/lib.rs": library, "Cargo.toml": manifest("p", rest), ...others }, fixes };
}

export const CASES = {
  "a re-export": fixing(`${DISK}/// The file.\npub use $0disk::File;`, {
    [gate("import", "disk")]: `/// The file.\n${A}\npub use disk::File;`,
  }),
  "a glob": fixing(`${DISK}pub use $0disk::*;`, { [gate("import", "disk")]: `${A}\npub use disk::*;` }),
  "a glob whose names are needed": fixing(`${DISK}use $0disk::*;\npub fn f() -> u8 { MAX }`, {}),
  "one import of a list": fixing(`${PARTS}pub use parts::{X, $0Y, Z}; // All.`, {
    [gate("import", "Y")]: `pub use parts::{X, Z}; // All.\n${A}\npub use parts::Y;`,
  }),
  "imports of a list that fail together": fixing(
    `mod parts { ${A} pub struct X; ${A} pub struct Y; pub struct Z; }\npub use parts::{$0X, Y, Z};`,
    { [gate("import", "X")]: `pub use parts::Z;\n${A}\npub use parts::{X, Y};` },
  ),
  "a nested list with comments": fixing(
    `${PARTS}pub use crate::{\n  parts::{$0Y as W},\n  // Kept.\n  parts::{X, Z},\n};`,
    {
      [gate("import", "Y")]: `pub use crate::{\n  // Kept.\n  parts::{X, Z},\n};\n${A}\npub use crate::parts::Y as W;`,
    },
  ),
  "an import whose users have the cfg": fixing(`${DISK}use $0disk::File;\n${A}\npub fn f(_: File) {}`, {
    [gate("import", "disk")]: `${A}\nuse disk::File;`,
  }),
  "an import beside calls of methods ": fixing(
    `${DISK}use $0disk::File;\n${A}\npub fn f(_: File) {}\npub fn g(n: u8) -> u8 { n.max(1) }`,
    { [gate("import", "disk")]: `${A}\nuse disk::File;` },
  ),
  "an import that a child module needs": fixing(`${DISK}use $0disk::File;\npub mod m;`, {}, FEATURES, {
    "src/m.rs": "use super::*;\npub fn f(_: File) {}",
  }),
  "a trait whose method is called": fixing(
    `${A} mod t { pub trait T { fn go(&self) {} } impl T for u8 {} }\nuse $0t::T;\npub fn f() { 1u8.go() }`,
    {},
  ),
  "a function": fixing(`${DISK}pub fn open() -> $0disk::File { disk::File }`, {
    [gate("function", "disk")]: `${A}\npub fn open()`,
  }),
  "a function that another calls": fixing(`${DISK}fn g() -> u8 { $0disk::sync() }\npub fn f() -> u8 { g() }`, {}),
  "a function that a binary calls": fixing(`${DISK}pub fn g() -> u8 { $0disk::sync() }`, {}, FEATURES, {
    "src/main.rs": "fn main() { p::g(); }",
  }),
  "an item of a trait's impl": fixing(
    `${DISK}pub struct S(u8);\nimpl Default for S { fn default() -> S { S($0disk::MAX) } }`,
    {},
  ),
  statements: fixing(`${DISK}fn g(n: &mut u8) {\n  $0disk::sync();\n  *n = disk::MAX;\n}\npub fn f() { g(&mut 0) }`, {
    [gate("statements", "disk")]: `  ${A}\n  disk::sync();\n  ${A}\n  { *n = disk::MAX; }\n`,
  }),
  "a statement that tells a type": fixing(
    `${DISK}fn g() { let mut v = Vec::new(); v.push($0disk::File); drop(v); }\npub fn f() { g() }`,
    {},
  ),
  "a statement that returns": fixing(`${DISK}fn g() -> u8 { return $0disk::sync(); }\npub fn f() { g(); }`, {}),
  "a variable that is used later": fixing(
    `${DISK}fn g() { let n = $0disk::sync(); println!("{n}"); }\npub fn f() { g() }`,
    {},
  ),
  "an arm before a wildcard": fixing(
    `${DISK}fn g(n: u8) -> u8 { match n { $0disk::MAX => 1, _ => 0 } }\npub fn f() { g(0); }`,
    { [gate("arm", "disk")]: `{ ${A} disk::MAX => 1,` },
  ),
  "an arm that the match needs": fixing(
    `${DISK}fn g(b: bool) -> u8 { match b { true => $0disk::MAX, false => 0 } }\npub fn f() { g(true); }`,
    {},
  ),
  "a declared field": fixing(`${DISK}pub struct S { pub n: u8, pub file: $0disk::File }\npub fn f(_: S) {}`, {
    [gate("field", "disk")]: `${A} pub file:`,
  }),
  "a field that is given": fixing(`pub struct S { ${A} pub n: u8 }\nconst C: S = S { $0n: 1 };\npub const D: S = C;`, {
    [gate("field", "n")]: `S { ${A} n: 1 }`,
  }),
  "the impl of an optional dependency's trait": fixing(
    "pub struct S;\nimpl $0dep::Show for S {}",
    { [gate("impl", "dep")]: `#[cfg(feature = "dep")]\nimpl` },
    `[dependencies]\ndep = { path = "dep", optional = true }\n[features]\ndefault = ["dep"]`,
    DEPENDENCY,
  ),

  "the impl of a trait that is imported from an optional dependency": fixing(
    `#[cfg(feature = "dep")]\nuse dep::Show;\npub struct S;\nimpl $0Show for S {}`,
    { [gate("impl", "Show")]: `#[cfg(feature = "dep")]\nimpl` },
    `[dependencies]\ndep = { path = "dep", optional = true }\n[features]\ndefault = ["dep"]`,
    DEPENDENCY,
  ),
  "the impl of a trait that is there without its import": fixing(
    `${A}\nuse core::clone::Clone as Twin;\npub struct S;\nimpl $0Twin for S { fn clone(&self) -> S { S } }`,
    {},
  ),

  "a feature that needs another": fixing(
    `${DISK}${B}\npub fn f() -> u8 { $0disk::sync() }`,
    {
      [gate("function", "disk")]: `${A}\n${B}\npub fn f`,
      "Make the feature `b` turn on `a`": `b = [\n  "c", # Why.\n  "a",\n]`,
    },
    `[features]\ndefault = ["a"]\na = []\nc = []\nb = [\n  "c", # Why.\n]\n`,
  ),
  "a feature that needs a dependency": fixing(
    `${B}\nfn g(_: &dyn $0dep::Show) {}\n${B}\npub fn f() { let _ = g; }`,
    { "Make the feature `b` turn on `dep:dep`": `b = ["dep:dep"]` },
    `[dependencies]\ndep = { path = "dep", optional = true }\n[features]\na = ["dep:dep"]\nb = []`,
    DEPENDENCY,
  ),
  "a feature that needs one of a dependency": fixing(
    `${B}\npub fn f() { dep::$0more() }`,
    { "Make the feature `b` turn on `dep/more`": `b = ["dep/more"]` },
    `[dependencies]\ndep = { path = "dep" }\n[features]\nb = []`,
    DEPENDENCY,
  ),
  "features that exclude each other": fixing(
    `${DISK}#[cfg(all(feature = "a", feature = "b"))] compile_error!("unsupported");\n${B}\nfn g() -> u8 { $0disk::MAX }\n${B}\npub fn f() -> u8 { g() }`,
    {},
  ),

  "a path in core": fixing(
    `${NO_STD}fn g(a: u8) -> $0std::cmp::Ordering { std::cmp::Ord::cmp(&a, &1) }\npub fn f() { let _ = g(0); }`,
    { "Take it from `core`": "-> core::cmp::Ordering { core::cmp::Ord::cmp" },
    WITH_STD,
  ),
  "a list with names of both crates": fixing(
    `${NO_STD}use $0std::{fmt, mem, vec::Vec};\npub fn f(v: &mut Vec<u8>) -> fmt::Result { mem::take(v); Ok(()) }`,
    { "Take it from `core` and `alloc`": "extern crate alloc;\n\nuse core::{fmt, mem};\nuse alloc::vec::Vec;" },
    WITH_STD,
  ),
  "an impl for a type that only std has": fixing(
    `${NO_STD}pub trait T {}\nimpl T for $0std::fs::File {}`,
    { [gate("impl", "std")]: `#[cfg(feature = "std")]\nimpl` },
    WITH_STD,
  ),
  "a module that core has only a part of": fixing(
    `${NO_STD}use $0std::sync;\npub fn f(_: sync::Mutex<u8>) {}`,
    {},
    WITH_STD,
  ),
  "a name of the prelude": fixing(
    `${NO_STD}pub mod m;`,
    { "Import `alloc::vec::Vec`": "//! The module.\n\nuse alloc::vec::Vec;\n\n/// Empty." },
    WITH_STD,
    { "src/m.rs": "//! The module.\n\n/// Empty.\nfn g() -> $0Vec<u8> { Vec::new() }\npub fn f() { g(); }" },
  ),
  "a macro of the prelude, under a feature": fixing(
    `${NO_STD}${B}\nfn g() -> usize { $0format!("").len() }\n${B}\npub fn f() -> usize { g() }`,
    {
      "Import `alloc::format`": `${B}\nextern crate alloc;\n\n${B}\nuse alloc::format;\n\n${B}\nfn g`,
      "Make the feature `b` turn on `std`": `b = ["std"]`,
    },
    WITH_STD,
  ),
  "alloc that is linked only without std": fixing(
    `${NO_STD}#[cfg(not(feature = "std"))]\nextern crate alloc;\nuse $0std::rc::Rc;\npub fn f(_: Rc<u8>) {}`,
    { "Take it from `alloc`": `${NO_STD}extern crate alloc;\nuse alloc::rc::Rc;` },
    WITH_STD,
  ),

  "an example": {
    files: {
      "examples/demo.rs": "fn main() { p::$0disk::sync(); other(); }\nfn other() { p::b(); }",
      "src/lib.rs": `${DISK}${B} pub fn b() {}`,
      "Cargo.toml": manifest("p", FEATURES),
    },
    fixes: {
      [gate("statement", "disk")]: `{ ${A} p::disk::sync();`,
      "Add `a` and `b` to `required-features`": `\n\n[[example]]\nname = "demo"\nrequired-features = ["a", "b"]\n`,
    },
    mends: "required-features",
  },
  "a test that is declared": {
    files: {
      "tests/it.rs": "use p::$0disk::sync;\n#[test] fn t() { sync(); }",
      "src/lib.rs": DISK,
      "Cargo.toml": manifest("p", `[[test]]\nname = "it" # Slow.\n${FEATURES}`),
    },
    fixes: { "Add `a` to `required-features`": `name = "it" # Slow.\nrequired-features = ["a"]\n[features]` },
  },
};

/** The files without the marker, and where it was. */
export function unmarked(files) {
  const [name, text] = Object.entries<string>(files).find(([, each]) => each.includes("$0"));
  const start = text.indexOf("$0");
  return { files: { ...files, [name]: text.replace("$0", "") }, name, span: { start, end: start } };
}

/** The files as an action at `name` leaves them. `pathOf` gives the path of a file's name. */
export function filesAfter(files, name, { edits, elsewhere }, pathOf): Record<string, string> {
  const editsOf = (each) =>
    each === name ? edits : (elsewhere.find(({ path }) => path === pathOf(each))?.edits ?? []);
  return Object.fromEntries(
    Object.entries<string>(files).map(([each, text]) => [each, applyEdits(text, editsOf(each))]),
  );
}
