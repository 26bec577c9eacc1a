// Missing names are many, so which are reported, and how, follows rules of its own.
import { describe, expect, test } from "vitest";
import { checkPackage, FEATURES, findingsIn, isOnLinux, manifest, packageOf } from "./packages";

const [A, B, C] = ["a", "b", "c"].map((name) => `#[cfg(feature = "${name}")]`);
const BROKEN = "//~ broken_configuration";

test("the headline has the error and the configuration, and a note has the command", () => {
  const [finding] = findingsIn(packageOf(`${A} fn gone() {}\npub fn f() { gone() }`));
  expect(finding).toMatchObject({
    message: "this fails with `--no-default-features`: cannot find value `gone` in this scope",
    notes: ["to see it, run `cargo check --no-default-features`"],
    cause: "E0425",
    command: "cargo check --no-default-features",
  });
});

test("a feature is named, and not all those that turn it on", () => {
  const features = '[features]\ndefault = ["full", "c"]\nfull = ["b"]\nb = ["a"]\na = []\nc = []';
  const [{ circumstances }] = findingsIn(packageOf(`${A} fn gone() {}\npub fn f() { gone() }`, features));
  expect(circumstances).toBe("without the feature `a`");
});

describe("an error keeps its own code", () => {
  test("in the current configuration", () => checkPackage(`${B} fn gone() {}\npub fn f() { gone() } //~ E0425`));

  test("whenever its feature is built", () => {
    checkPackage(`#[cfg(not(feature = "b"))] fn gone() {}\n${B} pub fn f() { gone() } //~ E0425`);
  });

  test("but not where the package refuses the current configuration", () => {
    checkPackage(`#[cfg(not(feature = "b"))] compile_error!("choose");\n${B} fn gone() {}\npub fn f() { gone() }`);
  });
});

test("what follows from a failed import is not reported again", () => {
  checkPackage(`${A} mod m { pub struct S; }\nuse m::S; ${BROKEN}\npub fn f() -> S { S }`);
});

test("a name that the user's own macro writes is reported in its rules, as rustc does", () => {
  checkPackage(`${A} pub type Time = u8;
${A} fn now() {}
macro_rules! api { () => {
    pub mod ffi { use super::Time; } ${BROKEN}
    pub fn f() { now() } ${BROKEN}
} }
api!();`);
});

test("further uses in one item are related places", () => {
  const findings = findingsIn(packageOf(`${A} pub struct S;\npub fn f(_: S) -> S { S }`));
  expect(findings.map(({ related }) => related.filter(({ message }) => message.includes("too")).length)).toEqual([2]);
});

test("past ten findings in a file, the rest are related places of the tenth", () => {
  const users = Array.from({ length: 14 }, (_, index) => `pub fn f${index}() { gone() }`);
  const findings = findingsIn(packageOf(`${A} fn gone() {}\n${users.join("\n")}`));
  expect(findings.map(({ related }) => related.length)).toEqual([1, 1, 1, 1, 1, 1, 1, 1, 1, 5]);
});

test("features that define the same names clash once, and nothing is sought where two are on", () => {
  checkPackage(`#[cfg(not(any(feature = "a", feature = "b", feature = "c")))] compile_error!("choose a chip");
${A} const PINS: u8 = 1;
${B} const PINS: u8 = 2; ${BROKEN}
${C} const PINS: u8 = 3;
${A} const RAM: u8 = 1;
${B} const RAM: u8 = 2;
${C} const RAM: u8 = 3;
#[cfg(not(feature = "b"))] fn small() {}
${A} pub fn f() { small() }`);
});

test.each([
  ["extern crate core as both;", "extern crate alloc as both;", "E0259"],
  ["extern crate core as both;", "use core::mem as both;", "E0254"],
  ["mod both {}", "extern crate core as both;", "E0260"],
  ["#[macro_export] macro_rules! m { () => {} }", "#[macro_export] macro_rules! m { () => {} }", "E0428"],
  ["#[macro_export] macro_rules! m { () => {} }", "macro_rules! m { () => {} }", undefined],
  ["extern crate core as both;", "fn both() {}", undefined],
])("`%s` beside `%s` gives %s", (first, second, cause) => {
  const findings = findingsIn(packageOf(`${A} ${first}\n${B} ${second}`));
  expect(findings.map((each) => each.cause)).toEqual(cause ? [cause] : []);
});

test("a path that fails through one meaning of its start is no error of the feature that it lies under", () => {
  checkPackage(`#![cfg_attr(not(feature = "c"), no_std)]
#[cfg(not(feature = "c"))] extern crate core as std;
${B} pub use std::rc::Rc; ${BROKEN}
${B} pub use one::Gated; ${BROKEN}
#[cfg(not(feature = "c"))] mod one { ${C} pub struct Gated; }
${C} pub mod one { pub struct Gated; }`);
});

test("`core` lacks nothing where the name is given to `std`", () => {
  checkPackage(`#![no_std]
${A} extern crate std as core;
pub mod inner { pub use core::rc::Rc; } ${BROKEN}
pub use core::boxed::Box; ${BROKEN}`);
});

test("a module named `core` that a glob brings shadows the crate", () => {
  checkPackage(`pub mod core { pub mod fs { pub fn read() {} } }
pub mod user { use super::*; pub fn f() { core::fs::read() } }`);
});

test("`core` under the name `std` is followed from the crate's root too", () => {
  checkPackage(`#![no_std]
${A} extern crate std;
#[cfg(not(feature = "a"))] extern crate core as std;
pub use crate::std::mem::swap;
pub use crate::std::string::String; ${BROKEN}`);
});

test("features that each choose the file of one module are a choice too", () => {
  checkPackage(
    `#[cfg_attr(feature = "b", path = "b.rs")] #[cfg_attr(feature = "c", path = "c.rs")] mod chip;
#[cfg(not(feature = "b"))] fn small() {}
${C} pub fn f() { small() }`,
    FEATURES,
    { "src/chip.rs": "", "src/b.rs": "", "src/c.rs": "" },
  );
});

test("a macro with a definition for each feature compiles its input under that one alone", () => {
  checkPackage(`${B} macro_rules! trace { ($e:expr) => { $e; }; }
#[cfg(not(feature = "b"))] macro_rules! trace { ($e:expr) => {}; }
${B} fn with_b() {}
${C} fn with_c() {}
pub fn sound() { trace!(with_b()); }
pub fn unsound() { trace!(with_c()); } ${BROKEN}`);
});

test("the sysroot has `alloc`, also where an optional dependency has that name", () => {
  const rest = '[dependencies]\nalloc = { path = "shim", package = "shim", optional = true }';
  checkPackage("extern crate alloc;", rest, { "shim/Cargo.toml": manifest("shim"), "shim/src/lib.rs": "" });
});

describe("tests and examples", () => {
  const library = (mark) => `${A} pub fn gated() {}\n#[test] fn t() { gated() } ${mark}`;
  const example = (mark) => ({ "examples/e.rs": `fn main() { p::gated() } ${mark}\nfn other() { p::gated() }` });

  test("are passed over", () => checkPackage(library(""), FEATURES, example("")));

  test("are judged with all targets, and an example gets one finding", () => {
    checkPackage(library(BROKEN), FEATURES, example(BROKEN), { allTargets: true });
  });
});

describe.runIf(isOnLinux)("another platform counts", () => {
  const use = (mark) => `use std::os::unix::fs::FileExt; ${mark}`;

  test("not unless the package claims it", () => checkPackage(use("")));
  test("if a `cfg` names it", () => checkPackage(`${use(BROKEN)}\npub fn f() -> bool { cfg!(windows) }`));
  test("if a `cfg` names Unix", () => checkPackage(`${use(BROKEN)}\n#[cfg(unix)] pub fn f() {}`));
  test("if a target table names it", () => checkPackage(use(BROKEN), "[target.'cfg(windows)'.dependencies]\nx = '1'"));

  test("if docs.rs builds it", () => {
    checkPackage(use(BROKEN), '[package.metadata.docs.rs]\ntargets = ["x86_64-pc-windows-msvc"]');
  });

  test("and its own module is searched for the name", () => {
    checkPackage(
      `#[cfg(unix)] #[path = "unix.rs"] mod sys;\n#[cfg(windows)] #[path = "windows.rs"] mod sys;
pub fn f() { sys::open(); }
pub fn g() { sys::fork(); } ${BROKEN}`,
      "",
      { "src/unix.rs": "pub fn open() {}\npub fn fork() {}", "src/windows.rs": "pub fn open() {}" },
    );
  });
});

test.each([
  ["pub fn f() { $crate::gated::g() }", "`gated` in `$crate`"],
  ["pub use $crate::gated;", "`$crate::gated`"],
])("`%s` in a macro is quoted as it is written", (code, quoted) => {
  const library = `${A} pub mod gated { pub fn g() {} }\nmacro_rules! m { () => { ${code} } }\npub mod user { m!(); }`;
  expect(findingsIn(packageOf(library)).map(({ message }) => message)).toEqual([expect.stringContaining(quoted)]);
});
